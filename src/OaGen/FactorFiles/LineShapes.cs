namespace OaGen.Studies;

/// <summary>The evidence in a table's rows, or in its columns, that needs no knowledge of its language.</summary>
internal static class LineShapes
{
    /// <summary>Whether a line is a name and then two or more different values, with no gap.</summary>
    public static bool IsFactor(FactorRow line)
    {
        string[] cells = line.Cells is [string name, string list] ? [name, .. ListedLevels.OfCell(list)] : line.Cells;
        return cells.Length > 2 && !Label.IsNumber(cells[0]) && cells.Except([""]).Count() == cells.Length;
    }

    public static bool IsMixed(FactorRow line) => line.Rest.Any(Label.IsNumber) && !line.Rest.All(Label.IsNumber);

    public static bool HaveCapitals(List<FactorRow> lines) =>
        lines.TrueForAll(line => IsCapital(line[0])) && lines[0].Rest.All(cell => cell != "" && char.IsLower(cell[0]));

    public static bool AreNamedAsLevels(List<FactorRow> lines) =>
        lines.Count > 2 && lines.Skip(1).All(line => IsLevelWord(line[0]));

    public static bool RepeatTheFirst(List<FactorRow> lines) => lines.Count > 1 && lines[1].Rest.SequenceEqual(lines[0].Rest);

    /// <summary>Whether one of these lines holds the units of the numbers in the lines that cross them.</summary>
    public static bool ListUnits(List<FactorRow> lines, List<FactorRow> crossing) =>
        crossing.Exists(IsMixed) && lines.Exists(line => AreUnits([.. line.Rest]));

    /// <summary>Why the lines below make the first one look like a heading, or null.</summary>
    public static string? WhyHeading(List<FactorRow> lines)
    {
        FactorRow top = lines[0];
        List<FactorRow> body = [.. lines.Skip(1)];

        // A heading is written in one style, and a name such as Speed often differs from its levels.
        bool isOfOneStyle = top.Cells.All(cell => cell != "" && char.IsLetter(cell[0]) && IsCapital(cell) == IsCapital(top[0]));
        if (body.Count < 2 || !isOfOneStyle || !body.Exists(line => line.Rest.Any(Label.IsNumber)))
        {
            return null;
        }

        if (IsCapital(top[0]) && top.Rest.All(IsLevelWord) && body.TrueForAll(line => line.Rest.All(Label.IsNumber)))
        {
            return "it has the names of levels above numbers";
        }

        IEnumerable<int> columns = Enumerable.Range(0, top.Cells.Length).Skip(1).Where(at => !FactorWords.MayBeUnit(top[at]));
        return columns.Any(at => AreUnits([.. body.Select(line => line[at])])) ? "it stands above units" : null;
    }

    /// <summary>Whether the numbers rise along these lines and not along the others, and lie closer together.</summary>
    public static bool RiseAlone(List<FactorRow> lines, List<FactorRow> crossing)
    {
        (double[][] own, double[][] others) = (Numbers(lines), Numbers(crossing));
        return own.Length > 1 && others.Length > 1
            && own.All(Rises) && !others.Any(Rises)
            && own.Average(Spread) < others.Average(Spread);

        static double[][] Numbers(List<FactorRow> lines) =>
            [.. lines.Select(line => line.Cells.Select(Label.Value).OfType<double>().ToArray()).Where(all => all.Length > 1)];

        static bool Rises(double[] numbers) => numbers.Zip(numbers.Skip(1), (one, next) => one < next).All(rises => rises);

        static double Spread(double[] numbers) => (numbers.Max() - numbers.Min()) / numbers.Max(Math.Abs);
    }

    /// <summary>Whether a column runs A, B, C or X1, X2, X3. It may skip a letter, such as I.</summary>
    public static bool AreSymbols(List<FactorRow> rows, int column)
    {
        return rows.Count > 1 && Enumerable.Range(1, rows.Count - 1).All(i => Follows(rows[i - 1][column], rows[i][column]));

        static bool Follows(string one, string next) =>
            one.Length is 1 or 2 && next.Length == one.Length && next[^1] - one[^1] is 1 or 2;
    }

    private static bool AreUnits(string[] cells) =>
        2 * cells.Count(FactorWords.MayBeUnit) > cells.Length && cells.Any(FactorWords.IsUnit);

    private static bool IsCapital(string cell) => cell != "" && char.IsUpper(cell[0]);

    private static bool IsLevelWord(string cell) => new HeadingCell(cell).HasOnly(Meaning.Level | Meaning.End);
}
