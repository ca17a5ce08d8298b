using OaGen.Formats;
using OaGen.Recipes;

namespace OaGen.Generator;

/// <summary>A request that the library answers alone: planned, given by a recipe, or in the built-in catalog.</summary>
internal record RequestJob(ArrayRequest Request) : Job(Request)
{
    protected override OrthogonalArray Build(ArrayRequest request, Effort effort, OutcomeCache cache, List<Problem> problems) =>
        Pipeline.Run(request, effort);
}

/// <summary>The array of an experiment. Its factors are given, so a refusal offers only other runs or another strength.</summary>
internal sealed record ExperimentJob(ArrayRequest Request) : RequestJob(Request)
{
    protected override Problem Explain(Refusal refusal)
    {
        string[] changes =
        [
            .. refusal
                .Nearest.Where(near => near.Levels == Request.Levels)
                .Select(near => near.Runs != Request.Runs ? Invariant($"Runs = {near.Runs}") : Invariant($"t: {near.Strength}")),
        ];
        bool tooFewRuns = Request.Runs > 0 && refusal.Kind is RefusalKind.Impossible or RefusalKind.Unknown;
        string advice =
            !tooFewRuns ? ""
            : changes.Length == 0 ? " Leave out Runs to get the fewest."
            : $" Write {string.Join(" or ", changes)}, or leave out Runs to get the fewest.";
        return new(Rules.For(refusal.Kind), refusal.Reason + advice, Argument: tooFewRuns ? Argument.N : refusal.Argument)
        {
            Fixes = [.. changes.Select(change => new Fix($"Ask for {change}", change))],
        };
    }
}

/// <summary>A declaration's claims about the user's own file.</summary>
internal sealed record FileJob(ArrayRequest Request, TableFile File) : Job(Request)
{
    protected override OrthogonalArray? Build(ArrayRequest request, Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        Pipeline.RequireClaimsOnly(request, Argument.File);
        RequestRules.Validate(request);
        TableFile claimed = File with { Options = File.Options with { Claims = request } };
        return claimed.Verify(file => new(file.Matrix, file.Certify(request, Origin(file), effort)), effort, problems);
    }

    private string Origin(ArrayFile file) => string.Join(" ", [$"Read from {File.Name}.", .. file.Notes]);
}

/// <summary>One entry of a user's catalog, without its line numbers.</summary>
internal sealed record EntryJob(string Name, ArrayRequest Request, string Origin, TableFile? File) : Job(Request)
{
    protected override OrthogonalArray? Build(ArrayRequest request, Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        var entry = new CatalogEntry(new Listing(Name, request, Profile.Of(LevelList.Parse(request.Levels!)), Origin));
        return File is null ? entry.Verify(null, effort) : File.Verify(file => entry.Verify(file, effort), effort, problems);
    }

    protected override Problem Explain(Refusal refusal) => base.Explain(refusal) with { Fixes = [] };
}

/// <summary>A declaration's claims about an entry of a user's catalog.</summary>
internal sealed record ClaimJob(ArrayRequest Request, EntryJob Entry) : Job(Request)
{
    protected override OrthogonalArray? Build(ArrayRequest request, Effort effort, OutcomeCache cache, List<Problem> problems)
    {
        Pipeline.RequireClaimsOnly(request, Argument.Catalog);

        // An entry that fails has its own error, in the catalog or its table.
        return cache.Run(Entry, effort.Token).Array is OrthogonalArray array ? Pipeline.Claim(array, request, effort) : null;
    }
}
