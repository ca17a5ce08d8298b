using System.Numerics;

namespace Simulation;

/// <summary>
/// The baseline: Sobol' points in Gray-code order, as SciPy gives them, with Owen's nested scrambling.
/// </summary>
internal static class Sobol
{
    public const int MostFactors = 24;

    // Joe and Kuo's numbers (2008) for factors 2 to 24: a primitive polynomial's bits, and the first direction numbers.
    private static readonly (int Polynomial, int[] First)[] Table =
    [
        (3, [1]), (7, [1, 3]), (11, [1, 3, 1]), (13, [1, 1, 1]), (19, [1, 1, 3, 3]), (25, [1, 3, 5, 13]),
        (37, [1, 1, 5, 5, 17]), (41, [1, 1, 5, 5, 5]), (47, [1, 1, 7, 11, 19]), (55, [1, 1, 5, 1, 1]),
        (59, [1, 1, 1, 3, 11]), (61, [1, 3, 5, 5, 31]), (67, [1, 3, 3, 9, 7, 49]), (91, [1, 1, 1, 15, 21, 21]),
        (97, [1, 3, 1, 13, 27, 49]), (103, [1, 1, 1, 15, 7, 5]), (109, [1, 3, 1, 15, 13, 25]),
        (115, [1, 1, 5, 5, 19, 61]), (131, [1, 3, 7, 11, 23, 15, 103]), (137, [1, 3, 7, 13, 13, 15, 69]),
        (143, [1, 1, 3, 13, 7, 35, 63]), (145, [1, 3, 5, 9, 1, 25, 53]), (157, [1, 3, 1, 13, 9, 35, 107]),
    ];

    /// <summary>The first points, run by run. With no source of randomness they are not scrambled.</summary>
    public static double[] Points(int runs, int factors, Random? random)
    {
        int digits = BitOperations.Log2((uint)runs - 1) + 1;
        var points = new double[runs * factors];
        for (int factor = 0; factor < factors; factor++)
        {
            int[] directions = Directions(factor, digits);
            int[]? scrambled = random is null ? null : NestedPermutation(digits, random);
            for (int run = 0, cell = 0; run < runs; run++)
            {
                cell ^= run == 0 ? 0 : directions[BitOperations.TrailingZeroCount(run)];

                // No two points share a cell, so scrambling the later digits leaves each uniform in its own.
                double place = scrambled is null ? cell : scrambled[cell] + random!.NextDouble();
                points[(run * factors) + factor] = place / (1 << digits);
            }
        }

        return points;
    }

    private static int[] Directions(int factor, int digits)
    {
        (int polynomial, int[] first) = factor == 0 ? (1, [.. Enumerable.Repeat(1, digits)]) : Table[factor - 1];
        List<int> numbers = [.. first];
        for (int i = first.Length, degree = first.Length; i < digits; i++)
        {
            int next = numbers[i - degree];
            for (int back = 1; back <= degree; back++)
            {
                next ^= ((polynomial >> (degree - back)) & 1) * (numbers[i - back] << back);
            }

            numbers.Add(next);
        }

        return [.. numbers.Take(digits).Select((number, i) => number << (digits - 1 - i))];
    }

    /// <summary>Each digit is flipped or not by a coin of its own for every value of the digits before it.</summary>
    private static int[] NestedPermutation(int digits, Random random)
    {
        var cells = new int[1 << digits];
        for (int count = 1; count < cells.Length; count *= 2)
        {
            for (int prefix = count - 1; prefix >= 0; prefix--)
            {
                int left = (2 * cells[prefix]) + random.Next(2);
                (cells[2 * prefix], cells[(2 * prefix) + 1]) = (left, left ^ 1);
            }
        }

        return cells;
    }
}
