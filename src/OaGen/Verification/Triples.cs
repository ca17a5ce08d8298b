using System.Runtime.CompilerServices;

namespace OaGen.Verification;

/// <summary>Lists the triples of columns that are not 3-orthogonal.</summary>
internal static class Triples
{
    private const string Task = "Counting the 3-orthogonal triples";

    public static IEnumerable<(int, int, int)> Failing(DesignMatrix matrix, Effort effort)
    {
        // In a coset, or a two-level array of strength 2, the count of any one combination decides all the others.
        if (
            Coset.Holds(matrix, effort)
            || (
                matrix.Factors > 2
                && matrix.LevelCounts.Max() == 2
                && StrengthProof.Find(matrix, 2, climb: false, effort).Strength >= 2
            )
        )
        {
            RequireAffordable(matrix.Runs, matrix.LevelCounts, effort);
            return Enumerable.Range(0, matrix.Factors).SelectMany(first => FailingFrom(matrix, first, effort));
        }

        effort.RequireWork(TupleCounter.Cost(matrix.Runs, matrix.Factors, 3), Task);
        return new TupleCounter(matrix, effort)
            .Unbalanced(3)
            .Select(witness => (witness.Columns[0], witness.Columns[1], witness.Columns[2]));
    }

    /// <summary>Refuses a count that even the quicker method cannot make within the limit.</summary>
    public static void RequireAffordable(int runs, int[] levels, Effort effort) =>
        effort.RequireWork(Integers.Times(Integers.Binomial(levels.Length, 3), 2 + (runs / 64 / levels.Min())), Task);

    /// <summary>
    /// Counts the first run's combination, with one bit for each run that shares its level in the first column.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static List<(int, int, int)> FailingFrom(DesignMatrix matrix, int first, Effort effort)
    {
        int factors = matrix.Factors;
        int[] levels = matrix.LevelCounts,
            runs =

            [
                .. Enumerable
                    .Range(0, matrix.Runs)
                    .Where(run => matrix.Cells[(run * factors) + first] == matrix.Cells[first]),
            ];
        int words = (runs.Length + 63) / 64;
        var bits = new ulong[factors * words];
        for (int i = 0; i < runs.Length; i++)
        {
            ReadOnlySpan<byte> cells = matrix.Run(runs[i]);
            for (int column = first + 1; column < factors; column++)
            {
                bits[(column * words) + (i >> 6)] |= cells[column] == matrix.Cells[column] ? 1UL << i : 0;
            }
        }

        List<(int, int, int)> failing = [];
        for (int second = first + 1; second < factors; second++)
        {
            effort.Report(first, factors);
            for (int third = second + 1; third < factors; third++)
            {
                long count = 0;
                for (int word = 0; word < words; word++)
                {
                    count += PopCount(bits[(second * words) + word] & bits[(third * words) + word]);
                }

                if (count * levels[first] * levels[second] * levels[third] != matrix.Runs)
                {
                    failing.Add((first, second, third));
                }
            }
        }

        return failing;
    }

    public static int PopCount(ulong x)
    {
#if NET
        return System.Numerics.BitOperations.PopCount(x);
#else
        x -= (x >> 1) & 0x5555555555555555;
        x = (x & 0x3333333333333333) + ((x >> 2) & 0x3333333333333333);
        return (int)((((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
#endif
    }
}
