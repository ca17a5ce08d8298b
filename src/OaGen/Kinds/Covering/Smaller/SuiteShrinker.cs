using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>
/// Edition 3's search, which starts where edition 2's ends. It shrinks that suite, looks for a smaller one among the
/// known constructions, and shrinks that too.
/// </summary>
/// <param name="goal">What the suite must hold.</param>
/// <param name="enough">The runs at which the search may stop.</param>
/// <param name="seed">The request's seed.</param>
/// <param name="arrays">The edition.</param>
internal sealed class SuiteShrinker(CoverGoal goal, int enough, int seed, PlainArrays arrays)
{
    private ShrinkingBudget Budget => arrays.Budgets.Shrinking;

    /// <summary>The smallest suite that is found, which is the given one unless another has fewer runs.</summary>
    /// <param name="best">A finished suite.</param>
    /// <param name="finish">
    /// Makes a suite from some runs in which −1 is open, or gives null if that takes as many runs as the number.
    /// </param>
    public List<int[]> Shrink(List<int[]> best, Func<IEnumerable<int[]>, int, List<int[]>?> finish)
    {
        best = Weighted(best);

        // The constructions are for the columns with about the most levels. The others fit in around those.
        (int s, int t) = (goal.Levels.Max(), goal.Sets.Largest);
        int[] large = [.. Enumerable.Range(0, goal.Levels.Length).Where(column => 3 * goal.Levels[column] > 2 * s)];
        if (best.Count <= enough || !goal.Sets.IsUniform || t < 2 || large.Length <= t + 1)
        {
            return best;
        }

        var uniform = new UniformSuites(large.Length, s, t, seed, arrays);
        if (uniform.Below(best.Count - goal.FirstRuns.Length) is not List<int[]> start)
        {
            return best;
        }

        List<int[]>? finished = finish(goal.FirstRuns.Concat(start.Select(run => Spread(run, large))), best.Count);
        return finished is null ? best : Weighted(finished);
    }

    private List<int[]> Weighted(List<int[]> runs)
    {
        // Where all factors are alike, no combination is harder than another, and weights gain little.
        bool isEven =
            goal is { Sets.IsUniform: true, Solver.Rules.Count: 0, FirstRuns: [] }
            && goal.Levels.Min() == goal.Levels.Max();
        int divisor = isEven ? Budget.EvenDivisor : 1;
        long Steps(ScaledSteps steps) => steps.For(goal.Sets.Combinations, arrays.Optimize) / divisor;
        bool fits =
            runs.Count <= Ledger.MostRuns
            && runs.Count * goal.Sets.Count < Steps(Budget.AllSizes)
            && (goal.Sets.IsUniform || goal.Sets.Count <= Budget.MostSets);
        if (runs.Count <= enough || !fits)
        {
            return runs;
        }

        var search = new WeightedSearch(goal, runs, seed, Budget, arrays.Effort);
        return search.Shrink(enough, Steps(Budget.OneSize), Steps(Budget.AllSizes));
    }

    /// <summary>A run with these cells in some columns. A level that its column lacks leaves the cell open.</summary>
    private int[] Spread(int[] cells, int[] columns)
    {
        int[] run = goal.Solver.OpenRun();
        for (int i = 0; i < columns.Length; i++)
        {
            run[columns[i]] = cells[i] < goal.Levels[columns[i]] ? cells[i] : -1;
        }

        return run;
    }
}
