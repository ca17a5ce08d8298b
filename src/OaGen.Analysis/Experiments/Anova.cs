namespace OaGen.Analysis;

/// <summary>The analysis of one response of an experiment. The tool and the typed methods both end here.</summary>
internal static class Anova
{
    public static ExperimentAnalysis Of(RunTable all, Response measured, AnalysisOptions options) =>
        Of(all, measured, options, options.Goal, []);

    /// <param name="all">The runs, with or without a result.</param>
    /// <param name="measured">Their results.</param>
    /// <param name="options">The terms.</param>
    /// <param name="goal">The goal for this response.</param>
    /// <param name="warnings">Those found so far, to which more are added.</param>
    public static ExperimentAnalysis Of(
        RunTable all,
        Response measured,
        AnalysisOptions options,
        Goal goal,
        List<string> warnings
    )
    {
        int[] present = measured.Present(all.Place, warnings);
        RunTable runs = all.Take(present);
        Response response = measured.Take(present);
        var model = Model.Of(runs, options, response.Name);
        var fit = new Fit(model.Terms, response);
        LenthMargins? lenth =
            fit.Error.DegreesOfFreedom == 0 && model.Terms.All(term => term.Width == 1)
                ? new LenthMargins([.. model.Terms.Select(term => fit.Effect(term)!.Value)])
                : null;
        double mean = response.Offsets.Average(),
            leastVariance = model.Terms.Min(fit.Variance);
        var findings = new Findings
        {
            Name = response.Name,
            Goal = goal,
            IsNominal = options.Goal == Goal.Nominal,
            Runs = runs,
            Results = response.Values,
            Residuals = fit.Residuals,
            Mean = response.Origin + mean,
            Total = response.Offsets.Sum(offset => (offset - mean) * (offset - mean)),
            Terms = [.. model.Terms.Select(Line)],
            Error = fit.Error,
            Pooled = [.. model.Pooled.Select(term => term.Name)],
            Lenth = lenth,
            Best = goal is Goal.Larger or Goal.Smaller ? Optimum.Find(runs, model, fit, response.Origin, goal) : null,
        };
        warnings.AddRange(Cautions.Of(findings, all, model, fit));
        return new ExperimentAnalysis(findings with { Warnings = [.. warnings.Select(Wording.Printable)] });

        Term Line(ModelTerm term)
        {
            double sum = fit.SumOfSquares(term);
            bool isTested = !term.VariesOnlyByPlot(runs);
            double? f = isTested ? sum / term.Width / fit.Noise : null,
                p = f is { } ratio ? Tails.AboveF(ratio, term.Width, fit.Error.DegreesOfFreedom) : null;

            // Lenth's margin is for effects of equal variance. One with more, such as curvature, must be larger.
            double? margin = isTested ? lenth?.Margin * Math.Sqrt(fit.Variance(term) / leastVariance) : null;
            return new Term(term)
            {
                SumOfSquares = sum,
                F = f,
                P = p,
                Effect = fit.Effect(term),
                IsSignificant =
                    p is not null ? p < Tails.Alpha
                    : margin is not null ? Math.Abs(fit.Effect(term)!.Value) > margin
                    : null,
                Levels = term.Factors is [FactorColumn factor] ? Means(factor, response) : [],
            };
        }
    }

    private static LevelMean[] Means(FactorColumn factor, Response response)
    {
        var sums = new (int Runs, double Sum)[factor.Labels.Length];
        for (int run = 0; run < factor.Levels.Length; run++)
        {
            if (factor.Levels[run] is not FactorColumn.Centre and int level)
            {
                sums[level] = (sums[level].Runs + 1, sums[level].Sum + response.Offsets[run]);
            }
        }

        return
        [
            .. sums.Select((at, i) => new LevelMean(factor.Labels[i], at.Runs, response.Origin + (at.Sum / at.Runs))),
        ];
    }
}
