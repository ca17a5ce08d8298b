using static OaGen.Analysis.Phrases;

namespace OaGen.Analysis;

/// <summary>A table of worded figures, for the terminal and the report alike.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Header">The column names.</param>
/// <param name="Rows">The cells. A row may stop short.</param>
/// <param name="TextColumns">How many columns, from the left, hold text. The others hold numbers.</param>
/// <param name="Note">How to read it, or nothing.</param>
internal sealed record Table(string Title, string[] Header, string[][] Rows, int TextColumns, string Note = "");

/// <summary>The tables of an analysis.</summary>
internal static class Tables
{
    public static Table[] Of(ExperimentAnalysis analysis) =>
        [
            .. new[] { Variance(analysis), Effects(analysis), Means(analysis), Best(analysis) }.Where(table =>
                table.Rows.Length > 0
            ),
        ];

    private static Table Variance(ExperimentAnalysis analysis)
    {
        (ErrorTerm error, double total, string[] pooled) = (
            analysis.Error,
            analysis.Findings.Total,
            analysis.Findings.Pooled
        );
        bool isTested = analysis.Terms.Any(term => term.F is not null);

        // All sums get the decimals of one that is typical, so that they line up.
        double[] squares = [.. analysis.Terms.Select(term => term.MeanSquare).Order()];
        double typical = error.MeanSquare > 0 ? error.MeanSquare.Value : squares[squares.Length / 2],
            scale = Math.Max(typical, 1e-9 * total);
        int digits = scale < 1e-3 * total ? 2 : 4;
        return new(
            $"Analysis of variance of {analysis.Name}",
            ["Term", "df", "Sum of squares", "Share", "Mean square", .. isTested ? ["F", "p"] : Array.Empty<string>()],
            [
                .. analysis.Terms.Select(term =>
                    Line(term.Name, term.DegreesOfFreedom, term.SumOfSquares, [Square(term.MeanSquare), .. Test(term)])
                ),
                Line("Error", error.DegreesOfFreedom, error.SumOfSquares, Square(error.MeanSquare)),
                Line("Total", analysis.Runs - 1, total),
            ],
            1,
            $"{Wording.Count(analysis.Runs, "run")}, with mean {Number(analysis.Mean, analysis.Findings.Scale)}."
                + (pooled.Length > 0 ? $" Pooled into the error: {Wording.List(pooled, 20)}." : "")
        );

        string[] Line(string name, int degrees, double sum, params string[] more) =>
            [name, Invariant($"{degrees}"), Square(sum), Percent(total > 0 ? sum / total : null), .. more];

        string Square(double? value) => value is { } known ? Number(known, scale, digits) : Undefined;

        string[] Test(Term term) =>
            isTested ? [term.F is { } f ? Number(f, f < 1e6 ? 1 : f) : Undefined, P(term.P)] : [];
    }

    private static Table Effects(ExperimentAnalysis analysis)
    {
        double scale = analysis.Findings.Scale;
        Term[] terms = [.. analysis.Terms.Where(term => term.Effect is not null)];
        string pairs = terms.Any(term => term.Levels.Count == 0)
            ? " An interaction is high where its factors are alike: both high, or both low."
            : "";
        string margins = analysis.Lenth is { PseudoStandardError: { } pse, Margin: { } me, SimultaneousMargin: { } sme }
            ? $" Lenth's pseudo standard error is {Number(pse, scale)}, the margin of error {Number(me, scale)}, "
                + $"and the simultaneous margin {Number(sme, scale)}."
            : "";
        return new(
            $"Effects on {analysis.Name}",
            ["Term", "Low", "High", "Effect"],
            [
                .. terms.Select(term =>
                    (string[])
                        [
                            term.Name,
                            .. term.Levels.Select(level => level.Label).Concat(["unlike", "alike"]).Take(2),
                            (term.Effect > 0 ? "+" : "") + Number(term.Effect!.Value, scale),
                        ]
                ),
            ],
            3,
            $"An effect is high minus low.{pairs}{margins}"
        );
    }

    private static Table Means(ExperimentAnalysis analysis) =>
        new(
            $"Level means of {analysis.Name}",
            ["Factor", "Level", "Runs", "Mean"],
            [
                .. analysis.Terms.SelectMany(term =>
                    term.Levels.Select(
                        (level, i) =>
                            new[]
                            {
                                i == 0 ? term.Name : "",
                                level.Label,
                                Invariant($"{level.Runs}"),
                                Number(level.Mean, analysis.Findings.Scale),
                            }
                    )
                ),
            ],
            2
        );

    private static Table Best(ExperimentAnalysis analysis)
    {
        (BestSetting? best, double scale) = (analysis.Best, analysis.Findings.Scale);
        string intervals = best is { Interval: { } ofMean, PredictionInterval: { } ofRun }
            ? $" With 95% confidence the mean there is {Range(ofMean, scale)}, "
                + $"and one more run gives {Range(ofRun, scale)}."
            : "";
        string average = analysis.Findings.Noise is { } noise
            ? $" That is an average over the noise of {noise}, whose own effect no interval includes."
            : "";
        return new(
            $"Best setting for {analysis.Name}",
            ["Factor", "Level", "Evidence"],
            [.. (best?.Choices ?? []).Select(choice => new[] { choice.Factor, choice.Label, Evidence(choice.Factor) })],
            3,
            best is null ? "" : $"Predicted: {Number(best.Predicted, scale)}.{intervals}{average}"
        );

        string Evidence(string factor) =>
            analysis
                .Terms.Where(term => term.Source.Factors.Any(own => own.Name == factor))
                .Max(term => term.IsSignificant) switch
            {
                true => analysis.Terms.Any(term => term.Name == factor && term.IsSignificant == true)
                    ? "clear"
                    : "in an interaction",
                false => "may be noise",
                null => "untested",
            };
    }
}
