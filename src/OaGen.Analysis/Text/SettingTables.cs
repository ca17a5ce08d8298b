using static OaGen.Analysis.Phrases;

namespace OaGen.Analysis;

/// <summary>The tables that say what a model expects where.</summary>
internal static class SettingTables
{
    /// <summary>The JSON holds all predictions.</summary>
    private const int MostPredictions = 200;

    public static Table[] Of(ExperimentAnalysis analysis) =>
        [Equation(analysis), Best(analysis), Predictions(analysis)];

    public static Table[] Of(Compromise? compromise) =>
        compromise is null
            ? []
            :
            [
                new(
                    "Compromise",
                    ["Response", "Goal", "Predicted", "95% interval", "Desirability"],
                    [
                        .. compromise.Goals.Select(goal =>
                            (string[])
                                [
                                    goal.Wish.Response,
                                    goal.Wish.ToString(),
                                    .. Figures(goal.There, goal.Scale),
                                    Number(Math.Max(0, goal.Wish.Desirability(goal.There.Predicted)), 1),
                                ]
                        ),
                    ],
                    2,
                    $"At {Conclusions.Levels(compromise.Setting.Shown, int.MaxValue - 1)}."
                ),
            ];

    private static string[] Figures(Prediction prediction, double scale) =>
        [Number(prediction.Predicted, scale), prediction.Interval is { } interval ? Range(interval, scale) : Undefined];

    /// <summary>A table with no rows, whose note is all that it has to say.</summary>
    private static Table Equation(ExperimentAnalysis analysis)
    {
        string level = analysis.Stationary is { } point
            ? $" Along the factors that have squares it is level at {Conclusions.Levels(point.Setting.Shown)}: "
                + $"a {point.Kind.ToString().ToLowerInvariant()} "
                + (
                    point.IsInside
                        ? $"of {Number(point.Predicted, analysis.Findings.Scale)}."
                        : "that lies beyond the runs, where it means little."
                )
            : "";
        string brackets = analysis.Equation?.Contains("*[", StringComparison.Ordinal) == true
                ? " A bracket is 1 where it holds, and else 0."
                : "",
            corners = analysis.Findings.Curvature is null ? "" : " It holds at the corners.";
        return new(
            $"Equation of {analysis.Name}",
            [],
            [],
            0,
            analysis.Equation is { } text ? $"{text}.{brackets}{corners}{level}" : ""
        );
    }

    private static Table Best(ExperimentAnalysis analysis)
    {
        (BestSetting? best, double scale) = (analysis.Best, analysis.Findings.Scale);
        string what = analysis.Findings.Outcome.Scale == ResponseScale.Log ? "geometric mean" : "mean",
            ofRun = best?.PredictionInterval is { } one ? $", and one more run gives {Range(one, scale)}" : "",
            intervals = best?.Interval is { } ofMean
                ? $" With 95% confidence the {what} there is {Range(ofMean, scale)}{ofRun}."
                : "";
        string average = analysis.Findings.Noise is { } noise
            ? $" That is an average over the noise of {noise}, whose own effect no interval includes."
            : "";
        return new(
            $"Best setting for {analysis.Name}",
            ["Factor", "Level", "Evidence"],
            [
                .. best?.Setting.Shown.Zip(best.Evidence, (choice, evidence) =>
                    new[] { choice.Factor, choice.Label, evidence.Words }
                ) ?? [],
            ],
            3,
            best is null ? "" : $"Predicted: {Number(best.Predicted, scale)}.{intervals}{average}"
        );
    }

    private static Table Predictions(ExperimentAnalysis analysis)
    {
        Prediction[] all = analysis.Findings.Predictions ?? [];
        return new(
            $"Predictions of {analysis.Name}",
            ["Setting", "Predicted", "95% interval"],
            [
                .. all.Take(MostPredictions)
                    .Select(each =>
                        (string[])
                            [
                                string.Join(", ", each.Choices.Select(choice => $"{choice.Factor} = {choice.Label}"))
                                    + (each.IsInside ? "" : " (beyond the runs)"),
                                .. Figures(each, analysis.Findings.Scale),
                            ]
                    ),
            ],
            1,
            all.Length > MostPredictions
                ? Invariant($"These are the first {MostPredictions} of {all.Length}. The JSON has them all.")
                : ""
        );
    }
}
