using OaGen.Algebra;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>An array with at least the wanted columns, and the strength that its construction promises.</summary>
internal sealed record Pool(Step Step, int Strength);

/// <summary>Takes the wanted columns from each of some pools, and keeps the best result.</summary>
internal sealed class ColumnChoice(int[] wanted, ColumnBudget allowed, Workbench bench)
{
    /// <summary>The runs from which a regular fraction gets <see cref="ColumnBudget.RegularBoost"/>.</summary>
    private const int BoostedRuns = 128;

    private readonly Effort effort = bench.Effort;

    private int PoolCells => bench.Budgets.PoolCells;

    /// <summary>The first pool wins a tie.</summary>
    public Step Best(IReadOnlyList<Pool> pools)
    {
        if (pools[0].Step.Runs > bench.Budgets.RankedRuns)
        {
            pools = [pools[0]];
        }

        List<Step> results = [];
        ColumnBudget each = allowed with { Steps = allowed.Steps / pools.Count };
        foreach (Pool pool in pools)
        {
            int[] columns = Choose(pool, each.Steps);
            results.Add(Columns.Of(pool.Step, columns));
            if (each.AnnealingMoves > 0 && Annealer.Improve(pool, columns, each, bench) is Step annealed)
            {
                results.Add(Columns.Of(annealed, columns));
            }
        }

        return Ranking.Best(results, pools.Max(pool => pool.Strength), bench);
    }

    private int[] Choose(Pool pool, long budget)
    {
        Step step = pool.Step;
        Profile need = Profile.Of(wanted).Sorted;
        int[] chosen = Sample(step, need, 0);
        long cells = (long)step.Runs * wanted.Length;
        if (
            wanted.Length > pool.Strength
            && need.Stretches.Any(stretch => step.Levels.CountOf(stretch.Levels) > stretch.Count)
            && 2 * cells <= Math.Min(budget, PoolCells)
        )
        {
            // As many spare columns as one greedy pass can weigh, and as memory allows.
            int[] SampleFor(bool isCoset) =>
                Sample(
                    step,
                    need,
                    (int)
                        Math.Min(
                            PoolCells / step.Runs,
                            Math.Min(budget / 4, 4 * PoolCells) / ColumnSearch.Pairs(step.Runs, isCoset)
                        )
                );
            int[] offered = SampleFor(Coset.IsPossible(step.Runs, wanted));
            DesignMatrix table = new Builder(effort).Build(step, offered);
            bool isCoset = Coset.Holds(table, effort);
            if (2 * wanted.Length * ColumnSearch.Pairs(step.Runs, isCoset) <= Math.Min(budget, 16 * PoolCells))
            {
                if (!isCoset && Coset.IsPossible(step.Runs, wanted))
                {
                    table = new Builder(effort).Build(step, offered = SampleFor(false));
                }

                budget *=
                    isCoset && step.Runs >= BoostedRuns && step.Runs <= bench.Budgets.RankedRuns
                        ? allowed.RegularBoost
                        : 1;
                chosen = Array.ConvertAll(
                    new ColumnSearch(table, isCoset, pool.Strength, effort).Choose(
                        need.ToArray(),
                        budget,
                        allowed.Restarts
                    ),
                    column => offered[column]
                );
            }
        }

        return step.Levels.FirstWith(wanted, chosen.OrderBy(column => column));
    }

    /// <summary>
    /// The needed number of columns of each kind and some spare, drawn by Floyd's method, since neighbours tend to be
    /// aliased.
    /// </summary>
    private static int[] Sample(Step step, Profile need, int spare)
    {
        SplitMix64 random = new(0);
        List<int> columns = [];
        foreach ((int levels, int count) in need.Stretches)
        {
            int available = step.Levels.CountOf(levels);
            HashSet<int> ranks = [];
            for (int top = Math.Max(0, available - count - (spare / need.Stretches.Count)); top < available; top++)
            {
                _ = ranks.Add(random.Below(top + 1)) || ranks.Add(top);
            }

            columns.AddRange(ranks.OrderBy(rank => rank).Select(rank => step.Levels.Position(levels, rank)));
        }

        return [.. columns];
    }
}
