using MathNet.Numerics.Statistics;
using OaGen.Sampling;

namespace OaGen.Analysis;

/// <summary>
/// Tests whether the points that have a result are a fair sample, by their study or else by their looks.
/// </summary>
/// <param name="all">Every row.</param>
/// <param name="groups">The rows of each replicate that have a result.</param>
internal sealed class SampleChecks(RunTable all, int[][] groups)
{
    /// <summary>A replicate that lacks a smaller share of its points has had failures, and was not cut short.</summary>
    private const double LeastCut = 0.02;

    private const int FewestToJudge = 16;

    private readonly Study? study = all.Study;
    private readonly ILookup<int, int> rows = Enumerable.Range(0, all.Count).ToLookup(row => all.Replicates[row]);

    /// <summary>Whether a row without a result stands before one with a result, in a replicate.</summary>
    public bool HasGaps => groups.Any(group => rows[all.Replicates[group[0]]].ElementAt(group.Length - 1) != group[^1]);

    /// <summary>
    /// Whether a replicate lacks many rows, or the results of its last rows, and is then no hypercube.
    /// </summary>
    public bool IsCutShort => study?.Extensible != true && groups.Any(IsCut);

    /// <summary>Whether some results are missing, but only as in a sample that was rightly stopped.</summary>
    public bool IsStopped => !HasGaps && groups.All(group => study?.Extensible == true || IsWholeStages(group));

    /// <summary>Whether the points are at the middles of their intervals.</summary>
    public bool IsCentred =>
        study is not null
            ? study.Centered || study.Criterion != HypercubeCriterion.None
            : all.Inputs.Select(SortedIfContinuous).OfType<double[]>().Take(8).ToArray() is [_, ..] columns
                && columns.All(RisesSmoothly);

    /// <summary>
    /// The number of independent points that the results are worth. That is all of them, unless they are crossed as in
    /// Saltelli's scheme, where many rows are made of the values of two.
    /// </summary>
    public int Independent()
    {
        int[] points = [.. groups.SelectMany(group => group)];
        double[][] varied =
        [
            .. all
                .Inputs.Where(input => input.Values.Any(value => value % 1 != 0))
                .Take(2)
                .Select(input => input.Take(points).Values),
        ];
        if (groups.Length > 1 || varied.Length < 2)
        {
            return points.Length;
        }

        long distinct = varied.Min(values => values.Distinct().Count());
        bool isCrossed =
            distinct * distinct > 20L * points.Length
            && varied[0].Zip(varied[1]).Distinct().Count() < 0.9 * points.Length;
        return isCrossed ? (int)distinct / 2 : points.Length;
    }

    /// <summary>The gaps between centred values change smoothly, where those of any other points are ragged.</summary>
    private static bool RisesSmoothly(double[] sorted)
    {
        double[] gaps = [.. sorted.Skip(1).Zip(sorted, (high, low) => high - low)];
        double raggedness = Enumerable
            .Range(1, gaps.Length - 2)
            .Select(i => Math.Abs((gaps[i - 1] / gaps[i] * (gaps[i + 1] / gaps[i])) - 1))
            .Median();
        return raggedness < 1e-4 + (30.0 / sorted.Length / sorted.Length) && !IsGrid();

        // Rounding or whole numbers leave even gaps too, but those values are short.
        bool IsGrid() => sorted.All(value => value % 1 == 0);
    }

    private double[]? SortedIfContinuous(SampledInput input)
    {
        double[] values = [.. rows.First().Select(row => input.Values[row]).Order()];
        return input.Labels is null && values.Length >= FewestToJudge && values.Distinct().Count() == values.Length
            ? values
            : null;
    }

    private bool IsCut(int[] group)
    {
        int own = rows[all.Replicates[group[0]]].Count(),
            planned = Math.Max(own, study?.Runs ?? 0),
            lastRun = rows[all.Replicates[group[0]]].Count(row => row <= group[^1]);
        return lastRun < (1 - LeastCut) * planned && planned - lastRun > 1 && !IsWholeStages(group);
    }

    private bool IsWholeStages(int[] group)
    {
        int planned = study?.Runs is > 0 and int runs ? runs : rows[all.Replicates[group[0]]].Count(),
            stage = study switch
            {
                { NestedRuns: > 0 } => study.NestedRuns,
                { Slices: > 0 } => planned / study.Slices,
                { Coupled: false, Correlations: [], Criterion: HypercubeCriterion.None } => planned
                    / SearchedLayout.StagesOf(planned),
                _ => planned,
            };
        return group.Length % Math.Max(1, stage) == 0;
    }
}
