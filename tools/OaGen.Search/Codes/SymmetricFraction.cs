using System.Numerics;

namespace OaGen.Search.Codes;

/// <summary>
/// Tabu search among the two-level fractions that are unions of orbits. With W the sum of a run's signs, the sums of
/// W³, W⁴ and W⁵ over the runs count words of length 3, 4 and 5, and W is the same all over an orbit of runs.
/// </summary>
internal sealed class SymmetricFraction
{
    /// <summary>The terms that one search may add up, some milliseconds, and its most moves.</summary>
    private const int Steps = 1 << 26,
        MostMoves = 150;

    /// <summary>Lists are padded to a multiple of the widest vector.</summary>
    private const int Lanes = 16;

    private readonly List<int[]> orbits;
    private readonly int[] runsLike;
    private readonly int[][] signs;

    public SymmetricFraction(VectorSpace space, int[][] group, int size)
    {
        orbits = space.Orbits(group).FindAll(o => o.Length <= size && !o.Any(x => o.Contains(x ^ o[0])));
        List<int[]> runs = space.Orbits(Array.ConvertAll(group, map => Transpose(space, map)));
        int[] padding = new int[-runs.Count & (Lanes - 1)];
        runsLike = [.. runs.Select(orbit => orbit.Length), .. padding];
        signs = [.. orbits.Select(orbit => (int[])[.. runs.Select(run => SignSum(orbit, run[0])), .. padding])];
    }

    /// <summary>At most <paramref name="size"/> points that make the sum of a·W³ + b·W⁴ + c·W⁵ small.</summary>
    public int[] Search(int size, (int A, int B, int C) weights, Dice dice)
    {
        List<int> chosen = [];
        foreach (int orbit in dice.Shuffled(Enumerable.Range(0, orbits.Count)).Where(o => orbits[o].Length <= size))
        {
            chosen.Add(orbit);
            size -= orbits[orbit].Length;
        }

        var sum = new int[runsLike.Length];
        chosen.ForEach(orbit => Add(sum, orbit, 1));
        (int least, int[] best) = (int.MaxValue, [.. chosen]);
        var barredUntil = new int[orbits.Count];
        for (int move = 0, steps = 0; move < MostMoves && steps < Steps; move++)
        {
            // The best swap of two orbits of one length.
            (int cost, int place, int added) = (int.MaxValue, -1, 0);
            int[] free = [.. Enumerable.Range(0, orbits.Count).Where(o => barredUntil[o] <= move).Except(chosen)];
            foreach (int i in Enumerable.Range(0, chosen.Count).Where(i => barredUntil[chosen[i]] <= move))
            {
                Add(sum, chosen[i], -1);
                foreach (int orbit in free)
                {
                    if (orbits[orbit].Length == orbits[chosen[i]].Length)
                    {
                        int after = Cost(sum, signs[orbit], weights);
                        (cost, place, added) = after < cost ? (after, i, orbit) : (cost, place, added);
                        steps += sum.Length;
                    }
                }

                Add(sum, chosen[i], 1);
            }

            if (place >= 0)
            {
                Add(sum, chosen[place], -1);
                Add(sum, added, 1);
                (barredUntil[chosen[place]], barredUntil[added]) = (move + 5 + dice.Below(8), move + 2);
                chosen[place] = added;
                (least, best) = cost < least ? (cost, [.. chosen]) : (least, best);
            }
        }

        return [.. best.SelectMany(orbit => orbits[orbit])];
    }

    private static int Parity(int bits) => BitOperations.PopCount((uint)bits) & 1;

    private static int SignSum(int[] points, int run)
    {
        int sum = points.Length;
        foreach (int point in points)
        {
            sum -= 2 * Parity(point & run);
        }

        return sum;
    }

    private static int[] Transpose(VectorSpace space, int[] map)
    {
        IEnumerable<int> bits = Enumerable.Range(0, space.Dimension);
        return space.Map(bits.Select(row => bits.Sum(column => ((map[1 << column] >> row) & 1) << column)));
    }

    private void Add(int[] sum, int orbit, int sign)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += sign * signs[orbit][i];
        }
    }

    /// <summary>Whole numbers, so the vectors' width changes nothing.</summary>
    private int Cost(int[] rest, int[] added, (int A, int B, int C) weights)
    {
        Vector<int> total = Vector<int>.Zero,
            a = new(weights.A),
            b = new(weights.B),
            c = new(weights.C);
        for (int i = 0; i < rest.Length; i += Vector<int>.Count)
        {
            Vector<int> w = new Vector<int>(rest, i) + new Vector<int>(added, i);
            total += new Vector<int>(runsLike, i) * w * (w * w) * (a + (w * (b + (w * c))));
        }

        return Vector.Sum(total);
    }
}
