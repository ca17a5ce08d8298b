using OaGen.Algebra;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>A design that was found. Its columns are chosen only when it is taken.</summary>
internal sealed record Found(int Runs, Func<Step> Finish)
{
    /// <summary>The last edition that its search could use.</summary>
    public int Edition { get; init; }
}

/// <summary>
/// The search for one kind of design. Where there are blocks, the block is the last column of what it finds.
/// </summary>
internal interface IDesignSearch
{
    /// <summary>Runs that no design has fewer than.</summary>
    long LowerBound { get; }

    /// <summary>Why no design has n runs, or any number if n is 0; or null.</summary>
    Violation? Violated(int n);

    Found? At(int n);

    /// <summary>
    /// The design of the fewest runs from <paramref name="least"/> to <paramref name="most"/>, or null.
    /// </summary>
    Found? Fewest(long least, long most);
}

/// <summary>
/// Plans experiments, test suites and strong arrays, each from the arrays of <see cref="Planner"/>, with the same three
/// answers.
/// </summary>
internal static class DesignPlanner
{
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public static Plan Plan(ArrayRequest request, Effort effort)
    {
        RequestRules.Validate(request);
        int[] levels = Planner.RequireLevels(request);
        RequireNoFamily(request);
        effort.RequireCells(request.Runs, levels.Length, Argument.N);
        EditionSearch search = SearchFor(request, levels, effort);
        long most = effort.Limits.Cells / (levels.Length + 1);
        string asked = Wording.Design(request.Runs, levels, request);
        asked += Wording.Properties(request).Length == 0 ? "" : ",";

        if ((search.Violated(0) ?? search.Violated(request.Runs)) is Violation bound)
        {
            throw Refuse(RefusalKind.Impossible, $"cannot exist: {bound.Reason}.");
        }

        Found found =
            request.Runs > 0
                ? search.At(request.Runs)
                    ?? throw Refuse(
                        RefusalKind.Unknown,
                        "is unknown: no bound here rules it out, but no construction here reaches it."
                    )
                : search.Fewest(0, most)
                    ?? throw Refusal.PastCells(
                        request.Levels is null ? Argument.M : Argument.Levels,
                        $"{asked} needs more than {most} runs by every construction here, which is past the limit of {effort.Limits.Cells} cells."
                    );
        Step step = request.Blocks > 1 ? Blocks.Of(found.Finish()) : found.Finish();
        return new Plan(step, request with { Runs = found.Runs }, search.LowerBound, found.Edition);

        OrthogonalArrayException Refuse(RefusalKind kind, string reason) =>
            new(
                new Refusal(kind, request.Runs > 0 ? Argument.N : Argument.Forbid, $"{asked} {reason}")
                {
                    Nearest = [.. Nearest(request with { Sha256 = null })],
                }
            );

        IEnumerable<ArrayRequest> Nearest(ArrayRequest refused)
        {
            Found? next = search.Violated(0) is null
                ? search.Fewest(refused.Runs, most) ?? search.Fewest(0, most)
                : null;
            ArrayRequest weaker = refused with { Balance = LevelBalance.Proportional };
            bool isWeakerBuilt =
                refused is { Balance: LevelBalance.Equal, Strong: null, Runs: > 0 } && Reaches(weaker, levels, effort);
            return
            [
                .. next is null ? [] : (ArrayRequest[])[refused with { Runs = next.Runs }],
                .. isWeakerBuilt ? [weaker] : (ArrayRequest[])[],
            ];
        }
    }

    /// <summary>The runs that a request without n gets, or 0 if they are past a limit or there are none.</summary>
    public static int FewestRuns(ArrayRequest request, Effort effort)
    {
        try
        {
            int[] levels = Planner.RequireLevels(request);
            EditionSearch search = SearchFor(request, levels, effort);
            return search.Violated(0) is null
                ? search.Fewest(0, effort.Limits.Cells / (levels.Length + 1))?.Runs ?? 0
                : 0;
        }
        catch (OrthogonalArrayException refused) when (refused.Refusal.Kind == RefusalKind.PastLimit)
        {
            return 0;
        }
    }

    /// <summary>
    /// The runs of a main-effect plan with the request's other claims, if they are fewer than half of these; else 0.
    /// </summary>
    public static int CheaperPlan(ArrayRequest request, int runs, Effort effort) =>
        PlanWithin(request, (runs - 1) / 2, effort);

    /// <summary>
    /// The fewest runs of a main-effect plan with the request's other claims, if at most these; else 0.
    /// </summary>
    public static int PlanWithin(ArrayRequest request, int most, Effort effort) =>
        request
            is
        {
            Balance: LevelBalance.Equal,
            Runs: 0,
            Strength: > 1,
            Strong: null,
            Catalog: null,
            Recipe: null,
            Sha256: null
        }
        && Family(request) == Argument.None
            ? SearchFor(request with { Balance = LevelBalance.Proportional }, Planner.RequireLevels(request), effort)
                .Fewest(0, most)
                ?.Runs
                ?? 0
            : 0;

    /// <summary>
    /// Renames the levels of each column by a seed. Unlike a shuffle, it keeps each factor in its column.
    /// </summary>
    public static Step Seeded(Step step, int seed) =>
        seed == 0
            ? step
            : Relabel.Of(
                step,
                [
                    .. Enumerable
                        .Range(0, step.Factors)
                        .Select(column => SplitMix64.Stream(seed, column).Permutation(step.Levels[column])),
                ]
            );

    private static bool Reaches(ArrayRequest request, int[] levels, Effort effort) =>
        SearchFor(request, levels, effort) is var search
        && search.Violated(request.Runs) is null
        && search.At(request.Runs) is not null;

    private static EditionSearch SearchFor(ArrayRequest request, int[] levels, Effort effort) =>
        new(request, effort, arrays => SearchFor(request, levels, arrays));

    private static IDesignSearch SearchFor(ArrayRequest request, int[] levels, PlainArrays arrays)
    {
        if (request.Strong is not null)
        {
            return new StrongSearch(request, levels, arrays);
        }

        var claims = new ExperimentClaims(request, levels);
        return claims.Balance switch
        {
            LevelBalance.Covering => new CoveringSearch(claims, request, arrays),
            LevelBalance.Proportional => new ProportionalSearch(claims, request.Seed, arrays),
            _ => new OrthogonalSearch(claims, claims.Levels, request.Seed, arrays),
        };
    }

    private static Argument Family(ArrayRequest request) =>
        request
            .Given()
            .Select(given => given.Name)
            .FirstOrDefault(name => name is >= Argument.NearStrengthThree and <= Argument.NestedRuns);

    private static void RequireNoFamily(ArrayRequest request)
    {
        Argument own = request.Blocks > 1 ? Argument.Blocks : Argument.Interactions;
        RequestRules.Require(
            Family(request) == Argument.None,
            Family(request),
            $"{own} and {Family(request)} cannot be asked for together: each has its own constructions. Keep one."
        );
        RequestRules.Require(
            request.Strong is null || request.Strength <= 2,
            Argument.T,
            $"{Argument.Strong} takes the place of {Argument.T}. Keep one."
        );
    }
}
