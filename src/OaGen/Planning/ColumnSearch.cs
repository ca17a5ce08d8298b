using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Planning;

/// <summary>
/// Chooses columns of a table of strength t for few repeated runs and then low aberration. The power sums t + 1, t + 2
/// and t + 3 of the runs' coincidences rank choices as A_(t+1), A_(t+2) and A_(t+3) do. It adds columns greedily,
/// swaps, and restarts while steps last.
/// </summary>
internal sealed class ColumnSearch
{
    private const int Orders = 3;

    // Outweighs any difference in the first power sum. Sums may wrap; their differences do not.
    private const long RepeatPenalty = 1L << 40;

    private readonly int[] levels;
    private readonly int[] weights;
    private readonly int[][] agreeing;
    private readonly long[][] powers;
    private readonly int[] coincidences;
    private readonly long[] gains;
    private readonly bool[] taken;
    private readonly Effort effort;
    private int totalWeight;
    private long steps;

    /// <param name="pool">The columns to choose from.</param>
    /// <param name="isCoset">Whether the pairs with the first run stand for all pairs.</param>
    /// <param name="strength">The pool's strength.</param>
    /// <param name="effort">Cancels the search.</param>
    public ColumnSearch(DesignMatrix pool, bool isCoset, int strength, Effort effort)
    {
        this.effort = effort;
        levels = pool.LevelCounts;
        weights = pool.IsMixed ? levels : Array.ConvertAll(levels, _ => 1);
        agreeing = [.. Enumerable.Range(0, pool.Factors).Select(column => Agreeing(pool, column, isCoset))];
        coincidences = new int[Pairs(pool.Runs, isCoset)];
        gains = new long[coincidences.Length];
        taken = new bool[pool.Factors];
        powers =
        [
            .. Enumerable
                .Range(strength + 1, Orders)
                .Select(order =>
                    Enumerable
                        .Range(0, weights.Sum() + 1)
                        .Select(x => Enumerable.Repeat((long)x, order).Aggregate((a, b) => unchecked(a * b)))
                        .ToArray()
                ),
        ];
    }

    public static long Pairs(int runs, bool isCoset) => isCoset ? runs - 1 : (long)runs * (runs - 1) / 2;

    /// <summary>One column for each entry of <paramref name="wanted"/>, which gives its levels.</summary>
    public int[] Choose(int[] wanted, long budget, int restarts)
    {
        Dictionary<int, int[]> candidates = wanted
            .Distinct()
            .ToDictionary(
                s => s,
                s => Enumerable.Range(0, levels.Length).Where(column => levels[column] == s).ToArray()
            );
        SplitMix64 random = new(0);
        (int[] Columns, long[] Score) best = ([], []);
        for (int restart = 0; restart < restarts && (restart == 0 || steps < budget); restart++)
        {
            foreach (int s in restart == 0 ? [] : wanted.Distinct())
            {
                random.Shuffle<int>(candidates[s]);
            }

            // Restarts take turns: greedy, the best so far with a few columns changed, and random.
            int[] chosen = restart % 3 == 1 ? [.. best.Columns] : new int[wanted.Length];
            long stepsEach = budget / 2 / wanted.Length;
            for (int i = 0; i < chosen.Length; i++)
            {
                chosen[i] =
                    restart % 3 == 1
                        ? chosen[i]
                        : Best(candidates[wanted[i]], -1, restart % 3 == 0 ? stepsEach : 0, random.Next());
                Toggle(chosen[i]);
            }

            for (int changes = restart % 3 == 1 ? 2 + random.Below(3) : 0; changes > 0; changes--)
            {
                int i = random.Below(chosen.Length);
                Toggle(chosen[i]);
                Toggle(chosen[i] = Best(candidates[wanted[i]], -1, 0, random.Next()));
            }

            for (int i = 0, unchanged = 0; unchanged < chosen.Length && steps < budget; i = (i + 1) % chosen.Length)
            {
                Toggle(chosen[i]);
                int better = Best(candidates[wanted[i]], chosen[i], stepsEach, random.Next());
                unchanged = better == chosen[i] ? unchanged + 1 : 0;
                Toggle(chosen[i] = better);
            }

            long[] score = [.. powers.Select((power, order) => Score(power, order == 0 ? RepeatPenalty : 0))];
            best =
                restart == 0
                || score.Zip(best.Score, (a, b) => unchecked(a - b)).FirstOrDefault(difference => difference != 0) < 0
                    ? (chosen, score)
                    : best;
            Array.ForEach(chosen, Toggle);
        }

        return best.Columns;
    }

    [MethodImpl(Hot.Loop)]
    private static int[] Agreeing(DesignMatrix pool, int column, bool isCoset)
    {
        var cells = new byte[pool.Runs];
        for (int run = 0; run < cells.Length; run++)
        {
            cells[run] = pool.Cells[(run * pool.Factors) + column];
        }

        List<int> pairs = new((int)(Pairs(pool.Runs, isCoset) / pool.LevelCounts[column]));
        for (int first = 0, pair = 0; first < (isCoset ? 1 : cells.Length); first++)
        {
            for (int second = first + 1; second < cells.Length; second++, pair++)
            {
                if (cells[first] == cells[second])
                {
                    pairs.Add(pair);
                }
            }
        }

        return [.. pairs];
    }

    [MethodImpl(Hot.Loop)]
    private void Toggle(int column)
    {
        int change = (taken[column] = !taken[column]) ? weights[column] : -weights[column];
        totalWeight += change;
        steps += agreeing[column].Length;
        foreach (int pair in agreeing[column])
        {
            coincidences[pair] += change;
        }
    }

    /// <summary>
    /// The free column that adds least, among as many as the steps allow from a random place. The holder keeps its
    /// place on a tie.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int Best(int[] candidates, int holder, long allowed, ulong draw)
    {
        effort.Token.ThrowIfCancellationRequested();
        int weight = weights[candidates[0]],
            best = holder,
            start = (int)(draw % (ulong)candidates.Length);
        long[] power = powers[0];
        for (int pair = 0; pair < gains.Length && allowed > 0; pair++)
        {
            int x = coincidences[pair];
            gains[pair] = unchecked(power[x + weight] - power[x] + (x == totalWeight ? RepeatPenalty : 0));
        }

        long least = holder < 0 ? 0 : FirstGain(holder),
            end = steps + allowed;
        steps += gains.Length;
        for (int i = 0; i < candidates.Length && (best < 0 || steps < end); i++)
        {
            int column = candidates[(start + i) % candidates.Length];
            if (taken[column] || column == holder)
            {
                continue;
            }

            long gain = FirstGain(column),
                difference = unchecked(gain - least);
            for (int order = 1; order < Orders && difference == 0 && best >= 0; order++)
            {
                difference = unchecked(Gain(column, powers[order]) - Gain(best, powers[order]));
            }

            (best, least) = best < 0 || difference < 0 ? (column, gain) : (best, least);
        }

        return best;
    }

    [MethodImpl(Hot.Loop)]
    private long FirstGain(int column)
    {
        long sum = 0;
        long[] each = gains;
        steps += agreeing[column].Length + 4;
        foreach (int pair in agreeing[column])
        {
            sum = unchecked(sum + each[pair]);
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    private long Gain(int column, long[] power)
    {
        long sum = 0;
        int weight = weights[column];
        steps += agreeing[column].Length;
        foreach (int pair in agreeing[column])
        {
            sum = unchecked(sum + power[coincidences[pair] + weight] - power[coincidences[pair]]);
        }

        return sum;
    }

    [MethodImpl(Hot.Loop)]
    private long Score(long[] power, long penalty)
    {
        long sum = 0;
        steps += coincidences.Length;
        foreach (int x in coincidences)
        {
            sum = unchecked(sum + power[x] + (x == totalWeight ? penalty : 0));
        }

        return sum;
    }
}
