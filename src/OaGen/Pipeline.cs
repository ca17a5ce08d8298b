using OaGen.Kinds;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// The one way through: request, recipe, table, certificate. The generator, the library and the tool all come here.
/// </summary>
internal static class Pipeline
{
    /// <summary>The columns that are built ahead, to see whether a table can be a coset.</summary>
    private const int SampledColumns = 16;

    /// <param name="request">What is asked.</param>
    /// <param name="effort">The limits.</param>
    /// <param name="otherEntries">
    /// The user's own entries, whose names are suggested for a name that is not found.
    /// </param>
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public static ExperimentDesign Design(
        ArrayRequest request,
        Effort effort,
        IEnumerable<Listing>? otherEntries = null
    )
    {
        if (request.Catalog is null && request.Recipe is null)
        {
            return PlanAndBuild(request, effort).Design;
        }

        RequireClaimsOnly(request, request.Catalog is null ? Argument.Recipe : Argument.Catalog);
        if (request.Catalog is null)
        {
            return Build(Editions.Parse(request.Recipe!, effort), request, effort);
        }

        ExperimentDesign named =
            BuiltInArrays.Find(request.Catalog) is StoredArray stored ? Build(stored, effort)
            : TableName.Request(request.Catalog) is ArrayRequest described ? PlanAndBuild(described, effort).Design
            : throw BuiltInArrays.NotFound(request.Catalog, Argument.Catalog, otherEntries);
        return Claim(named, request, effort);
    }

    /// <summary>Plans, builds and verifies. A hash without n picks the answer of whichever edition has it.</summary>
    public static (Plan Plan, ExperimentDesign Design) PlanAndBuild(ArrayRequest request, Effort effort)
    {
        try
        {
            return Answer(request, effort);
        }
        catch (OrthogonalArrayException usual)
            when (request is { Sha256: not null, Runs: 0, Edition: 0 } && MayBeAnotherEditions(usual))
        {
            if (AnswerOfAnyEdition(request, effort) is { } answer)
            {
                return answer;
            }

            throw;
        }
    }

    private static (Plan, ExperimentDesign)? AnswerOfAnyEdition(ArrayRequest request, Effort effort)
    {
        IEnumerable<(ArrayRequest, Effort)> named =
            from edition in Enumerable.Range(1, Limits.Editions)
            select (request with { Edition = edition }, effort);
        IEnumerable<(ArrayRequest, Effort)> earlier =
            from release in Editions.AsReleased(effort)
            where release.LastEdition < Editions.Count
            select (request, release);
        foreach ((ArrayRequest asked, Effort planner) in named.Concat(earlier))
        {
            try
            {
                return Answer(asked, planner);
            }
            catch (OrthogonalArrayException other) when (MayBeAnotherEditions(other))
            {
                // If no edition has the hash, the refusal to report is that of the usual answer.
            }
        }

        return null;
    }

    private static bool MayBeAnotherEditions(OrthogonalArrayException refused) =>
        refused.Refusal.Kind is RefusalKind.HashDiffers or RefusalKind.PastLimit or RefusalKind.Unknown;

    /// <summary>Builds a built-in entry and checks its claims.</summary>
    public static ExperimentDesign Build(StoredArray stored, Effort effort) =>
        Build(stored.Definition ?? stored.Step, stored.Listing.Claims, effort);

    /// <summary>Builds and verifies a recipe. What its size alone rules out is refused first.</summary>
    public static ExperimentDesign Build(Step step, ArrayRequest claims, Effort effort)
    {
        RequestRules.Validate(claims);
        effort.RequireTable(step.Runs, step.Factors, Argument.Recipe);
        Certifier.RequireSize(step.Runs, step.Factors, claims);
        RequireAffordable(step, claims, effort);
        return ExperimentDesign.Certify(new Builder(effort).Build(step), claims, step.Derive(), effort);
    }

    /// <summary>
    /// Checks a request's claims of a catalog entry's array. The result keeps the properties that the entry proved.
    /// </summary>
    public static ExperimentDesign Claim(ExperimentDesign array, ArrayRequest request, Effort effort)
    {
        if (request.Given().All(given => given.Name == Argument.Catalog) && array.Certificate.Strength >= 2)
        {
            return array;
        }

        // Another kind of design has none of the entry's further properties.
        ArrayRequest proved = DesignKind.Of(request).IsExclusive ? new ArrayRequest() : array.Certificate.Claims;
        bool ownCollapse = request.CollapsedLevels > 0 && request.CollapsedLevels != proved.CollapsedLevels;
        ArrayRequest merged = request with
        {
            NearStrengthThree = request.NearStrengthThree || (proved.NearStrengthThree && request.Strength == 2),
            Resolvable = request.Resolvable > 0 ? request.Resolvable : proved.Resolvable,
            Slices = request.Slices > 0 || ownCollapse ? request.Slices : proved.Slices,
            NestedRuns = request.NestedRuns > 0 || ownCollapse ? request.NestedRuns : proved.NestedRuns,
            CollapsedLevels = ownCollapse ? request.CollapsedLevels : proved.CollapsedLevels,
            Projection = request.Projection ?? (ownCollapse ? null : proved.Projection),
            Strength = request.Strength == 1 ? Math.Min(2, array.Certificate.Strength) : request.Strength,
        };
        return ExperimentDesign.Certify(array.Matrix, merged, array.Certificate.Source, effort);
    }

    /// <summary>Beside an argument that names the table, the others can only be claims.</summary>
    public static void RequireClaimsOnly(ArrayRequest request, Argument source)
    {
        Argument other = request
            .GivenOf(Argument.Seed, Argument.Optimize, Argument.Edition, Argument.Catalog, Argument.Recipe)
            .FirstOrDefault(name => name != source);
        if (other != Argument.None)
        {
            Sentence where =
                source == Argument.None
                    ? "as a claim about a given table"
                    : (Sentence)$"beside {source}, which names exactly one table";
            throw Refusal.Invalid(other, $"{other} makes no sense {where}. Leave one out.");
        }
    }

    private static (Plan Plan, ExperimentDesign Design) Answer(ArrayRequest request, Effort effort)
    {
        RequestRules.Validate(request);
        int[] levels = RequestRules.RequireLevels(request);
        Plan plan =
            request.Effect > 0
                ? new EnoughRuns(request, levels, effort).Plan()
                : DesignKind.Of(request).Plan(request, levels, effort);
        return (plan, Build(plan.Step, plan.Claims, effort));
    }

    /// <summary>Refuses a table whose check would be past the step limit, before it is built.</summary>
    private static void RequireAffordable(Step step, ArrayRequest claims, Effort effort)
    {
        int[] levels = step.Levels.ToArray();
        int strength = DesignKind.Of(claims).HasOwnStrength ? 1 : claims.Strength;
        long steps = StrengthProof.LeastCost(step.Runs, levels, strength, mayBeCoset: false);
        if (steps > effort.Limits.Work && !(Coset.IsPossible(step.Runs, levels) && SampleIsCoset()))
        {
            StrengthProof.RequireWork(steps, step.Runs, levels, strength, effort);
        }

        // Only a coset can be checked in fewer steps, and any columns of a coset form one.
        bool SampleIsCoset()
        {
            int count = Math.Min(SampledColumns, levels.Length);
            int[] spread = [.. Enumerable.Range(1, count).Select(i => (i * levels.Length / count) - 1)];
            return Coset.Holds(new Builder(effort).Build(step, spread), effort);
        }
    }
}
