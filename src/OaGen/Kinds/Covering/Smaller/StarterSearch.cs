using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Kinds;

/// <summary>
/// Looks for starter runs that hold a combination of every orbit of a symmetry. Like <see cref="WeightedSearch"/>, it
/// closes a random gap by the best change of one cell, and makes gaps weigh more with every move.
/// </summary>
internal sealed class StarterSearch
{
    private readonly UniformSets sets;
    private readonly Orbits orbits;
    private readonly int s;

    // For each starter and set of columns, the combination that it holds; and for each orbit, how many are held.
    private readonly int[][] holding;
    private readonly int[] counts;
    private readonly int[] weights;
    private readonly List<int> gaps = [];
    private SplitMix64 random;
    private (int Starter, int Column) lastChanged = (-1, -1);

    public StarterSearch(Symmetry group, UniformSets sets, Orbits orbits, int s, int starters, ulong seed)
    {
        (this.sets, this.orbits, this.s, random) = (sets, orbits, s, new SplitMix64(seed));
        (counts, weights) = (new int[orbits.Count], new int[orbits.Count]);
        Starters = [.. Enumerable.Range(0, starters).Select(_ => new int[group.Columns])];
        foreach (int[] starter in Starters)
        {
            for (int column = 0; column < starter.Length; column++)
            {
                starter[column] = starters == 1 && column < group.Hint.Length ? group.Hint[column] : random.Below(s);
            }
        }

        holding = Array.ConvertAll(Starters, Count);
        group.Develop([]).ForEach(constant => Count(constant));
    }

    public int[][] Starters { get; }

    public long Steps { get; private set; }

    /// <summary>Searches for so many steps, and returns the fewest gaps that it had: 0 if it succeeded.</summary>
    [MethodImpl(Hot.Loop)]
    public int Run(long steps, Effort effort)
    {
        int fewest = int.MaxValue;
        do
        {
            effort.Token.ThrowIfCancellationRequested();
            gaps.Clear();
            for (int orbit = 0; orbit < counts.Length; orbit++)
            {
                if (counts[orbit] == 0)
                {
                    gaps.Add(orbit);
                    weights[orbit]++;
                }
            }

            Steps += 32 + (counts.Length / 2);
            fewest = Math.Min(fewest, gaps.Count);
            if (fewest > 0)
            {
                Close(gaps[random.Below(gaps.Count)]);
            }
        } while (fewest > 0 && Steps < steps);

        return fewest;
    }

    [MethodImpl(Hot.Loop)]
    private int[] Count(int[] run)
    {
        int[] held = new int[sets.All.Length];
        for (int set = 0; set < held.Length; set++)
        {
            int[] columns = sets.All[set];
            held[set] = set;
            for (int place = columns.Length - 1; place >= 0; place--)
            {
                held[set] = (held[set] * s) + run[columns[place]];
            }

            counts[orbits.Of[held[set]]]++;
        }

        Steps += 4 * held.Length;
        return held;
    }

    [MethodImpl(Hot.Loop)]
    private void Close(int orbit)
    {
        // If no change of one cell closes the gap, a random one is made.
        int chosen = random.Below(Starters.Length);
        var best = new Setting(random.Below(Starters[0].Length), random.Below(s));
        long bestScore = long.MinValue;
        foreach (int member in orbits.Members(orbit))
        {
            Steps += 8 * Starters.Length;
            for (int starter = 0; starter < Starters.Length; starter++)
            {
                if (OnlyDifference(Starters[starter], member) is Setting cell && (starter, cell.Factor) != lastChanged)
                {
                    // The low bits break ties.
                    int old = Starters[starter][cell.Factor];
                    long score = (16 * Change(starter, cell.Factor, cell.Level)) + random.Below(16);
                    Change(starter, cell.Factor, old);
                    (chosen, best, bestScore) = score > bestScore ? (starter, cell, score) : (chosen, best, bestScore);
                }
            }
        }

        Change(chosen, best.Factor, best.Level);
        lastChanged = (chosen, best.Factor);
    }

    /// <summary>The setting of a combination that a run lacks, if it has all the others.</summary>
    [MethodImpl(Hot.Loop)]
    private Setting? OnlyDifference(int[] run, int combination)
    {
        Setting? lacking = null;
        foreach (int column in sets.All[combination / orbits.Strides[orbits.Strides.Length - 1]])
        {
            combination = Math.DivRem(combination, s, out int level);
            if (run[column] != level)
            {
                if (lacking is not null)
                {
                    return null;
                }

                lacking = new Setting(column, level);
            }
        }

        return lacking;
    }

    /// <summary>Changes one cell, and returns the weight that is gained less that which is lost.</summary>
    [MethodImpl(Hot.Loop)]
    private long Change(int starter, int column, int level)
    {
        int[] held = holding[starter],
            orbitOf = orbits.Of,
            strides = orbits.Strides,
            tally = counts;
        int difference = level - Starters[starter][column];
        long score = 0;
        foreach ((int set, int place) in sets.Through[column])
        {
            int from = orbitOf[held[set]],
                to = orbitOf[held[set] += difference * strides[place]];

            // Multiplying is faster than a branch that cannot be foreseen.
            score -= (--tally[from] == 0 ? 1 : 0) * (weights[from] + 1);
            score += (tally[to]++ == 0 ? 1 : 0) * (weights[to] + 1);
        }

        Starters[starter][column] = level;
        Steps += 4 + sets.Through[column].Length;
        return score;
    }
}
