namespace OaGen.Search.Algebraic;

/// <summary>
/// Points of PG(k − 1, q) of which every t are independent: the columns of a linear array of strength t.
/// Backtracks over the orbits of a random collineation of a given order.
/// </summary>
internal sealed class CyclicCaps
{
    private readonly Goal goal;
    private readonly PowerTable vectors;
    private readonly int[][] multiples;
    private readonly List<int> chosen = [];

    // The combinations of fewer than t chosen points, with the number of points in each, and how often each vector is
    // one.
    private readonly List<(int Vector, int Terms)> shortSums = [(0, 0)];
    private readonly List<int> allSums = [];
    private readonly int[] spanned;
    private int nodesLeft;

    private CyclicCaps(Goal goal, int q, int k)
    {
        var field = new PowerTable(q);
        (this.goal, vectors, spanned) = (goal, new PowerTable(goal.Runs), new int[goal.Runs]);
        int[] places = [.. Enumerable.Range(0, k).Select(i => (int)Integers.Power(q, i))];
        multiples =
        [
            .. Enumerable
                .Range(0, goal.Runs)
                .Select(x =>
                    Enumerable
                        .Range(0, q)
                        .Select(c => places.Sum(place => field.Multiply(c, x / place % q) * place))
                        .ToArray()
                ),
        ];
    }

    public static Find Of(int q, int k, int points, int strength, int order)
    {
        var goal = new Goal((int)Integers.Power(q, k), Invariant($"{q}^{points}"), strength);
        return new Find(
            goal,
            Invariant($"orbits of points under a collineation of order {order}, by backtracking"),
            () =>
            {
                var search = new CyclicCaps(goal, q, k);
                _ = Enumerable.Range(0, 100_000).First(seed => search.Attempt(k, order, new Dice(seed)));
                return Result.Linear(q, k, search.chosen.Take(points).Order().Select(point => new[] { point }));
            }
        );
    }

    private bool Attempt(int k, int order, Dice dice)
    {
        int[] map = [0];
        for (int i = 0; i < k; i++)
        {
            map = [.. dice.Pick(multiples).SelectMany(image => map.Select(rest => vectors.Add(image, rest)))];
        }

        if (map.AsSpan(1).Contains(0))
        {
            return false;
        }

        List<int[]> cycles = [];
        HashSet<int> seen = [];
        foreach (int start in Enumerable.Range(1, goal.Runs - 1).Select(Point).Where(point => !seen.Contains(point)))
        {
            List<int> cycle = [];
            for (int point = start; seen.Add(point); point = Point(map[point]))
            {
                cycle.Add(point);
            }

            cycles.Add([.. cycle]);
        }

        long period = cycles.Aggregate(1L, (lcm, cycle) => Integers.Lcm(lcm, cycle.Length));
        nodesLeft = 20_000;
        return period % order == 0
            && Descend([
                .. dice.Shuffled(
                        cycles.SelectMany(cycle =>
                        {
                            long step = Integers.Gcd(period / order, cycle.Length);
                            return cycle
                                .Index()
                                .GroupBy(item => item.Index % step, item => item.Item)
                                .Select(orbit => orbit.ToArray());
                        })
                    )
                    .OrderByDescending(orbit => orbit.Length),
            ]);
    }

    private int Point(int vector) => multiples[vector].Skip(1).Min();

    private bool Descend(int[][] orbits)
    {
        int wanted = goal.Groups[0].Count;
        int[][] fitting = Array.FindAll(orbits, orbit =>
            spanned[orbit[0]] == 0 && TryAdd(orbit, () => true, keep: false)
        );
        for (int i = 0, left = fitting.Sum(orbit => orbit.Length); chosen.Count < wanted; left -= fitting[i++].Length)
        {
            if (chosen.Count + left < wanted || nodesLeft <= 0)
            {
                return false;
            }

            int[][] rest = fitting[(i + 1)..];
            TryAdd(fitting[i], () => Descend(rest), keep: true);
        }

        return true;
    }

    private bool TryAdd(int[] orbit, Func<bool> then, bool keep)
    {
        nodesLeft--;
        (int points, int shorts, int sums) = (chosen.Count, shortSums.Count, allSums.Count);
        bool fits = Array.TrueForAll(orbit, TryAdd) && then();
        if (!fits || !keep)
        {
            allSums[sums..].ForEach(sum => spanned[sum]--);
            allSums.RemoveRange(sums, allSums.Count - sums);
            shortSums.RemoveRange(shorts, shortSums.Count - shorts);
            chosen.RemoveRange(points, chosen.Count - points);
        }

        return fits;
    }

    private bool TryAdd(int point)
    {
        if (spanned[point] > 0)
        {
            return false;
        }

        chosen.Add(point);
        foreach ((int vector, int terms) in shortSums.ToArray())
        {
            foreach (int multiple in multiples[point].AsSpan(1))
            {
                int sum = vectors.Add(vector, multiple);
                spanned[sum]++;
                allSums.Add(sum);
                if (terms + 2 < goal.Strength)
                {
                    shortSums.Add((sum, terms + 1));
                }
            }
        }

        return true;
    }
}
