using static OaGen.Analysis.Phrases;
using static OaGen.Analysis.SimulationConclusion;

namespace OaGen.Analysis;

/// <summary>The tables of a simulation.</summary>
internal static class SimulationTables
{
    /// <summary>A weaker pair is left to the JSON.</summary>
    private const double LeastPair = 0.005;

    public static Table[] Of(SimulationAnalysis analysis) =>
        [
            .. new[]
            {
                Mean(analysis),
                Spread(analysis),
                Shares(analysis),
                Pairs(analysis),
                Predictions(analysis),
            }.Where(table => table.Rows.Length > 0),
        ];

    private static Table Mean(SimulationAnalysis analysis)
    {
        double scale = Scale(analysis);
        string[] estimate =
        [
            Invariant($"{analysis.Runs}"),
            Invariant($"{analysis.Outputs.ReplicateMeans.Length}"),
            Number(analysis.Mean, scale),
            analysis.StandardError is { } error ? Number(error, scale) : Undefined,
            analysis.Interval is { } interval ? Range(interval, scale) : Undefined,
        ];
        return new(
            $"Mean of {analysis.Name}",
            ["Points", "Replicates", "Mean", "Std. error", "95% interval"],
            [estimate],
            0,
            analysis.IsReordered() ? "The interval also allows for the small bias of a correlated hypercube." : ""
        );
    }

    private static Table Spread(SimulationAnalysis analysis)
    {
        List<(string Name, SimulationEstimate Estimate)> figures = [("Standard deviation", analysis.StandardDeviation)];
        if (analysis.Asked is not null || !analysis.Outputs.IsIndicator)
        {
            figures.AddRange(
                analysis.Quantiles.Select(each =>
                    (Percentile(each.Probability).Replace("median", "Median"), each.Estimate)
                )
            );
        }

        if (analysis.Threshold is { } threshold)
        {
            figures.Add(($"Chance above {Label.Of(threshold)}", analysis.Exceedance(threshold)));
        }

        return new($"Spread of {analysis.Name}", ["Figure", "Value", "95% interval"], [.. figures.Select(Row)], 1);
    }

    private static Table Shares(SimulationAnalysis analysis)
    {
        double? sum = analysis.Explained;
        string rest = sum < 0.95
                ? Invariant(
                    $" They add up to {sum:F2}; the rest is {(analysis.Causes.IsTrusted ? "interaction" : "interaction or noise")}."
                )
                : "",
            totals = analysis.Indices.Any(index => index.Total is not null)
                ? " A total index includes the input's interactions."
                : "",
            surrogate = analysis.Surrogate is { } fitted
                ? Invariant(
                    $" The surrogate explains {Math.Floor(1e4 * fitted.Q2) / 100}% of the variance at points that it was not fitted to."
                )
                : "";
        return new(
            $"Sensitivity of {analysis.Name}",
            ["Input", "First order", "Total"],
            [.. analysis.Indices.Select(index => new[] { index.Name, Share(index.FirstOrder), Share(index.Total) })],
            1,
            $"A first-order index is the share of the variance that an input explains alone.{rest}{totals}{surrogate}"
        );
    }

    private static Table Pairs(SimulationAnalysis analysis) =>
        new(
            $"Interactions in {analysis.Name}",
            ["Pair", "Second order"],
            [
                .. analysis
                    .Pairs.Where(pair => pair.SecondOrder >= LeastPair)
                    .Take(10)
                    .Select(pair => new[] { $"{pair.First}:{pair.Second}", Share(pair.SecondOrder) }),
            ],
            1
        );

    private static Table Predictions(SimulationAnalysis analysis) =>
        new(
            $"Predictions of {analysis.Name}",
            ["Row", "Predicted", "95% interval"],
            [.. (analysis.Predictions ?? []).Select((prediction, row) => Row((Invariant($"{row + 1}"), prediction)))],
            1,
            "The interval is as wide as held 95% of the points that the surrogate was not fitted to."
        );

    private static string[] Row((string Name, SimulationEstimate Estimate) figure) =>
        [
            figure.Name,
            Number(figure.Estimate.Value, Scale(figure.Estimate)),
            figure.Estimate.Interval is { } interval ? Range(interval, Scale(figure.Estimate)) : Undefined,
        ];

    private static string Share(double? share) => share is { } known ? Number(Math.Round(known, 3), 1, 4) : Undefined;
}
