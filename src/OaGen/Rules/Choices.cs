namespace OaGen.Rules;

/// <summary>The levels that each factor may still take, as a search narrows them and takes that back.</summary>
internal sealed class Choices(int[] levels)
{
    private readonly LevelSet[] left = Array.ConvertAll(levels, count => LevelSet.Where(count, _ => true));
    private readonly List<(int Factor, LevelSet Before)> changes = [];

    public Known Known => new(null, null, left);

    /// <summary>The number of narrowings so far.</summary>
    public int Changes => changes.Count;

    /// <summary>The levels that were tried so far, as a measure of work.</summary>
    public long Steps { get; set; }

    public LevelSet this[int factor] => left[factor];

    /// <summary>The factor of an earlier narrowing.</summary>
    public int Changed(int index) => changes[index].Factor;

    /// <summary>Takes away a factor's other levels. False, with nothing changed, if that leaves none.</summary>
    public bool Keep(int factor, LevelSet kept)
    {
        kept &= left[factor];
        if (!kept.IsEmpty && kept != left[factor])
        {
            changes.Add((factor, left[factor]));
            left[factor] = kept;
        }

        return !kept.IsEmpty;
    }

    /// <summary>Takes back all narrowings but so many.</summary>
    public void Undo(int count)
    {
        for (int last = changes.Count - 1; last >= count; last--)
        {
            left[changes[last].Factor] = changes[last].Before;
            changes.RemoveAt(last);
        }
    }

    /// <summary>The levels of a factor at which a condition does not plainly fail.</summary>
    public LevelSet NotFailing(Condition condition, int factor)
    {
        LevelSet all = left[factor],
            kept = default;
        foreach (int level in all)
        {
            left[factor] = LevelSet.Only(level);
            kept |= condition.Judge(Known) == false ? default : left[factor];
            Steps++;
        }

        left[factor] = all;
        return kept;
    }
}
