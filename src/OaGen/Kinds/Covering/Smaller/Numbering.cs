namespace OaGen.Kinds;

/// <summary>
/// Numbers the combinations of any t of some columns without gaps, as the combinatorial number system does for sets.
/// A combination's number is a sum of one part for each of its settings, so no table of the sets is needed.
/// </summary>
internal sealed class Numbering
{
    // fewer[p][i]: the combinations of p columns among the first i.
    private readonly int[][] fewer;

    /// <param name="levels">The levels of every column of the suite.</param>
    /// <param name="columns">The columns that are combined, in ascending order.</param>
    /// <param name="t">How many are combined at once.</param>
    /// <param name="start">The number of the first combination.</param>
    public Numbering(int[] levels, int[] columns, int t, int start)
    {
        (Columns, Strength, Start) = (columns, t, start);
        fewer = new int[t + 1][];
        fewer[0] = [.. Enumerable.Repeat(1, columns.Length + 1)];
        for (int p = 1; p <= t; p++)
        {
            fewer[p] = new int[columns.Length + 1];

            // The last columns cannot be a combination's p-th, and counting them there could overflow.
            for (int i = 0; i < columns.Length; i++)
            {
                bool hasRoom = columns.Length - i > t - p;
                fewer[p][i + 1] = fewer[p][i] + (hasRoom ? fewer[p - 1][i] * levels[columns[i]] : 0);
            }
        }
    }

    public int[] Columns { get; }

    public int Strength { get; }

    public int Start { get; }

    public int End => Start + fewer[Strength][Columns.Length];

    /// <summary>What a level of the i-th column adds, where it is the p-th setting of a combination.</summary>
    public int Part(int p, int i, int level) => fewer[p + 1][i] + (fewer[p][i] * level);
}
