using OaGen.Formats;
using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Generator;

/// <summary>A request that the library answers alone: planned, given by a recipe, or in the built-in catalog.</summary>
internal record RequestJob(ArrayRequest Request) : ArrayJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    ) => Pipeline.Design(request, effort);
}

/// <summary>
/// The design of an experiment. Its factors are given, so a refusal offers only other runs, strength or balance.
/// </summary>
/// <param name="Request">The request.</param>
/// <param name="MayAdvise">Whether the user has not chosen a balance, and so may like a cheaper one.</param>
internal sealed record ExperimentJob(ArrayRequest Request, bool MayAdvise) : RequestJob(Request)
{
    private const string Proportional = "Balance = LevelBalance.Proportional";

    protected override ExperimentDesign Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        ExperimentDesign design = Pipeline.Design(request, effort);
        string trials = Invariant($"The experiment has {design.Runs} trials.");
        if (
            MayAdvise
            && request.Effect == 0
            && DesignPlanner.CheaperPlan(request, design.Runs, effort) is > 0 and int cheaper
        )
        {
            problems.Add(
                new(
                    Rules.CostlyExperiment,
                    Invariant($"{trials} With {Proportional}, {cheaper} trials estimate the same effects.")
                )
                {
                    Fixes = [new Fix(Invariant($"Ask for {Proportional}: {cheaper} trials"), Proportional)],
                }
            );
        }
        else if (design.Runs > Limits.UsualTrials)
        {
            problems.Add(new(Rules.CostlyExperiment, trials));
        }

        return design;
    }

    protected override Problem Explain(Refusal refusal)
    {
        string[] changes = [.. refusal.Nearest.Where(near => near.Levels == Request.Levels).Select(Change)];
        bool tooFewRuns = Request.Runs > 0 && refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown;
        string advice =
            changes.Length > 0
                ? $" Write {string.Join(" or ", changes)}{(tooFewRuns ? ", or leave out Runs to get the fewest" : "")}."
            : tooFewRuns && refusal.Argument != Argument.Forbid ? " Leave out Runs to get the fewest."
            : "";
        if (tooFewRuns && Kinds.OptimalKind.InPlaceOf(Request) is { } model)
        {
            advice += Invariant(
                $" With {Spelling.Attribute.Setting(Argument.Model, model)}, an optimal design has exactly {Request.Runs} trials."
            );
        }

        return new(
            Rules.For(refusal.Kind),
            refusal.Reason + advice,
            Argument: tooFewRuns ? Argument.N : refusal.Argument
        )
        {
            Fixes = [.. changes.Select(change => new Fix($"Ask for {change}", change))],
        };
    }

    private string Change(ArrayRequest near) =>
        Request.HasModel ? string.Join(", ", Settings(near).Except(Settings(Request)))
        : near.Runs != Request.Runs ? Invariant($"Runs = {near.Runs}")
        : near.Edition != Request.Edition ? Spelling.Attribute.Setting(Argument.Edition, near.Edition)
        : near.Balance != Request.Balance ? Spelling.Attribute.Setting(Argument.Balance, near.Balance)
        : Invariant($"t: {near.Strength}");

    private static string[] Settings(ArrayRequest request) =>
        [
            Invariant($"Runs = {request.Runs}"),
            Spelling.Attribute.Setting(Argument.Model, request.Model),
            Spelling.Attribute.Setting(Argument.Design, request.Design),
            Spelling.Attribute.Setting(Argument.Blocks, request.Blocks),
            Spelling.Attribute.Setting(Argument.WholePlots, request.WholePlots),
            Spelling.Attribute.Setting(Argument.Interactions, request.Interactions ?? ""),
        ];
}

/// <summary>A declaration's claims about the user's own file.</summary>
internal sealed record FileJob(ArrayRequest Request, TableFile File) : ArrayJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        Pipeline.RequireClaimsOnly(request, Argument.File);
        RequestRules.Validate(request);
        TableFile claimed = File with { Options = File.Options with { Claims = request } };
        return claimed.Verify(file => new(file.Matrix, file.Certify(request, Origin(file), effort)), effort, problems);
    }

    private string Origin(ArrayFile file) => string.Join(" ", [$"Read from {File.Name}.", .. file.Notes]);
}

/// <summary>One entry of a user's catalog, without its line numbers.</summary>
internal sealed record EntryJob(string Name, ArrayRequest Request, string Origin, TableFile? File) : ArrayJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        var entry = new CatalogEntry(new Listing(Name, request, Profile.Of(LevelList.Parse(request.Levels!)), Origin));
        return File is null
            ? entry.Verify(null, effort)
            : File.Verify(file => entry.Verify(file, effort), effort, problems);
    }

    protected override Problem Explain(Refusal refusal) => base.Explain(refusal) with { Fixes = [] };
}

/// <summary>A declaration's claims about an entry of a user's catalog.</summary>
internal sealed record ClaimJob(ArrayRequest Request, EntryJob Entry) : ArrayJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        Pipeline.RequireClaimsOnly(request, Argument.Catalog);

        // An entry that fails has its own error, in the catalog or its table.
        return cache.Run(Entry, effort.Token).Array is ExperimentDesign array
            ? Pipeline.Claim(array, request, effort)
            : null;
    }
}

/// <summary>A declaration's claims about some columns of the table that another job gives.</summary>
internal sealed record ColumnsJob(ArrayRequest Request, Job Whole, string List) : ArrayJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        Pipeline.RequireClaimsOnly(request, request.Catalog is null ? Argument.Recipe : Argument.Catalog);
        RequestRules.Validate(request);
        Outcome outcome = cache.Run(Whole, effort.Token);
        problems.AddRange(outcome.Problems);
        try
        {
            return outcome.Array is ExperimentDesign whole
                ? PickedColumns.Claim(whole, PickedColumns.Parse(List, whole.Factors), request, effort)
                : null;
        }
        catch (ArrayFormatException failure)
        {
            throw Refusal.Invalid(Argument.Columns, failure.Message);
        }
    }
}
