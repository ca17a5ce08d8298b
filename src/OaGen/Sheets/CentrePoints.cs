namespace OaGen.Studies;

/// <summary>Turns centre points into one term. As third levels they would alias all the factors.</summary>
internal static class CentrePoints
{
    /// <summary>How far from the middle a rounded centre may be, as a share of the factor's range.</summary>
    private const double Tolerance = 0.05;

    /// <param name="runs">The runs, with every value as a level.</param>
    /// <param name="marked">Whether each run is marked as a centre point, or null to go by the values.</param>
    public static RunTable Separate(RunTable runs, bool[]? marked)
    {
        bool[]? isCentre = marked is not null && Fits(marked, runs.Factors) ? marked : Recognise(runs.Factors);
        if (isCentre is null)
        {
            return runs;
        }

        // A factor with no middle, such as a supplier, keeps its level in a centre point.
        FactorColumn[] factors = Array.ConvertAll(runs.Factors, factor =>
        {
            HashSet<int> levels = [.. factor.Levels.Where((_, run) => !isCentre[run])];
            int[] centred = Array.ConvertAll(factor.Levels, level =>
                levels.Contains(level) ? level : FactorColumn.Centre
            );
            return factor.With(centred) with { Whole = centred.Contains(FactorColumn.Centre) ? factor : null };
        });
        return factors.Any(factor => factor.Levels.Contains(FactorColumn.Centre))
            ? runs with
            {
                Factors = factors,
                Curvature = new(
                    "Curvature",
                    ["corner", "centre"],
                    Array.ConvertAll(isCentre, centre => centre ? 1 : 0)
                ),
            }
            : runs;
    }

    /// <summary>
    /// Where only one factor has a centre, the curvature is its square, and the centre its third level.
    /// </summary>
    public static RunTable JoinLone(RunTable runs) =>
        runs.Factors.Count(factor => factor.Whole is not null) == 1
            ? runs with
            {
                Factors = Array.ConvertAll(runs.Factors, factor => factor.Whole ?? factor),
                Curvature = null,
            }
            : runs;

    /// <summary>
    /// Whether the marked runs share a value between the others'. Some programs mark the corners instead.
    /// </summary>
    private static bool Fits(bool[] marked, FactorColumn[] factors) =>
        marked.Contains(false)
        && factors.Any(factor =>
            factor.Values is not null
            && factor.Levels.Where((_, run) => marked[run]).Distinct().ToArray() is [> 0 and int level]
            && level < factor.Labels.Length - 1
        );

    /// <summary>
    /// The runs in which two or more factors are at their middle values, which they are nowhere else.
    /// </summary>
    private static bool[]? Recognise(FactorColumn[] factors)
    {
        bool[][] middles =
        [
            .. factors
                .Where(factor =>
                    factor.Values is [double low, double middle, double high]
                    && Math.Abs(middle - ((low + high) / 2)) <= Tolerance * (high - low)
                )
                .Select(factor => Array.ConvertAll(factor.Levels, level => level == 1)),
        ];
        return middles
            .Where((runs, i) => middles.Skip(i + 1).Any(other => other.AsSpan().SequenceEqual(runs)))
            .FirstOrDefault();
    }
}
