using System.Numerics;
using OaGen.Recipes.Steps;

namespace OaGen.Search.Orbits;

/// <summary>
/// A two-level array of few columns and high strength, as whole orbits of runs under a random group of column
/// permutations and sign changes. The number of times that each orbit occurs is an integer program, which tabu search
/// solves: the sum of squares that it lowers is zero just when the runs are right and no short word is left.
/// </summary>
internal sealed class PointOrbits(int runs, int columns, int strength, Dice dice)
{
    private const int MostOrbits = 48;
    private const int Moves = 300;

    public static Find Find(int runs, int columns, int strength, int seed) =>
        new(
            new Goal(runs, Invariant($"2^{columns}"), strength),
            "whole orbits of runs under a random group, by tabu search",
            () => new Result(Recipe: new PointOrbits(runs, columns, strength, new Dice(seed)).Search())
        );

    private string Search()
    {
        while (true)
        {
            List<int[]> orbits = Orbits([.. Enumerable.Range(0, 1 + dice.Below(2)).Select(_ => Symmetry())]);
            if (orbits.Count is > 3 and <= MostOrbits && Solve(orbits) is int[] times)
            {
                IEnumerable<int[]> taken = orbits.SelectMany((orbit, i) => Enumerable.Repeat(orbit, times[i]));
                byte[] cells =
                [
                    .. from point in taken.SelectMany(orbit => orbit).Order()
                    from column in Enumerable.Range(1, columns)
                    select (byte)(point >> (columns - column) & 1),
                ];
                return Bits.Of(new DesignMatrix(runs, columns, cells)).ToString();
            }
        }
    }

    /// <summary>The image of each point under a small power of a random signed permutation.</summary>
    private int[] Symmetry()
    {
        int[] order = dice.Shuffled(Enumerable.Range(0, columns));
        int signs = dice.Below(1 << columns),
            power = dice.Pick([1, 2, 3, 4, 6, 12]);
        int Once(int point) => signs ^ order.Select((to, from) => (point >> from & 1) << to).Sum();
        int[] once = [.. Enumerable.Range(0, 1 << columns).Select(Once)];
        int Image(int point) => Enumerable.Range(0, power).Aggregate(point, (moved, _) => once[moved]);
        return [.. Enumerable.Range(0, 1 << columns).Select(Image)];
    }

    private List<int[]> Orbits(int[][] symmetries)
    {
        List<int[]> orbits = [];
        var seen = new bool[1 << columns];
        for (int first = 0; first < seen.Length; first++)
        {
            List<int> orbit = seen[first] ? [] : [first];
            seen[first] = true;
            for (int i = 0; i < orbit.Count; i++)
            {
                foreach (int image in symmetries.Select(symmetry => symmetry[orbit[i]]).Where(image => !seen[image]))
                {
                    seen[image] = true;
                    orbit.Add(image);
                }
            }

            if (orbit.Count > 0 && orbit.Count <= runs)
            {
                orbits.Add([.. orbit]);
            }
        }

        return orbits;
    }

    /// <summary>
    /// For two orbits, the sum over the words up to the strength of the product of their J-characteristics.
    /// </summary>
    private long[][] Products(List<int[]> orbits)
    {
        static int Weight(int point) => BitOperations.PopCount((uint)point);
        int[] words = [.. Enumerable.Range(0, 1 << columns).Where(word => Weight(word) <= strength)];
        long[] atDistance =
        [
            .. from distance in Enumerable.Range(0, columns + 1)
            select words.Sum(word => Weight(word & ((1 << distance) - 1)) % 2 == 0 ? 1 : -1),
        ];
        return
        [
            .. from x in orbits
            select orbits.Select(y => x.Length * y.Sum(point => atDistance[Weight(point ^ x[0])])).ToArray(),
        ];
    }

    private int[]? Solve(List<int[]> orbits)
    {
        // An empty orbit, which is always there to take or give, makes a plain addition or removal one more exchange.
        int none = orbits.Count;
        long[][] products = [.. Products(orbits).Select(row => (long[])[.. row, 0]), new long[none + 1]];
        long[] slopes = [.. orbits.Select(orbit => -(long)runs * orbit.Length), 0];
        int[] times = new int[none + 1],
            heldUntil = new int[none + 1];
        long error = (long)runs * runs;
        for (int move = 1; move <= Moves && error > 0; move++)
        {
            (long Change, int Added, int Removed) best = (long.MaxValue, none, none);
            for (int removed = 0; removed <= none; removed++)
            {
                for (int added = 0; added <= none && (times[removed] > 0 || removed == none); added++)
                {
                    long[] ofAdded = products[added];
                    long change =
                        (2 * (slopes[added] - slopes[removed] - ofAdded[removed]))
                        + ofAdded[added]
                        + products[removed][removed];
                    bool isFree = added != removed && Math.Max(heldUntil[added], heldUntil[removed]) < move;
                    best = change < best.Change && (isFree || error + change == 0) ? (change, added, removed) : best;
                }
            }

            if (best.Added == best.Removed)
            {
                continue;
            }

            error += best.Change;
            foreach ((int orbit, int sign) in (ReadOnlySpan<(int, int)>)[(best.Added, 1), (best.Removed, -1)])
            {
                times[orbit] += sign;
                heldUntil[orbit] = orbit == none ? 0 : move + 1 + dice.Below(3);
                for (int other = 0; other < none; other++)
                {
                    slopes[other] += sign * products[orbit][other];
                }
            }
        }

        return error == 0 ? times : null;
    }
}
