using MathNet.Numerics.Distributions;

namespace OaGen.Analysis;

/// <summary>The plots that show how well a model fits.</summary>
internal static class ResidualFigures
{
    private const int MostDots = 1000;

    public static FigureGroup[] Of(Findings findings)
    {
        double[] residuals = findings.Fit.Residuals;
        if (findings.Error.SumOfSquares == 0)
        {
            const string none =
                "There are none to plot against run order or the fit: the model meets every run exactly.";
            return [FigureGroup.Beside("Residuals", none)];
        }

        int[] runs = Shown(findings);
        double[] fitted = Array.ConvertAll(findings.FittedOffsets(), findings.Outcome.Back),
            both = [.. runs.SelectMany(run => new[] { fitted[run], findings.Results[run] })],
            scores = NormalScores(residuals);
        double reach = residuals.Max(Math.Abs),
            deviation = Math.Sqrt(residuals.Average(each => each * each)),
            end = Math.Min(scores.Max(), reach / deviation),
            radius = runs.Length > 200 ? 1.3 : 2.6;
        string some = runs.Length < residuals.Length
                ? $" These are {runs.Length} of the runs, the farthest among them."
                : "",
            kind = findings.Outcome.IsCounted ? "Pearson residual"
            : findings.Outcome.Scale == ResponseScale.Log ? "Residual of the logarithm"
            : findings.Fit is SplitPlotFit { Variances: not null } ? "Residual within plots"
            : "Residual";
        Chart observed = new Chart(FigureSize.Half)
            .Y(both, $"Observed {findings.Name}")
            .X(both, $"Predicted {findings.Name}")
            .Line([(both.Min(), both.Min()), (both.Max(), both.Max())], Chart.Grey, 1)
            .Dots(runs.Select(run => (fitted[run], findings.Results[run])), Chart.Blue, radius);
        return
        [
            FigureGroup.Beside(
                "Observed against predicted",
                "A good model keeps the runs near the line." + some,
                observed
            ),
            Draw(
                "Normal plot of the residuals",
                "A bend suggests another scale, and a lone point a slip.",
                "Normal quantile",
                scores,
                chart => chart.Line([(-end, -end * deviation), (end, end * deviation)], Chart.Grey, 1)
            ),
            Draw("Residuals against run order", "A trend suggests drift.", "Run order", findings.Runs.Order, Zero),
            Draw(
                "Residuals against the fit",
                "A funnel or a bend suggests a poor model.",
                $"Fitted {findings.Name}",
                fitted,
                Zero
            ),
        ];

        static Chart Zero(Chart chart) => chart.RuleAtY(0);

        FigureGroup Draw(string title, string note, string axis, double[] x, Func<Chart, Chart> guide)
        {
            Chart chart = guide(new Chart(FigureSize.Half).Y([-reach, reach], kind).X(x, axis));
            return FigureGroup.Beside(
                title,
                note + some,
                chart.Dots(runs.Select(run => (x[run], residuals[run])), Chart.Blue, radius)
            );
        }
    }

    /// <summary>Of very many runs, an even spread and the largest residuals are enough.</summary>
    private static int[] Shown(Findings findings)
    {
        int[] runs = [.. Enumerable.Range(0, findings.Runs.Count).OrderBy(run => findings.Runs.Order[run])];
        return runs.Length <= MostDots
            ? runs
            :
            [
                .. Enumerable
                    .Range(0, MostDots)
                    .Select(i => runs[(long)i * runs.Length / MostDots])
                    .Union(runs.OrderByDescending(run => Math.Abs(findings.Fit.Residuals[run])).Take(MostDots / 50)),
            ];
    }

    private static double[] NormalScores(double[] residuals)
    {
        var scores = new double[residuals.Length];
        int[] ranked = [.. Enumerable.Range(0, residuals.Length).OrderBy(run => residuals[run])];
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            scores[ranked[rank]] = Normal.InvCDF(0, 1, (rank + 0.5) / ranked.Length);
        }

        return scores;
    }
}
