using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>The analysis of one response of a simulation. The tool and the typed method both end here.</summary>
internal static class Sensitivity
{
    private const int FewestPoints = 8,
        PointsForTrust = 200;

    public static SimulationAnalysis Of(
        SampledInput[] inputs,
        int[] replicates,
        Response response,
        Func<int, string> place
    )
    {
        List<string> warnings = [];
        int[] points = response.Present(place, warnings);
        double[] y = response.Offsets,
            present = Array.ConvertAll(points, point => y[point]);
        double[][] groups =
        [
            .. points.GroupBy(point => replicates[point], point => y[point]).Select(group => group.ToArray()),
        ];
        double[] means = Array.ConvertAll(groups, group => group.Average());
        double mean = response.Origin + present.Average(),
            variance = present.Variance();
        double? error = means.Length > 1 ? means.StandardDeviation() / Math.Sqrt(means.Length) : null;
        (bool Applies, string Text)[] cautions =
        [
            (points.Length < y.Length, "Points that failed are seldom a fair sample, so the mean may be biased."),
            (
                error is null,
                "One replicate gives no error bar, as the points of a design are not independent. "
                    + "Sample several, such as 8."
            ),
            (
                groups.Any(group => group.Length != groups[0].Length),
                "The replicates have unequal numbers of results, so the interval is approximate."
            ),
            (
                variance > 0 && error <= response.Rounding,
                $"Every replicate has the same mean of {response.Name}. Either the points average it exactly, "
                    + "as they can a sum of linear terms, or the replicates are not differently scrambled."
            ),
            (variance == 0, $"{response.Name} is the same at every point, so there is nothing to explain."),
            (
                points.Length < PointsForTrust,
                Invariant($"With fewer than {PointsForTrust} points, sensitivity indices are rough at best.")
            ),
        ];
        warnings.AddRange(cautions.Where(caution => caution.Applies).Select(caution => caution.Text));
        return new SimulationAnalysis(response.Name)
        {
            Runs = points.Length,
            Mean = mean,
            StandardError = error,
            Interval =
                error is { } size && size * Tails.T(Tails.Alpha, means.Length - 1) is var half
                    ? (mean - half, mean + half)
                    : null,
            Indices = [.. inputs.Select(input => Index(input, points, response, variance))],
            Warnings = [.. warnings.Select(Wording.Printable)],
            ReplicateMeans = Array.ConvertAll(means, offset => response.Origin + offset),
            Spread = Math.Sqrt(variance),
        };
    }

    /// <summary>
    /// Var E[y | x] / Var y, as one less the share of the variance that is left about a straight line in each narrow
    /// bin of x. Both variances are unbiased, so an input that does nothing gets about 0 however many bins there are.
    /// The lines matter in the long tail of a skewed input, where a bin of equal counts is wide.
    /// </summary>
    private static SensitivityIndex Index(SampledInput input, int[] points, Response response, double variance)
    {
        double[] x = Array.ConvertAll(points, point => input.Values[point]),
            y = Array.ConvertAll(points, point => response.Offsets[point]);
        Array.Sort(x, y);
        Range[] bins = [.. Bins(x, input.Labels is not null)];
        (double Sum, int Degrees)[] lines = Array.ConvertAll(bins, bin => AboutLine(x[bin], y[bin]));
        (double within, int degrees) = (lines.Sum(line => line.Sum), lines.Sum(line => line.Degrees));
        bool isKnown = variance > 0 && y.Length >= FewestPoints && 2 * degrees >= y.Length;
        return new SensitivityIndex(input)
        {
            FirstOrder = isKnown ? Math.Clamp(1 - (within / degrees / variance), 0, 1) : null,
            Curve = Array.ConvertAll(bins, bin => (x[bin].Average(), response.Origin + y[bin].Average())),
        };
    }

    /// <summary>The sum of squares about the least-squares line, which is level if x is constant.</summary>
    private static (double Sum, int Degrees) AboutLine(double[] x, double[] y)
    {
        double total = y.PopulationVariance() * y.Length,
            correlation = x[0] < x[^1] && total > 0 ? Correlation.Pearson(x, y) : 0;
        double explained = double.IsFinite(correlation) ? correlation * correlation : 0;
        return (total * (1 - explained), y.Length - (x[0] < x[^1] ? 2 : 1));
    }

    /// <summary>
    /// Cuts sorted values into bins of about equal counts, or of one value each. Equal values stay together.
    /// </summary>
    private static IEnumerable<Range> Bins(double[] x, bool areChoices)
    {
        // Wide bins blur the curve and narrow ones are noisy. Both errors shrink as the bins grow with the cube root.
        int count = Math.Max(2, Math.Min((int)(2 * Math.Cbrt(x.Length)), x.Length / 8));
        int size = areChoices || x.Distinct().Take(count + 1).Count() <= count ? 1 : x.Length / count;
        for (int start = 0, end = 1; end <= x.Length; end++)
        {
            if (end == x.Length || (end - start >= size && x.Length - end >= size && x[end] != x[end - 1]))
            {
                yield return start..end;
                start = end;
            }
        }
    }
}
