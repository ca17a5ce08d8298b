namespace OaGen;

/// <summary>An entry of the user's own catalog that has been shown to meet a request.</summary>
/// <param name="Name">The entry's name.</param>
/// <param name="Runs">Its runs.</param>
/// <param name="Columns">The columns to take, or null for all in their order.</param>
internal sealed record EntryOffer(string Name, int Runs, string? Columns)
{
    /// <summary>Whether an entry has the runs and columns for a request, so that it is worth building.</summary>
    public static bool HasRoom(CatalogEntry entry, ArrayRequest request, int[] levels) =>
        (request.Runs == 0 || entry.Runs == request.Runs) && Profile.Of(levels).Without(entry.Profile).Columns == 0;

    /// <summary>The offer, if the first columns with the request's levels pass its claims; else null.</summary>
    public static EntryOffer? Of(string name, ExperimentDesign whole, ArrayRequest request, Effort effort)
    {
        int[] picked = Profile
            .Of(whole.Levels)
            .FirstWith(RequestRules.RequireLevels(request), Enumerable.Range(0, whole.Factors));
        if (!Verdict.Of(() => PickedColumns.Claim(whole, picked, request.WithoutPlanning(), effort)).Holds)
        {
            return null;
        }

        bool isWhole = picked.SequenceEqual(Enumerable.Range(0, whole.Factors));
        return new EntryOffer(name, whole.Runs, isWhole ? null : PickedColumns.Write(picked));
    }

    /// <summary>What replaces a refusal that called the request unknown.</summary>
    public Refusal InPlaceOf(Refusal unknown, ArrayRequest request)
    {
        string array = Wording.Array(Runs, RequestRules.RequireLevels(request), request.Strength);
        Sentence reason =
            $"OaGen cannot construct {array}, but the entry [{Name}] of your catalog meets it. {Advice(request)}";
        return new Refusal(RefusalKind.Unknown, unknown.Argument, reason) { Nearest = unknown.Nearest };
    }

    /// <summary>The arguments that ask for the entry. Those that steer the planner make no sense beside them.</summary>
    public Sentence Advice(ArrayRequest request)
    {
        Sentence advice = $"Add {(Argument.Catalog, Name)}";
        if (Columns is not null)
        {
            advice = $"{advice} and {(Argument.Columns, Columns)}";
        }

        foreach (Argument steering in request.GivenOf(Argument.Seed, Argument.Optimize, Argument.Edition))
        {
            advice = $"{advice}, and leave out {steering}";
        }

        return $"{advice}.";
    }
}
