using OaGen.Constructions;
using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Search.Nonregular;

/// <summary>
/// Two-level fractions from codes modulo 4. While each point comes with its negative, every run sees the same
/// distances, so the first run's coincidences rank the codes. Other widths drop the best column of a wider code.
/// </summary>
internal sealed class QuaternarySearch
{
    private const int ComparedCodes = 4;

    private readonly int runs;
    private readonly Dice dice;
    private readonly List<(int[] Points, int[] Agreements)> pairs = [];

    /// <summary>In half a code, the top digit can be one column more. Its negative is constant there.</summary>
    private readonly int[] single;

    private QuaternarySearch(int runs, bool withTopDigit)
    {
        (this.runs, dice) = (runs, new Dice(runs));
        int size = runs << (Integers.Log(runs, 2) % 2);
        int top = size > runs ? 3 * size / 4 : 0;
        single = withTopDigit ? [top] : [];
        for (int point = 1; point < size; point++)
        {
            int negative = point ^ ((point & 0x55555555) << 1);
            if (point < negative && negative != top)
            {
                pairs.Add(([point, negative], Agreements([point, negative])));
            }
        }
    }

    public static Find Find(int runs, int columns, int restarts) =>
        new(
            new Goal(runs, Invariant($"2^{columns}"), 3) { Suffix = "-quaternary" },
            "a code modulo 4 with little aberration, by swaps",
            () =>
            {
                bool[] ways = Integers.Log(runs, 4) > 0 ? [false] : [false, true];
                Step[] fractions = [.. ways.SelectMany(way => new QuaternarySearch(runs, way).Best(columns, restarts))];
                Step best = Ranking.Best(fractions, 2, new Workbench(2, Effort.Runtime(default)));
                return new Result(Recipe: best.ToString());
            }
        );

    private int[] Agreements(int[] points) =>
        [.. Enumerable.Range(0, runs).Select(run => points.Count(point => Quaternary.Level(run, point) == 0))];

    private IEnumerable<Step> Best(int columns, int restarts)
    {
        int count = (columns - single.Length + 1) / 2;
        List<(long Cost, int[] Chosen)> found = [];
        for (int restart = 0; restart < restarts; restart++)
        {
            // Most restarts change a few pairs of the last good code.
            int[] start =
                restart % 16 == 0 ? new int[count] : [.. found[^(restart % 16)..].MinBy(code => code.Cost).Chosen];
            int changes = restart % 16 == 0 ? count : 2 + dice.Below(3);
            foreach (int i in dice.Shuffled(Enumerable.Range(0, count)).Take(changes))
            {
                start[i] = dice.Below(pairs.Count);
            }

            found.Add((Descend(start), start));
        }

        IEnumerable<int[]> codes = found
            .OrderBy(code => code.Cost)
            .DistinctBy(code => code.Cost)
            .Take(ComparedCodes)
            .Select(code => (int[])[.. code.Chosen.Order().SelectMany(pair => pairs[pair].Points), .. single]);
        return from points in codes
               from dropped in points.Length > columns ? points : [0]
               select Quaternary.Of(runs, [.. points.Where(point => point != dropped)]);
    }

    /// <summary>Swaps each pair for the best there is, until none is better. Returns the cost.</summary>
    private long Descend(int[] chosen)
    {
        int[] agreements = Agreements([.. single, .. chosen.SelectMany(pair => pairs[pair].Points)]);
        long[] costs = Costs(single.Length + (2 * chosen.Length));
        long cost = long.MaxValue;
        for (int i = 0, unchanged = 0; unchanged < chosen.Length; i = (i + 1) % chosen.Length)
        {
            Shift(agreements, chosen[i], -1);
            unchanged++;
            for (int pair = 0; pair < pairs.Count; pair++)
            {
                int[] added = pairs[pair].Agreements;
                long sum = 0;
                for (int run = 1; run < runs; run++)
                {
                    sum += costs[agreements[run] + added[run]];
                }

                if (sum < cost)
                {
                    (cost, chosen[i], unchanged) = (sum, pair, 0);
                }
            }

            Shift(agreements, chosen[i], 1);
        }

        return cost;
    }

    /// <summary>
    /// What a run with each number of coincidences adds to A1 to A5, with the shorter words weighing more.
    /// </summary>
    private static long[] Costs(int m)
    {
        long[] weights = [0, 1 << 20, 1 << 17, 1 << 12, 1 << 8, 1];
        long Krawtchouk(int k, int same) =>
            Enumerable
                .Range(0, k + 1)
                .Sum(j => (j % 2 == 0 ? 1 : -1) * Integers.Binomial(m - same, j) * Integers.Binomial(same, k - j));
        return [.. Enumerable.Range(0, m + 1).Select(same => weights.Select((w, k) => w * Krawtchouk(k, same)).Sum())];
    }

    private void Shift(int[] agreements, int pair, int sign)
    {
        for (int run = 0; run < runs; run++)
        {
            agreements[run] += sign * pairs[pair].Agreements[run];
        }
    }
}
