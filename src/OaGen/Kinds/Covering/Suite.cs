using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Planning;
using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// A test suite that is being searched for. Every run of it is always allowed by the rules, and its first runs keep the
/// cells that the goal gives them.
/// </summary>
internal sealed class Suite(CoverGoal goal, CoverCounts counts, int seed, CoveringBudget budget, Effort effort)
{
    private readonly int[] levels = goal.Levels;
    private readonly RuleSolver solver = goal.Solver;
    private readonly int[][] first = goal.FirstRuns;

    // The missing combination that is being covered.
    private readonly int[] columns = new int[goal.Sets.Largest];
    private readonly int[] values = new int[goal.Sets.Largest];
    private int size;

    private readonly (int[]? Run, int Column)[] recent = new (int[]?, int)[budget.Tenure];
    private SplitMix64 random = new((ulong)seed);
    private long moves;

    public List<int[]> Runs { get; } = [];

    /// <summary>A column that no move may change, or −1.</summary>
    public int Frozen { get; set; } = -1;

    /// <summary>
    /// Starts again from some runs, in which −1 is open. Each is completed, and changed as little as the rules need.
    /// </summary>
    public void Reset(IEnumerable<int[]> runs)
    {
        Runs.ForEach(run => counts.Count(run, -1));
        Runs.Clear();
        foreach (int[] wanted in runs)
        {
            int[] run = solver.OpenRun();
            foreach (int column in Enumerable.Range(0, run.Length).Reverse().Where(column => wanted[column] >= 0))
            {
                run[column] = wanted[column];
                run[column] = !solver.IsBound(column) || solver.CanComplete(run, column) ? run[column] : -1;
            }

            Add(run);
        }
    }

    /// <summary>Adds runs, each around a missing combination, until none is missing or there are this many.</summary>
    public void Grow(int most = int.MaxValue)
    {
        while (counts.Missing.Count > 0 && Runs.Count < most)
        {
            Add(AroundMissing());
        }
    }

    /// <summary>Completes a run greedily, column by column in a random order, and adds it.</summary>
    public void Add(int[] run)
    {
        effort.Token.ThrowIfCancellationRequested();
        var gains = new int[levels.Max()];
        foreach (int column in random.Permutation(run.Length).Where(column => run[column] < 0))
        {
            counts.Completed(run, column, gains);
            (int best, int start) = (-1, random.Below(levels[column]));
            for (int offset = 0; offset < levels[column]; offset++)
            {
                int level = run[column] = (start + offset) % levels[column];
                best =
                    (best < 0 || gains[level] > gains[best])
                    && (!solver.IsBound(column) || solver.CanComplete(run, column))
                        ? level
                        : best;
            }

            run[column] = best;
        }

        Runs.Add(run);
        counts.Count(run, 1);
    }

    /// <summary>Takes out the run that the fewest combinations depend on.</summary>
    public void Drop()
    {
        int tries = Math.Min(Runs.Count - first.Length, Math.Max(2, budget.DroppingSteps / counts.Sets)),
            least = Enumerable.Range(Runs.Count - tries, tries).OrderBy(run => counts.Needed(Runs[run])).First();
        counts.Count(Runs[least], -1);
        Runs.RemoveAt(least);
    }

    /// <summary>
    /// Covers a random missing combination, again and again, by the change of one cell that loses the fewest others.
    /// Returns whether nothing is missing.
    /// </summary>
    public bool Repair(long lastStep)
    {
        while (counts.Missing.Count > 0 && counts.Steps < lastStep)
        {
            effort.Token.ThrowIfCancellationRequested();
            size = counts.Decode(counts.Missing[random.Below(counts.Missing.Count)], columns, values);
            if (!CoverByOneCell())
            {
                CoverByMore();
            }

            moves++;
            counts.Steps += 32 + Runs.Count;
        }

        return counts.Missing.Count == 0;
    }

    private int[] AroundMissing()
    {
        size = counts.Decode(counts.Missing[random.Below(counts.Missing.Count)], columns, values);
        return WithDecoded();
    }

    private int[] WithDecoded()
    {
        int[] run = solver.OpenRun();
        for (int i = 0; i < size; i++)
        {
            run[columns[i]] = values[i];
        }

        return run;
    }

    [MethodImpl(Hot.Loop)]
    private bool CoverByOneCell()
    {
        (int[]? best, int place, int ties) = (null, 0, 0);
        long bestGain = long.MinValue;
        for (int row = 0; row < Runs.Count; row++)
        {
            int[] run = Runs[row];
            int differences = 0,
                differing = 0;
            for (int i = 0; i < size; i++)
            {
                (differences, differing) =
                    run[columns[i]] == values[i] ? (differences, differing) : (differences + 1, i);
            }

            bool isGiven = row < first.Length && first[row][columns[differing]] >= 0;
            if (differences == 1 && !isGiven && MayChange(run, columns[differing], values[differing]))
            {
                long gain = counts.Gain(run, columns[differing], values[differing]);
                ties =
                    gain > bestGain ? 1
                    : gain == bestGain ? ties + 1
                    : ties;
                if (gain >= bestGain && random.Below(ties) == 0)
                {
                    (best, place, bestGain) = (run, differing, gain);
                }
            }
        }

        recent[moves % budget.Tenure] = default;
        if (best is not null)
        {
            counts.Move(best, columns[place], values[place]);
            recent[moves % budget.Tenure] = (best, columns[place]);
        }

        return best is not null;
    }

    [MethodImpl(Hot.Loop)]
    private bool MayChange(int[] run, int column, int level)
    {
        foreach ((int[]? Run, int Column) changed in recent)
        {
            if (changed.Run == run && changed.Column == column)
            {
                return false;
            }
        }

        (int old, run[column]) = (run[column], level);
        bool isAllowed = column != Frozen && !solver.Breaks(run, column);
        run[column] = old;
        return isAllowed;
    }

    /// <summary>Writes the combination into a random run, and changes whatever else the rules then need.</summary>
    private void CoverByMore()
    {
        int[] wanted = WithDecoded();
        int[] fitting = [.. Enumerable.Range(0, Runs.Count).Where(row => Fits(row, wanted))];
        if (fitting.Length == 0)
        {
            return;
        }

        int picked = fitting[random.Below(fitting.Length)];
        int[] chosen = Runs[picked];
        wanted = picked < first.Length ? Joined(first[picked], wanted)! : wanted;
        solver.Complete(wanted, chosen);
        foreach (int column in Enumerable.Range(0, wanted.Length).Where(column => wanted[column] != chosen[column]))
        {
            counts.Move(chosen, column, wanted[column]);
        }

        counts.Steps += 16 * wanted.Length;
    }

    private bool Fits(int row, int[] wanted) =>
        row < first.Length
            ? Joined(first[row], wanted) is { } both && solver.CanComplete(both)
            : Frozen < 0 || wanted[Frozen] < 0 || Runs[row][Frozen] == wanted[Frozen];

    /// <summary>A given run with the combination written into it, or null if it has another level there.</summary>
    private int[]? Joined(int[] given, int[] wanted)
    {
        for (int i = 0; i < size; i++)
        {
            if (given[columns[i]] >= 0 && given[columns[i]] != values[i])
            {
                return null;
            }
        }

        return [.. given.Zip(wanted, Math.Max)];
    }
}
