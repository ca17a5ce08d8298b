namespace OaGen.Search.Codes;

/// <summary>GF(q)^k, numbered as in the step <c>linear</c>. A vector is also a polynomial of degree below k.</summary>
internal sealed class VectorSpace
{
    private readonly int[][] multiples;

    // In odd characteristic, the sums of vectors that have half the digits.
    private readonly int half;
    private readonly int[] halfSums;

    public VectorSpace(int q, int k)
    {
        (Field, Dimension, Size) = (GaloisField.Of(q), k, (int)Integers.Power(q, k));
        multiples = [.. Enumerable.Range(0, q).Select(_ => new int[Size])];
        for (int c = 0; c < q; c++)
        {
            for (int x = 1; x < Size; x++)
            {
                multiples[c][x] = (q * multiples[c][x / q]) + Field.Multiply(c, x % q);
            }
        }

        half = q % 2 == 0 ? 0 : (int)Integers.Power(q, (k + 1) / 2);
        halfSums =
        [
            .. Enumerable
                .Range(0, half * half)
                .Select(pair => Integers.AddDigits(pair / half, 1, pair % half, Field.Characteristic, half)),
        ];
    }

    public GaloisField Field { get; }

    public int Q => Field.Order;

    public int Dimension { get; }

    public int Size { get; }

    public int Times(int scalar, int x) => multiples[scalar][x];

    public int Add(int x, int y)
    {
        if (half == 0)
        {
            return x ^ y;
        }

        (int highX, int lowX) = Math.DivRem(x, half);
        (int highY, int lowY) = Math.DivRem(y, half);
        return (halfSums[(highX * half) + highY] * half) + halfSums[(lowX * half) + lowY];
    }

    /// <summary>The least non-zero multiple of x, which stands for them all.</summary>
    public int Point(int x)
    {
        int least = x;
        for (int scalar = 2; scalar < Q; scalar++)
        {
            least = Math.Min(least, multiples[scalar][x]);
        }

        return least;
    }

    /// <summary>The image of every vector under the linear map with these images of the unit vectors.</summary>
    public int[] Map(IEnumerable<int> images)
    {
        var map = new int[Size];
        int known = 1;
        foreach (int image in images)
        {
            for (int x = known; x < known * Q; x++)
            {
                map[x] = Add(map[x % known], multiples[x / known][image]);
            }

            known *= Q;
        }

        return map;
    }

    /// <summary>The orbits of points under the group that some maps generate.</summary>
    public List<int[]> Orbits(int[][] maps)
    {
        var seen = new bool[Size];
        List<int[]> orbits = [];
        for (int start = 1; start < Size; start++)
        {
            if (seen[start] || Point(start) != start)
            {
                continue;
            }

            List<int> orbit = [start];
            seen[start] = true;
            for (int i = 0; i < orbit.Count; i++)
            {
                foreach (int[] map in maps)
                {
                    int image = Point(map[orbit[i]]);
                    if (!seen[image])
                    {
                        seen[image] = true;
                        orbit.Add(image);
                    }
                }
            }

            orbits.Add([.. orbit]);
        }

        return orbits;
    }
}
