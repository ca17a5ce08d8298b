using System.Runtime.CompilerServices;
using OaGen.Planning;
using OaGen.Rules;
using OaGen.Verification;

namespace OaGen.Kinds;

/// <summary>
/// How many runs of a suite hold each combination of some sets of columns, and which of the required ones none holds.
/// </summary>
internal sealed class CoverCounts
{
    private readonly int[] levels;
    private readonly int t;

    // The columns of each set in turn, in t places of which it uses its size, and where its combinations start among all.
    private readonly int[] sets;
    private readonly byte[] sizes;
    private readonly int[] starts;

    // For each column and each set with it: the start, the column's stride, and then each other column with its stride.
    // A smaller set ends in strides of 0.
    private readonly int[][] through;

    // A combination that is not required counts as held twice, so that it is never missed.
    private readonly int[] counts;
    private readonly int[] places;
    private readonly List<int> missing = [];

    /// <exception cref="OrthogonalArrayException">The combinations are past the limit.</exception>
    public CoverCounts(CoverGoal goal)
    {
        (levels, t) = (goal.Levels, goal.Sets.Largest);
        goal.Sets.RequireCountable();
        (int count, long combinations) = ((int)goal.Sets.Count, goal.Sets.Combinations);
        (sets, sizes, starts) = (new int[count * t], new byte[count], new int[count + 1]);
        (counts, places) = (new int[combinations], new int[combinations]);
        through = [.. levels.Select((_, column) => new int[2 * t * goal.Sets.CountWith(column)])];
        int[] filled = new int[levels.Length],
            open = goal.Solver.OpenRun();
        int index = 0;
        foreach (int[] set in goal.Sets.All())
        {
            set.CopyTo(sets, index * t);
            sizes[index] = (byte)set.Length;
            Link(set, starts[index], filled);
            starts[index + 1] = Require(set, starts[index++], goal.Solver, open);
        }
    }

    /// <summary>The most allowed combinations of one set of columns.</summary>
    public int LowerBound { get; private set; }

    public int Sets => starts.Length - 1;

    public int Total => counts.Length;

    /// <summary>The required combinations that no run holds.</summary>
    public IReadOnlyList<int> Missing => missing;

    /// <summary>The sets looked at so far.</summary>
    public long Steps { get; set; }

    /// <summary>The most combinations that one set of columns still lacks.</summary>
    public int MostMissing() =>
        Enumerable
            .Range(0, Sets)
            .Max(set => Enumerable.Range(starts[set], starts[set + 1] - starts[set]).Count(at => counts[at] == 0));

    /// <summary>Writes the columns and levels of a combination, and returns their number.</summary>
    public int Decode(int combination, int[] columns, int[] values)
    {
        int set = Array.BinarySearch(starts, combination) is int at and >= 0
            ? at
            : ~Array.BinarySearch(starts, combination) - 1;
        for (int i = sizes[set] - 1, rest = combination - starts[set]; i >= 0; i--)
        {
            columns[i] = sets[(set * t) + i];
            values[i] = rest % levels[columns[i]];
            rest /= levels[columns[i]];
        }

        return sizes[set];
    }

    /// <summary>Adds a run with a change of 1, or takes it out with −1.</summary>
    [MethodImpl(Hot.Loop)]
    public void Count(int[] run, int change)
    {
        for (int set = 0; set < Sets; set++)
        {
            Change(Index(run, set), change);
        }

        Steps += Sets;
    }

    /// <summary>The combinations that only this run holds.</summary>
    [MethodImpl(Hot.Loop)]
    public int Needed(int[] run)
    {
        int needed = 0;
        for (int set = 0; set < Sets; set++)
        {
            needed += counts[Index(run, set)] == 1 ? 1 : 0;
        }

        Steps += Sets;
        return needed;
    }

    /// <summary>
    /// The combinations that are gained, less those that are lost, if one cell of a counted run changes.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public long Gain(int[] run, int column, int level)
    {
        int[] links = through[column],
            held = counts;
        long gain = 0;
        for (int at = 0, width = 2 * t, old = run[column]; at < links.Length; at += width)
        {
            int rest = Rest(links, at, width, run),
                from = rest + (old * links[at + 1]),
                to = rest + (level * links[at + 1]);
            gain += (held[to] == 0 ? 1 : 0) - (held[from] == 1 ? 1 : 0);
        }

        Steps += links.Length / (2 * t);
        return gain;
    }

    /// <summary>Changes one cell of a counted run.</summary>
    [MethodImpl(Hot.Loop)]
    public void Move(int[] run, int column, int level)
    {
        int[] links = through[column];
        for (int at = 0, width = 2 * t; at < links.Length; at += width)
        {
            int rest = Rest(links, at, width, run);
            Change(rest + (run[column] * links[at + 1]), -1);
            Change(rest + (level * links[at + 1]), 1);
        }

        run[column] = level;
        Steps += links.Length / t;
    }

    /// <summary>
    /// For a run that is being made, in which −1 is open: the missing combinations that each level of a column would
    /// complete.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Completed(int[] run, int column, int[] gains)
    {
        int[] links = through[column];
        Array.Clear(gains, 0, gains.Length);
        for (int at = 0, width = 2 * t; at < links.Length; at += width)
        {
            int open = 0;
            for (int i = 2; i < width; i += 2)
            {
                open |= run[links[at + i]] * links[at + i + 1];
            }

            for (
                int level = 0, index = open < 0 ? 0 : Rest(links, at, width, run);
                open >= 0 && level < levels[column];
                level++, index += links[at + 1]
            )
            {
                gains[level] += counts[index] == 0 ? 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rest(int[] links, int at, int width, int[] run)
    {
        int index = links[at];
        for (int i = at + 2; i < at + width; i += 2)
        {
            index += run[links[i]] * links[i + 1];
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Index(int[] run, int set)
    {
        int index = 0;
        for (int i = set * t, end = i + sizes[set]; i < end; i++)
        {
            index = (index * levels[sets[i]]) + run[sets[i]];
        }

        return starts[set] + index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Change(int combination, int change)
    {
        int count = counts[combination] += change;
        if (count == 0)
        {
            places[combination] = missing.Count;
            missing.Add(combination);
        }
        else if (count == 1 && change > 0)
        {
            int last = missing[missing.Count - 1];
            missing[places[last] = places[combination]] = last;
            missing.RemoveAt(missing.Count - 1);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Link(int[] set, int start, int[] filled)
    {
        foreach (int column in set)
        {
            int[] links = through[column];
            int at = filled[column],
                next = at + 2;
            links[at] = start;
            for (int i = set.Length - 1, stride = 1; i >= 0; stride *= levels[set[i--]])
            {
                if (set[i] == column)
                {
                    links[at + 1] = stride;
                }
                else
                {
                    (links[next++], links[next++]) = (set[i], stride);
                }
            }

            filled[column] = at + (2 * t);
        }
    }

    /// <summary>Lists the allowed combinations of a set as missing, and returns where the next set starts.</summary>
    [MethodImpl(Hot.Loop)]
    private int Require(int[] set, int index, RuleSolver solver, int[] open)
    {
        var combination = new int[set.Length];
        bool isFree = !Array.Exists(set, solver.IsBound);
        int before = missing.Count;
        do
        {
            if (isFree || solver.IsAllowed(set, combination, open))
            {
                places[index] = missing.Count;
                missing.Add(index);
            }
            else
            {
                counts[index] = 2;
            }

            index++;
        } while (TupleCounter.Advance(combination, set, levels));

        LowerBound = Math.Max(LowerBound, missing.Count - before);
        return index;
    }
}
