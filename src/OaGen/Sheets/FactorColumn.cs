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

    /// <summary>The factor in some of the runs, with only the levels that occur there.</summary>
    public FactorColumn Take(int[] runs) => With(Array.ConvertAll(runs, run => Levels[run]));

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
