using System.Globalization;

namespace OaGen.Analysis;

/// <summary>Writes a report as one JSON object. A number keeps all its digits, and an undefined one is null.</summary>
internal static class JsonReport
{
    /// <summary>A line for each term.</summary>
    private const int IndentedDepth = 4;

    public static string Of(AnalysisReport report) =>
        Json.Object(
                (
                    "responses",
                    Json.List([.. report.Experiments.Select(Of), .. report.Simulations.Select(SimulationJson.Of)])
                ),
                ("warnings", Json.List(report.Warnings.Select(warning => (Json)warning))),
                ("notes", Json.List(report.Notes.Select(note => (Json)note)))
            )
            .ToIndented(IndentedDepth);

    private static Json Of(ExperimentAnalysis analysis) =>
        Json.Object(
            ("name", analysis.Name),
            ("runs", analysis.Runs),
            ("mean", Number(analysis.Mean)),
            ("conclusion", analysis.Conclusion),
            ("terms", Json.List(analysis.Terms.Select(Of))),
            ("error", Of(analysis.Error)),
            ("lenth", analysis.Lenth is { } lenth ? Of(lenth) : null),
            ("best", !analysis.Findings.IsNominal && analysis.Best is { } best ? Of(best) : null)
        );

    private static Json Of(Term term) =>
        Json.Object(
            ("name", term.Name),
            ("df", term.DegreesOfFreedom),
            ("sumOfSquares", Number(term.SumOfSquares)),
            ("meanSquare", Number(term.MeanSquare)),
            ("f", Number(term.F)),
            ("p", Number(term.P)),
            ("effect", term.Effect is null ? null : Number(term.Effect)),
            ("levels", term.Levels.Count == 0 ? null : Json.List(term.Levels.Select(Of)))
        );

    private static Json Of(LevelMean level) =>
        Json.Object(("label", level.Label), ("runs", level.Runs), ("mean", Number(level.Mean)));

    private static Json Of(ErrorTerm error) =>
        Json.Object(
            ("df", error.DegreesOfFreedom),
            ("sumOfSquares", Number(error.SumOfSquares)),
            ("meanSquare", Number(error.MeanSquare))
        );

    private static Json Of(LenthMargins lenth) =>
        Json.Object(
            ("pse", Number(lenth.PseudoStandardError)),
            ("me", Number(lenth.Margin)),
            ("sme", Number(lenth.SimultaneousMargin))
        );

    private static Json Of(BestSetting best) =>
        Json.Object(
            ("levels", Json.Object(best.Choices.Select(choice => (choice.Factor, (Json?)choice.Label)))),
            ("predicted", Number(best.Predicted)),
            ("interval", Interval(best.Interval)),
            ("predictionInterval", Interval(best.PredictionInterval)),
            ("wasRun", best.WasRun)
        );

    public static Json Interval((double Low, double High)? interval) =>
        interval is (double low, double high) ? Json.List([Number(low), Number(high)]) : Json.Null;

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static Json Number(double? value) =>
        value is { } number && double.IsFinite(number)
            ? Json.Number((number + 0).ToString("R", CultureInfo.InvariantCulture))
            : Json.Null;
}
