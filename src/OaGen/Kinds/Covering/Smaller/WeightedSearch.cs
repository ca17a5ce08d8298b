using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Planning;
using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// Shrinks a finished suite. It drops a run, and then closes one random gap after another by the change that loses the
/// least weight. Gaps gain weight with every move, which drives the search out of the places where a plain one sticks.
/// </summary>
internal sealed class WeightedSearch
{
    private readonly int[] levels;
    private readonly RuleSolver solver;
    private readonly int[][] kept;
    private readonly ShrinkingBudget budget;
    private readonly Effort effort;
    private readonly Ledger ledger;
    private readonly List<int> left;

    // For each column and level, a bit for each run that has it.
    private readonly ulong[][][] runsWith;

    // For each run and column, the first move that may change the cell.
    private readonly long[][] freeFrom;

    // For each column, the steps that checking its rules counts as.
    private readonly long[] ruleSteps;
    private readonly List<Gap> sharing = [];
    private readonly long[] gains = new long[64];
    private SplitMix64 random;
    private long moves;

    // The best changes of one cell that were seen in this move: one that the rules allow, and one that they do not.
    private Candidate allowed;
    private Candidate barred;

    public WeightedSearch(CoverGoal goal, List<int[]> runs, int seed, ShrinkingBudget budget, Effort effort)
    {
        (levels, solver, kept, this.budget, this.effort) = (goal.Levels, goal.Solver, goal.FirstRuns, budget, effort);
        random = new SplitMix64((ulong)seed);
        ledger = new Ledger(goal, runs, effort);
        left = [.. Enumerable.Range(0, runs.Count)];
        runsWith = [.. levels.Select(s => Enumerable.Range(0, s).Select(_ => new ulong[Words]).ToArray())];
        freeFrom = [.. runs.Select(run => new long[run.Length])];
        ruleSteps = new long[levels.Length];
        foreach (Condition rule in solver.Rules)
        {
            AddSteps(rule);
        }

        for (int run = 0; run < runs.Count; run++)
        {
            for (int column = 0; column < levels.Length; column++)
            {
                Flip(run, column);
                freeFrom[run][column] = run < kept.Length && kept[run][column] >= 0 ? long.MaxValue : 0;
            }
        }
    }

    private int Words => (ledger.Runs.Length + 63) / 64;

    /// <summary>The smallest suite that it finds, with so many steps for one size and so many in all.</summary>
    public List<int[]> Shrink(int enough, long stepsForSize, long steps)
    {
        while (true)
        {
            List<int[]> best = left.ConvertAll(run => (int[])[.. ledger.Runs[run]]);
            if (best.Count <= Math.Max(enough, kept.Length) || ledger.Steps >= steps)
            {
                return best;
            }

            Drop();
            for (long end = Math.Min(steps, ledger.Steps + stepsForSize); ledger.Gaps.Count > 0; moves++)
            {
                effort.Token.ThrowIfCancellationRequested();
                if (ledger.Steps >= end)
                {
                    return best;
                }

                Close(ledger.Gaps[random.Below(ledger.Gaps.Count)]);
                ledger.RaiseGaps();
            }
        }
    }

    private static int Size(Condition rule) =>
        rule is Junction junction ? junction.Parts.Sum(Size) : rule.Factors.Length;

    private void AddSteps(Condition rule)
    {
        if (rule is Junction { NeedsAll: true } all)
        {
            Array.ForEach(all.Parts, AddSteps);
            return;
        }

        int steps = budget.StepsForRule + (Size(rule) / budget.TermsForStep);
        Array.ForEach(rule.Factors, column => ruleSteps[column] += steps);
    }

    private void Drop()
    {
        int least = left.Skip(kept.Length).OrderBy(run => ledger.Losses[run].Sum()).First();
        ledger.Steps += 4L * left.Count * (levels.Length + 8);
        ledger.Remove(least);
        left.Remove(least);
        for (int column = 0; column < levels.Length; column++)
        {
            Flip(least, column);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Close(Gap gap)
    {
        ledger.Steps += budget.StepsForMove;
        allowed = barred = new Candidate(-1, default, long.MinValue, 0);
        foreach (Setting cell in gap.Settings)
        {
            Weigh(gap, cell);
        }

        // Where rules tie cells together, a gap may only be closed by changing several at once.
        bool triesMore = allowed.Run < 0 || (barred.Score > allowed.Score && random.Below(budget.BarredOdds) == 0);
        int run = triesMore && barred.Run < 0 ? Cheapest(gap) : barred.Run;
        if (triesMore && run >= 0 && Rewritten(run, gap) is int[] cells && Score(run, cells) > allowed.Score)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                Set(run, column, cells[column]);
            }
        }
        else if (allowed.Run >= 0)
        {
            Set(allowed.Run, allowed.Cell.Factor, allowed.Cell.Level);
        }
    }

    /// <summary>Weighs writing one setting of a gap into each run that has all the others.</summary>
    [MethodImpl(Hot.Loop)]
    private void Weigh(Gap gap, Setting cell)
    {
        sharing.Clear();
        foreach (Gap other in ledger.Gaps)
        {
            foreach (Setting each in other.Settings)
            {
                if (each.Factor == cell.Factor && each.Level == cell.Level)
                {
                    sharing.Add(other);
                }
            }
        }

        ledger.Steps += (2 * ledger.Gaps.Count) + (4 * Words * sharing.Count);
        for (int word = 0; word < Words; word++)
        {
            ulong near = RunsWithRest(gap, cell, word);
            foreach (Gap other in sharing)
            {
                for (ulong bits = near & RunsWithRest(other, cell, word); bits != 0; bits &= bits - 1)
                {
                    gains[Integers.LowestBit(bits)] += ledger.Weight(other);
                }
            }

            for (; near != 0; near &= near - 1)
            {
                int bit = Integers.LowestBit(near),
                    run = (64 * word) + bit;
                long score = gains[bit] - ledger.Losses[run][cell.Factor];
                Consider(new Candidate(run, cell, score, freeFrom[run][cell.Factor]));
                gains[bit] = 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong RunsWithRest(Gap gap, Setting cell, int word)
    {
        // A gap of one setting has no rest that would rule out the runs that were dropped. It goes to Cheapest.
        ulong bits = gap.Settings.Length > 1 ? ulong.MaxValue : 0;
        foreach (Setting each in gap.Settings)
        {
            bits &= each.Factor == cell.Factor ? ulong.MaxValue : runsWith[each.Factor][each.Level][word];
        }

        return bits;
    }

    [MethodImpl(Hot.Loop)]
    private void Consider(Candidate change)
    {
        ledger.Steps += 4;
        if (change.FreeFrom > moves || !change.Beats(allowed))
        {
            return;
        }

        int[] cells = ledger.Runs[change.Run];
        (int column, int old) = (change.Cell.Factor, cells[change.Cell.Factor]);
        cells[column] = change.Cell.Level;
        if (!Breaks(cells, column))
        {
            allowed = change;
        }
        else if (change.Beats(barred))
        {
            barred = change;
        }

        cells[column] = old;
    }

    /// <summary>The run in which the cells that differ from a gap are free and lose the least, or −1.</summary>
    [MethodImpl(Hot.Loop)]
    private int Cheapest(Gap gap)
    {
        (int cheapest, long least) = (-1, long.MaxValue);
        foreach (int run in left)
        {
            (long loss, bool isFree) = (0, true);
            foreach ((int column, int level) in gap.Settings)
            {
                if (ledger.Runs[run][column] != level)
                {
                    loss += ledger.Losses[run][column];
                    isFree &= freeFrom[run][column] <= moves;
                }
            }

            (cheapest, least) = isFree && loss < least ? (run, loss) : (cheapest, least);
        }

        ledger.Steps += 4 * left.Count;
        return cheapest;
    }

    /// <summary>
    /// A run with a gap written into it, and with what the rules then need, in the cells that lose the least. Null if
    /// its kept cells allow none.
    /// </summary>
    private int[]? Rewritten(int run, Gap gap)
    {
        int[] wanted = run < kept.Length ? [.. kept[run]] : solver.OpenRun(),
            cells = [.. ledger.Runs[run]];
        foreach ((int column, int level) in gap.Settings)
        {
            wanted[column] = cells[column] = level;
        }

        int[] columns = [.. Enumerable.Range(0, cells.Length)],
            broken = Array.FindAll(columns, column => Breaks(cells, column));
        foreach (int column in broken.Where(each => wanted[each] < 0).OrderBy(each => ledger.Losses[run][each]))
        {
            // If no level helps, the last one tried is the cell's own.
            int old = cells[column];
            foreach (int level in random.Permutation(levels[column]).Append(old))
            {
                cells[column] = Breaks(cells, column) ? level : cells[column];
            }
        }

        ledger.Steps += 8 * cells.Length;
        if (!Array.Exists(broken, column => Breaks(cells, column)))
        {
            return cells;
        }

        ledger.Steps += budget.ChecksForSolving * (ruleSteps.Sum() + cells.Length);
        return solver.Complete(wanted, cells) ? wanted : null;
    }

    /// <summary>The weight that new cells of a run gain, less that which they lose or a little more.</summary>
    private long Score(int run, int[] cells)
    {
        long score = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            score -= cells[column] == ledger.Runs[run][column] ? 0 : ledger.Losses[run][column];
        }

        Predicate<Setting> isHeld = each => cells[each.Factor] == each.Level;
        ledger.Steps += 8 * ledger.Gaps.Count;
        return score + ledger.Gaps.Sum(gap => Array.TrueForAll(gap.Settings, isHeld) ? ledger.Weight(gap) : 0L);
    }

    private bool Breaks(int[] cells, int column)
    {
        ledger.Steps += ruleSteps[column];
        return solver.Breaks(cells, column);
    }

    [MethodImpl(Hot.Loop)]
    private void Set(int run, int column, int level)
    {
        if (ledger.Runs[run][column] != level)
        {
            Flip(run, column);
            ledger.Change(run, column, level);
            Flip(run, column);
            freeFrom[run][column] = moves + budget.Tenure + random.Below(budget.Tenure);
        }
    }

    private void Flip(int run, int column) => runsWith[column][ledger.Runs[run][column]][run / 64] ^= 1UL << (run % 64);

    private readonly record struct Candidate(int Run, Setting Cell, long Score, long FreeFrom)
    {
        /// <summary>Of two that score the same, the cell that has stood the longer wins.</summary>
        public bool Beats(Candidate other) =>
            Score > other.Score || (Score == other.Score && FreeFrom < other.FreeFrom);
    }
}
