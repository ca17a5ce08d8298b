using System.Numerics;

namespace OaGen.Verification;

/// <summary>
/// The generalized word-length pattern in exact arithmetic, from distances or, for a tall table, from counts.
/// </summary>
internal static class WordLengths
{
    private const int MostCombinations = 1 << 24;

    /// <summary>A_0 to A_length.</summary>
    public static Fraction[] Of(DesignMatrix matrix, int length, Effort effort)
    {
        const string task = "The word-length pattern";
        BigInteger[] sums;
        long byDistances = Distances.Cost(matrix.Runs, matrix.LevelCounts);
        long combinations = Integers.MostCombinations(matrix.LevelCounts, length);
        long CostOf(int size) => TupleCounter.Cost(matrix.Runs + combinations, matrix.Factors, size);
        long byTuples =
            combinations <= MostCombinations
                ? Enumerable.Range(1, length).Select(CostOf).Aggregate(0L, Integers.Plus)
                : Integers.Huge;
        bool coset = Distances.CanUseCoset(matrix, effort);
        if (coset || byDistances <= byTuples)
        {
            effort.RequireWork(coset ? 0 : byDistances, task);
            Distances distances = coset ? Distances.OfCoset(matrix, effort) : Distances.OfAllPairs(matrix, effort);
            effort.RequireWork(
                Integers.Times(
                    Integers.Times(distances.Pairs.Count, distances.Groups.Count),
                    Integers.Times(length * 64L, distances.Groups.Count > 1 ? (long)length * length : length)
                ),
                task
            );
            sums = distances.Transform(length, effort);
        }
        else
        {
            effort.RequireWork(byTuples, task);
            sums = FromCounts(matrix, length, effort);
        }

        return Array.ConvertAll(sums, sum => new Fraction(sum, (long)matrix.Runs * matrix.Runs));
    }

    /// <summary>
    /// The squared counts of a set of columns, times their number, sum the words of all its subsets; the shorter words
    /// are then taken out.
    /// </summary>
    private static BigInteger[] FromCounts(DesignMatrix matrix, int length, Effort effort)
    {
        var counter = new TupleCounter(matrix, effort);
        var sums = new BigInteger[length + 1];
        sums[0] = (long)matrix.Runs * matrix.Runs;
        for (int size = 1; size <= length; size++)
        {
            foreach (int[] set in TupleCounter.Sets(matrix.Factors, size))
            {
                effort.Token.ThrowIfCancellationRequested();
                ReadOnlySpan<int> counts = counter.Count(set);
                long squares = 0;
                foreach (long count in counts)
                {
                    squares += count * count;
                }

                sums[size] += (BigInteger)squares * counts.Length;
            }

            for (int shorter = 0; shorter < size; shorter++)
            {
                sums[size] -= sums[shorter] * Integers.Binomial(matrix.Factors - shorter, size - shorter);
            }
        }

        return sums;
    }
}
