using OaGen.Planning;

namespace OaGen.Studies;

/// <summary>Something that a user should know of a result. Each door words it with its own names for options.</summary>
internal sealed record Remark(Sentence Text, bool IsWarning = false);

/// <summary>
/// The way from a <see cref="LaidStudy">laid</see> study to its verified design.
/// A study with no factors stands for the bare request of its choices.
/// </summary>
internal sealed class StudyPlanner(Study study, Effort effort)
{
    private const int MostListed = 20;

    /// <summary>Noise factors get an array of their own when the sheet is laid out.</summary>
    private readonly Factor[] controls = [.. study.Factors.Where(factor => factor.Role != FactorRole.Noise)];

    /// <summary>The user's own catalog entries.</summary>
    public ArrayCatalog? Catalog { get; init; }

    /// <summary>Whether the user chose the balance, and so needs no advice on it.</summary>
    public bool IsBalanceChosen { get; init; } = study.Balance != LevelBalance.Equal;

    /// <summary>What planning found, also where it ended in a refusal.</summary>
    public List<Remark> Remarks { get; } = [];

    public bool NamesTable => study.Choices is not { Catalog: null, Recipe: null };

    /// <summary>The study as the engine takes it, with its interactions and rules in plain terms.</summary>
    public ArrayRequest Request => field ??= ToRequest();

    public FactorTerms Terms(ExperimentDesign design) =>
        controls.Length == 0 ? FactorTerms.Plain(design.Levels) : Factor.Terms(controls);

    /// <summary>Builds and verifies the design. It has a plan unless its table was named.</summary>
    /// <exception cref="OrthogonalArrayException">The study is refused.</exception>
    public (ExperimentDesign Design, Plan? Plan) Design()
    {
        Remarks.AddRange(new StudyRules(study, controls).Warnings().Select(warning => new Remark(warning, true)));
        Refusal.Require(
            study.Balance == LevelBalance.Covering || Request.Weights is null,
            Argument.Balance,
            $"Weights steer the free choices of a test suite, and a balanced design has none. Give {Argument.Balance} "
                + $"covering."
        );
        if (NamesTable)
        {
            return (FromNamedTable(), null);
        }

        if (study.Columns is not null)
        {
            throw Refusal.Invalid(
                Argument.Columns,
                $"{Argument.Columns} picks from a named table. Give {Argument.Catalog} or {Argument.Recipe}."
            );
        }

        bool mayMerge =
            (Request.Levels is not null || Request.IsExperiment)
            && !IsBalanceChosen
            && Request is { HasModel: false, Effect: 0 };
        try
        {
            (Plan plan, ExperimentDesign design) = Pipeline.PlanAndBuild(Request, effort);
            RemarkOnSize(design, mayMerge ? DesignPlanner.CheaperPlan(Request, design.Runs, effort) : 0);
            RemarkOnRules(design);
            Remarks.AddRange(ModelAdvice.On(study, design, effort));
            if (Request.Runs == 0 && Catalog?.Offer(Request, design.Runs - 1, effort) is EntryOffer smaller)
            {
                Sentence advice = smaller.Advice(Request);
                Note($"The entry [{smaller.Name}] of your catalog does this in {smaller.Runs} runs. {advice}");
            }

            return (design, plan);
        }
        catch (OrthogonalArrayException refused)
            when (refused.Refusal.Kind == RefusalKind.Unknown
                && Catalog?.Offer(Request, int.MaxValue, effort) is EntryOffer offer
            )
        {
            throw new OrthogonalArrayException(offer.InPlaceOf(refused.Refusal, Request));
        }
        catch (OrthogonalArrayException refused)
            when (refused.Refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown)
        {
            if (mayMerge)
            {
                RemarkOnBudget(refused.Refusal);
            }

            throw new OrthogonalArrayException(ModelAdvice.WithOffer(refused.Refusal, Request, controls));
        }
    }

    /// <summary>The columns of a table that the factors take, verified for what the study asks of them.</summary>
    public ExperimentDesign Assign(ExperimentDesign whole)
    {
        int[] picked = study.Columns is null
            ? TableColumns.FirstFree(whole, controls)
            : TableColumns.Listed(whole, study.Columns, controls);
        DesignMatrix table = whole.Matrix.SelectColumns(picked);
        if (study.Columns is null && TableColumns.Advice(whole, picked) is Sentence advice)
        {
            Remarks.Add(new(advice, IsWarning: true));
        }

        if (table == whole.Matrix && !Request.IsExperiment)
        {
            return whole;
        }

        int strength = Request.IsExperiment ? Request.Strength : whole.Certificate.Strength;
        ArrayRequest claims = new ArrayRequest(t: Request.HasModel ? 2 : Math.Min(strength, picked.Length))
            .WithRulesOf(Request)
            .WithModelOf(Request) with
        {
            Balance = Request.Balance,
            Interactions = Request.Interactions,
            Blocks = Request.Blocks,
        };
        try
        {
            return ExperimentDesign.FromMatrix(table, claims, effort.Token);
        }
        catch (OrthogonalArrayException refused) when (refused.Refusal.Kind == RefusalKind.FalseClaim)
        {
            string list = Wording.Join(picked.Select(column => column + 1), ",");
            Note(
                $"The factors have the table's columns {list}. Choose others with {Argument.Columns}, or name no table "
                    + $"to have the design found."
            );
            throw;
        }
    }

    private ArrayRequest ToRequest() =>
        controls.Length == 0 ? study.Choices
        : NamesTable ? study.Claims(controls)
        : study.Claims(controls) with
        {
            Levels = LevelList.Format([.. controls.Select(factor => factor.Labels.Length)]),
            Strength = study.Choices is { Strong: null, HasModel: false }
                ? Math.Min(study.Strength, controls.Length)
                : study.Strength,
        };

    private ExperimentDesign FromNamedTable()
    {
        if (controls.Length == 0 && study.Columns is null)
        {
            return Build(Request);
        }

        try
        {
            // On a sheet, the seed is the run order's alone.
            return Assign(Build(Request.WithoutExperiment() with { Seed = controls.Length == 0 ? Request.Seed : 0 }));
        }
        catch (OrthogonalArrayException refused)
            when (study.Columns is not null && !Request.IsExperiment && refused.Refusal.IsFalse)
        {
            // Claims that are not true of the whole table may be meant for the picked columns, as in the attribute.
            ExperimentDesign whole = Build(new(t: 1) { Catalog = Request.Catalog, Recipe = Request.Recipe });
            return PickedColumns.Claim(whole, TableColumns.Listed(whole, study.Columns, controls), Request, effort);
        }

        ExperimentDesign Build(ArrayRequest request) =>
            Catalog?.Run(request, effort) ?? Pipeline.Design(request, effort);
    }

    private void RemarkOnSize(ExperimentDesign design, int cheaper)
    {
        if (cheaper > 0)
        {
            Note(
                $"Equal balance takes {design.Runs} runs. With {Argument.Balance} proportional, {cheaper} runs "
                    + $"estimate the same effects."
            );
        }
        else if (design.Runs > Limits.UsualTrials && controls.Length > 0)
        {
            Note($"The experiment has {design.Runs} trials. 'oagen explain' shows the choices.");
        }
    }

    /// <summary>A refused number of runs is a budget, which a main-effect plan may keep.</summary>
    private void RemarkOnBudget(Refusal refusal)
    {
        bool isOverBudget = refusal.Nearest.All(nearest =>
            nearest.Balance == LevelBalance.Equal && (nearest.Runs > Request.Runs || nearest.Levels is null)
        );
        if (
            isOverBudget
            && DesignPlanner.PlanWithin(Request with { Runs = 0 }, Request.Runs, effort) is > 0 and int runs
        )
        {
            Note(
                $"With {Argument.Balance} proportional {(Argument.N, runs)}, a main-effect plan keeps within the runs."
            );
        }
    }

    private void RemarkOnRules(ExperimentDesign design)
    {
        if (design.Certificate.Claims is not { HasRules: true, HasModel: false })
        {
            return;
        }

        FactorTerms terms = Terms(design);
        Setting[] unused =
        [
            .. design.UnusedLevels().Where(level => controls.Length == 0 || !study.IsResult(controls[level.Factor])),
        ];
        foreach (Setting level in unused)
        {
            Remarks.Add(
                new($"The rules allow no run with {terms.Describe([level])}, so that level is never used.", true)
            );
        }

        Setting[][] implied = [.. design.Certificate.Consequences.Where(settings => !settings.Any(unused.Contains))];
        if (implied.Length > 0)
        {
            string lines = string.Concat(implied.Take(MostListed).Select(each => $"\n  {terms.Describe(each)}")),
                rest = implied.Length > MostListed ? "\n  and more, which the certificate lists" : "";
            Note($"The rules also exclude these combinations, which are therefore not covered:{lines}{rest}");
        }
    }

    private void Note(Sentence text) => Remarks.Add(new(text));
}
