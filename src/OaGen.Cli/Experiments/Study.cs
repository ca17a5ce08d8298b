using System.CommandLine;
using OaGen.Planning;

namespace OaGen.Cli;

/// <summary>What <c>build</c> or <c>explain</c> is asked for.</summary>
/// <param name="Request">
/// The request, in plain terms. Where factors are named and no table is, it has their levels.
/// </param>
/// <param name="Factors">The named factors, or null.</param>
internal sealed record Study(ArrayRequest Request, List<Factor>? Factors)
{
    public bool IsPlanned => Request is { Catalog: null, Recipe: null };

    public FactorTerms Terms(IReadOnlyList<int> levels) =>
        Factors is null ? FactorTerms.Plain(levels) : Factor.Terms(Factors);
}

/// <summary>All the flags that describe a design, and the way from them to the verified design.</summary>
internal sealed class StudyFlags(Command command, Terminal terminal)
{
    private const int MostListed = 20;

    private readonly RequestFlags request = new(command, terminal);
    private readonly FactorFlags factors = new(command, terminal);
    private readonly ExperimentFlags experiment = new(command);
    private readonly Option<string> columns = Flags.AddTo(
        command,
        Flags.Text(
            "--columns",
            "LIST",
            "With --catalog or --recipe: the table's column for each factor, such as 1,2,4,7."
        )
    );

    public Study Read(ParseResult parsed)
    {
        ArrayRequest asked = experiment.Read(parsed, request.Read(parsed));
        Studies.Study? list = factors.Read(parsed);
        var study = new Study(asked, list?.Factors.ToList());
        ToolException.Require(
            parsed.GetValue(columns) is null || !study.IsPlanned,
            "--columns picks from a named table. Give --catalog or --recipe."
        );
        if (list is null)
        {
            return study;
        }

        int[] levels = [.. list.Factors.Select(each => each.Labels.Length)];
        ToolException.Require(
            !study.IsPlanned
                || (
                    (asked.Factors == 0 || asked.Factors == levels.Length)
                    && (asked.FixedLevels == 0 || levels.All(count => count == asked.FixedLevels))
                    && (asked.Levels is null || LevelList.Parse(asked.Levels).SequenceEqual(levels))
                ),
            $"The factors have the levels {LevelList.Format(levels)}, and -m, -s or --levels says otherwise. Leave those out."
        );
        asked = ExperimentFlags.Resolve(asked, Factor.Terms(list.Factors), list);
        return study with { Request = study.IsPlanned ? asked with { Levels = LevelList.Format(levels) } : asked };
    }

    /// <summary>Builds and verifies the design, and says on standard error what its user should know.</summary>
    public (ExperimentDesign Design, Plan? Plan) Build(ParseResult parsed, Study study)
    {
        if (!study.IsPlanned)
        {
            return (FromTable(parsed, study), null);
        }

        // A catalog that cannot be read is an error, whether or not it is needed.
        request.OwnCatalog(parsed);
        Plan plan;
        ExperimentDesign design;
        int cheaper;
        bool mayMerge =
            (study.Factors is not null || study.Request.Levels is not null || study.Request.IsExperiment)
            && !experiment.HasBalance(parsed);
        try
        {
            using var progress = new ProgressLine(terminal, "Building");
            (plan, design) = Pipeline.PlanAndBuild(study.Request, progress.Effort);
            cheaper = mayMerge ? DesignPlanner.CheaperPlan(study.Request, design.Runs, progress.Effort) : 0;
        }
        catch (OrthogonalArrayException refused)
            when (mayMerge && refused.Refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown)
        {
            SayWhatFits(study.Request, refused.Refusal);
            throw;
        }

        if (cheaper > 0)
        {
            terminal.Say(
                $"oagen: note: Equal balance takes {design.Runs} runs. With --balance proportional, {cheaper} runs estimate the same effects."
            );
        }
        else if (design.Runs > Limits.UsualTrials && study.Factors is not null)
        {
            terminal.Say($"oagen: note: The experiment has {design.Runs} trials. 'oagen explain' shows the choices.");
        }

        if (design.Certificate.Forbid is not null)
        {
            SayConsequences(design, study.Terms(design.Levels));
        }

        return (design, plan);
    }

    /// <summary>A refused number of runs is a budget, which a main-effect plan may keep.</summary>
    private void SayWhatFits(ArrayRequest request, Refusal refusal)
    {
        int runs = refusal.Nearest.All(nearest =>
            nearest.Balance == LevelBalance.Equal && (nearest.Runs > request.Runs || nearest.Levels is null)
        )
            ? DesignPlanner.PlanWithin(request with { Runs = 0 }, request.Runs, Effort.Runtime(default))
            : 0;
        if (runs > 0)
        {
            terminal.Say(
                $"oagen: note: With --balance proportional -n {runs}, a main-effect plan keeps within the runs."
            );
        }
    }

    private void SayConsequences(ExperimentDesign design, FactorTerms terms)
    {
        Setting[] unused = [.. design.UnusedLevels()];
        foreach (Setting level in unused)
        {
            terminal.Say(
                $"oagen: warning: The rules allow no run with {terms.Describe([level])}, so that level is never used."
            );
        }

        Setting[][] implied =
        [
            .. design.Certificate.Consequences.Where(combination => !combination.Any(unused.Contains)),
        ];
        if (implied.Length > 0)
        {
            terminal.Say("oagen: note: The rules also exclude these combinations, which are therefore not covered:");
            implied.Take(MostListed).ToList().ForEach(combination => terminal.Say($"  {terms.Describe(combination)}"));
            terminal.WriteError(implied.Length > MostListed ? "  and more, which the certificate lists\n" : "");
        }
    }

    /// <summary>A named table, or the columns of it that the factors take.</summary>
    private ExperimentDesign FromTable(ParseResult parsed, Study study)
    {
        ArrayRequest asked = study.Request;
        string? list = parsed.GetValue(columns);
        if (study.Factors is null && list is null)
        {
            return request.Design(parsed, asked);
        }

        // On a sheet, the seed is the run order's alone.
        ExperimentDesign whole = request.Design(
            parsed,
            asked.WithoutExperiment() with
            {
                Seed = study.Factors is null ? asked.Seed : 0,
            }
        );
        int[] picked = list is null
            ? TableColumns.FirstFree(whole, study.Factors!)
            : TableColumns.Listed(whole, list, study.Factors);
        DesignMatrix table = whole.Matrix.SelectColumns(picked);
        if (list is null && TableColumns.Advice(whole, picked) is string advice)
        {
            terminal.Say($"oagen: warning: {advice}");
        }

        var claims = new ArrayRequest(
            t: Math.Min(asked.IsExperiment ? asked.Strength : whole.Certificate.Strength, picked.Length)
        )
        {
            Balance = asked.Balance,
            Interactions = asked.Interactions,
            Blocks = asked.Blocks,
            Forbid = asked.Forbid,
        };
        try
        {
            return table == whole.Matrix && !asked.IsExperiment ? whole : ExperimentDesign.FromMatrix(table, claims);
        }
        catch (OrthogonalArrayException refused) when (refused.Refusal.Kind == RefusalKind.FalseClaim)
        {
            terminal.Say(
                $"oagen: note: The factors have the table's columns {Wording.Join(picked.Select(column => column + 1), ",")}. "
                    + "Choose others with --columns, or name no table to have the design found."
            );
            throw;
        }
    }
}
