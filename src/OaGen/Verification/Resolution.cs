using System.Runtime.CompilerServices;

namespace OaGen.Verification;

/// <summary>
/// How strongly the shortest words of a two-level table alias. With the levels as ±1, the J-characteristic of some
/// columns is the size of the sum of their product over the runs.
/// </summary>
/// <param name="Length">The fewest columns whose J-characteristic is not zero.</param>
/// <param name="Largest">The largest J-characteristic of so many columns.</param>
/// <param name="Sets">The number of sets of columns that have it.</param>
/// <param name="Runs">The table's runs, which are the J-characteristic of completely aliased columns.</param>
internal sealed record Resolution(int Length, int Largest, long Sets, int Runs)
{
    /// <summary>Deng and Tang's generalized resolution.</summary>
    public Fraction Generalized => new(((Length + 1L) * Runs) - Largest, Runs);

    public static bool IsDefined(DesignMatrix matrix, int strength) =>
        strength < matrix.Factors && matrix.LevelCounts.All(levels => levels == 2);

    public static long Cost(int runs, int factors, int strength) =>
        Integers.Times(Integers.Binomial(factors + 1, strength + 1), 2 + (runs / 64));

    /// <summary>Null unless every column has two levels and some are aliased.</summary>
    /// <param name="matrix">The table.</param>
    /// <param name="strength">Its exact strength.</param>
    /// <param name="effort">The limits.</param>
    public static Resolution? Of(DesignMatrix matrix, int strength, Effort effort)
    {
        if (!IsDefined(matrix, strength))
        {
            return null;
        }

        effort.RequireWork(Cost(matrix.Runs, matrix.Factors, strength), "The generalized resolution");
        int words = (matrix.Runs + 63) / 64;
        ulong[][] columns = [.. matrix.LevelCounts.Select(_ => new ulong[words])],
            products = [.. Enumerable.Range(0, strength + 2).Select(_ => new ulong[words])];
        for (int at = 0; at < matrix.Cells.Length; at++)
        {
            int run = at / matrix.Factors;
            columns[at % matrix.Factors][run / 64] |= (ulong)matrix.Cells[at] << (run % 64);
        }

        var sets = new long[matrix.Runs + 1];
        Count(columns, products, 0, 0, sets, effort.Token);
        int largest = Array.FindLastIndex(sets, count => count > 0);
        return new Resolution(strength + 1, largest, sets[largest], matrix.Runs);
    }

    /// <summary>Tallies by J-characteristic the sets that add later columns to the ones taken so far.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Count(
        ulong[][] columns,
        ulong[][] products,
        int taken,
        int first,
        long[] sets,
        CancellationToken token
    )
    {
        token.ThrowIfCancellationRequested();
        int runs = sets.Length - 1,
            missing = products.Length - 1 - taken;
        ulong[] before = products[taken],
            after = products[taken + 1];
        for (int column = first; column + missing <= columns.Length; column++)
        {
            int negative = 0;
            for (int word = 0; word < after.Length; word++)
            {
                after[word] = before[word] ^ columns[column][word];
                negative += Triples.PopCount(after[word]);
            }

            if (missing > 1)
            {
                Count(columns, products, taken + 1, column + 1, sets, token);
            }
            else
            {
                sets[Math.Abs(runs - negative - negative)]++;
            }
        }
    }
}
