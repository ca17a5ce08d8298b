using System.Globalization;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// Tells whether a table has a factor in each row or in each column, and refuses one that reads as well both ways.
/// </summary>
internal static class FactorOrientation
{
    /// <exception cref="ArrayFormatException">Nothing speaks for one reading.</exception>
    public static bool IsInColumns(List<FactorRow> rows, FactorLayout layout)
    {
        if (layout.HasFlag(FactorLayout.Rows) || layout.HasFlag(FactorLayout.Columns))
        {
            return layout.HasFlag(FactorLayout.Columns);
        }

        // The words of a heading stand along the levels, and its corner may say "Factor" or "Level" either way.
        List<FactorRow> columns = Transpose(rows);
        (int across, int down) = (HeadingWords(rows[0]), HeadingWords(columns[0]));
        if (down > across && down > 1 && FactorWords.IsHeading(columns[0].Cells) == true)
        {
            return true;
        }

        return !layout.HasFlag(FactorLayout.Heading)
            && FactorWords.IsHeading(rows[0].Cells) == false
            && ByShape(rows, columns);
    }

    /// <summary>
    /// The columns as rows. A corner that says "Level" becomes "Factor", since the names now stand below it.
    /// </summary>
    public static List<FactorRow> Transpose(List<FactorRow> rows)
    {
        // "Level,Factors" may stand above the row of names.
        rows =
            rows is [{ Filled: > 1 } top, var names, _, ..]
            && names[0].Length == 0
            && top.Cells.Skip(1).All(cell => cell.Length == 0 || FactorWords.Kind(cell) == HeadingKind.Name)
                ? rows[1..]
                : rows;
        if ((long)rows.Count * rows.Max(row => row.Cells.Length) > Limits.Factors * 4L * Limits.Levels)
        {
            throw new ArrayFormatException(
                $"The table is past the limit of {Limits.Factors} factors of {Limits.Levels} levels."
            );
        }

        List<FactorRow> columns =
        [
            .. from column in Enumerable.Range(0, rows.Max(row => row.Cells.Length))
            let cells = FactorRow.Trimmed(rows.Select(row => row[column]))
            where cells.Length > 0
            select new FactorRow(rows[0].Line, cells),
        ];
        bool isHeading =
            (
                FactorWords.Kind(columns[0][0]) == HeadingKind.Level
                || Headings.Simplify(columns[0][0]) is "no" or "nr" or "sno" or "srno" or "slno"
            )
            && !Label.IsNumber(columns[0][0])
            && HeadingWords(columns[0]) == columns[0].Filled - 1;
        columns[0].Cells[0] = isHeading ? "Factor" : columns[0][0];
        return columns;
    }

    private static int HeadingWords(FactorRow row) =>
        row.Cells.Skip(1).Count(cell => FactorWords.Kind(cell) != HeadingKind.Unknown);

    private static bool ByShape(List<FactorRow> rows, List<FactorRow> columns)
    {
        if (!CanBeFactors(columns) || columns.Count < 2)
        {
            return false;
        }

        (bool rowsMix, bool columnsMix) = (rows.Exists(IsMixed), columns.Exists(IsMixed));

        // A column of units speaks for rows under a heading in an unknown language.
        if (
            columns.Exists(column =>
                column.Cells.Skip(1).Select(FactorWords.IsUnit).ToArray() is var units
                && units.Contains(true)
                && 2 * units.Count(unit => unit == false) < units.Length
            ) && rowsMix
        )
        {
            throw new ArrayFormatException(
                "This line may be a heading, or the names of factors that stand in columns. "
                    + "Say which with --factor-layout rows,heading or --factor-layout columns.",
                rows[0].Line
            );
        }

        return !CanBeFactors(rows) ? true
            : HasCapitals(rows[0], columns[0]) ? true
            : HasCapitals(columns[0], rows[0]) ? false
            : rowsMix != columnsMix ? rowsMix
            : AreNumbersAlike(rows, columns) ? false
            : AreNumbersAlike(columns, rows) ? true
            : throw new ArrayFormatException(
                "The factors may stand in columns, with their names on this line, or one on each line. "
                    + "Say which with --factor-layout columns or --factor-layout rows.",
                rows[0].Line
            );
    }

    /// <summary>Whether each line is a name and then two or more different values, with no gap.</summary>
    private static bool CanBeFactors(List<FactorRow> lines) =>
        lines.TrueForAll(line =>
            line.Cells.Length > 2
            && line.Filled == line.Cells.Length
            && !Label.IsNumber(line[0])
            && line.Cells.Distinct().Count() == line.Filled
        );

    /// <summary>Whether the names start with capitals, and the levels of the first factor do not.</summary>
    private static bool HasCapitals(FactorRow names, FactorRow first) =>
        names.Cells.All(name => name is [char initial, ..] && char.IsUpper(initial))
        && first.Cells.Skip(1).All(label => label is [char initial, ..] && char.IsLower(initial));

    private static bool IsMixed(FactorRow line) =>
        line.Cells.Skip(1).Any(Label.IsNumber) && !line.Cells.Skip(1).All(Label.IsNumber);

    /// <summary>
    /// Whether the numbers rise along these lines and not along the others, and lie closer together too.
    /// </summary>
    private static bool AreNumbersAlike(List<FactorRow> lines, List<FactorRow> others)
    {
        double[][] own = Numbers(lines),
            crossed = Numbers(others);
        return own.Length > 1
            && crossed.Length > 1
            && own.All(Rises)
            && !crossed.Any(Rises)
            && own.Average(Spread) < crossed.Average(Spread);

        static double[][] Numbers(List<FactorRow> lines) =>
            [
                .. lines
                    .Select(line =>
                        line.Cells.Where(Label.IsNumber)
                            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
                            .ToArray()
                    )
                    .Where(numbers => numbers.Length > 1),
            ];

        static bool Rises(double[] numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);

        static double Spread(double[] numbers) => (numbers.Max() - numbers.Min()) / numbers.Max(Math.Abs);
    }
}
