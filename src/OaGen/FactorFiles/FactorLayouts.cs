using OaGen.Formats;
using static OaGen.Studies.FactorLayout;

namespace OaGen.Studies;

/// <summary>A whole table, read in one way.</summary>
/// <param name="Layout">The way. It has a word about units or remarks only if the other word is possible too.</param>
/// <param name="Factors">Each row is a name and then the cells of its levels.</param>
internal sealed record FactorReading(FactorLayout Layout, List<FactorRow> Factors)
{
    public List<string> Notes { get; } = [];

    /// <summary>The cells that give no levels, each after the name of its factor.</summary>
    public List<(int Line, string Text)> Remarks { get; } = [];

    /// <summary>What is wrong with the table if this is its layout. A fault never makes another layout win.</summary>
    public ArrayFormatException? Fault { get; init; }

    /// <summary>Whether a word beside numbers can only be a unit, or several such words may be.</summary>
    public bool HasUnits { get; init; }
}

/// <summary>Weighs the layouts that a factor table may have, and asks when several are close.</summary>
internal static class FactorLayouts
{
    /// <summary>The lead that wins. Evidence of weight 1 only gives the question its reason.</summary>
    private const int Margin = 2;

    /// <summary>The words of <c>--factor-layout</c>, in the order of their bits, so each beside its opposite.</summary>
    private static readonly string[] Words =
        "rows columns heading no-heading units no-units remarks no-remarks".Split(' ');

    public static bool IsPossible(FactorLayout layout) =>
        layout.HasFlag(Pict) ? layout == Pict : (layout & Opposite(layout)) == 0;

    public static FactorLayout Checked(FactorLayout layout) =>
        IsPossible(layout) ? layout : throw new ArgumentException("Give at most one of each pair.", nameof(layout));

    /// <exception cref="ArrayFormatException">Several layouts are close.</exception>
    public static FactorReading Choose(List<FactorRow> rows, FactorLayout said)
    {
        List<FactorRow> columns = Transpose(rows);
        var all = Candidates(FactorLayout.Rows, rows, columns, said).Concat(Candidates(Columns, columns, rows, said));
        var close = Candidate.Leading(all.Where(each => (each.Reading.Layout & Opposite(said)) == 0), Margin);
        return close is [var winner] ? winner.Reading : throw new ArrayFormatException(Question(close), rows[0].Line);
    }

    /// <summary>The readings that have a factor in each of these lines, which the others cross.</summary>
    private static IEnumerable<Candidate<FactorReading>> Candidates(
        FactorLayout direction,
        List<FactorRow> lines,
        List<FactorRow> crossing,
        FactorLayout said
    )
    {
        // Rows are usual, so columns are tried only where their shape or their words allow them.
        bool isUsual = direction != Columns || said.HasFlag(Columns);
        bool areFactors = lines.TrueForAll(LineShapes.IsFactor);
        bool hasMoreWords = LineShapes.HeadsBetter(lines[0], crossing[0]);
        string? heading = lines[0].Heading.Reason ?? (said == direction ? null : LineShapes.WhyHeading(lines));
        List<FactorReading> readings = [];
        if (isUsual || (areFactors && lines.Count > 1 && crossing[0].Heading.Reason is null))
        {
            readings.AddRange(BareTable.Readings(direction, lines, said));
        }

        if (heading is null ? isUsual && said.HasFlag(Heading) : isUsual || hasMoreWords)
        {
            readings.AddRange(new HeadedTable(lines).Readings(direction));
        }

        foreach (FactorReading reading in readings)
        {
            var candidate = new Candidate<FactorReading>(reading)
                .Weigh(!areFactors, -12, "a line is no name with different levels")
                .Weigh(LineShapes.HaveCapitals(crossing), -8, "the capitals mark the names of the other direction")
                .Weigh(LineShapes.AreNamedAsLevels(lines), -8, "the factors would be called as levels are")
                .Weigh(lines.Exists(LineShapes.IsMixed), -4, "a factor mixes numbers and words")
                .Weigh(LineShapes.ListUnits(lines, crossing), -4, "the levels of a factor would be units")
                .Weigh(LineShapes.RiseAlone(crossing, lines), -2, "the numbers rise in the other direction")
                .Weigh(reading.Layout.HasFlag(NoUnits) && reading.HasUnits, -2, "units would be levels");
            if (reading.Layout.HasFlag(Heading))
            {
                bool isSure = lines[0].Heading.IsSure;
                candidate
                    .Weigh(heading is not null, isSure ? 40 : 1, $"the first line may be a heading, as {heading}")
                    .Weigh(isSure && hasMoreWords, 40, "it has more known words than the line that crosses it")
                    .Weigh(LineShapes.RepeatTheFirst(lines), -4, "the next line has its words as levels");
            }

            yield return candidate;
        }
    }

    /// <summary>Each close layout, by the words that tell it from the others, with an example.</summary>
    private static string Question(Candidate<FactorReading>[] close)
    {
        FactorLayout open = close.Aggregate(None, (all, each) => all | Opposite(each.Reading.Layout));
        List<string> choices = [];
        foreach (Candidate<FactorReading> each in close)
        {
            int bits = (int)(each.Reading.Layout & open);
            string words = string.Join(",", Words.Where((_, bit) => (bits & (1 << bit)) != 0));

            // A factor that the others lack shows the difference best.
            IEnumerable<string> own = Shown(each).Except(close.Except([each]).SelectMany(Shown));
            string example = own.Concat(Shown(each)).FirstOrDefault() ?? "";
            bool isTelling = each.Reasons != "" && close.Any(other => other.Reasons != each.Reasons);
            string reasons = isTelling ? $" ({each.Reasons})" : "";
            choices.Add($"--factor-layout {words} gives \"{Wording.Excerpt(example)}\"{reasons}");
        }

        return $"This table can be read in several ways. Say which: {string.Join("; ", choices)}.";

        static IEnumerable<string> Shown(Candidate<FactorReading> each) =>
            each.Reading.Factors.Select(factor => $"{factor[0]}: {string.Join(", ", factor.Rest)}");
    }

    private static FactorLayout Opposite(FactorLayout layout) =>
        (FactorLayout)((((int)layout & 0b01010101) << 1) | (((int)layout & 0b10101010) >> 1));

    /// <summary>The columns as rows.</summary>
    private static List<FactorRow> Transpose(List<FactorRow> rows)
    {
        // "Level,Factors" may stand above the row of names.
        bool isTitle = rows[0].Rest.All(cell => cell == "" || HeadingCell.KindOf(cell) == HeadingKind.Name);
        rows = isTitle && rows is [{ Filled: > 1 }, { Cells: ["", ..] }, _, ..] ? [.. rows.Skip(1)] : rows;
        int width = rows.Max(row => row.Cells.Length);
        if ((long)rows.Count * width > Limits.Factors * 4L * Limits.Levels)
        {
            throw new ArrayFormatException(
                Invariant($"The table is past the limit of {Limits.Factors} factors of {Limits.Levels} levels.")
            );
        }

        var columns = Enumerable.Range(0, width).Select(at => rows[0].With(rows.Select(row => row[at]))).ToList();
        columns.RemoveAll(column => column.Filled == 0);

        // A corner such as "Level" or "No." heads the levels' numbers. Turned, it has the names below it.
        var corner = new HeadingCell(columns[0][0]);
        bool isIndex = Headings.Simplify(corner.Text) is "no" or "nr" or "sno" or "srno" or "slno";
        bool areNamesOnTop = !rows[0].Rest.Any(cell => Label.IsNumber(cell) || new HeadingCell(cell).IsOnlyLevel);
        isIndex &= areNamesOnTop && !rows[0].Heading.IsSure;
        bool isLevel = corner.IsOnlyLevel || (corner.Kind == HeadingKind.Level && corner.Has(Meaning.Factor));
        if ((isIndex || isLevel) && columns[0].Rest.All(cell => cell == "" || HeadingCell.IsKnown(cell)))
        {
            columns[0] = columns[0].With(["Factor", .. columns[0].Rest]);
        }

        return columns;
    }
}
