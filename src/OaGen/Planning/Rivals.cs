using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Further recipes for a plain request whose runs and strength are settled. They may alias less than the first one
/// found, and <see cref="Ranking"/> decides.
/// </summary>
internal sealed class Rivals(int[] levels, Goal goal, Workbench bench)
{
    private readonly Profile need = Profile.Of(levels).Sorted;

    /// <param name="search">The search that found the first recipe.</param>
    public IEnumerable<Step> All(OutlineSearch search)
    {
        if (!goal.IsPlain)
        {
            return [];
        }

        int further = bench.Budgets.FurtherArrays;
        if (further == 0 || goal.Runs > bench.Budgets.RankedRuns || levels.Length <= goal.Strength)
        {
            return Stored();
        }

        IEnumerable<Step> arrays = FoldOvers().Concat(search.Arrays(goal)).Where(array => array.Name != Repeat.Name);
        return [.. Stored(), .. arrays.Take(further).Select(Choose), .. WholeBlocks()];
    }

    /// <summary>The edition's stored fractions with exactly these runs and columns.</summary>
    private IEnumerable<Step> Stored() =>
        from shelf in bench.Edition.Fractions
        from stored in shelf.WithRuns(goal.Runs)
        where stored.Listing.Levels.Sorted.Equals(need)
        select Choose(stored.Step);

    /// <summary>Each array gets as many steps as one of those that the first recipe was chosen from.</summary>
    private Step Choose(Step array)
    {
        ColumnBudget all = bench.Budgets.Columns,
            share = all with { Steps = all.Steps / bench.Budgets.RivalArrays };
        return new ColumnChoice(levels, share, bench).Best([new Pool(array, goal.Strength)]);
    }

    /// <summary>
    /// The fold-over of each construction's Hadamard matrix. With all their columns they have one word-length pattern,
    /// but only some are free of complete aliasing.
    /// </summary>
    private IEnumerable<Step> FoldOvers() =>
        goal is { Levels: 2, Strength: 3 } && need.IsFixed ? FoldOvers(levels.Length) : [];

    private IEnumerable<Step> FoldOvers(int columns) =>
        from half in goal.Runs % 8 == 0 ? bench.Offers(new Goal(goal.Runs / 2, 2, 2)) : []
        where half.Factors + 1 >= columns && !half.HasRepeats
        select Develop.Of(half);

    /// <summary>
    /// Past n/s columns: all n/s columns of a developed difference scheme, such as a fold-over, and the best array
    /// on its blocks for the rest. Each added column brings as many words with the scheme's as any other would.
    /// </summary>
    private IEnumerable<Step> WholeBlocks()
    {
        int s = goal.Levels,
            blocks = goal.Runs / s,
            added = levels.Length - blocks;
        if (goal.Strength > 2 || !need.IsFixed || added < 1 || blocks % s != 0)
        {
            return [];
        }

        int[] rest = [.. Enumerable.Repeat(s, added)];
        var finder = new RecipeFinder(new ArrayRequest(t: Math.Min(2, added)), rest, bench);
        if (finder.Find(blocks) is not Draft draft)
        {
            return [];
        }

        // The order of the blocks leaves the pattern as it is, but decides whether the words are few and whole.
        Step onBlocks = finder.Finish(draft).Step;
        IEnumerable<Step> schemes = s == 2 ? FoldOvers(blocks) : bench.Offers(goal with { Block = s });
        return from scheme in schemes.Where(scheme => scheme.Factors == blocks).Take(bench.Budgets.RivalArrays)
               from seed in Enumerable.Range(1, s == 2 ? bench.Budgets.BlockOrders : 1)
               select Augment.Of(scheme, Reorder.Of(onBlocks, seed));
    }
}
