namespace OaGen.Rules;

/// <summary>Follows what the rules say about the other factors, each time that one factor's choices narrow.</summary>
internal sealed class Propagation
{
    private readonly int[] levels;

    // All rules on one pair of factors are joined in a table: for each level of the first, the levels of the other.
    private readonly List<(int Other, LevelSet[] Allowed)>[] pairs;
    private readonly List<Condition>[] others;

    // The number of narrowings at which each factor was last followed.
    private readonly int[] followed;

    public Propagation(int[] levels, IEnumerable<Condition> rules)
    {
        (this.levels, Choices, followed) = (levels, new Choices(levels), new int[levels.Length]);
        pairs = Array.ConvertAll(levels, _ => new List<(int, LevelSet[])>());
        others = Array.ConvertAll(levels, _ => new List<Condition>());
        foreach (Condition rule in rules)
        {
            if (rule.Factors is [int one, int other])
            {
                Tabulate(rule, one, other);
                Tabulate(rule, other, one);
                continue;
            }

            Array.ForEach(rule.Factors, factor => others[factor].Add(rule));
        }
    }

    public Choices Choices { get; }

    /// <summary>
    /// Follows every rule once, and then all that comes of it. False if some factor is left no level.
    /// </summary>
    public bool Start() => Enumerable.Range(0, levels.Length).All(Follow) && Since(0);

    /// <summary>Follows the narrowings from this one on, and all that come of them.</summary>
    public bool Since(int first)
    {
        for (int change = first; change < Choices.Changes; change++)
        {
            followed[Choices.Changed(change)] = 0;
        }

        for (int change = first; change < Choices.Changes; change++)
        {
            int factor = Choices.Changed(change),
                before = Choices.Changes;
            if (followed[factor] > change)
            {
                continue;
            }

            followed[factor] = before;
            if (!Follow(factor))
            {
                return false;
            }

            for (int later = before; later < Choices.Changes; later++)
            {
                followed[Choices.Changed(later)] = 0;
            }
        }

        return true;
    }

    private bool Follow(int factor)
    {
        Choices.Steps += pairs[factor].Count + others[factor].Count;
        foreach ((int other, LevelSet[] allowed) in pairs[factor])
        {
            LevelSet supported = default;
            foreach (int level in Choices[factor])
            {
                supported |= allowed[level];
            }

            if (!Choices.Keep(other, supported))
            {
                return false;
            }
        }

        foreach (Condition rule in others[factor])
        {
            if (!rule.Narrow(Choices))
            {
                return false;
            }
        }

        return true;
    }

    private void Tabulate(Condition rule, int factor, int other)
    {
        LevelSet[]? allowed = pairs[factor].Find(pair => pair.Other == other).Allowed;
        if (allowed is null)
        {
            allowed = [.. Enumerable.Repeat(Choices[other], levels[factor])];
            pairs[factor].Add((other, allowed));
        }

        for (int level = 0; level < allowed.Length; level++)
        {
            Choices.Keep(factor, LevelSet.Only(level));
            if (rule.Judge(Choices.Known) != true)
            {
                allowed[level] &= Choices.NotFailing(rule, other);
            }

            Choices.Undo(0);
        }
    }
}
