namespace OaGen.Rules;

/// <summary>
/// Decides exactly whether some settings can be completed to a run that breaks no rule. In a run, −1 is open. One
/// solver serves one thread.
/// </summary>
/// <remarks>
/// It remembers the last allowed run. Most questions are answered by writing the settings into that. For the rest, it
/// narrows the choices of the factors of a broken rule, one at a time, and goes back where none is left.
/// </remarks>
internal sealed class RuleSolver
{
    /// <summary>
    /// Deciding is as hard as satisfiability. Real rules take a few steps; past this many for one question, they are
    /// refused.
    /// </summary>
    private const int MostSteps = 1 << 26;

    private readonly int[] levels;
    private readonly Effort effort;
    private readonly Propagation propagation;
    private readonly Choices choices;

    // For each factor and level, the rules that name the factor and that the level alone does not meet.
    private readonly Condition[][][] rulesAt;

    // For each factor, those that rules link it with, however indirectly. No rule crosses two such groups.
    private readonly int[][] groupOf;

    // How often each factor's level led nowhere. Those of the hard part of the rules are then tried first.
    private readonly long[] failures;
    private readonly bool[] isBound;
    private readonly int[] allowed;
    private readonly int[] trial;

    public RuleSolver(int[] levels, IReadOnlyList<Condition> rules, Effort effort)
    {
        (this.levels, this.effort, Rules) = (levels, effort, rules);
        Condition[] parts = [.. rules.SelectMany(Parts)];
        ILookup<int, Condition> naming = parts
            .SelectMany(rule => rule.Factors, (rule, factor) => (rule, factor))
            .ToLookup(pair => pair.factor, pair => pair.rule);
        (allowed, trial, failures) = (OpenRun(), OpenRun(), new long[levels.Length]);
        rulesAt = [.. levels.Select((_, factor) => ByLevel(factor, [.. naming[factor]]))];
        isBound = [.. levels.Select((_, factor) => naming.Contains(factor))];
        groupOf = LinkedFactors.Of(levels.Length, parts.Select(rule => rule.Factors));
        propagation = new Propagation(levels, parts);
        choices = propagation.Choices;
        int[] open = OpenRun();
        HasRun =
            parts.All(rule => rule.Factors.Length > 0 || rule.Judge(open) == true)
            && propagation.Start()
            && Distinct(groupOf).All(group => CanComplete(open, group[0], isFirst: true));
    }

    public IReadOnlyList<Condition> Rules { get; }

    /// <summary>Whether the rules allow any run at all. If not, no settings can be completed.</summary>
    public bool HasRun { get; }

    /// <summary>
    /// The groups in the order in which <see cref="Complete"/> takes their factors. Released suites depend on it, and
    /// took it from the forbidden combinations.
    /// </summary>
    private int[][] OrderedGroups =>
        field ??= Distinct(
            Combinations.Of(Rules) is { } listed
                ? LinkedFactors.Of(levels.Length, listed.Select(all => Array.ConvertAll(all, each => each.Factor)))
                : groupOf
        );

    /// <summary>Whether any rule names this factor.</summary>
    public bool IsBound(int factor) => isBound[factor];

    /// <summary>The factors that rules link this one with, however indirectly, and itself.</summary>
    public IReadOnlyList<int> Linked(int factor) => groupOf[factor];

    /// <summary>
    /// Whether a run's level of this factor plainly breaks a rule. It is quick, and is exact for a full run that was
    /// allowed before that level was written into it.
    /// </summary>
    public bool Breaks(int[] run, int factor) => Broken(run, factor) is not null;

    /// <summary>
    /// Whether the open factors that are linked with this one can be set so that no rule is broken. The run is left as
    /// it was.
    /// </summary>
    public bool CanComplete(int[] run, int factor) => HasRun && CanComplete(run, factor, isFirst: false);

    /// <summary>The same for all factors.</summary>
    public bool CanComplete(int[] run) =>
        Enumerable.Range(0, levels.Length).All(factor => groupOf[factor][0] != factor || CanComplete(run, factor));

    /// <summary>
    /// Sets all open factors, keeping the levels of <paramref name="preferred"/> where it can. False if no allowed run
    /// has the settings.
    /// </summary>
    public bool Complete(int[] run, int[] preferred)
    {
        if (!CanComplete(run))
        {
            return false;
        }

        foreach (int[] group in OrderedGroups)
        {
            while (!TryAll(run, group, preferred) && Tightest(run, group) is >= 0 and int next)
            {
                run[next] = preferred[next];
                while (Breaks(run, next) || !CanComplete(run, next))
                {
                    run[next] = (run[next] + 1) % levels[next];
                }
            }
        }

        return true;
    }

    /// <summary>Whether some allowed run holds these levels of these columns. The open run is left open.</summary>
    public bool IsAllowed(int[] set, int[] combination, int[] openRun)
    {
        if (!HasRun)
        {
            return false;
        }

        for (int i = 0; i < set.Length; i++)
        {
            openRun[set[i]] = trial[set[i]] = combination[i];
        }

        bool isAllowed = true;
        foreach (int column in set)
        {
            isAllowed = isAllowed && !Breaks(trial, column);
        }

        Restore(set);
        isAllowed = isAllowed || CanCompleteAll(openRun, set);
        foreach (int column in set)
        {
            openRun[column] = -1;
        }

        return isAllowed;
    }

    /// <summary>A run in which every factor is open.</summary>
    public int[] OpenRun() => Array.ConvertAll(levels, _ => -1);

    private static IEnumerable<Condition> Parts(Condition rule) =>
        rule is Junction { NeedsAll: true } all ? all.Parts.SelectMany(Parts) : [rule];

    private static int[][] Distinct(int[][] groups) => [.. groups.Where((group, factor) => group[0] == factor)];

    private bool CanCompleteAll(int[] run, int[] set) => Array.TrueForAll(set, column => CanComplete(run, column));

    private Condition[][] ByLevel(int factor, Condition[] naming)
    {
        var byLevel = new Condition[levels[factor]][];
        for (int level = 0; level < byLevel.Length; level++)
        {
            effort.Token.ThrowIfCancellationRequested();
            trial[factor] = level;
            byLevel[level] = Array.FindAll(naming, rule => rule.Judge(trial) != true);
        }

        trial[factor] = -1;
        return byLevel;
    }

    private Condition? Broken(int[] run, int factor)
    {
        var known = new Known(run);
        foreach (Condition rule in run[factor] < 0 ? [] : rulesAt[factor][run[factor]])
        {
            if (rule.Judge(known) == false)
            {
                return rule;
            }
        }

        return null;
    }

    private bool CanComplete(int[] run, int factor, bool isFirst)
    {
        int[] group = groupOf[factor];
        foreach (int member in group)
        {
            trial[member] = run[member] >= 0 ? run[member] : allowed[member];
        }

        bool isFound = !isFirst && TakeTrial(group) is null;
        if (!isFound)
        {
            int start = choices.Changes;
            choices.Steps = 0;
            isFound = KeepSettings(run, group) && propagation.Since(start) && Search(group);
            choices.Undo(start);
            Restore(group);
        }

        return isFound;
    }

    private bool KeepSettings(int[] run, int[] group) =>
        Array.TrueForAll(group, member => run[member] < 0 || choices.Keep(member, LevelSet.Only(run[member])));

    private void Restore(int[] factors)
    {
        foreach (int factor in factors)
        {
            trial[factor] = allowed[factor];
        }
    }

    /// <summary>
    /// Remembers the trial if it is allowed. Else it gives a broken rule, one of the factor that has failed most.
    /// </summary>
    private Condition? TakeTrial(int[] group)
    {
        (Condition? broken, long most) = (null, -1);
        foreach (int member in group)
        {
            if (trial[member] != allowed[member] && failures[member] > most && Broken(trial, member) is { } rule)
            {
                (broken, most) = (rule, failures[member]);
            }
        }

        foreach (int member in broken is null ? group : [])
        {
            allowed[member] = trial[member];
        }

        return broken;
    }

    private bool Search(int[] group)
    {
        while (true)
        {
            effort.Token.ThrowIfCancellationRequested();
            if ((choices.Steps += 8 * group.Length) > MostSteps)
            {
                throw Refusal.PastLimit(
                    Argument.Forbid,
                    $"Deciding what the rules allow is past the limit of {MostSteps} steps."
                );
            }

            foreach (int member in group)
            {
                bool mayStay = allowed[member] >= 0 && choices[member].Has(allowed[member]);
                trial[member] = mayStay ? allowed[member] : choices[member].Lowest;
            }

            if (TakeTrial(group) is not { } broken)
            {
                return true;
            }

            // Propagation has judged every rule whose factors have one choice each, so this one has a factor with more.
            (int factor, int start) = (Hardest(broken.Factors), choices.Changes);
            var tried = LevelSet.Only(trial[factor]);
            if (choices.Keep(factor, tried) && propagation.Since(start) && Search(group))
            {
                return true;
            }

            failures[factor]++;
            choices.Undo(start);
            if (!choices.Keep(factor, choices[factor] - tried) || !propagation.Since(start))
            {
                return false;
            }
        }
    }

    /// <summary>Of the factors that still have a choice, the one with the fewest for each of its failures.</summary>
    private int Hardest(int[] factors)
    {
        (int hardest, long fewest) = (-1, 0);
        foreach (int factor in factors)
        {
            int count = choices[factor].Count;
            if (count > 1 && (hardest < 0 || count * (failures[hardest] + 1) < fewest * (failures[factor] + 1)))
            {
                (hardest, fewest) = (factor, count);
            }
        }

        return hardest;
    }

    /// <summary>Gives all open factors of a group their preferred levels, if that is allowed.</summary>
    private bool TryAll(int[] run, int[] group, int[] preferred)
    {
        int[] open = Array.FindAll(group, member => run[member] < 0);
        Array.ForEach(open, member => run[member] = preferred[member]);
        bool isAllowed = !Array.Exists(open, member => Breaks(run, member));
        Array.ForEach(isAllowed ? [] : open, member => run[member] = -1);
        return isAllowed;
    }

    /// <summary>The first open factor with the fewest levels that break no rule at once, counted up to three.</summary>
    private int Tightest(int[] run, int[] group)
    {
        (int tightest, int fewest) = (-1, int.MaxValue);
        for (int i = 0; i < group.Length && fewest > 1; i++)
        {
            (int factor, int free) = (group[i], 0);
            if (run[factor] >= 0)
            {
                continue;
            }

            for (int level = 0; level < levels[factor] && free < 3; level++)
            {
                run[factor] = level;
                free += Breaks(run, factor) ? 0 : 1;
            }

            run[factor] = -1;
            (tightest, fewest) = free < fewest ? (factor, free) : (tightest, fewest);
        }

        return tightest;
    }
}
