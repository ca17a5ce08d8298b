namespace OaGen.Verification;

/// <summary>
/// Decides exactly whether some settings can be completed to a run that holds no forbidden combination.
/// </summary>
internal sealed class RuleSolver
{
    /// <summary>
    /// Deciding is as hard as satisfiability. Real rules take a few steps; past this many for one question, they are
    /// refused.
    /// </summary>
    private const int MostSteps = 1 << 24;

    private readonly int[] levels;
    private readonly Setting[][][] rulesOf;

    // For each factor, those that rules link it with, however indirectly. No rule crosses two such groups.
    private readonly int[][] groupOf;
    private readonly Effort effort;
    private long steps;

    public RuleSolver(int[] levels, List<Setting[]> rules, Effort effort)
    {
        (this.levels, this.effort) = (levels, effort);
        ILookup<int, Setting[]> byFactor = rules
            .SelectMany(rule => rule, (rule, each) => (rule, each.Factor))
            .ToLookup(pair => pair.Factor, pair => pair.rule);
        rulesOf = [.. levels.Select((_, factor) => byFactor[factor].ToArray())];
        groupOf = new int[levels.Length][];
        for (int first = 0; first < levels.Length; first++)
        {
            List<int> group = groupOf[first] is null ? [first] : [];
            for (int i = 0; i < group.Count; i++)
            {
                group.AddRange([
                    .. rulesOf[group[i]].SelectMany(rule => rule).Select(each => each.Factor).Except(group),
                ]);
            }

            int[] members = [.. group];
            group.ForEach(factor => groupOf[factor] = members);
        }
    }

    public bool IsBound(int factor) => rulesOf[factor].Length > 0;

    /// <summary>Whether the settings of a run, in which −1 is open, break a rule that names this factor.</summary>
    public bool Breaks(int[] run, int factor)
    {
        foreach (Setting[] rule in rulesOf[factor])
        {
            int held = 0;
            while (held < rule.Length && run[rule[held].Factor] == rule[held].Level)
            {
                held++;
            }

            if (held == rule.Length)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether the open factors that are linked with this one can be set so that no rule is broken. The run is left as
    /// it was.
    /// </summary>
    public bool CanComplete(int[] run, int factor) => Solve(run, factor, null);

    /// <summary>
    /// Sets all open factors, keeping the levels of <paramref name="preferred"/> where it can. False if no run is
    /// allowed.
    /// </summary>
    public bool Complete(int[] run, int[] preferred) =>
        Enumerable.Range(0, levels.Length).All(factor => groupOf[factor][0] != factor || Solve(run, factor, preferred));

    /// <summary>
    /// Whether some allowed run holds these levels of these columns, given that there is an allowed run at all.
    /// </summary>
    public bool IsAllowed(int[] set, int[] combination, int[] openRun)
    {
        for (int i = 0; i < set.Length; i++)
        {
            openRun[set[i]] = combination[i];
        }

        bool isAllowed = Array.TrueForAll(set, column => !IsBound(column) || CanComplete(openRun, column));
        Array.ForEach(set, column => openRun[column] = -1);
        return isAllowed;
    }

    /// <summary>A run in which every factor is open.</summary>
    public int[] OpenRun() => Array.ConvertAll(levels, _ => -1);

    private bool Solve(int[] run, int factor, int[]? preferred)
    {
        steps = 0;
        int[] group = groupOf[factor];
        return !Array.Exists(group, member => run[member] >= 0 && Breaks(run, member)) && Fill(run, group, preferred);
    }

    /// <summary>
    /// Backtracks. It first takes any factor that has no level left or only one, which follows chains of rules at once.
    /// </summary>
    private bool Fill(int[] run, int[] group, int[]? preferred)
    {
        (int next, int fewest) = (-1, int.MaxValue);
        for (int i = 0; i < group.Length && fewest > 1; i++)
        {
            int factor = group[i],
                free = run[factor] >= 0 ? int.MaxValue : FreeLevels(run, factor);
            (next, fewest) = free < fewest ? (factor, free) : (next, fewest);
        }

        for (int offset = 0; next >= 0 && offset < levels[next]; offset++)
        {
            run[next] = ((preferred?[next] ?? 0) + offset) % levels[next];
            if (!Breaks(run, next) && Fill(run, group, preferred))
            {
                run[next] = preferred is null ? -1 : run[next];
                return true;
            }

            run[next] = -1;
        }

        return next < 0;
    }

    /// <summary>The levels of an open factor that break no rule at once, counted up to three.</summary>
    private int FreeLevels(int[] run, int factor)
    {
        effort.Token.ThrowIfCancellationRequested();
        int free = 0;
        for (int level = 0; level < levels[factor] && free < 3; level++)
        {
            run[factor] = level;
            free += Breaks(run, factor) ? 0 : 1;
            steps += rulesOf[factor].Length;
        }

        run[factor] = -1;
        return steps <= MostSteps
            ? free
            : throw Refusal.PastLimit(
                Argument.Forbid,
                $"Deciding what the forbidden combinations allow is past the limit of {MostSteps} steps."
            );
    }
}
