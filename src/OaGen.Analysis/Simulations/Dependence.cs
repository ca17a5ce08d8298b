using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>
/// Finds inputs that vary together, because they were correlated or because points were filtered out. Each pair's ranks
/// are compared, and so are their distances from the middle, which shows a filter such as a disc.
/// </summary>
internal static class Dependence
{
    /// <summary>How often each of the two tests may fault independent random points.</summary>
    private const double FalseAlarms = 0.002;

    /// <summary>A smaller correlation hardly moves an index, however sure it is.</summary>
    private const double LeastCorrelation = 0.03;

    /// <summary>Points times pairs. Past it, some of the points are tested.</summary>
    private const long Budget = 1L << 27;

    /// <summary>With fewer points for each input, even a good design has pairs that bend together.</summary>
    private const int PointsForBends = 32;

    /// <summary>The names of the inputs that are dependent, the clearest first.</summary>
    /// <param name="all">The inputs, at the points that have a result.</param>
    /// <param name="replicates">The number of replicates among them.</param>
    /// <param name="independent">The number of independent points that they are worth.</param>
    /// <param name="isWhole">Whether they are known to be all the points of one of our designs.</param>
    public static string[] Among(SampledInput[] all, int replicates, int independent, bool isWhole)
    {
        int points = all.Length == 0 ? 0 : all[0].Values.Length,
            most = (int)Math.Clamp(Budget / Math.Max(1L, (long)all.Length * all.Length), 512, 1 << 14);
        int[] used = SurrogateSearch.Subset(points, most);
        int degree = points / replicates >= PointsForBends * all.Length ? 2 : 1;
        if (isWhole && degree == 1)
        {
            return [];
        }

        double[][][] scores = Array.ConvertAll(all, input => Scores(input.Take(used), degree));
        List<(int First, int Second, double Square)> pairs = [];
        for (int second = 0; second < all.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                pairs.AddRange(
                    from one in scores[first]
                    from other in scores[second]
                    let correlation = TermColumns.Dot(one, other) / used.Length
                    select (first, second, correlation * correlation)
                );
            }
        }

        if (pairs.Count == 0)
        {
            return [];
        }

        // One pair may stand out, or many may lean a little, as when points are kept by the sum of their inputs.
        double worth = Math.Min(independent, used.Length) - 1,
            least = LeastCorrelation * LeastCorrelation,
            z = Normal.InvCDF(0, 1, FalseAlarms / 2 / pairs.Count),
            alone = Math.Max(least, z * z / worth),
            together = InputDistribution.Gamma(Math.Min(pairs.Count / 2.0, 1e6), 2).Quantile(1 - FalseAlarms) / worth;
        bool isSpread = pairs.Count <= 2e6 && pairs.Sum(pair => pair.Square) > together;
        return
        [
            .. pairs
                .Where(pair => pair.Square > (isSpread ? Math.Min(alone, Math.Max(least, 4 / worth)) : alone))
                .OrderByDescending(pair => pair.Square)
                .SelectMany(pair => new[] { all[pair.First].Name, all[pair.Second].Name })
                .Distinct(),
        ];
    }

    /// <summary>The first polynomials in an input's ranks, or a list's first contrasts.</summary>
    private static double[][] Scores(SampledInput input, int degree)
    {
        const int mostContrasts = 8;
        double[] values = input.Labels is null ? input.Values.Ranks() : input.Values;
        var basis = new InputBasis(values, input.Labels is not null, InputScale.Plain, degree);
        var columns = new TermColumns([basis], [values]);
        return [.. Enumerable.Range(1, Math.Min(basis.Degrees, mostContrasts)).Select(each => columns.Of(0, each))];
    }
}
