namespace OaGen.Studies;

/// <summary>A factor's level in each run.</summary>
/// <param name="Name">The factor's name.</param>
/// <param name="Labels">Its levels, from low to high.</param>
/// <param name="Levels">For each run, an index into the labels, or <see cref="Centre"/>.</param>
internal sealed record FactorColumn(string Name, string[] Labels, int[] Levels)
{
    /// <summary>The setting of a centre point, which is no level.</summary>
    public const int Centre = -1;

    /// <summary>The number that each label stands for, if all are numbers.</summary>
    public double[]? Values { get; init; }

    /// <summary>Where some runs are at <see cref="Centre"/>, the factor with their value as one more level.</summary>
    public FactorColumn? Whole { get; init; }

    /// <summary>Whether it had further levels in runs that were left out.</summary>
    public bool HasLostLevels { get; private init; }

    /// <summary>
    /// A column with a level for each combination of some columns that occurs, in order of appearance.
    /// </summary>
    public static FactorColumn Combined(string name, FactorColumn[] columns)
    {
        var levels = new int[columns[0].Levels.Length];
        Dictionary<long, int> found = [];
        foreach (FactorColumn column in columns)
        {
            found.Clear();
            for (int run = 0; run < levels.Length; run++)
            {
                long pair = (levels[run] * (column.Labels.Length + 1L)) + column.Levels[run];
                levels[run] = found.TryGetValue(pair, out int level) ? level : found[pair] = found.Count;
            }
        }

        return new(name, [.. Enumerable.Range(1, found.Count).Select(level => Label.Of(level))], levels);
    }

    /// <summary>The factor in some of the runs, with only the levels that occur there.</summary>
    public FactorColumn Take(int[] runs)
    {
        FactorColumn taken = With(Array.ConvertAll(runs, run => Levels[run]));
        return taken with
        {
            Whole = Whole is not null && taken.Levels.Contains(Centre) ? Whole.Take(runs) : null,
            HasLostLevels = HasLostLevels || taken.Labels.Length < Labels.Length,
        };
    }

    /// <summary>The factor with other levels in its runs, and without those that no longer occur.</summary>
    public FactorColumn With(int[] levels)
    {
        int[] kept = [.. levels.Distinct().Where(level => level != Centre).OrderBy(each => each)];
        var renumbered = new int[Labels.Length];
        for (int i = 0; i < kept.Length; i++)
        {
            renumbered[kept[i]] = i;
        }

        return new FactorColumn(
            Name,
            Array.ConvertAll(kept, level => Labels[level]),
            Array.ConvertAll(levels, level => level == Centre ? Centre : renumbered[level])
        )
        {
            Values = Values is null ? null : Array.ConvertAll(kept, level => Values[level]),
        };
    }
}
