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
    private static readonly string[] Likeness = ["unlike", "alike"];

    /// <summary>
    /// Those of the better model, if there is one, and then the analysis of variance that it replaces.
    /// </summary>
    public static Table[] Of(ExperimentAnalysis analysis) =>
        analysis.Better is { } better
            ?
            [
                .. Of(better),
                Variance(analysis) with
                {
                    Title = $"For comparison, the model of {analysis.Name} that leaves terms out",
                },
            ]
            :
            [
                .. new[] { Variance(analysis), Effects(analysis), Means(analysis) }.Where(table =>
                    table.Rows.Length > 0
                ),
                .. SettingTables.Of(analysis).Where(table => table.Rows.Length > 0 || table.Note.Length > 0),
            ];

    private static Table Variance(ExperimentAnalysis analysis)
    {
        (Findings findings, ErrorTerm error, double total) = (
            analysis.Findings,
            analysis.Error,
            analysis.Findings.Total
        );
        bool isTested = analysis.Terms.Any(term => term.F is not null),
            isCounted = findings.Outcome.IsCounted,
            hasOwnErrors = isTested && findings.Fit is SplitPlotFit;

        // All sums get the decimals of one that is typical, so that they line up.
        double[] squares = [.. analysis.Terms.Select(term => term.MeanSquare).Order()];
        double typical = error.MeanSquare > 0 ? error.MeanSquare.Value : squares[squares.Length / 2],
            scale = Math.Max(typical, 1e-9 * total);
        int digits = scale < 1e-3 * total ? 2 : 4;
        (string Name, ErrorTerm Error)[] errors = findings.Fit is SplitPlotFit plots
            ? [("Error of whole plots", plots.Between), ("Error within plots", plots.Within)]
            : [("Error", error)];
        string[] tests =
            hasOwnErrors ? ["Error df", "F", "p"]
            : isTested ? ["F", "p"]
            : [];
        return new(
            isCounted
                ? $"Analysis of deviance of {analysis.Name}"
                : $"Analysis of variance of {findings.Outcome.LinearName}",
            [
                "Term",
                "df",
                isCounted ? "Deviance" : "Sum of squares",
                "Share",
                isCounted ? "Per df" : "Mean square",
                .. tests,
            ],
            [
                .. analysis.Terms.Select(term =>
                    Line(
                        term.Name,
                        term.DegreesOfFreedom,
                        term.SumOfSquares,
                        [Square(term.MeanSquare), .. Test(term)[^tests.Length..]]
                    )
                ),
                .. errors.Select(each =>
                    Line(each.Name, each.Error.DegreesOfFreedom, each.Error.SumOfSquares, Square(each.Error.MeanSquare))
                ),
                Line("Total", analysis.Runs - 1, total),
            ],
            1,
            Summary(analysis)
        );

        string[] Line(string name, int degrees, double sum, params string[] more) =>
            [name, Invariant($"{degrees}"), Square(sum), Percent(total > 0 ? sum / total : null), .. more];

        string Square(double? value) => value is { } known ? Number(known, scale, digits) : Undefined;

        static string[] Test(Term term) =>
            [
                term.ErrorDegreesOfFreedom is { } degrees ? Invariant($"{degrees:0.#}") : Undefined,
                term.F is { } f ? Number(f, f < 1e6 ? 1 : f) : Undefined,
                P(term.P),
            ];
    }

    private static string Summary(ExperimentAnalysis analysis)
    {
        string allowed = analysis.Dispersion > 1 ? ", which the tests and intervals allow for" : "";
        string[] pooled = [.. analysis.Findings.Model.Pooled.Select(term => term.Name)];
        return $"{Wording.Count(analysis.Runs, "run")}, with mean {Number(analysis.Mean, analysis.Findings.Scale)}."
            + (analysis is { RSquared: { } share, Error.DegreesOfFreedom: > 0 } ? $" R² is {Percent(share)}." : "")
            + (analysis.LackOfFit?.P is { } p ? $" Lack of fit has {Chance(p)}." : "")
            + (analysis.Dispersion is { } spread ? $" The dispersion is {Number(spread, 1)}{allowed}." : "")
            + (pooled.Length > 0 ? $" Pooled into the error: {Wording.List(pooled, 20)}." : "");
    }

    private static Table Effects(ExperimentAnalysis analysis)
    {
        double scale = analysis.Findings.EffectScale;
        Term[] terms = [.. analysis.Terms.Where(term => term.Effect is not null)];
        string pairs = terms.Any(term => term.Source.IsInteraction)
            ? " An interaction is high where its factors are alike: both high, or both low."
            : "";
        string margins = analysis.Lenth is { PseudoStandardError: { } pse, Margin: { } me, SimultaneousMargin: { } sme }
            ? $" Lenth's pseudo standard error is {Number(pse, scale)}, the margin of error {Number(me, scale)}, "
                + $"and the simultaneous margin {Number(sme, scale)}."
            : "";
        return new(
            $"Effects on {analysis.Findings.Outcome.LinearName}",
            ["Term", "Low", "High", "Effect"],
            [
                .. terms.Select(term =>
                    (string[])
                        [
                            term.Name,
                            .. term.Source.Factors is [{ Labels: var labels }] ? [labels[0], labels[^1]] : Likeness,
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
                .. analysis
                    .Terms.Where(term => !term.Source.IsCurve)
                    .SelectMany(term =>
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
}
