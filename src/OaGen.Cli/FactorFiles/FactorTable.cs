namespace OaGen.Cli;

/// <summary>One row of a factor file or, where the factors stand in columns, one column.</summary>
internal sealed record FactorRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}

/// <summary>
/// Finds the names and the levels in the cells of a factor file: by its heading if it has one, and else by their shape.
/// </summary>
internal sealed class FactorTable(List<FactorRow> rows, char separator, FactorLayout layout)
{
    private readonly FactorList list = new();

    public static ArrayFormatException NoFactors() =>
        new("The file lists no factor. Put one on each line, such as Flour,rye,wheat.");

    /// <exception cref="ArrayFormatException">A row is no factor, or the table can be read in two ways.</exception>
    public FactorList Read()
    {
        DropSurroundings();
        rows = FactorNumbers.Plain(rows, separator, list.Notes);
        if (FactorOrientation.IsInColumns(rows, layout))
        {
            list.Notes.Add("The factors stand in columns.");
            rows = FactorOrientation.Transpose(rows);
        }

        string[]? heading = TakeHeading();
        FactorColumns columns = heading is null
            ? FactorColumns.ByShape(rows, layout)
            : FactorColumns.ByHeading(heading, rows);
        list.Notes.AddRange(columns.Notes);
        foreach ((FactorRow row, string name, string[] labels) in Merged(columns))
        {
            string[] levels = labels is [string only]
                ? SplitList(only)
                : WithoutFillers(name, labels, heading is not null);
            bool isFixed =
                heading is not null
                && levels is [string value]
                && !Label.IsNumber(value)
                && value == labels[0]
                && !value.Contains(' ');
            list.Add(row.Line, name, levels, isFixed);
        }

        return list.Factors.Count > 0 ? list : throw NoFactors();
    }

    /// <summary>The levels of a cell that lists them, such as "rye, wheat" or "10; 20".</summary>
    private static string[] SplitList(string cell) =>
        ";,、/".Select(mark => Factor.Cells(cell, mark)).FirstOrDefault(levels => levels.Length > 1) is { } found
            ? [.. found.Select(level => Label.IsNumber(level.Replace(',', '.')) ? level.Replace(',', '.') : level)]
            : [cell];

    /// <summary>Takes out the titles above the table, the notes below it, and empty columns to its left.</summary>
    private void DropSurroundings()
    {
        // Above a heading, a title may have two cells, as in "Date:,1 May".
        int heading = rows.FindIndex(row => FactorWords.IsHeading(row.Cells) == true),
            first = heading > 0 && rows.Take(heading).All(row => row.Filled <= 2)
                ? heading
                : rows.FindIndex(row => row.Filled > 1),
            last = rows.FindLastIndex(row => row.Filled > 1);
        if (first < 0)
        {
            throw rows is [var only, ..]
                ? new ArrayFormatException(
                    $"'{Wording.Excerpt(string.Concat(only.Cells))}' is no factor with levels. Put one on each line, such as Flour,rye,wheat.",
                    only.Line
                )
                : NoFactors();
        }

        // Right below the table, a short text is more likely a factor whose levels are missing, or a last level.
        while (
            last + 1 < rows.Count
            && rows[last + 1].Line == rows[last].Line + 1
            && !string.Concat(rows[last + 1].Cells).Contains(": ", StringComparison.Ordinal)
        )
        {
            last++;
        }

        foreach (FactorRow row in rows.Where((_, i) => i < first || i > last))
        {
            list.Notes.Add($"Skipped line {row.Line}: \"{Wording.Excerpt(string.Join(" ", row.Cells).Trim())}\".");
        }

        rows = rows.GetRange(first, last - first + 1);
        int margin = rows.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        rows = rows.ConvertAll(row => row with { Cells = row.Cells[margin..] });
    }

    /// <summary>Takes the heading, which may fill several rows, from the top. Null if there is none.</summary>
    private string[]? TakeHeading()
    {
        bool? isHeading =
            layout.HasFlag(FactorLayout.Heading) ? true
            : layout.HasFlag(FactorLayout.NoHeading) ? false
            : FactorWords.IsHeading(rows[0].Cells);
        if (isHeading != true)
        {
            return isHeading == false
                ? null
                : throw new ArrayFormatException(
                    "This line may be a heading or a factor. Say which with --factor-layout heading or --factor-layout no-heading.",
                    rows[0].Line
                );
        }

        FactorRow[] lines =
        [
            rows[0],
            .. rows.Skip(1).TakeWhile(row => FactorWords.IsHeading(row.Cells) == true && !IsFactorOfCodes(row)),
        ];
        rows = [.. rows.Skip(lines.Length).Where(row => !IsRepeat(row))];
        return
        [
            .. Enumerable
                .Range(0, lines.Max(row => row.Cells.Length))
                .Select(column => lines.LastOrDefault(row => row[column].Length > 0)?[column] ?? ""),
        ];

        // A second table, as of noise factors, may have fewer levels.
        bool IsRepeat(FactorRow row) =>
            row.Filled > 1 && row.Cells.Zip(lines[0].Cells).All(pair => pair.First == pair.Second);

        // Below a heading, "Setting,low,high" is a factor.
        static bool IsFactorOfCodes(FactorRow row) =>
            row[0].Length > 0
            && FactorWords.IsHeading([row[0], "a", "b"]) != true
            && FactorWords.Kind(row[0]) != HeadingKind.Other;
    }

    /// <summary>
    /// Each factor with its cells. In a long table each row holds one level, and the name is repeated or left out.
    /// </summary>
    private List<(FactorRow Row, string Name, string[] Labels)> Merged(FactorColumns columns)
    {
        List<(FactorRow Row, string Name, string[] Labels)> factors = [];
        string[] names = [.. rows.Select(row => row[columns.Name])];
        bool isLong =
            names.Length > 2
            && Enumerable.Range(0, names.Length).All(i => Continues(i) || Continues(i + 1))
            && rows.All(row => columns.Levels(row).Length is 1 or 2);
        foreach ((int i, FactorRow row) in rows.Index())
        {
            string[] labels = isLong ? columns.Levels(row)[^1..] : columns.Levels(row);
            if (isLong && Continues(i))
            {
                factors[^1] = factors[^1] with { Labels = [.. factors[^1].Labels, .. labels] };
            }
            else if (Label.IsNumber(names[i]))
            {
                throw new ArrayFormatException(
                    "Each line holds one factor, its name and then its levels, but this one starts with a number.",
                    row.Line
                );
            }
            else if (row.Filled == 1 && FactorWords.Kind(names[i]) == HeadingKind.Name && names[i].EndsWith('s'))
            {
                list.Notes.Add($"Skipped line {row.Line}: \"{Wording.Excerpt(names[i])}\".");
            }
            else
            {
                factors.Add((row, names[i], labels));
            }
        }

        return factors;

        bool Continues(int i) => i > 0 && i < names.Length && (names[i].Length == 0 || names[i] == names[i - 1]);
    }

    /// <summary>
    /// A dash fills a cell that a factor with fewer levels does not need. Beside a plus it is a level.
    /// </summary>
    private string[] WithoutFillers(string name, string[] labels, bool hasHeading)
    {
        bool isPadded = hasHeading || (rows.Count > 1 && rows.All(row => row.Cells.Length == rows[0].Cells.Length));
        string[] kept =
        [
            .. labels.Where(
                (label, i) =>
                    !(
                        IsDash(label)
                            ? isPadded && i > 0 && (hasHeading || labels[i..].All(IsDash))
                            : hasHeading && label.Length == 0
                    )
            ),
        ];
        if (kept.Length < 2 || labels.Contains("+"))
        {
            return hasHeading ? Array.FindAll(labels, label => label.Length > 0) : labels;
        }

        list.Notes.AddRange(
            labels.Count(IsDash) > kept.Count(IsDash)
                ? [$"Took '{labels.Last(IsDash)}' for an unused cell, and no level of '{Wording.Excerpt(name)}'."]
                : []
        );
        return kept;

        bool IsDash(string label) =>
            label is "-" or "--" or "–" or "—" or "−" or "－" or "ー" or "/" || (hasHeading && label is "n/a" or "N/A");
    }
}
