namespace OaGen.Analysis;

/// <summary>
/// The warnings that go with a fit: what the design cannot support, and what the figures do not mean.
/// </summary>
internal static class Cautions
{
    /// <summary>How often noise alone may make some result of an experiment look like a slip.</summary>
    private const double FalseAlarms = 0.001;

    /// <summary>With fewer degrees of freedom, the other runs say too little about the noise.</summary>
    private const int FewestForOutliers = 5;

    public static IEnumerable<string> Of(Findings findings, RunTable all, Model model, Fit fit) =>
        [
            .. all.Warnings,
            .. LostLevels(findings, all),
            .. Balance(findings, fit),
            .. new Confounding(findings.Runs, model).Warnings(findings),
            .. WholePlots(findings.Runs, model),
            .. Noise(findings),
            .. Outlier(findings, model, fit),
            .. Setting(findings),
        ];

    private static IEnumerable<string> LostLevels(Findings findings, RunTable all) =>
        from pair in all.Factors.Zip(findings.Runs.Factors)
        from label in pair.First.Labels.Except(pair.Second.Labels)
        select $"{findings.Name} has no result at {pair.First.Name} = {label}, so that level is left out.";

    private static IEnumerable<string> Balance(Findings findings, Fit fit)
    {
        string[] unequal =
        [
            .. findings
                .Terms.Where(term =>
                    term.Source.CanBeSet && term.Levels.Any(level => level.Runs != term.Levels[0].Runs)
                )
                .Select(term => term.Name),
        ];
        if (unequal.Length > 0)
        {
            yield return $"The levels of {Wording.List(unequal)} have unequal numbers of runs, so their means are not "
                + "equally precise. The analysis is by least squares.";
        }

        if (fit.Equations.Correlated() is (ModelTerm a, ModelTerm b))
        {
            yield return $"The terms are not orthogonal: {a.Name}, for one, is partly confounded with {b.Name}. "
                + "Effects and sums of squares are adjusted for the other terms by least squares; level means are not."
                + (findings.Lenth is null ? "" : " Lenth's margins are only approximate.");
        }
    }

    private static IEnumerable<string> WholePlots(RunTable runs, Model model)
    {
        string[] names = [.. model.Terms.Where(term => term.VariesOnlyByPlot(runs)).Select(term => term.Name)];
        if (names.Length > 0)
        {
            yield return $"This is a split-plot design: each {runs.Plots!.Name} has one setting of "
                + $"{Wording.List(names)}, "
                + "which the error of single runs cannot test, so there is no p-value for that. The other tests are "
                + "cautious, and the intervals too narrow.";
        }
    }

    private static IEnumerable<string> Noise(Findings findings)
    {
        if (findings.Total == 0)
        {
            yield return $"{findings.Name} is the same in every run, so there is nothing to explain.";
        }
        else if (findings.Error is { DegreesOfFreedom: > 0, SumOfSquares: 0 })
        {
            yield return $"The model fits {findings.Name} exactly, so there is no noise to test against, "
                + "and no p-value.";
        }

        if (findings.Error.DegreesOfFreedom == 0)
        {
            yield return "No degrees of freedom are left for error, so there are no p-values or intervals. "
                + (
                    findings.Lenth?.Margin is null
                        ? ""
                        : "Lenth's method stands in, and assumes that most effects are noise. "
                )
                + "Repeat some runs, or pool terms that you expect not to matter.";
        }
        else if (findings.Pooled.Length > 0)
        {
            yield return "If the pooled terms were chosen for being small, the p-values and intervals are too hopeful.";
        }
    }

    /// <summary>Tests the largest residual against the noise of the other runs, with Bonferroni's correction.</summary>
    private static IEnumerable<string> Outlier(Findings findings, Model model, Fit fit)
    {
        int run = Enumerable.Range(0, findings.Runs.Count).MaxBy(each => Math.Abs(fit.Residuals[each])),
            degrees = fit.Error.DegreesOfFreedom - 1;
        double free = 1 - fit.Predict(model.Terms.Select(term => (term, term.Cells[run]))).Variance,
            own = fit.Residuals[run] * fit.Residuals[run] / free,
            others = Math.Max(0, fit.Error.SumOfSquares - own);
        if (
            degrees >= FewestForOutliers
            && own > 0
            && Tails.AboveF(own * degrees / others, 1, degrees) * findings.Runs.Count < FalseAlarms
        )
        {
            string found = Phrases.Number(findings.Results[run], findings.Scale),
                expected = Phrases.Number(findings.Results[run] - (fit.Residuals[run] / free), findings.Scale);
            yield return $"{findings.Name} is {found} in the run of {findings.Runs.Place(run)}, "
                + $"where the other runs predict {expected}. Check it for a slip.";
        }
    }

    private static IEnumerable<string> Setting(Findings findings)
    {
        if (findings.Terms.Any(term => term.Source.Factors[0] == findings.Runs.Curvature && term.IsSignificant == true))
        {
            yield return $"The centre points show curvature in {findings.Name}: the best setting may lie between the "
                + "levels, and this design cannot tell which factor bends.";
        }

        foreach (string rest in RulesBeyond(findings))
        {
            yield return $"A rule forbids the best setting for {findings.Name} at {rest}, "
                + "which its prediction does not allow for.";
        }

        if (findings.Best is { WasRun: false })
        {
            yield return $"The best setting for {findings.Name} was never run. Confirm its prediction with a run.";
        }

        if (findings is { Best.Predicted: < 0, Goal: Goal.Smaller } && findings.Results.All(result => result >= 0))
        {
            yield return $"The prediction for {findings.Name} is negative, though no result is. If it cannot be, the "
                + "effects do not add up on this scale: try its logarithm.";
        }
    }

    /// <summary>
    /// A rule cannot bind the best setting through a factor that it does not set, such as one of noise. These are such
    /// factors' levels, in a run that would break a rule at the best setting.
    /// </summary>
    private static IEnumerable<string> RulesBeyond(Findings findings) =>
        (
            from rule in findings.Runs.Rules
            let levels = findings.Best?.Levels
            where levels is not null && rule.Factors.Any(levels.ContainsKey)
            let unset = findings.Runs.Factors.Where(each => rule.Factors.Contains(each.Name) && !levels.ContainsKey(each.Name))
            from run in findings.Runs.Corners()
            let others = unset.ToDictionary(each => each.Name, each => each.Labels[each.Levels[run]])
            where others.Count > 0 && rule.Judge(name => levels.GetValueOrDefault(name) ?? others[name]) == false
            select Wording.List(others.Select(other => $"{other.Key} = {other.Value}"))
        ).Distinct();
}
