using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>
/// Finds inputs that vary together, because they were correlated or because points were filtered out. Each pair's ranks
/// are compared, and so are their distances from the middle, which shows a filter such as a disc.
/// </summary>
internal static class Dependence
{
    /// <summary>How often the test of pairs may fault independent random points.</summary>
    private const double FalseAlarms = 0.002;

    /// <summary>A smaller correlation hardly moves an index, however sure it is.</summary>
    private const double LeastCorrelation = 0.03;

    /// <summary>Points times pairs. Past it, some of the points are tested.</summary>
    private const long Budget = 1L << 27;

    /// <summary>With more scores than this, only pairs are tested.</summary>
    private const int MostSummed = 128;

    /// <summary>With fewer points for each input, even a good design has pairs that bend together.</summary>
    private const int PointsForBends = 32;

    /// <summary>
    /// The names of the inputs that are dependent: those that the study says, or else the clearest first.
    /// </summary>
    /// <param name="rows">Every row.</param>
    /// <param name="present">The rows that have a result.</param>
    /// <param name="replicates">The number of replicates among them.</param>
    /// <param name="independent">The number of independent points that they are worth.</param>
    public static string[] Among(RunTable rows, int[] present, int replicates, int independent)
    {
        if (rows.Study?.Correlations.Where(pair => pair.Correlation != 0).ToArray() is [_, ..] declared)
        {
            return [.. declared.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()];
        }

        SampledInput[] all = Array.ConvertAll(rows.Inputs, input => input.Take(present));
        bool isWhole = present.Length == replicates * rows.Study?.Runs;
        int points = present.Length,
            most = (int)Math.Clamp(Budget / Math.Max(1L, (long)all.Length * all.Length), 512, 1 << 14);
        int[] used = SurrogateSearch.Subset(points, most);
        int degree = points / replicates >= PointsForBends * all.Length ? 2 : 1;
        if (all.Length < 2 || (isWhole && degree == 1))
        {
            return [];
        }

        (string Name, double[] Score)[] scores =
        [
            .. all.SelectMany(input => Scores(input.Take(used), degree).Select(score => (input.Name, score))),
        ];
        if (scores.Length < 2)
        {
            return [];
        }

        Matrix<double> correlations = Matrix<double>.Build.DenseIdentity(scores.Length);
        List<(int Row, int Column)> pairs = [];
        for (int row = 0; row < scores.Length; row++)
        {
            for (int column = 0; column < row; column++)
            {
                double correlation = TermColumns.Dot(scores[row].Score, scores[column].Score) / used.Length;
                correlations[row, column] = correlations[column, row] = correlation;
                pairs.Add((row, column));
            }
        }

        double error = 1 / Math.Sqrt(Math.Min(independent, used.Length) - 1),
            least = Math.Max(LeastCorrelation, -Normal.InvCDF(0, 1, FalseAlarms / 2 / pairs.Count) * error);
        int[] inPairs =
        [
            .. pairs
                .Where(pair => Math.Abs(correlations[pair.Row, pair.Column]) > least)
                .OrderByDescending(pair => Math.Abs(correlations[pair.Row, pair.Column]))
                .SelectMany(pair => new[] { pair.Column, pair.Row }),
        ];
        return
        [
            .. (inPairs.Length > 0 ? inPairs : InSum(correlations, error)).Select(at => scores[at].Name).Distinct(),
        ];
    }

    /// <summary>
    /// Where points are kept by a sum of many inputs, no pair stands out, but that sum varies too little. Chance keeps
    /// the deviation of every sum within about √(columns/points) of 1 (Marchenko and Pastur 1967).
    /// </summary>
    private static IEnumerable<int> InSum(Matrix<double> correlations, double error)
    {
        int count = correlations.RowCount;
        if (count > MostSummed)
        {
            return [];
        }

        Evd<double> sums = correlations.Evd(Symmetricity.Symmetric);
        double least = 1 - Math.Max(2 * LeastCorrelation, (Math.Sqrt(count) + 1) * error);
        return least > 0 && sums.EigenValues[0].Real < least * least
            ? Enumerable.Range(0, count).Where(at => Math.Pow(sums.EigenVectors[at, 0], 2) > 0.5 / count)
            : [];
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
