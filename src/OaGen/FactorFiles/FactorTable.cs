using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>The way from a grid of cells to factors: find the table, choose its layout, and read it so.</summary>
internal static class FactorTable
{
    private static readonly string[] Dashes = ["-", "--", "–", "—", "−", "－", "ー", "/"];

    /// <summary>The factors of the first visible sheet that lists some.</summary>
    public static FactorList Read(IReadOnlyList<Sheet> sheets, char separator, FactorLayout said)
    {
        (Sheet Sheet, FactorList List)? found = null;
        ArrayFormatException? firstFailure = null;
        foreach (Sheet sheet in sheets.Where(sheet => !sheet.IsHidden))
        {
            List<FactorRow> rows = FactorGrid.Rows(sheet.ToSource(default), Sheet.Tabs);
            try
            {
                if (found is null && rows.Count > 0)
                {
                    found = (sheet, Read(rows, separator, said).Checked(said));
                }
                else if (found is var (_, list) && !said.HasFlag(FactorLayout.Remarks))
                {
                    RequireNothingMore(rows, list);
                }
            }
            catch (ArrayFormatException failure)
            {
                // A cover sheet is passed over, but not one with a factor table's heading, or a question.
                ArrayFormatException located = sheets.Count > 1 ? sheet.Locate(failure) : failure;
                firstFailure ??= located;
                if (found is not null || rows.Exists(row => row.Heading.IsSure))
                {
                    throw located;
                }
            }
        }

        (Sheet chosen, FactorList factors) = found ?? throw firstFailure ?? FactorList.NoFactors();
        if (sheets.Count > 1)
        {
            factors.Notes.Insert(0, $"Read {chosen}, and skipped {string.Join(", ", sheets.Except([chosen]))}.");
        }

        return factors;
    }

    /// <exception cref="ArrayFormatException">A row is no factor, or the table can be read in several ways.</exception>
    public static FactorList Read(List<FactorRow> rows, char separator, FactorLayout said)
    {
        // Markdown's rule may have one dash to a cell, which elsewhere is a sign.
        int? ruleLine = separator != '|' ? null : rows.Find(row => row.Filled > 1)?.Line + 1;
        rows.RemoveAll(row => row.Line == ruleLine && row.Cells.All(cell => cell.Trim(':') is "" or "-"));

        var list = new FactorList();
        rows = FactorNumbers.Plain(FactorSection.Find(rows, said, list), separator, list.Notes);
        FactorReading reading = FactorLayouts.Choose(StackHalves(rows, list), said);
        if (reading.Fault is not null)
        {
            throw reading.Fault;
        }

        if (reading.Layout.HasFlag(FactorLayout.Columns))
        {
            list.Notes.Add("The factors stand in columns.");
        }

        list.Notes.AddRange(reading.Notes);
        list.Remarks.AddRange(reading.Remarks);
        AddFactors(reading, list);
        return list.Factors.Count > 0 ? list : throw FactorList.NoFactors();
    }

    /// <summary>Asks about a further sheet that has a table of factors of its own, or a rule.</summary>
    private static void RequireNothingMore(List<FactorRow> rows, FactorList list)
    {
        if (rows.Find(row => row.Heading.HeadsSeveralLevels) is { } heading && !list.Factors.TrueForAll(IsListed))
        {
            throw FactorList.Doubt("This table may hold further factors. Put them all on one sheet.", heading.Line);
        }

        list.Remarks.AddRange(rows.Select(row => (row.Line, row.ToString())));
        list.Checked(FactorLayout.None);

        // A table of the same factors is another version, or their effects.
        bool IsListed(Factor factor) => rows.Exists(row => row.Cells.Contains(factor.Name));
    }

    /// <summary>A long list may be printed in two halves, side by side under like headings.</summary>
    private static List<FactorRow> StackHalves(List<FactorRow> rows, FactorList list)
    {
        FactorRow top = rows[0];
        HeadingKind[] kinds = Array.ConvertAll(top.Cells, HeadingCell.KindOf);
        int half = Enumerable.Range(0, kinds.Length).Skip(3).FirstOrDefault(StartsAgain);
        FactorRow left = top.With(top.Cells.Take(half));
        if (top[0] == "" || !left.Heading.IsSure || !kinds.Skip(half).SequenceEqual(kinds.Take(left.Cells.Length)))
        {
            return rows;
        }

        list.Notes.Add("The table goes on in its right half.");
        IEnumerable<FactorRow> right = rows.Skip(1).Select(row => row.With(row.Cells.Skip(half)));
        return [.. rows.Select(row => row.With(row.Cells.Take(half))).Concat(right).Where(row => row.Filled > 0)];

        bool StartsAgain(int at) => top[at] == top[0] || new HeadingCell(top[at]).NamesFactors;
    }

    private static void AddFactors(FactorReading reading, FactorList list)
    {
        bool hasHeading = reading.Layout.HasFlag(FactorLayout.Heading);
        List<FactorRow> rows = JoinLongTable(reading.Factors);
        string[] fillers = Fillers(rows, hasHeading);
        foreach (FactorRow row in rows)
        {
            if (Label.IsNumber(row[0]))
            {
                throw new ArrayFormatException(
                    "Each line holds one factor, its name and then its levels, but this one starts with a number.",
                    row.Line
                );
            }

            // A title among the factors, such as "Noise factors".
            bool isPlural = row[0] is [.., 's' or 'S' or '子' or '素' or '자'];
            if (row.Filled == 1 && isPlural && HeadingCell.KindOf(row[0]) == HeadingKind.Name)
            {
                list.Skip(row.Line, row[0]);
                continue;
            }

            // A lone number, or several words, may be levels that were not told apart.
            bool isOneCell = row.Cells.Length == 2;
            bool mayBeConstant = hasHeading && isOneCell && !Label.IsNumber(row[1]) && !row[1].Contains(' ');
            string[] levels = isOneCell ? ListedLevels.OfCell(row[1]) : WithoutFillers(row, fillers, hasHeading, list);
            list.Add(row.Line, row[0], levels, mayBeConstant);
        }
    }

    /// <summary>A long table has a level in each row, perhaps numbered, and repeats or omits the name.</summary>
    private static List<FactorRow> JoinLongTable(List<FactorRow> rows)
    {
        IEnumerable<int> all = Enumerable.Range(0, rows.Count);
        if (rows.Count < 3 || !all.All(i => rows[i].Cells.Length is 2 or 3 && (Continues(i) || Continues(i + 1))))
        {
            return rows;
        }

        return
        [
            .. from start in all
            where !Continues(start)
            let more = Enumerable.Range(start + 1, rows.Count).TakeWhile(Continues)
            select rows[start].With([rows[start][0], .. more.Prepend(start).Select(i => rows[i].Cells[^1])]),
        ];

        bool Continues(int i) => i > 0 && i < rows.Count && (rows[i][0] == "" || rows[i][0] == rows[i - 1][0]);
    }

    /// <summary>What fills the cells that a factor with fewer levels does not need, in a table of even width.</summary>
    private static string[] Fillers(List<FactorRow> rows, bool hasHeading)
    {
        if (!hasHeading && (rows.Count == 1 || rows.Exists(row => row.Cells.Length != rows[0].Cells.Length)))
        {
            return [];
        }

        // NA may be a place, but not after numbers.
        bool isFromR = rows.Exists(row => row.Cells is [.., "NA"] && row.Cells.Count(Label.IsNumber) > 1);
        string[] dashes = hasHeading ? [.. Dashes, "n/a", "N/A"] : Dashes;
        return isFromR ? [.. dashes, "NA"] : dashes;
    }

    /// <summary>A dash is a level in the first place, beside a plus, or where one level would be left.</summary>
    private static string[] WithoutFillers(FactorRow row, string[] fillers, bool hasHeading, FactorList list)
    {
        string[] labels = [.. row.Rest.Where(label => label != "" || !hasHeading)];
        string[] kept = [.. labels.Where((_, i) => i == 0 || !IsFiller(i))];
        if (kept.Length < 2 || kept.Length == labels.Length || labels.Contains("+"))
        {
            return labels;
        }

        string filler = labels.Last(fillers.Contains);
        list.Notes.Add($"Took '{filler}' for an unused cell, and no level of '{Wording.Excerpt(row[0])}'.");
        return kept;

        // Only under a heading can an unused cell stand between levels.
        bool IsFiller(int i) =>
            hasHeading && labels[i] != "NA" ? fillers.Contains(labels[i]) : labels.Skip(i).All(fillers.Contains);
    }
}
