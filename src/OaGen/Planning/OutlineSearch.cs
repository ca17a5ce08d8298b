using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// The ways to get some columns at one strength: from one array, from copies of one, or from a stack of two.
/// </summary>
internal sealed class OutlineSearch(int[] levels, int strength, int budget, Workbench bench)
{
    private readonly Profile need = Profile.Of(levels).Sorted;
    private readonly MixedSearch mixed = new(bench, strength, budget);

    /// <summary>The steps taken by the mixed-level search.</summary>
    public int Spent => mixed.Spent;

    public Outline? Find(Goal goal, bool stacks) =>
        Bounds.Violated(goal.Runs, need, strength) is null ? Whole(goal) ?? (stacks ? Stacked(goal) : null) : null;

    public Outline? Whole(Goal goal) => Wholes(goal).FirstOrDefault();

    /// <summary>One array, and then ever more copies of smaller ones.</summary>
    public IEnumerable<Outline> Wholes(Goal goal)
    {
        long multiple = need.RunMultiple(strength);
        foreach (int times in goal.Runs % multiple == 0 ? Integers.Divisors((int)(goal.Runs / multiple)) : [])
        {
            Goal part = goal.ForCopiesOf(goal.Runs / times);
            IEnumerable<Step> arrays = Outline.Remembered(Arrays(part).Where(array => array.Name != Repeat.Name));
            if (arrays.Any())
            {
                yield return new Outline(part, arrays, times);
            }
        }
    }

    /// <summary>Arrays that meet the goal and hold the needed columns, the preferred ones first.</summary>
    public IEnumerable<Step> Arrays(Goal goal)
    {
        if (goal.Runs < Bounds.Rao(need, strength))
        {
            return [];
        }

        if (goal.IsPlain && Integers.Product(levels) == goal.Runs)
        {
            return [Factorial.Of(levels)];
        }

        if (need.IsFixed && bench.Offers(goal).FindAll(offer => offer.Factors >= levels.Length) is [_, ..] offers)
        {
            // Where a smaller array would do, its shifted copies are better than any offer with repeats inside.
            bool hasCopies = offers.Exists(offer => offer.Name == Repeat.Name);
            return offers
                .Where(offer => !hasCopies || !offer.HasRepeats)
                .OrderBy(offer => offer.Name != EStep.Name || offer.HasRepeats);
        }

        return goal.IsPlain
            ? mixed.All(goal.Runs, need).Select(array => array.Name == Repeat.Name ? array : mixed.Enrich(array, need))
            : Blocked(goal);
    }

    /// <summary>A small array above one that takes the other runs.</summary>
    private Outline? Stacked(Goal goal)
    {
        long step = Integers.Lcm(need.RunMultiple(strength), Math.Max(1, goal.Block + goal.Slice));
        long least = Integers.RoundUp(Bounds.Rao(need, strength), step),
            first = Math.Max(least, Integers.RoundUp(goal.Nest, step));
        for (
            long runs = first;
            runs + least <= goal.Runs && runs < first + (bench.Budgets.StackTops * step);
            runs += step
        )
        {
            Goal rest = goal.Nest > 0 ? goal.Plain(goal.Runs - (int)runs) : goal with { Runs = goal.Runs - (int)runs };
            if (Whole(goal with { Runs = (int)runs }) is Outline top && Whole(rest) is Outline bottom)
            {
                return top with { Below = bottom };
            }
        }

        return null;
    }

    /// <summary>A mixed-level array with one more column, whose levels are the blocks.</summary>
    private IEnumerable<Step> Blocked(Goal goal)
    {
        int blocks = goal.Block > 0 && goal.Runs % goal.Block == 0 ? goal.Runs / goal.Block : 0;
        if (
            blocks is > 1 and <= Limits.Levels
            && mixed.Find(goal.Runs, (need + Profile.Of(blocks, 1)).Sorted) is Step array
        )
        {
            int last = array.Levels.Position(blocks, 0);
            IEnumerable<int> others = array.Levels.Positions(goal.Levels).Where(column => column != last);
            yield return Blocks.Of(
                Columns.Of(array, [.. others.Take(Math.Max(bench.Budgets.BlockedColumns, levels.Length)), last])
            );
        }
    }
}
