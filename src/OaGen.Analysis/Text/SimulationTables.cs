using static OaGen.Analysis.Phrases;

namespace OaGen.Analysis;

/// <summary>The tables of a simulation.</summary>
internal static class SimulationTables
{
    public static Table[] Of(SimulationAnalysis analysis)
    {
        double scale = SimulationConclusion.Scale(analysis);
        string[] estimate =
        [
            Invariant($"{analysis.Runs}"),
            Invariant($"{analysis.ReplicateMeans.Length}"),
            Number(analysis.Mean, scale),
            analysis.StandardError is { } error ? Number(error, scale) : Undefined,
            analysis.Interval is { } interval ? Range(interval, scale) : Undefined,
        ];
        double? sum = analysis.Explained;
        return
        [
            new(
                $"Mean of {analysis.Name}",
                ["Points", "Replicates", "Mean", "Std. error", "95% interval"],
                [estimate],
                0
            ),
            new(
                $"Sensitivity of {analysis.Name}",
                ["Input", "First order"],
                [
                    .. analysis.Indices.Select(index =>
                        new[] { index.Name, index.FirstOrder is { } share ? Number(share, 1, 4) : Undefined }
                    ),
                ],
                1,
                "The share of the variance that each input explains alone."
                    + (sum < 0.95 ? Invariant($" They add up to {sum:F2}; the rest is interaction or noise.") : "")
            ),
        ];
    }
}
