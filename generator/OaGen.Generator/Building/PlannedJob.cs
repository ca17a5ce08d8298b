namespace OaGen.Generator;

/// <summary>A plain array that the planner is asked for.</summary>
/// <param name="Request">The request.</param>
/// <param name="Entries">The user's own entries that might meet it.</param>
internal sealed record PlannedJob(ArrayRequest Request, EquatableArray<EntryJob> Entries) : RequestJob(Request)
{
    protected override ExperimentDesign? Build(
        ArrayRequest request,
        Effort effort,
        OutcomeCache cache,
        List<Problem> problems
    )
    {
        try
        {
            return Pipeline.Design(request, effort);
        }
        catch (OrthogonalArrayException refused) when (refused.Refusal.Kind != RefusalKind.HashDiffers)
        {
            Refusal refusal = refused.Refusal;
            EntryOffer? offer = refusal.Kind == RefusalKind.Unknown ? Offer(request, effort, cache) : null;
            problems.Add(offer is null ? WithSwap(refusal, effort) : WithEntry(refusal, offer));
            return null;
        }
    }

    private EntryOffer? Offer(ArrayRequest request, Effort effort, OutcomeCache cache) =>
        Entries
            .Select(entry =>
                cache.Run(entry, effort.Token).Array is { } whole
                    ? EntryOffer.Of(entry.Name, whole, request, effort)
                    : null
            )
            .FirstOrDefault(offer => offer is not null);

    private Problem WithEntry(Refusal refusal, EntryOffer offer)
    {
        Problem problem = Explain(offer.InPlaceOf(refusal, Request));
        ArrayRequest named = Request.WithoutPlanning() with { Catalog = offer.Name };
        var use = Fix.Between(Request, named, $"Use the catalog's entry [{offer.Name}]");
        string columns = offer.Columns is null
            ? ""
            : $", {Spelling.Attribute.Setting(Argument.Columns, offer.Columns)}";
        return problem with { Fixes = [use with { Set = use.Set + columns }, .. problem.Fixes] };
    }

    /// <summary>Some books write the levels before the factors, as OA(81, 3, 40).</summary>
    private Problem WithSwap(Refusal refusal, Effort effort)
    {
        Problem problem = Explain(refusal);
        ArrayRequest swapped = Request with { Factors = Request.FixedLevels, FixedLevels = Request.Factors };
        if (Request.Runs == 0 || Request.FixedLevels <= Request.Factors || !Works(swapped, effort))
        {
            return problem;
        }

        var swap = Fix.Between(Request, swapped, $"Swap m and s: ({swapped})");
        return problem with
        {
            Message = $"{problem.Message} The order is runs, factors, levels: did you mean ({swapped})?",
            Fixes = [swap, .. problem.Fixes],
        };
    }

    private static bool Works(ArrayRequest request, Effort effort)
    {
        try
        {
            Pipeline.Design(request with { Sha256 = null, Optimize = false }, effort);
            return true;
        }
        catch (OrthogonalArrayException)
        {
            return false;
        }
    }
}
