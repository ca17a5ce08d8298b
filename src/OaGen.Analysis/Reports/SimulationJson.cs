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
            ("standardDeviation", Number(analysis.StandardDeviation.Value)),
            ("standardDeviationInterval", Interval(analysis.StandardDeviation.Interval)),
            (
                "quantiles",
                Json.List(
                    analysis.Quantiles.Select(each => Of(("probability", each.Probability), "value", each.Estimate))
                )
            ),
            (
                "exceedance",
                analysis.Threshold is { } above
                    ? Of(("threshold", above), "probability", analysis.Exceedance(above))
                    : null
            ),
            ("indices", Json.List(analysis.Indices.Select(Of))),
            ("pairs", Json.List(analysis.Pairs.Select(Of))),
            ("surrogate", analysis.Surrogate is { } surrogate ? Json.Object(("q2", Number(surrogate.Q2))) : Json.Null),
            ("predictions", analysis.Predictions is { } values ? Json.List(values.Select(Of)) : null)
        );

    private static Json Of((string Name, double Value) asked, string name, SimulationEstimate estimate) =>
        Json.Object(
            (asked.Name, Number(asked.Value)),
            (name, Number(estimate.Value)),
            ("interval", Interval(estimate.Interval))
        );

    private static Json Of(SensitivityIndex index) =>
        Json.Object(("name", index.Name), ("firstOrder", Number(index.FirstOrder)), ("total", Number(index.Total)));

    private static Json Of(PairIndex pair) =>
        Json.Object(
            ("name", $"{pair.First}:{pair.Second}"),
            ("inputs", Json.List([pair.First, pair.Second])),
            ("secondOrder", Number(pair.SecondOrder))
        );

    private static Json Of(SimulationEstimate prediction) =>
        Json.Object(("predicted", Number(prediction.Value)), ("interval", Interval(prediction.Interval)));
}
