namespace OaGen.Verification;

/// <summary>
/// The columns grouped by their number of levels. Two runs agree in some number of columns of each group,
/// and those numbers are the digits of the pair's key.
/// </summary>
internal sealed class LevelGroups
{
    private readonly int[] columnLevels;

    public LevelGroups(int[] columnLevels)
    {
        this.columnLevels = columnLevels;
        var sizes = new int[Limits.Levels + 1];
        foreach (int levels in columnLevels)
        {
            sizes[levels]++;
        }

        Levels = [.. Enumerable.Range(0, sizes.Length).Where(levels => sizes[levels] > 0)];
        Sizes = Array.ConvertAll(Levels, levels => sizes[levels]);
        Strides = new long[Count];
        for (int group = 0; group < Count; group++)
        {
            Strides[group] = Keys;
            Keys = Integers.Times(Keys, Sizes[group] + 1);
        }
    }

    public int Count => Levels.Length;

    /// <summary>The number of levels in each group, ascending.</summary>
    public int[] Levels { get; }

    public int[] Sizes { get; }

    public long[] Strides { get; }

    /// <summary>The number of keys, or <see cref="Integers.Huge"/> if they do not fit a number.</summary>
    public long Keys { get; } = 1;

    public int Agreements(long key, int group) => (int)(key / Strides[group] % (Sizes[group] + 1));

    public int[] ColumnsByGroup() =>
        [
            .. Levels.SelectMany(levels =>
                Enumerable.Range(0, columnLevels.Length).Where(column => columnLevels[column] == levels)
            ),
        ];

    /// <summary>
    /// The stretches of adjacent columns of one group, with what agreement in each column adds to a key.
    /// </summary>
    public (int Start, int Length, long Stride)[] Stretches()
    {
        List<(int, int, long)> stretches = [];
        for (int start = 0, end = 1; start < columnLevels.Length; end++)
        {
            if (end == columnLevels.Length || columnLevels[end] != columnLevels[start])
            {
                stretches.Add((start, end - start, Strides[Array.BinarySearch(Levels, columnLevels[start])]));
                start = end;
            }
        }

        return [.. stretches];
    }
}
