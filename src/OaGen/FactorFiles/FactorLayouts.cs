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
}

/// <summary>Weighs the layouts that a factor table may have, and asks when several are close.</summary>
internal static class FactorLayouts
{
    /// <summary>The lead that wins. Evidence of weight 1 only gives the question its reason.</summary>
    private const int Margin = 2;

    /// <summary>The words of <c>--factor-layout</c>, in the order of their bits, so each beside its opposite.</summary>
    public static readonly string[] Words =
        "rows columns heading no-heading units no-units remarks no-remarks".Split(' ');

    public static bool IsPossible(FactorLayout layout) => (layout & Opposite(layout)) == 0 && (int)layout >> Words.Length == 0;

    public static FactorLayout Checked(FactorLayout layout) =>
        IsPossible(layout) ? layout : throw new ArgumentException("Give at most one of each pair.", nameof(layout));

    /// <exception cref="ArrayFormatException">Several layouts are close.</exception>
    public static FactorReading Choose(List<FactorRow> rows, FactorLayout said)
    {
        List<Candidate<FactorReading>> candidates = [];
        List<FactorRow> columns = Transpose(rows);
        candidates.AddRange(Candidates(FactorLayout.Rows, rows, columns, said));
        candidates.AddRange(Candidates(Columns, columns, rows, said));
        candidates.RemoveAll(each => (each.Reading.Layout & Opposite(said)) != 0);
        Candidate<FactorReading>[] close = Candidate.Leading(candidates, Margin);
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
        bool hasMoreWords = HeadingWords(lines[0]) > Math.Max(1, HeadingWords(crossing[0]));
        string? heading = lines[0].Heading.Reason ?? LineShapes.WhyHeading(lines);
        List<FactorReading> readings = [];
        if (isUsual || (areFactors && lines.Count > 1))
        {
            readings.AddRange(BareTable.Readings(direction, lines, said));
        }

        if (heading is null ? isUsual && said.HasFlag(Heading) : isUsual || hasMoreWords)
        {
            readings.AddRange(new HeadedTable(lines).Readings(direction));
        }

        foreach (FactorReading reading in readings)
        {
            if (direction == Columns)
            {
                reading.Notes.Insert(0, "The factors stand in columns.");
            }

            var candidate = new Candidate<FactorReading>(reading)
                .Weigh(!areFactors, -12, "a line is no name with different levels")
                .Weigh(LineShapes.HaveCapitals(lines), 8, "the names have capitals and the levels do not")
                .Weigh(LineShapes.AreNamedAsLevels(lines), -8, "the factors would be called as levels are")
                .Weigh(lines.Exists(LineShapes.IsMixed), -4, "a factor mixes numbers and words")
                .Weigh(LineShapes.ListUnits(lines, crossing), -4, "the levels of a factor would be units")
                .Weigh(LineShapes.RiseAlone(lines, crossing), 2, "the numbers rise along each factor")
                .Weigh(reading.Layout.HasFlag(NoUnits) && BareTable.HasUnits(lines), -2, "units would be levels");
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

    /// <summary>Each close layout, by the words that tell it from the others, with what it makes of the table.</summary>
    private static string Question(Candidate<FactorReading>[] close)
    {
        FactorLayout open = close.Aggregate(None, (all, each) => all | Opposite(each.Reading.Layout));
        List<string> choices = [];
        foreach (Candidate<FactorReading> each in close)
        {
            IEnumerable<string> words = Words.Where((_, bit) => (each.Reading.Layout & open).HasFlag((FactorLayout)(1 << bit)));

            // A factor that the others lack shows the difference best.
            var others = new HashSet<string>(close.Except([each]).SelectMany(other => other.Reading.Factors).Select(Shown));
            string[] own = [.. each.Reading.Factors.Select(Shown)];
            string example = Array.Find(own, factor => !others.Contains(factor)) ?? own.FirstOrDefault() ?? "";
            string reasons = each.Reasons == "" || close.All(other => other.Reasons == each.Reasons) ? "" : $" ({each.Reasons})";
            choices.Add($"--factor-layout {string.Join(",", words)} gives \"{Wording.Excerpt(example)}\"{reasons}");
        }

        return $"This table can be read in several ways. Say which: {string.Join("; ", choices)}.";

        static string Shown(FactorRow factor) => $"{factor[0]}: {string.Join(", ", factor.Rest)}";
    }

    private static FactorLayout Opposite(FactorLayout layout) =>
        (FactorLayout)((((int)layout & 0b01010101) << 1) | (((int)layout & 0b10101010) >> 1));

    private static int HeadingWords(FactorRow line) =>
        line.Rest.Count(cell => new HeadingCell(cell).Kind != HeadingKind.Unknown);

    /// <summary>The columns as rows.</summary>
    private static List<FactorRow> Transpose(List<FactorRow> rows)
    {
        // "Level,Factors" may stand above the row of names.
        bool hasTitle = rows is [{ Filled: > 1 }, { Cells: ["", ..] }, _, ..]
            && rows[0].Rest.All(cell => cell == "" || new HeadingCell(cell).Kind == HeadingKind.Name);
        rows = [.. rows.Skip(hasTitle ? 1 : 0)];
        int width = rows.Max(row => row.Cells.Length);
        if ((long)rows.Count * width > Limits.Factors * 4L * Limits.Levels)
        {
            throw new ArrayFormatException(
                Invariant($"The table is past the limit of {Limits.Factors} factors of {Limits.Levels} levels.")
            );
        }

        List<FactorRow> columns = [.. Enumerable.Range(0, width).Select(at => rows[0].With(rows.Select(row => row[at])))];
        columns.RemoveAll(column => column.Filled == 0);

        // A corner such as "Level" or "No." heads the levels' numbers. Turned, it has the names below it.
        string corner = columns[0][0];
        bool numbersLevels = new HeadingCell(corner).Kind == HeadingKind.Level
            || Headings.Simplify(corner) is "no" or "nr" or "sno" or "srno" or "slno";
        if (numbersLevels && !Label.IsNumber(corner) && HeadingWords(columns[0]) == columns[0].Filled - 1)
        {
            columns[0] = columns[0].With(["Factor", .. columns[0].Rest]);
        }

        return columns;
    }
}
