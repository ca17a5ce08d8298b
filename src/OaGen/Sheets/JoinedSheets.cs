using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Several files of one study as one table. Their cells are joined before any layout is found, as a part of a design
/// may look like something else than the whole.
/// </summary>
internal static class JoinedSheets
{
    /// <summary>A file that stands for all of these, and remembers their study.</summary>
    /// <exception cref="ArrayFormatException">They remember different studies.</exception>
    public static SheetFile Of(SheetFile[] files)
    {
        SheetFile[] parts = [.. files.SelectMany(file => file.Parts ?? [file])];
        SheetFile[] remembering = Array.FindAll(parts, part => part.Memory is not null);
        if (Array.Find(remembering, part => Identity(part.Memory!) != Identity(remembering[0].Memory!)) is { } other)
        {
            throw new ArrayFormatException(
                $"{remembering[0].Name} and {other.Name} remember different studies, so they are not read as one. "
                    + "If one study holds for all, name it with --study."
            );
        }

        string name = Wording.List(parts.Select(part => part.Name).Where(each => each.Length > 0));
        SheetMemory? longest = remembering
            .Select(part => part.Memory!)
            .OrderByDescending(each => each.Rows)
            .FirstOrDefault();
        return parts[0] with { Name = name, Memory = longest, Parts = parts };

        // The samples of one sequence differ only in how far they go.
        static string Identity(SheetMemory memory) =>
            memory.Study.Extensible ? (memory.Study with { Runs = 0 }).ToJson() : memory.ToJson();
    }

    /// <inheritdoc cref="RunSheet.Read"/>
    public static RunTable Read(SheetFile joined, string[] responses)
    {
        Part[] parts = [.. joined.Parts!.Select(file => Part.Of(file, joined.Memory, responses)).OfType<Part>()];
        if (parts.Length == 0)
        {
            throw new ArrayFormatException("None of the files has any runs yet.");
        }

        string[] headings = [.. parts.SelectMany(part => part.Grid.Headings).Distinct()];
        RequireAlike(parts, headings, joined.Memory is not null);
        headings = parts.All(part => part.Grid.Headings.SequenceEqual(parts[0].Grid.Headings))
            ? parts[0].Grid.Headings
            : headings;
        Entry[] rows = WithoutPlaceholders([.. parts.SelectMany(part => part.Entries(headings, parts))]);
        var grid = new SheetGrid(headings, rows.Length, spell =>
            rows.Select(row => Array.ConvertAll(row.Cells, cell => spell([cell])[0]))
        );
        var whole = new SheetFile(joined.Name, grid.Tables, new() { Columns = joined.Options.Columns }, joined.Memory)
        {
            Hints = joined.Hints with { Place = Place },
        };
        try
        {
            RunTable runs = whole.Read(responses);
            string note =
                $"Read {joined.Name} as one sheet of {Wording.Count(rows.Length, "row")}. "
                + "A line that names no file is counted in that.";
            return runs with
            {
                Warnings =
                [
                    .. parts.SelectMany(part => part.Table.Warnings.Select(each => $"{part.Name}: {each}")),
                    .. ShardCensus.Warnings(headings, rows, joined.Memory),
                    .. runs.Warnings,
                ],
                Notes =
                [
                    note,
                    .. parts.SelectMany(part => part.Table.Notes.Select(each => $"{part.Name}: {each.Text}")),
                    .. runs.Notes,
                ],
            };
        }
        catch (ArrayFormatException fault) when (fault.Line > 1 && fault.Line <= rows.Length + 1)
        {
            throw new ArrayFormatException($"In {Place((int)fault.Line)}: {fault.Reason}");
        }

        // The joined table has its heading in line 1.
        string Place(int line) => rows[Math.Min(Math.Max(line - 2, 0), rows.Length - 1)].Place;
    }

    /// <summary>With no study to say which columns matter, every one does.</summary>
    private static void RequireAlike(Part[] parts, string[] headings, bool hasStudy)
    {
        foreach (Part part in parts)
        {
            string[] own = part.Grid.Headings;
            if (!hasStudy && headings.Except(own).Except(RunStatus.Headings).FirstOrDefault() is { } lacking)
            {
                throw new ArrayFormatException(
                    $"{part.Name} has no column '{Wording.Excerpt(lacking)}', which another file has. "
                        + "Files that are read as one need the same headings."
                );
            }

            if (own.Distinct().Count() < own.Length && parts.Any(other => !other.Grid.Headings.SequenceEqual(own)))
            {
                throw new ArrayFormatException(
                    $"{part.Name} has two columns of one name, so it cannot be joined to the others."
                );
            }
        }
    }

    /// <summary>
    /// A shard may list every run and fill in only its own. A row with no result gives way to its twin.
    /// </summary>
    private static Entry[] WithoutPlaceholders(Entry[] rows)
    {
        HashSet<(string, int)> taken = [.. rows.Where(row => row.HasResult).Select(row => row.Key)];
        return Array.FindAll(rows, row => row.HasResult || taken.Add(row.Key));
    }

    /// <param name="Cells">Its cells under the joined headings.</param>
    /// <param name="Key">Its cells that are no results, and how many rows above it in its file have the same.</param>
    /// <param name="HasResult">Whether some response is filled in.</param>
    /// <param name="Place">Its line and file.</param>
    /// <param name="File">The place of its file among the others.</param>
    internal sealed record Entry(string[] Cells, (string Names, int Twins) Key, bool HasResult, string Place, int File);

    private sealed record Part(string Name, RawTable Table, SheetGrid Grid, int[] Results)
    {
        /// <summary>The part, or null for a shard in which no run has ended.</summary>
        public static Part? Of(SheetFile file, SheetMemory? memory, string[] responses)
        {
            try
            {
                List<RawTable> tables = file.Tables();
                KnownLayout? known =
                    memory is not null && ResultReader.Missing(tables, memory.Layout) is [] ? memory.Layout : null;
                var finder = new ResultTables(responses, file.Options.Columns, known);
                RawTable table = finder.Choose(tables, file.Table);
                return new(
                    file.Name,
                    table,
                    SheetGrid.Of(table, table.Rows),
                    [.. finder.Responses(table).Select(each => each.Index)]
                );
            }
            catch (ArrayFormatException fault) when (fault.HasNoRuns)
            {
                return null;
            }
            catch (ArrayFormatException fault)
            {
                throw new ArrayFormatException($"In {file.Name}: {fault.Message}");
            }
        }

        public IEnumerable<Entry> Entries(string[] headings, Part[] all)
        {
            string[] own = Grid.Headings;
            int[] lines = [.. Table.Rows.Select(row => row.Line.Number).OrderBy(line => line)],
                places =
                [.. headings.Select((name, at) => own.SequenceEqual(headings) ? at : Array.IndexOf(own, name))],
                named =

                [
                    .. places.Where(at =>
                        at >= 0
                        && !Results.Contains(at)
                        && !IsStatus(at)
                        && all.All(part => part.Grid.Headings.Contains(own[at]))
                    ),
                ];

            // With ids, further columns may be results that were not asked for.
            int[] ids = Array.FindAll(named, at => own[at] is "StdOrder" or "RunOrder" or "Replicate" or "Block");
            named = own.Contains("StdOrder")
                ? ids
                : Array.FindAll(named, at => at < Results.DefaultIfEmpty(own.Length).Min());
            int file = Array.IndexOf(all, this);
            Dictionary<string, int> seen = [];
            foreach ((Cell[] row, int line) in Grid.Rows(Cell.Plain).Zip(lines, (row, line) => (row, line)))
            {
                string key = string.Join("\n", named.Select(at => row[at].ToString()));
                seen[key] = seen.TryGetValue(key, out int before) ? before + 1 : 0;
                yield return new(
                    Array.ConvertAll(places, at => at < 0 ? "" : row[at].ToString()),
                    (key, seen[key]),
                    Results.Length == 0 || Results.Any(at => at < row.Length && row[at].Text != ""),
                    Invariant($"line {line} of {Name}"),
                    file
                );
            }

            bool IsStatus(int at) =>
                RunStatus.IsColumn(own[at], Grid.Rows(Cell.Plain).Select(row => row[at].ToString()));
        }
    }
}
