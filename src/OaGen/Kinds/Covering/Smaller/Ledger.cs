using System.Runtime.CompilerServices;

namespace OaGen.Kinds;

/// <summary>A required combination that no run holds.</summary>
internal readonly record struct Gap(int Number, Setting[] Settings);

/// <summary>
/// The runs of a suite, with a weight for each combination, and for each cell the weight that changing it would lose.
/// So weighing a change is a look-up, and only making it visits the combinations of the cell.
/// </summary>
internal sealed class Ledger
{
    /// <summary>A count of runs, and the number of a run, must each fit in half an int.</summary>
    public const int MostRuns = CountMask - 2;

    private const int CountMask = 0xFFFF;

    // One numbering for all sets of columns, or with mixed strength one for each set; and those with each column.
    private readonly List<Numbering> numberings = [];
    private readonly List<Numbering>[] numberingsWith;

    // For each combination: in the low half the runs that hold it, and in the high half the sum of their numbers, which
    // names the run where there is only one.
    private readonly int[] held;
    private readonly int[] weights;

    // The walk in progress: its run, whether that enters or leaves, its parts, and the columns taken so far.
    private readonly int[][] parts;
    private readonly int[] taken;
    private Numbering numbering;
    private int walked;
    private bool isEntering;

    /// <summary>Starts from a finished suite. What that does not hold is not required.</summary>
    public Ledger(CoverGoal goal, List<int[]> runs, Effort effort)
    {
        int[] all = [.. Enumerable.Range(0, goal.Levels.Length)];
        numberingsWith = Array.ConvertAll(all, _ => new List<Numbering>());
        foreach (int[] columns in goal.Sets.IsUniform ? [all] : goal.Sets.All())
        {
            int t = Math.Min(columns.Length, goal.Sets.Largest);
            var next = new Numbering(goal.Levels, columns, t, numberings.LastOrDefault()?.End ?? 0);
            numberings.Add(next);
            Array.ForEach(columns, column => numberingsWith[column].Add(next));
        }

        numbering = numberings[numberings.Count - 1];
        Runs = [.. runs.Select(run => (int[])[.. run])];
        Losses = [.. runs.Select(run => new long[run.Length])];
        held = new int[numbering.End];
        weights = new int[held.Length];
        weights.AsSpan().Fill(1);
        taken = new int[goal.Sets.Largest];
        parts = [.. taken.Select(_ => new int[runs[0].Length])];
        for (int run = 0; run < Runs.Length; run++)
        {
            effort.Token.ThrowIfCancellationRequested();
            Count(run, -1, isEntering: true);
        }

        // A combination that is not required counts as held twice, so that it is never missed.
        for (int number = 0; number < held.Length; number++)
        {
            held[number] = held[number] == 0 ? 2 : held[number];
        }
    }

    public int[][] Runs { get; }

    /// <summary>For each run and column, the weight of the cell's combinations that no other run holds.</summary>
    public long[][] Losses { get; }

    public List<Gap> Gaps { get; } = [];

    public long Steps { get; set; }

    public int Weight(Gap gap) => weights[gap.Number];

    /// <summary>Makes every gap weigh more, so that what is hard to cover comes first and then stays.</summary>
    [MethodImpl(Hot.Loop)]
    public void RaiseGaps()
    {
        foreach (Gap gap in Gaps)
        {
            weights[gap.Number]++;
        }
    }

    /// <summary>Stops counting a run. The others keep their numbers.</summary>
    public void Remove(int run) => Count(run, -1, isEntering: false);

    [MethodImpl(Hot.Loop)]
    public void Change(int run, int column, int level)
    {
        Count(run, column, isEntering: false);
        Runs[run][column] = level;
        Count(run, column, isEntering: true);
        Steps += 4 * Gaps.Count;
        Gaps.RemoveAll(gap => held[gap.Number] != 0);
    }

    /// <summary>Counts a run's combinations in or out: those with one column, or all if that is −1.</summary>
    [MethodImpl(Hot.Loop)]
    private void Count(int run, int column, bool isEntering)
    {
        (walked, this.isEntering) = (run, isEntering);
        int[] cells = Runs[run];
        foreach (Numbering each in column < 0 ? numberings : numberingsWith[column])
        {
            int[] columns = each.Columns;
            numbering = each;
            for (int p = 0; p < each.Strength; p++)
            {
                int[] part = parts[p];
                for (int i = 0; i < columns.Length; i++)
                {
                    part[i] = each.Part(p, i, cells[columns[i]]);
                }
            }

            Steps += 8 + (each.Strength * columns.Length);
            Walk(each.Strength - 1, columns.Length, each.Start, Array.IndexOf(columns, column));
        }
    }

    /// <summary>
    /// Takes the p-th column and all earlier ones in every way from those below a limit. Unless it is −1, the needed
    /// column must be among them.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Walk(int p, int below, int number, int needed)
    {
        if (p == 0)
        {
            Scan(0, Math.Max(0, needed), needed < 0 ? below : needed + 1, number);
            return;
        }

        if (needed >= p)
        {
            taken[p] = needed;
            Walk(p - 1, needed, number + parts[p][needed], -1);
        }

        if (p == 1 && needed >= 0)
        {
            taken[0] = needed;
            Scan(1, needed + 1, below, number + parts[0][needed]);
            return;
        }

        for (int i = Math.Max(p, needed + 1); i < below; i++)
        {
            taken[p] = i;
            Walk(p - 1, i, number + parts[p][i], needed);
        }
    }

    /// <summary>Counts the combinations that differ only in their p-th column.</summary>
    [MethodImpl(Hot.Loop)]
    private void Scan(int p, int first, int below, int number)
    {
        int[] part = parts[p],
            counts = held;
        int entry = (walked << 16) + 1,
            leaving = isEntering ? 0 : entry,
            entering = entry - leaving;
        for (int i = first; i < below; i++)
        {
            int at = number + part[i],
                others = counts[at] - leaving;
            counts[at] = others + entering;
            if ((others & CountMask) < 2)
            {
                taken[p] = i;
                Book(at, others);
            }
        }

        Steps += below - first + 4;
    }

    /// <summary>Books a combination that at most one other run holds to the run that it depends on, or did.</summary>
    [MethodImpl(Hot.Loop)]
    private void Book(int number, int others)
    {
        bool isAlone = others == 0;
        long[] losses = Losses[isAlone ? walked : others >>> 16];
        int weight = isAlone == isEntering ? weights[number] : -weights[number];
        int[] columns = numbering.Columns;
        for (int p = 0; p < numbering.Strength; p++)
        {
            losses[columns[taken[p]]] += weight;
        }

        Steps += 8;
        if (isAlone && !isEntering)
        {
            var settings = new Setting[numbering.Strength];
            for (int p = 0; p < settings.Length; p++)
            {
                settings[p] = new Setting(columns[taken[p]], Runs[walked][columns[taken[p]]]);
            }

            Gaps.Add(new Gap(number, settings));
        }
    }
}
