using OaGen.Algebra;
using OaGen.Kinds;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Plans experiments, test suites and strong arrays, each from the arrays of <see cref="Planner"/>, with the same three
/// answers.
/// </summary>
internal static class DesignPlanner
{
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public static Plan Plan(ArrayRequest request, int[] levels, Effort effort)
    {
        DesignKind kind = DesignKind.Of(request);
        effort.RequireCells(request.Runs, levels.Length, Argument.N);
        EditionSearch search = SearchFor(request, levels, effort);
        long most = effort.Limits.Cells / (levels.Length + 1);
        string name = kind.Name(request.Runs, levels, request);
        var refuse = new Refuser(name, request, () => Nearest(request with { Sha256 = null }));
        if ((search.Violated(0) ?? search.Violated(request.Runs)) is Violation bound)
        {
            throw refuse.Impossible(request.Runs > 0 ? Argument.N : Argument.Forbid, bound);
        }

        Found found =
            request.Runs > 0
                ? search.At(request.Runs) ?? throw refuse.Unreached(Argument.N, levels, effort)
                : search.Fewest(0, most) ?? throw refuse.PastCells(most, effort.Limits.Cells);
        Step step = request.Blocks > 1 ? Blocks.Of(found.Finish()) : found.Finish();
        return new Plan(step, request with { Runs = found.Runs }, search.LowerBound, found.Edition);

        IEnumerable<ArrayRequest> Nearest(ArrayRequest refused)
        {
            Found? next = search.Violated(0) is null
                ? search.Fewest(refused.Runs, most) ?? search.Fewest(0, most)
                : null;
            if (next is not null)
            {
                yield return refused with { Runs = next.Runs };
            }

            // The runs are a budget, which a smaller design keeps.
            if (next?.Runs > refused.Runs && !kind.IsExclusive && search.Fewest(0, refused.Runs) is Found smaller)
            {
                yield return refused with { Runs = smaller.Runs };
            }

            if (!kind.IsExclusive && refused.Runs > 0 && Reaches(AsPlan(refused), levels, effort))
            {
                yield return AsPlan(refused);
            }
        }
    }

    /// <summary>
    /// The runs that a request without n gets, from some number up, or 0 if they are past a limit or there are none.
    /// </summary>
    public static int FewestRuns(ArrayRequest request, Effort effort, int least = 0)
    {
        try
        {
            int[] levels = RequestRules.RequireLevels(request);
            EditionSearch search = SearchFor(request, levels, effort);
            return search.Violated(0) is null
                ? search.Fewest(least, effort.Limits.Cells / (levels.Length + 1))?.Runs ?? 0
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
    public static int PlanWithin(ArrayRequest request, int most, Effort effort)
    {
        bool isOpen = request is { Runs: 0, Strength: > 1, Catalog: null, Recipe: null, Sha256: null };
        if (!isOpen || DesignKind.Of(request).IsExclusive || request.Family != Argument.None)
        {
            return 0;
        }

        // Two levels need no merging, and looking for such a plan among many interactions is slow.
        int[] levels = RequestRules.RequireLevels(request);
        if (request is { Interactions: not null, Blocks: <= 2 } && levels.All(count => count == 2))
        {
            return 0;
        }

        return SearchFor(AsPlan(request), levels, effort).Fewest(0, most)?.Runs ?? 0;
    }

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
        new(request, effort, arrays => DesignKind.Of(request).Search(request, levels, arrays));

    private static ArrayRequest AsPlan(ArrayRequest request) => request with { Balance = LevelBalance.Proportional };
}
