namespace OaGen.Analysis;

/// <summary>The analysis of one response of a simulation. The tool and the typed method both end here.</summary>
internal static class Sensitivity
{
    public static SimulationAnalysis Of(RunTable all, Response response, AnalysisOptions asked)
    {
        SimulationAnalysis analysis = Of(all, response).WithTails(asked.Quantiles, asked.Above);
        return asked.Predict is { } file
            ? analysis.WithPredictions(file.Settings(Array.ConvertAll(all.Inputs, input => input.Name)))
            : analysis;
    }

    public static SimulationAnalysis Of(RunTable all, Response response)
    {
        List<string> warnings = [.. all.Warnings];
        int[] points = response.Present(all.Place, warnings);
        int[][] groups = [.. points.GroupBy(point => all.Replicates[point]).Select(group => group.ToArray())];
        var checks = new SampleChecks(all, groups);
        var outputs = new Outputs(response, groups, checks.Independent());
        (bool isCutShort, bool isCentred) = (checks.IsCutShort, checks.IsCentred);
        bool hasFailures = points.Length < all.Count && !checks.IsStopped && (checks.HasGaps || !isCutShort);
        (bool Applies, string Text)[] cautions =
        [
            (
                isCutShort,
                "Only a part of the sample has results. A part of a Latin hypercube, such as its first rows, can be "
                    + "spread far worse than random points, so every figure may be biased. Run all of it, or to be "
                    + "free to stop early, sample extensible points."
            ),
            (
                isCentred,
                "The points are centred in their intervals, and so never reach far into a tail. That biases the mean, "
                    + "the spread and the percentiles alike in every replicate, and no interval includes the bias."
            ),
            (hasFailures, "Points that failed are seldom a fair sample, so the mean may be biased, and the tails more."),
            (
                groups.Length == 1 && outputs.RareEvents is null && !outputs.IsIndicator,
                "One replicate gives no error bar for the mean, as the points of a design are not independent. "
                    + "Sample several, such as 8."
            ),
            (
                groups.Any(group => group.Length != groups[0].Length),
                "The replicates have unequal numbers of results, so the interval is approximate."
            ),
            (
                outputs.Variance > 0 && outputs.StandardError <= response.Rounding && outputs.RareEvents is null,
                $"Every replicate has the same mean of {response.Name}. Either the points average it exactly, "
                    + "as they can a sum of linear terms, or the replicates are not differently scrambled."
            ),
            (outputs.Variance == 0, $"{response.Name} is the same at every point, so there is nothing to explain."),
            (
                outputs.RareEvents > 0,
                $"{response.Name} leaves its usual value at only {Wording.Count(outputs.RareEvents ?? 0, "point")}, "
                    + "so the interval of its mean is a cautious binomial one."
            ),
        ];
        warnings.AddRange(cautions.Where(caution => caution.Applies).Select(caution => caution.Text));
        Lazy<string[]> dependent = new(() => Dependence.Among(all, points, groups.Length, outputs.Independent));
        Lazy<Causes> causes = new(() => new Causes(all, points, response, outputs, dependent.Value));
        return new SimulationAnalysis(response.Name, all, outputs, causes)
        {
            IsReordered = () =>
                groups.Length > 1
                && points.Length == all.Count
                && all.Study is null or { Extensible: false, Correlations: [_, ..] }
                && dependent.Value.Length > 0,
            SampleWarnings = [.. warnings.Select(Wording.Printable)],
            IsCutShort = isCutShort,
            Failures = hasFailures ? all.Count - points.Length : 0,
            IsCentred = isCentred,
        };
    }
}
