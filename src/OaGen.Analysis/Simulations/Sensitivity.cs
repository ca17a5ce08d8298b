using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>The analysis of one response of a simulation. The tool and the typed method both end here.</summary>
internal static class Sensitivity
{
    private const int PointsForTrust = 200,
        PointsPerInput = 25;

    public static SimulationAnalysis Of(RunTable all, Response response)
    {
        (SampledInput[] inputs, int[] replicates) = (all.Inputs, all.Replicates);
        List<string> warnings = [.. all.Warnings];
        int[] points = response.Present(all.Place, warnings);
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
        int enough = Math.Max(PointsForTrust, PointsPerInput * inputs.Length);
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
                points.Length < enough,
                Invariant($"With fewer than {enough} points, sensitivity indices are rough at best.")
            ),
        ];
        warnings.AddRange(cautions.Where(caution => caution.Applies).Select(caution => caution.Text));
        return new SimulationAnalysis(response.Name, all)
        {
            Runs = points.Length,
            Mean = mean,
            StandardError = error,
            Interval =
                error is { } size && size * Tails.T(Tails.Alpha, means.Length - 1) is var half
                    ? (mean - half, mean + half)
                    : null,
            Indices = FirstOrder.Indices(inputs, points, response),
            Warnings = [.. warnings.Select(Wording.Printable)],
            ReplicateMeans = Array.ConvertAll(means, offset => response.Origin + offset),
            Spread = Math.Sqrt(variance),
        };
    }
}
