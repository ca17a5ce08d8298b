using static OaGen.Analysis.JsonReport;

namespace OaGen.Analysis;

/// <summary>One response of a simulation as JSON.</summary>
internal static class SimulationJson
{
    public static Json Of(SimulationAnalysis analysis) =>
        Json.Object(
            ("name", analysis.Name),
            ("runs", analysis.Runs),
            ("mean", Number(analysis.Mean)),
            ("conclusion", analysis.Conclusion),
            ("standardError", Number(analysis.StandardError)),
            ("interval", Interval(analysis.Interval)),
            ("indices", Json.List(analysis.Indices.Select(Of)))
        );

    private static Json Of(SensitivityIndex index) =>
        Json.Object(("name", index.Name), ("firstOrder", Number(index.FirstOrder)));
}
