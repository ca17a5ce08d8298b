using OaGen.Algebra;
using OaGen.Constructions;
using OaGen.Kinds;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Isomorphism;

/// <summary>Draws arrays that meet one request, and keeps the first of each isomorphism class.</summary>
internal static class ArrayPool
{
    public const int MostArrays = 256;

    /// <summary>The draws in a row that may bring nothing new before a source is given up.</summary>
    private const int Patience = 24;

    /// <summary>The arrays of the request's size that columns are drawn from.</summary>
    private const int MostSources = 8;

    /// <exception cref="OrthogonalArrayException">The request is refused, or the work is past the limit.</exception>
    public static List<(OrthogonalArray Array, string Canonical)> Of(ArrayRequest request, int count, Effort effort)
    {
        OrthogonalArray.RequireOrthogonal(DesignKind.Of(request));
        Argument named = request.GivenOf(Argument.Catalog, Argument.Recipe, Argument.Sha256).FirstOrDefault();
        if (named != Argument.None)
        {
            throw Refusal.Invalid(named, $"{named} names one table, and a pool needs a size. Leave it out.");
        }

        Refusal.Require(
            request.Strong is null,
            Argument.Strong,
            $"A pool takes no {Argument.Strong}: the order of a strong array's levels counts, and a pool ignores it."
        );
        (Plan plan, ExperimentDesign first) = Pipeline.PlanAndBuild(request, effort);
        List<(OrthogonalArray Array, string Canonical)> pool = [];
        Add(first);
        foreach (Func<int, Step> draw in Sources(plan, effort).TakeWhile(_ => pool.Count < count))
        {
            for (int seed = 1, misses = 0; misses < Patience && pool.Count < count; seed++)
            {
                Step step = draw(unchecked(request.Seed + seed));
                ExperimentDesign? drawn = null;
                ArrayRequest claims = plan.Claims.WithoutPlanning();
                bool holds = Verdict.Of(() => drawn = Pipeline.Build(step, claims, effort)).Holds;
                misses = holds && Add(drawn!) ? 0 : misses + 1;
            }
        }

        return pool;

        bool Add(ExperimentDesign design)
        {
            string canonical = CanonicalSearch.Of(design.Matrix, effort).Hash;
            bool isNew = !pool.Exists(member => member.Canonical == canonical);
            if (isNew)
            {
                pool.Add((new OrthogonalArray(design), canonical));
            }

            return isNew;
        }
    }

    /// <summary>
    /// The request's own array with other B_i, as in the paper. Then random columns of each array that the planner
    /// has for the request. A draw that fails a claim is passed over.
    /// </summary>
    private static IEnumerable<Func<int, Step>> Sources(Plan plan, Effort effort)
    {
        if (Reseeded(plan.Step, 1) != plan.Step)
        {
            yield return seed => Reseeded(plan.Step, seed);
        }

        ArrayRequest claims = plan.Claims;
        if (DesignKind.Of(claims) is not ArrayKind || claims.NearStrengthThree || claims.Strength < 2)
        {
            yield break;
        }

        int[] levels = plan.Step.Levels.ToArray();
        Workbench bench = Workbench.For(claims, effort).Last();
        IEnumerable<Step> arrays = new OutlineSearch(levels, claims.Strength, bench.Budgets.MixedSteps, bench)
            .Arrays(new RecipeFinder(claims, levels, bench).GoalFor(claims.Runs))
            .Where(array => array.Name != Repeat.Name && array.Factors <= Limits.Factors);
        foreach (Step array in arrays.Take(MostSources))
        {
            yield return seed => RandomColumns(Reseeded(array, seed), levels, seed);
        }
    }

    /// <summary>
    /// The step with other parts, where its construction takes any: each B_i of E gets its own column order and labels,
    /// and the array on a scheme's blocks its own order of runs. Any other step comes back as it is.
    /// </summary>
    private static Step Reseeded(Step step, int seed)
    {
        if (EStep.Of(step) is { B: [Step b] } e && b.Factors <= b.Runs)
        {
            // A B of one column has no other form, so then A is varied.
            Step a = Reseeded(e.A, seed);
            return b.Factors > 1 ? (e with { Seed = seed }).ToStep()
                : a != e.A ? (e with { A = a }).ToStep()
                : step;
        }

        if (step is { Name: Columns.Name, Arguments: [Step inner, object[] picked] } && picked.All(at => at is int))
        {
            Step other = Reseeded(inner, seed);
            return other == inner ? step : Columns.Of(other, picked.Select(at => (int)at - 1));
        }

        return step is { Name: Augment.Name, Arguments: [Step scheme, Step onBlocks] }
            ? Augment.Of(scheme, Reorder.Of(onBlocks, seed))
            : step;
    }

    private static Step RandomColumns(Step array, int[] levels, int seed) =>
        Columns.Of(array, array.Levels.FirstWith(levels, SplitMix64.Stream(seed, 0).Permutation(array.Factors)));
}
