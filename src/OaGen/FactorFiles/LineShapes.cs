namespace OaGen.Studies;

/// <summary>The evidence in a table's rows, or in its columns, for the way that it is laid out.</summary>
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
        lines.TrueForAll(line => IsCapital(line[0])) && lines[0].Rest.All(IsSmall);

    public static bool AreNamedAsLevels(List<FactorRow> lines) =>
        lines.Count > 2 && lines.Skip(1).All(line => IsLevelWord(line[0]));

    /// <summary>Whether a line reads more like a heading than the one that shares its corner.</summary>
    public static bool HeadsBetter(FactorRow line, FactorRow crossing)
    {
        return line.Rest.Count(HeadingCell.IsKnown) > 1 && Share(line) >= 4 && Share(line) > Share(crossing);

        static double Share(FactorRow line) =>
            line.Rest.Where(cell => cell != "").Select(cell => Worth(cell, line)).DefaultIfEmpty().Average();

        // Out of ten. Numbers may as well count the factors, and "Type" or "Max depth" may be factors.
        static int Worth(string cell, FactorRow line) =>
            new HeadingCell(cell) switch
            {
                { IsOnlyLevel: true } => 10,
                { NamesFactors: true } when line.Heading.IsSure => 10,
                { Kind: HeadingKind.Unknown } => 0,
                _ => HeadingCell.IsCode(cell) ? 6 : 5,
            };
    }

    public static bool RepeatTheFirst(List<FactorRow> lines) =>
        lines.Count > 1 && lines[1].Rest.SequenceEqual(lines[0].Rest);

    /// <summary>Whether one of these lines holds the units of the numbers in the lines that cross them.</summary>
    public static bool ListUnits(List<FactorRow> lines, List<FactorRow> crossing) =>
        crossing.Exists(IsMixed) && lines.Exists(line => AreUnits(line.Rest));

    /// <summary>Why the lines below make the first one look like a heading, or null.</summary>
    public static string? WhyHeading(List<FactorRow> lines)
    {
        FactorRow top = lines[0];
        List<FactorRow> body = [.. lines.Skip(1)];

        // A heading is written in one style, and a name such as Speed often differs from its levels.
        bool isOfOneStyle = top.Cells.All(IsCapital) || top.Cells.All(IsSmall);
        if (body.Count < 2 || !isOfOneStyle || !body.Exists(line => line.Rest.Any(Label.IsNumber)))
        {
            return null;
        }

        bool isAboveNumbers = body.TrueForAll(line => line.Rest.Count(Label.IsNumber) == top.Cells.Length - 1);
        if (isAboveNumbers && IsCapital(top[0]) && top.Rest.All(IsLevelWord))
        {
            return "it has the names of levels above numbers";
        }

        return Enumerable.Range(1, top.Rest.Count()).Any(HeadsUnits) ? "it stands above units" : null;

        bool HeadsUnits(int at) => !FactorWords.MayBeUnit(top[at]) && AreUnits(body.Select(line => line[at]));
    }

    /// <summary>Whether the numbers rise along these lines and not along the others, and lie closer together.</summary>
    public static bool RiseAlone(List<FactorRow> lines, List<FactorRow> crossing)
    {
        (double[][] own, double[][] others) = (Numbers(lines), Numbers(crossing));
        bool riseAlone = own.Length > 1 && others.Length > 1 && own.All(Rises) && !others.Any(Rises);
        return riseAlone && own.Average(Spread) < others.Average(Spread);

        static double[][] Numbers(List<FactorRow> lines) =>
            [.. lines.Select(line => line.Cells.Select(Label.Value).OfType<double>().ToArray()).Where(IsSeveral)];

        static bool IsSeveral(double[] numbers) => numbers.Length > 1;

        static bool Rises(double[] numbers) => numbers.SequenceEqual(numbers.Distinct().OrderBy(each => each));

        static double Spread(double[] numbers) => (numbers.Max() - numbers.Min()) / numbers.Max(Math.Abs);
    }

    /// <summary>Whether a column runs A, B, C or X1, X2, X3. It may skip a letter, such as I.</summary>
    public static bool AreSymbols(List<FactorRow> rows, int column)
    {
        return rows.Count > 1 && !rows.Skip(1).Where((row, i) => !Follows(rows[i][column], row[column])).Any();

        static bool Follows(string one, string next) =>
            one.Length is 1 or 2 && next.Length == one.Length && next[^1] - one[^1] is 1 or 2;
    }

    private static bool AreUnits(IEnumerable<string> cells) =>
        2 * cells.Count(FactorWords.MayBeUnit) > cells.Count() && cells.Any(FactorWords.IsUnit);

    private static bool IsCapital(string cell) => cell != "" && char.IsUpper(cell[0]);

    private static bool IsSmall(string cell) => cell != "" && char.IsLower(cell[0]);

    private static bool IsLevelWord(string cell) => new HeadingCell(cell).IsOnlyLevel;
}
