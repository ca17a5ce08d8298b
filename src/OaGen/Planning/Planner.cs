using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>A recipe, and the claims that its table must pass.</summary>
/// <param name="Step">The recipe.</param>
/// <param name="Claims">The request, with its runs filled in.</param>
/// <param name="LowerBound">The fewest runs that no bound rules out.</param>
/// <param name="Edition">The edition that found the recipe.</param>
internal sealed record Plan(Step Step, ArrayRequest Claims, long LowerBound, int Edition)
{
    /// <summary>For a request that names an edition, what its recipe gains on earlier ones in the same runs.</summary>
    public Gain Gain { get; init; }
}

/// <summary>Turns a request into a recipe, or says that it is impossible or unknown and what is near.</summary>
internal static class Planner
{
    /// <exception cref="OrthogonalArrayException">The request is refused.</exception>
    public static Plan Plan(ArrayRequest request, int[] levels, Effort effort)
    {
        RequireOneFamily(request, levels);
        int[]? labels = Labels(request, levels[0]);
        effort.RequireCells(request.Runs, levels.Length, Argument.N);
        effort.RequireCells(request.NestedRuns, levels.Length, Argument.NestedRuns);

        Workbench[] benches = Workbench.For(request, effort);
        var search = new RunSearch(request, levels, benches);
        Argument factors = request.Levels is null ? Argument.M : Argument.Levels;
        string name = Wording.Array(request.Runs, levels, request.Strength);
        var refuse = new Refuser(name, request, () => Nearest.To(request, levels, benches, effort));
        if (search.Violated(request.Runs) is Violation bound)
        {
            Argument runs = request.Runs > 0 ? Argument.N : Argument.NestedRuns;
            throw refuse.Impossible(bound.IsDivisibility ? runs : factors, bound);
        }

        long lowerBound = search.LowerBound();
        Draft draft = (request.Runs == 0 ? search.Fewest() : search.At(request.Runs)) ?? throw NotReached();
        int n = draft.Runs;
        StrengthProof.RequireWork(LeastCheck(request, n, levels), n, levels, request.Strength, effort);
        (Step step, int edition, Gain gain) = Finish(request, levels, draft, benches);
        step = labels is null ? step : Relabel.Of(step, labels);
        return new Plan(step, request with { Runs = n }, lowerBound, edition) { Gain = gain };

        // Without n, some product meets any request but a nest, so only the limit can have ended the search.
        OrthogonalArrayException NotReached() =>
            request.Runs == 0
            && (request.NestedRuns == 0 || Integers.Times(lowerBound, levels.Length) > effort.Limits.Cells)
                ? refuse.PastCells(effort.Limits.Cells / levels.Length, effort.Limits.Cells)
                : refuse.Unreached(factors, levels, effort);
    }

    /// <summary>
    /// The fewest steps in which the request's table could be verified. A seed hides any linear structure.
    /// </summary>
    public static long LeastCheck(ArrayRequest request, int n, int[] levels) =>
        StrengthProof.LeastCost(n, levels, request.Strength, mayBeCoset: request.Seed == 0);

    /// <summary>A request that names an edition keeps an earlier one's recipe unless the later one is better.</summary>
    private static (Step Step, int Edition, Gain Gain) Finish(
        ArrayRequest request,
        int[] levels,
        Draft draft,
        Workbench[] benches
    )
    {
        Pool? best = null;
        (int edition, Gain gain) = (0, Gain.None);
        foreach (Workbench bench in request.Edition > 0 ? benches.Take(draft.Bench.Number) : [draft.Bench])
        {
            var finder = new RecipeFinder(request, levels, bench);
            if ((bench == draft.Bench ? draft : finder.Find(draft.Runs)) is not Draft found)
            {
                continue;
            }

            // Nests and near strength three have merits that the word-length pattern does not show.
            Pool pool = finder.Finish(found);
            bool hasOwnMerit = request.NearStrengthThree || request.NestedRuns > 0;
            Gain over =
                best is null || (hasOwnMerit && pool.Strength <= best.Strength)
                    ? Gain.None
                    : Ranking.GainOf(pool, best, bench);
            if (best is null || over != Gain.None)
            {
                (best, edition, gain) = (pool, bench.Number, over);
            }
        }

        return (best!.Step, edition, gain);
    }

    private static void RequireOneFamily(ArrayRequest request, int[] levels)
    {
        if (request.NearStrengthThree && levels.Any(count => count != levels[0]))
        {
            throw Refusal.Invalid(
                Argument.NearStrengthThree,
                $"{Argument.NearStrengthThree} needs every factor to have the same number of levels. "
                    + $"Use {Argument.Optimize} to lower the aberration of a mixed-level array."
            );
        }

        Argument[] families = [.. request.GivenOf(ArrayRequest.Families)];
        if (families.Length > 1)
        {
            throw Refusal.Invalid(
                families[1],
                $"{families[0]} and {families[1]} cannot be asked for together: each has its own constructions. "
                    + $"Keep one, or claim both of a table that you name by {Argument.Recipe}."
            );
        }
    }

    /// <summary>
    /// Constructions collapse x to x mod s0. For another projection, the labels under which it does the same.
    /// </summary>
    private static int[]? Labels(ArrayRequest request, int s)
    {
        if (
            ProjectionSearch.Named(request, s) is not byte[] projection
            || projection.SequenceEqual(LevelProjection.Residues(s, request.CollapsedLevels))
        )
        {
            return null;
        }

        if (LevelProjection.AdditivityFault([.. projection.Select(level => (int)level)]) is string fault)
        {
            throw Refusal.Invalid(Argument.Projection, fault);
        }

        ILookup<byte, int> classes = Enumerable.Range(0, s).ToLookup(level => projection[level]);
        return
        [
            .. Enumerable
                .Range(0, s)
                .Select(x => classes[(byte)(x % request.CollapsedLevels)].ElementAt(x / request.CollapsedLevels)),
        ];
    }
}
