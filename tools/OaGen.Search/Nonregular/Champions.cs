using System.Numerics;
using OaGen.Verification;

namespace OaGen.Search.Nonregular;

/// <summary>The best two-level arrays seen so far in some runs, one for each number of columns.</summary>
internal sealed class Champions(int runs)
{
    private readonly Dictionary<int, (Score Score, ulong[] Columns)> best = [];

    public ulong[]? this[int columns] => best.GetValueOrDefault(columns).Columns;

    /// <summary>Keeps the array if it is the best of its width, and says whether it is.</summary>
    public bool Offer(ulong[] columns)
    {
        Score score = Moments(columns);
        int order = best.TryGetValue(columns.Length, out (Score Score, ulong[]) held) ? score.Compare(held.Score) : -1;
        if (order < 0)
        {
            best[columns.Length] = (score, columns);
        }

        return order < 0;
    }

    private Score Moments(ulong[] columns)
    {
        Span<ulong> rows = stackalloc ulong[runs];
        foreach (ulong column in columns)
        {
            for (int run = 0; run < runs; run++)
            {
                rows[run] = (rows[run] << 1) | (column >> run & 1);
            }
        }

        (long repeats, long third, long fourth, long fifth) = (0, 0, 0, 0);
        for (int run = 0; run < runs; run++)
        {
            for (int other = 0; other < run; other++)
            {
                long same = columns.Length - BitOperations.PopCount(rows[run] ^ rows[other]),
                    cube = same * same * same;
                repeats += same == columns.Length ? 1 : 0;
                (third, fourth, fifth) = (third + cube, fourth + (cube * same), fifth + (cube * same * same));
            }
        }

        return new Score((repeats, third, fourth, fifth), new(() => WorstAliases(columns)));
    }

    private (int, long) WorstAliases(ulong[] columns)
    {
        DesignMatrix table = RandomHadamards.Table(runs, columns);
        Resolution? resolution = Resolution.Of(table, Measures.Strength(table), Effort.Runtime(default));
        return (resolution?.Largest ?? 0, resolution?.Sets ?? 0);
    }

    /// <summary>The power sums of the runs' coincidences rank arrays as A3, A4 and A5 do.</summary>
    private sealed record Score((long, long, long, long) Moments, Lazy<(int, long)> WorstAliases)
    {
        public int Compare(Score other) =>
            Moments == other.Moments
                ? WorstAliases.Value.CompareTo(other.WorstAliases.Value)
                : Moments.CompareTo(other.Moments);
    }
}
