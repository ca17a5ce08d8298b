namespace OaGen.Search.Codes;

/// <summary>A regular two-level fraction as points of GF(2)^k, with its words counted as points come and go.</summary>
internal sealed class RegularFraction
{
    /// <summary>Each of A3, A4 and A5 takes this many bits of a cost, so that costs order as patterns do.</summary>
    private const int Bits = 22;

    /// <summary>The moves for which a point that left may not come back.</summary>
    private const int Tenure = 7;

    // sums[j][v] is the number of sets of j points that add up to v.
    private readonly int[][] sums;

    public RegularFraction(int runs, IEnumerable<int> points)
    {
        sums = [.. Enumerable.Range(0, 6).Select(_ => new int[runs])];
        sums[0][0] = 1;
        foreach (int point in points)
        {
            Add(point);
        }
    }

    public List<int> Points { get; } = [];

    public long Cost => Pack(sums[3][0], sums[4][0], sums[5][0]);

    private IEnumerable<int> Others => Enumerable.Range(1, sums[0].Length - 1).Where(v => sums[1][v] == 0);

    public static string Words(long cost) =>
        Invariant($"A3 to A5 are {cost >> (2 * Bits)} {(cost >> Bits) % (1 << Bits)} {cost % (1 << Bits)}");

    public void Grow() => Add(Others.MinBy(v => Pack(sums[2][v], sums[3][v], sums[4][v])));

    public void Shrink() => Remove(Points.MaxBy(WordsWith));

    /// <summary>Tabu search over swaps of one point. It ends at the best fraction that it saw.</summary>
    public void Polish(int moves, Dice dice)
    {
        (long least, int[] best) = (Cost, [.. Points]);
        var barredUntil = new int[sums[0].Length];
        for (int move = 0; move < moves; move++)
        {
            // A point on two lines of the fraction makes a word of length 3, whichever point leaves.
            int[] free = [.. Others.Where(v => sums[2][v] <= 1 && barredUntil[v] <= move)];
            (int gone, int added) = BestSwap(Points.FindAll(x => barredUntil[x] <= move), free);
            if (gone == 0)
            {
                break;
            }

            Remove(gone);
            Add(added);
            barredUntil[gone] = move + Tenure + dice.Below(Tenure);
            barredUntil[added] = move + 2 + dice.Below(3);
            (least, best) = Cost < least ? (Cost, [.. Points]) : (least, best);
        }

        Points.Except(best).ToList().ForEach(Remove);
        best.Except(Points).ToList().ForEach(Add);
    }

    private static long Pack(long a3, long a4, long a5) => (((a3 << Bits) + a4) << Bits) + a5;

    private (int Gone, int Added) BestSwap(List<int> leaving, int[] coming)
    {
        (long least, int gone, int added) = (long.MaxValue, 0, 0);
        (int[] ones, int[] pairs, int[] triples, int[] fours) = (sums[1], sums[2], sums[3], sums[4]);
        foreach (int x in leaving)
        {
            long saved = WordsWith(x);
            foreach (int v in coming)
            {
                int lines = pairs[v] - ones[v ^ x];
                long change = Pack(lines, triples[v] - pairs[v ^ x], fours[v] - triples[v ^ x] + lines) - saved;
                if (change < least)
                {
                    (least, gone, added) = (change, x, v);
                }
            }
        }

        return (gone, added);
    }

    /// <summary>The cost of the words that hold x: the sets that add up to x, less those with x in them.</summary>
    private long WordsWith(int x) => Pack(sums[2][x], sums[3][x], sums[4][x] - sums[3][0] + sums[2][x]);

    private void Add(int point)
    {
        Points.Add(point);
        for (int size = sums.Length - 1; size > 0; size--)
        {
            Update(size, point, 1);
        }
    }

    private void Remove(int point)
    {
        Points.Remove(point);
        for (int size = 1; size < sums.Length; size++)
        {
            Update(size, point, -1);
        }
    }

    private void Update(int size, int point, int sign)
    {
        (int[] larger, int[] smaller) = (sums[size], sums[size - 1]);
        for (int v = 0; v < larger.Length; v++)
        {
            larger[v] += sign * smaller[v ^ point];
        }
    }
}
