using MathNet.Numerics.LinearAlgebra;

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

    public static IEnumerable<string> Of(Findings findings, RunTable all) =>
        [
            .. LostLevels(findings, all),
            .. Balance(findings),
            .. UnequalCells(findings),
            .. WholePlots(findings),
            .. Choice(findings),
            .. Noise(findings),
            .. Outlier(findings),
            .. Setting(findings),
        ];

    private static IEnumerable<string> LostLevels(Findings findings, RunTable all) =>
        from pair in all.Factors.Zip(findings.Runs.Factors)
        from label in pair.First.Labels.Except(pair.Second.Labels)
        select $"{findings.Name} has no result at {pair.First.Name} = {label}, so that level is left out.";

    private static IEnumerable<string> Balance(Findings findings)
    {
        string[] unequal =
        [
            .. findings
                .Terms.Where(term =>
                    term.Source is { CanBeSet: true, IsCurve: false }
                    && term.Levels.Any(level => level.Runs != term.Levels[0].Runs)
                )
                .Select(term => term.Name),
        ];
        if (unequal.Length > 0)
        {
            yield return $"The levels of {Wording.List(unequal)} have unequal numbers of runs, so their means are not "
                + "equally precise. The analysis is by least squares.";
        }

        if (findings.Fit.Equations.Correlated() is (ModelTerm a, ModelTerm b))
        {
            yield return $"The terms are not orthogonal: {a.Name}, for one, is partly confounded with {b.Name}. "
                + "Effects and sums of squares are adjusted for the other terms by least squares; level means are not."
                + (findings.Lenth is null ? "" : " Lenth's margins are only approximate.");
        }
    }

    /// <summary>
    /// A test of a factor that is in an interaction weighs its cells by their runs, but its effect does not.
    /// </summary>
    private static IEnumerable<string> UnequalCells(Findings findings) =>
        from term in findings.Terms
        where term is { IsSignificant: true, Effect: not null, Source.IsMain: true }
        let pair = findings.Terms.FirstOrDefault(other =>
            other.Source.IsInteraction && term.Source.IsWithin(other.Source)
        )
        where pair is not null
        let column = findings.Fit.Equations.Start(term.Source)
        let effect = findings.Fit.Estimate(
            Vector<double>.Build.Dense(findings.Fit.Equations.Size, i => i == column ? 1 : 0)
        )
        where effect.P >= Tails.Alpha && effect.P > 5 * term.P
        select $"{term.Name} has {Phrases.Chance(term.P!.Value)}, yet its effect on {findings.Name} may be zero. "
            + "The cells are unequal: "
            + "the test weighs them by their runs, and the effect weighs them alike. "
            + $"What {term.Name} does depends on the other factor of {pair.Name}, so go by that.";

    private static IEnumerable<string> WholePlots(Findings findings)
    {
        if (!findings.Runs.IsSplitPlot())
        {
            yield break;
        }

        ILookup<bool, ModelTerm> isTested = findings.Model.Terms.ToLookup(findings.Fit.CanTest);
        string[] held =
        [
            .. findings.Model.Terms.Where(term => term.VariesOnlyByPlot && term.CanBeSet).Select(term => term.Name),
        ];
        string plots = findings.Runs.Plots!.Name,
            design = held.Length > 0
                ? $"This is a split-plot design: each {plots} has one setting of {Wording.List(held)}."
                : $"This is a split-plot design: the runs of each {plots} share its noise.";
        yield return findings.Fit switch
        {
            SplitPlotFit { Variances: not null } => $"{design} Each term is tested against its own error.",
            CountFit => $"{design} Counts are fitted as if runs were independent, "
                + "so what is set once for a plot has no p-value, and the intervals are too narrow.",
            _ when isTested[false].Any() => $"{design} No error is left that could test "
                + $"{Wording.List(isTested[false].Select(term => term.Name))}, so there is no p-value for that, "
                + "and the intervals are too narrow.",
            _ => $"{design} The noise of plots and of runs cannot both be estimated, so the intervals are too narrow.",
        };
    }

    private static IEnumerable<string> Choice(Findings findings)
    {
        (Model model, Basis basis) = (findings.Model, findings.Model.Basis);
        if (model.IsChosen)
        {
            string idle =
                model.Idle.Length > 0
                    ? $" Left out as idle: {Wording.List(model.Idle.Select(term => term.Name))}."
                    : "";
            yield return $"The terms for {findings.Name} were chosen by its results, "
                + $"so their p-values are too small and the intervals too narrow.{idle}";
        }

        string[] numbers =
        [
            .. basis
                .Places.Where(place => basis.Factors[place].CanCurve && Region.MayBeCodes(basis.Columns[place].Values!))
                .Select(place => basis.Columns[place].Name),
        ];
        if (!findings.IsAsked && numbers.Length > 0)
        {
            yield return $"The levels of {Wording.List(numbers)} were taken as numbers. If they are only names, "
                + "say so (--categorical).";
        }

        string[] centred = [.. basis.Places.Where(basis.HasCentre).Select(place => $"{basis.Columns[place].Name}^2")];
        if (findings.Options.KindFor(findings.Runs) == ModelKind.Quadratic && centred.Length > 0)
        {
            yield return $"The runs cannot tell {Wording.List(centred)} apart, so Curvature stands for them all.";
        }

        if (findings.Outcome.Shown.Success is { } word)
        {
            yield return $"{findings.Name} is analysed as the proportion of runs that are '{word}'.";
        }
    }

    private static IEnumerable<string> Noise(Findings findings)
    {
        if (findings.Total == 0)
        {
            yield return $"{findings.Name} is the same in every run, so there is nothing to explain.";
        }
        else if (findings.Fit.IsExact)
        {
            yield return $"The model fits {findings.Name} exactly, so there is no noise to test against, "
                + "and no p-value.";
        }

        if (findings is { Error.DegreesOfFreedom: 0, Outcome.IsCounted: true })
        {
            yield return "No degrees of freedom are left for error, so the tests assume no more noise than counting "
                + "gives.";
        }
        else if (findings.Error.DegreesOfFreedom == 0)
        {
            yield return "No degrees of freedom are left for error, so there are no p-values or intervals. "
                + (
                    findings.Lenth?.Margin is null
                        ? ""
                        : "Lenth's method stands in, and assumes that most effects are noise. "
                )
                + "Repeat some runs, or pool terms that you expect not to matter.";
        }
        else if (findings.Model.Pooled.Length > 0)
        {
            yield return "If the pooled terms were chosen for being small, the p-values and intervals are too hopeful.";
        }
    }

    /// <summary>Tests the largest residual against the noise of the other runs, with Bonferroni's correction.</summary>
    private static IEnumerable<string> Outlier(Findings findings)
    {
        Fit fit = findings.Fit;
        if (findings.Outcome.IsCounted || fit is SplitPlotFit { Variances: not null })
        {
            yield break;
        }

        int run = Enumerable.Range(0, findings.Runs.Count).MaxBy(each => Math.Abs(fit.Residuals[each])),
            degrees = fit.Error.DegreesOfFreedom - 1;
        double free = 1 - fit.Leverage(fit.Equations.Row(findings.Model.Basis.PointOf(run))),
            own = fit.Residuals[run] * fit.Residuals[run] / free,
            others = Math.Max(0, fit.Error.SumOfSquares - own);
        if (
            degrees >= FewestForOutliers
            && own > 0
            && Tails.AboveF(own * degrees / others, 1, degrees) * findings.Runs.Count < FalseAlarms
        )
        {
            string found = Phrases.Number(findings.Results[run], findings.Scale),
                expected = Phrases.Number(
                    findings.Outcome.Back(findings.Outcome.Linear.Offsets[run] - (fit.Residuals[run] / free)),
                    findings.Scale
                );
            yield return $"{findings.Name} is {found} in the run of {findings.Runs.Place(run)}, "
                + $"where the other runs predict {expected}. Check it for a slip.";
        }
    }

    private static IEnumerable<string> Setting(Findings findings)
    {
        if (findings.Curvature is { IsSignificant: true })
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
            let unset = findings.Runs.Factors.Where(each =>
                rule.Factors.Contains(each.Name) && !levels.ContainsKey(each.Name)
            )
            from run in findings.Runs.Corners()
            let others = unset.ToDictionary(each => each.Name, each => each.Labels[each.Levels[run]])
            where others.Count > 0 && rule.Judge(name => levels.GetValueOrDefault(name) ?? others[name]) == false
            select Wording.List(others.Select(other => $"{other.Key} = {other.Value}"))
        ).Distinct();
}
