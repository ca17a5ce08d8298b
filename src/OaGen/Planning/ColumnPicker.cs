using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>Decides which arrays to choose a request's columns from, and applies its seed.</summary>
internal sealed class ColumnPicker(ArrayRequest request, int[] levels, ColumnBudget budget, Workbench bench)
{
    private readonly ColumnChoice choice = new(levels, budget, bench);

    private int Classes => Math.Max(1, request.CollapsedLevels);

    /// <summary>The request's columns, from the first array or a few later ones.</summary>
    public Step From(Goal goal, IEnumerable<Step> arrays)
    {
        Step first = arrays.First();
        if (request.Seed != 0 && !request.Optimize && EStep.Of(first) is { B: [{ Factors: > 1 }] } e)
        {
            return choice.Best([new Pool((e with { Seed = request.Seed }).ToStep(), goal.Strength)]);
        }

        List<Pool> pools = [new(first, goal.Strength)];
        if (goal.Runs <= bench.Budgets.RankedRuns && (request.Optimize || !IsExactlyE(first, goal)))
        {
            pools.AddRange(
                arrays.Take(bench.Budgets.RivalArrays).Skip(1).Select(array => new Pool(array, goal.Strength))
            );
            pools.AddRange(RegularPools(goal));
        }

        return Seeded(choice.Best(pools));
    }

    /// <summary>The request's columns, from one array.</summary>
    public Step From(Step array, int strength) => Seeded(choice.Best([new Pool(array, strength)]));

    public Step Seeded(Step step) => request.Seed == 0 ? step : Shuffle.Of(step, request.Seed, Classes);

    /// <summary>Shuffled whatever the seed, so that two parts of a stack seldom share runs.</summary>
    public Step Varied(Step step) => Shuffle.Of(step, unchecked(request.Seed + 1), Classes);

    /// <summary>
    /// E stands as it is when it has exactly the columns asked for, unless above strength 2 there is a wider array to
    /// choose from.
    /// </summary>
    private bool IsExactlyE(Step array, Goal goal) =>
        array is { Name: EStep.Name, HasRepeats: false }
        && array.Factors == levels.Length
        && (goal.Strength == 2 || bench.Widest(goal)?.Factors == levels.Length);

    /// <summary>The best regular fraction of a high strength seldom lies inside the widest one.</summary>
    private IEnumerable<Pool> RegularPools(Goal goal)
    {
        if (
            goal is not { IsPlain: true, Strength: > 2 }
            || !Profile.Of(levels).IsFixed
            || !Coset.IsPossible(goal.Runs, levels)
        )
        {
            yield break;
        }

        if (levels.Length > goal.Strength + 1)
        {
            yield return new Pool(bench.Widest(goal with { Strength = 2 })!, 2);
        }

        // Up to 5n/16 two-level factors, good fractions lie in the doublings of the half fraction of 2^5, and seldom
        // turn up by search.
        if (goal is { Strength: 3, Levels: 2, Runs: > 16 } && 16 * levels.Length <= 5 * goal.Runs)
        {
            Step doubled = ZeroSum.Of([2, 2, 2, 2, 2]);
            while (doubled.Runs < goal.Runs)
            {
                doubled = new EStep(Factorial.Column(2), [doubled], [1, 2]).ToStep();
            }

            yield return new Pool(doubled, 3);
        }
    }
}
