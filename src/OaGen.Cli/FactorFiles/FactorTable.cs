namespace OaGen.Cli;

/// <summary>One row of a factor file or, where the factors stand in columns, one column.</summary>
internal sealed record FactorRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The first cell that holds something.</summary>
    public string Lead => Array.Find(Cells, cell => cell.Length > 0) ?? "";

    /// <summary>The cells up to the last that is filled.</summary>
    public static string[] Trimmed(IEnumerable<string> cells) =>
        [.. cells.Reverse().SkipWhile(string.IsNullOrEmpty).Reverse()];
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
        rows = FactorNumbers.Plain(FactorSurroundings.Drop(rows, separator, list), separator, list.Notes);
        StackHalves();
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
                ? ListedLevels.OfCell(only)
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

    /// <summary>A long list may be printed in two halves, side by side under the same headings.</summary>
    private void StackHalves()
    {
        string[] top = rows[0].Cells;
        int second = top.Length > 5 ? Array.IndexOf(top, top[0], 3) : -1;
        if (
            second > 0
            && top[0].Length > 0
            && FactorWords.IsHeading(top[second..]) == true
            && top.AsSpan(second).SequenceEqual(FactorRow.Trimmed(top[..second]))
        )
        {
            list.Notes.Add("The table goes on in its right half.");
            rows =
            [
                .. rows.Select(row => row with { Cells = [.. row.Cells.Take(second)] })
                    .Concat(rows.Skip(1).Select(row => row with { Cells = [.. row.Cells.Skip(second)] }))
                    .Where(row => row.Filled > 0),
            ];
        }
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

        int firstLevel = Math.Max(1, Array.FindIndex(rows[0].Cells, FactorWords.IsLevel));
        FactorRow[] lines =
        [
            rows[0],
            .. rows.Skip(1)
                .TakeWhile(
                    (row, i) =>
                        (i == 0 && IsNameless(row))
                        || (FactorWords.IsHeading(row.Cells) == true && !IsFactorOfCodes(row))
                ),
        ];
        rows = [.. rows.Skip(lines.Length).Where(row => !IsRepeat(row))];
        return [.. Enumerable.Range(0, lines.Max(row => row.Cells.Length)).Select(Heading)];

        // A group such as "Coded levels" or "Low" reaches over the headings below it, which may say less.
        string Heading(int column)
        {
            string own = lines.LastOrDefault(row => row[column].Length > 0)?[column] ?? "",
                group = lines[0].Cells.Take(column + 1).LastOrDefault(cell => cell.Length > 0) ?? "";
            return lines.Length == 1 || lines[^1][column].Length == 0 ? own
                : FactorWords.Kind(own) == HeadingKind.Unknown && FactorWords.IsLevel(group) ? $"{group} {own}"
                : FactorWords.IsSecondScale(group) ? $"{own} ({group})"
                : own;
        }

        // As in ",(Low),(High)" or ",-1.68,0,1.68".
        bool IsNameless(FactorRow row) =>
            rows.Count > 2
            && row.Cells.Take(firstLevel).All(string.IsNullOrEmpty)
            && !rows[0].Cells.Skip(firstLevel).Any(cell => FactorWords.Kind(cell) == HeadingKind.Name);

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
            else if (
                row.Filled == 1
                && FactorWords.Kind(names[i]) == HeadingKind.Name
                && names[i][^1] is 's' or 'S' or '子' or '素' or '자'
            )
            {
                list.Skip(row.Line, names[i]);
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

        // NA may be a place, but not after numbers.
        bool isPaddedByR =
            labels is [.., "NA"]
            && rows.Exists(row => row.Cells.SkipWhile(cell => !Label.IsNumber(cell)).Skip(2).LastOrDefault() == "NA");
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
            label is "-" or "--" or "–" or "—" or "−" or "－" or "ー" or "/"
            || (hasHeading && label is "n/a" or "N/A")
            || (label == "NA" && isPaddedByR);
    }
}
