using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>The analysis of one response of an experiment. The tool and the typed methods both end here.</summary>
internal sealed class Anova
{
    /// <summary>A number that takes more values has no means by level.</summary>
    private const int MostMeans = 32;

    private readonly RunTable all,
        runs;
    private readonly ScaledResponse outcome;
    private readonly AnalysisOptions options;
    private readonly Goal goal;
    private readonly Failures failures;
    private readonly List<string> warnings;
    private readonly ModelKind kind;

    private Anova(RunTable all, Response measured, AnalysisOptions options, Goal goal, List<string> warnings)
    {
        (this.all, this.options, this.goal, this.warnings) = (all, options, goal, warnings);
        int[] present = measured.Present(all.Place, warnings);
        runs = all.Take(present);
        outcome = new ScaledResponse(runs, measured.Take(present), options.Scale);
        failures = Failures.Of(all, measured);
        kind = options.KindFor(runs);
    }

    /// <summary>Analyses each response of some runs, by its own goal if it has one.</summary>
    /// <returns>The analyses, and the compromise between their goals if one is asked for.</returns>
    public static (ExperimentAnalysis[] Analyses, Compromise? Compromise) Of(RunTable runs, AnalysisOptions options)
    {
        Wish[] wishes = Wish.Parse(options.Goals, Array.ConvertAll(runs.Responses, each => each.Name));
        ExperimentAnalysis[] analyses = Array.ConvertAll(runs.Responses, response =>
            Of(
                runs,
                response,
                options,
                Array.Find(wishes, wish => wish.Response == response.Name)?.Goal ?? options.Goal,
                []
            )
        );
        (Wish, Findings)[] goals = Array.ConvertAll(wishes, wish =>
            (wish, analyses.First(each => each.Name == wish.Response).Findings.Leading)
        );
        return (analyses, wishes is [] or [{ Limits: [] }] ? null : Trade.Find(runs, goals));
    }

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
    ) => new(new Anova(all, measured, options, goal, warnings).Find());

    /// <summary>Refuses a model that some runs could not support, whatever their results.</summary>
    public static void RequireModel(RunTable runs, AnalysisOptions options)
    {
        var analysis = new Anova(
            runs,
            Response.Of(options.Name, [.. runs.Order.Select(_ => 1.0)]),
            options,
            Goal.None,
            []
        );
        if (analysis.Planned() is null)
        {
            analysis.outcome.Fit(Model.Of(runs, options, ModelKind.Auto, options.Name));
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

    private static double SumOfSquares(Response response)
    {
        double mean = response.Offsets.Average();
        return response.Offsets.Sum(offset => (offset - mean) * (offset - mean));
    }

    private Findings Find()
    {
        var auto = new AutoModel(runs, outcome, options);
        (Model Model, Fit Fit)? planned = Planned();
        Model chosen;
        try
        {
            chosen = auto.Choose(kind == ModelKind.None ? planned?.Fit : TryByLevels());
        }
        catch (AnalysisException) when (planned is not null)
        {
            // The user pooled a term that auto does not start with.
            chosen = planned.Value.Model;
        }

        warnings.AddRange(auto.Untried is { } untried ? [untried] : []);
        if (planned is not (Model model, Fit fit))
        {
            return Checked(chosen, outcome.Fit(chosen), []);
        }

        // As categories, a factor's levels already hold its square.
        HashSet<Monomial> held = [.. model.Terms.Select(term => term.Monomial)];
        string[] lacking =
        [
            .. chosen
                .Terms.Where(term =>
                    term.CanBeSet && !held.Contains(term.Monomial) && (kind != ModelKind.None || term.IsInteraction)
                )
                .Select(term => term.Name),
        ];
        Findings findings = Checked(model, fit, lacking);
        bool isInsisted = options.Model != ModelKind.None || options.Interactions is "";
        if (lacking.Length == 0 || isInsisted)
        {
            return findings;
        }

        // The better model's warnings are shown in the place of this one's, so they must say why it is there.
        Findings better = Checked(chosen, outcome.Fit(chosen), []);
        return findings with { Better = better with { Warnings = [findings.Faults[0].Warning, .. better.Warnings] } };
    }

    /// <summary>
    /// The model that was asked for, the study's or that of main effects; or null where auto must choose.
    /// </summary>
    private (Model, Fit)? Planned()
    {
        if (kind == ModelKind.Auto)
        {
            return null;
        }

        try
        {
            var model = Model.Of(runs, options, kind, outcome.Name);
            return (model, outcome.Fit(model));
        }
        catch (AnalysisException refusal) when (kind == ModelKind.None && CanTakeSlopes())
        {
            // A surface design's factors are orthogonal, and only look confounded as categories.
            string cause = options.Interactions is null ? "" : $" As categories: {refusal.Message}";
            warnings.Add(
                $"The runs cannot give every level its own effect on {outcome.Name}, so numbers are taken as numbers, "
                    + $"and the model is auto.{cause}"
            );
            return null;
        }
    }

    /// <summary>Whoever names an interaction of levels 1, 2 and 3 is unlikely to mean a product of slopes.</summary>
    private bool CanTakeSlopes()
    {
        try
        {
            var model = Model.Of(runs, options, ModelKind.Linear, outcome.Name);
            bool areCodes = runs.Factors.All(factor =>
                factor.Values is not { Length: > 2 } values || Region.MayBeCodes(values)
            );
            return !(areCodes && model.Terms.Any(term => term.IsInteraction))
                && new NormalEquations(model.Basis, model.Terms).Factors is not null;
        }
        catch (AnalysisException)
        {
            return false;
        }
    }

    /// <summary>The fit with an effect for every level, where auto may need it and the runs allow it.</summary>
    private Fit? TryByLevels()
    {
        int parameters = runs.Factors.Sum(factor => factor.Labels.Length - 1);
        if (kind != ModelKind.Auto || parameters >= Math.Min(runs.Count, AutoModel.MostParameters))
        {
            return null;
        }

        var model = Model.Of(runs, options, ModelKind.Auto, outcome.Name, runs.Factors.Select(factor => factor.Name));
        return outcome.TryFit(model.Basis, model.Terms);
    }

    /// <summary>A model's findings, with all that speaks against them.</summary>
    private Findings Checked(Model model, Fit fit, string[] lacking)
    {
        List<string> own = [.. warnings];
        Findings findings = Figures(model, fit, own);
        var confounding = new Confounding(model);
        Fault[] faults = [.. ModelChecks.Of(findings, lacking, failures)];
        own.AddRange([
            .. faults.Select(fault => fault.Warning),
            .. all.Warnings,
            .. confounding.Warnings(findings),
            .. Cautions.Of(findings, all),
        ]);
        return findings with
        {
            Faults = faults,
            IsAliased = confounding.IsAliased,
            Warnings = [.. own.Select(Wording.Printable)],
        };
    }

    private Findings Figures(Model model, Fit fit, List<string> own)
    {
        Constraint[] rules =
        [
            .. runs.Rules.Select(Constraint.Of),
            .. failures.Constraints,
            .. runs.Factors.Where(Model.IsLastLevel).Select(Constraint.Naming),
        ];
        var surface = new Surface(model, fit, outcome, rules);
        var region = new Region(model.Basis, [surface], isAsked: kind != ModelKind.None);
        LenthMargins? lenth =
            fit.Error.DegreesOfFreedom == 0
            && !outcome.IsCounted
            && model.Terms.All(term => fit.Effect(term) is not null)
                ? new LenthMargins([.. model.Terms.Select(term => fit.Effect(term)!.Value)])
                : null;
        double leastVariance = model.Terms.Min(fit.Variance),
            spread = Math.Sqrt(SumOfSquares(outcome.Shown) / (runs.Count - 1));
        Term[] terms = Array.ConvertAll(model.Terms, Line);
        BestSetting? best = goal is Goal.Larger or Goal.Smaller ? new Optimum(surface, region, goal).Find(terms) : null;
        FactorColumn[] alike =
        [
            .. runs.Factors,
            .. new[] { runs.Block, fit is SplitPlotFit ? runs.Plots : null }.OfType<FactorColumn>(),
        ];
        return new Findings
        {
            Options = options,
            Goal = goal,
            IsAsked = kind != ModelKind.None,
            Surface = surface,
            Region = region,
            Mean = outcome.Shown.Origin + outcome.Shown.Offsets.Average(),
            Total = spread == 0 ? 0 : (fit as CountFit)?.Total ?? SumOfSquares(outcome.Linear),
            Scale =
                outcome.Scale != ResponseScale.Plain ? spread / 3
                : fit.Error.MeanSquare is > 0 and double noise ? Math.Clamp(Math.Sqrt(noise), spread / 10, spread)
                : spread,
            Terms = terms,
            Lenth = lenth,
            LackOfFit = fit.Misfit(FactorColumn.Combined("", alike)),
            Best = best,
            Stationary = Polynomial.Stationary(surface, region, best),
            Predictions = options.Predict is { } settings ? Predictions.Of(surface, region, settings, own) : null,
        };

        Term Line(ModelTerm term)
        {
            Test test = fit.Test(term);

            // Lenth's margin is for effects of equal variance. One with more, such as curvature, must be larger.
            double? margin = term.VariesOnlyByPlot
                ? null
                : lenth?.Margin * Math.Sqrt(fit.Variance(term) / leastVariance);
            bool hasMeans = term.IsMain && (!term.IsCurve || term.Combinations <= MostMeans);
            return new Term(term)
            {
                SumOfSquares = test.SumOfSquares,
                F = test.F,
                P = test.P,
                ErrorDegreesOfFreedom = runs.IsSplitPlot() ? test.ErrorDegrees : null,
                Effect = fit.Effect(term),
                IsSignificant =
                    test.P is { } p ? p < Tails.Alpha
                    : margin is not null ? Math.Abs(fit.Effect(term)!.Value) > margin
                    : null,
                Levels = hasMeans ? Means(term.Factors[0], outcome.Shown) : [],
            };
        }
    }
}
