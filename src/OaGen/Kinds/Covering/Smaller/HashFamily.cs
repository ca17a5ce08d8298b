using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Kinds;

/// <summary>
/// Searches for a covering perfect hash family, after Sherwood, Martirosyan and Colbourn: a few rows of points of
/// GF(q)^t, in one of which any t columns are independent. Each row gives a linear array of q^t runs, which covers the
/// columns that are independent in it. Every point starts with 1, so the arrays share their q constant runs.
/// </summary>
internal sealed class HashFamily
{
    private readonly GaloisField field;
    private readonly UniformSets sets;
    private readonly int[][] vectors;
    private readonly int[][] points;

    // The points of each hyperplane, and for each point a bit for each hyperplane through it.
    private readonly int[][] pointsOf;
    private readonly ulong[][] planesOf;
    private SplitMix64 random;
    private int[][] rows = [];

    // For each set of columns, a bit for each row in which it is independent.
    private int[] covering = [];
    private int[] weights = [];
    private long steps;

    public HashFamily(int k, int q, int t, int seed)
    {
        (field, sets, random) = (GaloisField.Of(q), new UniformSets(k, t), new SplitMix64((ulong)seed));
        int[] places = Integers.Strides([.. Enumerable.Repeat(q, t)]);
        vectors = [.. Enumerable.Range(0, places[0] * q).Select(x => Array.ConvertAll(places, place => x / place % q))];
        points = Array.FindAll(vectors, vector => vector[0] == 1);
        int[][] normals = Array.FindAll(vectors, vector => Array.Find(vector, x => x != 0) == 1);
        int[] numbers = [.. Enumerable.Range(0, points.Length)];
        pointsOf = Array.ConvertAll(normals, normal => Array.FindAll(numbers, point => Dot(normal, point) == 0));
        planesOf = Array.ConvertAll(points, _ => new ulong[(normals.Length + 63) / 64]);
        for (int plane = 0; plane < normals.Length; plane++)
        {
            Array.ForEach(pointsOf[plane], point => planesOf[point][plane / 64] |= 1UL << (plane % 64));
        }
    }

    /// <summary>The runs from a family of so many rows, or null if none is found within the steps.</summary>
    public List<int[]>? Find(int count, long budget, Effort effort)
    {
        int k = sets.Through.Length;
        rows = [.. Enumerable.Range(0, count).Select(_ => new int[k])];
        (covering, weights, steps) = (new int[sets.All.Length], new int[sets.All.Length], 0);
        for (int cell = 0; cell < count * k; cell++)
        {
            Set(cell / k, cell % k, random.Below(points.Length));
        }

        for (List<int> gaps = RaiseGaps(); gaps.Count > 0; gaps = RaiseGaps())
        {
            effort.Token.ThrowIfCancellationRequested();
            if (steps > budget)
            {
                return null;
            }

            Close(gaps[random.Below(gaps.Count)]);
        }

        return
        [
            .. from row in rows
            from vector in vectors
            where row == rows[0] || vector.Skip(1).Any(x => x != 0)
            select Array.ConvertAll(row, point => Dot(vector, point)),
        ];
    }

    [MethodImpl(Hot.Loop)]
    private List<int> RaiseGaps()
    {
        List<int> gaps = [];
        for (int set = 0; set < covering.Length; set++)
        {
            if (covering[set] == 0)
            {
                gaps.Add(set);
                weights[set]++;
            }
        }

        steps += covering.Length / 2;
        return gaps;
    }

    /// <summary>Changes the one cell of a gap's columns, to the one point, that leaves the least uncovered.</summary>
    [MethodImpl(Hot.Loop)]
    private void Close(int gap)
    {
        (int Row, int Column, int Point, long Score) best = (0, 0, 0, long.MinValue);
        for (int row = 0; row < rows.Length; row++)
        {
            foreach (int column in sets.All[gap])
            {
                long[] costs = Costs(row, column);
                for (int point = 0, old = rows[row][column]; point < costs.Length; point++)
                {
                    // The low bits break ties.
                    long score = (16 * (costs[old] - costs[point])) + random.Below(16);
                    best = point != old && score > best.Score ? (row, column, point, score) : best;
                }
            }
        }

        Set(best.Row, best.Column, best.Point);
    }

    /// <summary>For each point in a cell, the weight of the sets that it spoils and no other row covers.</summary>
    [MethodImpl(Hot.Loop)]
    private long[] Costs(int row, int column)
    {
        var costs = new long[points.Length];
        foreach ((int set, _) in sets.Through[column])
        {
            if ((covering[set] & ~(1 << row)) == 0 && Span(row, set, column) is int plane and >= 0)
            {
                foreach (int point in pointsOf[plane])
                {
                    costs[point] += weights[set] + 1;
                }

                steps += pointsOf[plane].Length / 2;
            }
        }

        steps += sets.Through[column].Length + (2 * costs.Length);
        return costs;
    }

    [MethodImpl(Hot.Loop)]
    private void Set(int row, int column, int point)
    {
        rows[row][column] = point;
        foreach ((int set, _) in sets.Through[column])
        {
            int plane = Span(row, set, column);
            bool isIndependent = plane >= 0 && (planesOf[point][plane / 64] & (1UL << (plane % 64))) == 0;
            covering[set] = (covering[set] & ~(1 << row)) | ((isIndependent ? 1 : 0) << row);
        }
    }

    /// <summary>The hyperplane through a set's points but one, or −1 if they are dependent and lie on more.</summary>
    [MethodImpl(Hot.Loop)]
    private int Span(int row, int set, int without)
    {
        int plane = -1;
        steps += 4 + (2 * planesOf[0].Length);
        for (int word = 0; word < planesOf[0].Length; word++)
        {
            ulong common = ulong.MaxValue;
            foreach (int column in sets.All[set])
            {
                common &= column == without ? ulong.MaxValue : planesOf[rows[row][column]][word];
            }

            if (common != 0)
            {
                if (plane >= 0 || (common & (common - 1)) != 0)
                {
                    return -1;
                }

                plane = (64 * word) + Integers.LowestBit(common);
            }
        }

        return plane;
    }

    [MethodImpl(Hot.Loop)]
    private int Dot(int[] vector, int point)
    {
        int sum = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            sum = field.Add(sum, field.Multiply(vector[i], points[point][i]));
        }

        return sum;
    }
}
