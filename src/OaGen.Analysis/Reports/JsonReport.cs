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
                ("compromise", report.Compromise is { } compromise ? Of(compromise) : null),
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
            ("terms", Json.List(analysis.Terms.Select(term => Of(term, analysis.Findings.Runs.IsSplitPlot())))),
            ("error", Of(analysis.Error)),
            ("lenth", analysis.Lenth is { } lenth ? Of(lenth) : null),
            ("best", !analysis.Findings.IsNominal && analysis.Best is { } best ? Of(best) : null),
            ("rSquared", Number(analysis.RSquared)),
            ("lackOfFit", analysis.LackOfFit is { } misfit ? Of(misfit) : null),
            ("dispersion", analysis.Findings.Outcome.IsCounted ? Number(analysis.Dispersion) : null),
            ("splitPlot", analysis.Findings.Fit is SplitPlotFit plots ? Of(plots) : null),
            ("equation", Json.Given(analysis.Equation)),
            ("stationary", analysis.Stationary is { } stationary ? Of(stationary) : null),
            ("predictions", analysis.Findings.Predictions is { } all ? Json.List(all.Select(Of)) : null),
            ("better", analysis.Better is { } better ? Of(better) : null)
        );

    private static Json Of(Term term, bool isSplitPlot) =>
        Json.Object(
            ("name", term.Name),
            ("df", term.DegreesOfFreedom),
            ("sumOfSquares", Number(term.SumOfSquares)),
            ("meanSquare", Number(term.MeanSquare)),
            ("f", Number(term.F)),
            ("p", Number(term.P)),
            ("errorDf", isSplitPlot ? Number(term.ErrorDegreesOfFreedom) : null),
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

    private static Json Of(LackOfFit misfit) =>
        Json.Object(("df", misfit.DegreesOfFreedom), ("f", Number(misfit.F)), ("p", Number(misfit.P)));

    private static Json Of(SplitPlotFit fit) =>
        Json.Object(
            ("between", Of(fit.Between)),
            ("within", Of(fit.Within)),
            ("plotVariance", Number(fit.Variances?.Plot)),
            ("runVariance", Number(fit.Variances?.Run))
        );

    /// <summary>A factor that the model takes for a number is one, and any other is its label.</summary>
    private static Json Of(Placing setting) =>
        Json.Object(
            setting.Exact.Select(
                (choice, i) => (choice.Factor, (Json?)(setting.AreNumbers[i] ? Number(choice.Number) : choice.Label))
            )
        );

    private static Json Of(StationaryPoint point) =>
        Json.Object(
            ("kind", point.Kind.ToString().ToLowerInvariant()),
            ("levels", Of(point.Setting)),
            ("predicted", Number(point.Predicted)),
            ("isInside", point.IsInside)
        );

    private static Json Of(Prediction prediction) =>
        Json.Object(
            ("predicted", Number(prediction.Predicted)),
            ("interval", Interval(prediction.Interval)),
            ("predictionInterval", Interval(prediction.PredictionInterval)),
            ("isInside", prediction.IsInside)
        );

    private static Json Of(Compromise compromise) =>
        Json.Object(
            ("levels", Of(compromise.Setting)),
            (
                "predicted",
                Json.Object(compromise.Goals.Select(goal => (goal.Wish.Response, (Json?)Number(goal.There.Predicted))))
            ),
            ("desirability", Number(compromise.Desirability))
        );

    private static Json Of(BestSetting best) =>
        Json.Object(
            ("levels", Of(best.Setting)),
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
