using OaGen.Planning;
using OaGen.Recipes.Steps;

namespace OaGen.Kinds;

/// <summary>
/// Addelman's main-effect plans: gives each factor a host column with at least its levels in an orthogonal array, and
/// merges the spare ones. It takes the fewest runs, and then the hosts that leave the frequencies most even.
/// </summary>
internal sealed class ProportionalSearch(ExperimentClaims claims, int seed, PlainArrays arrays) : IDesignSearch
{
    private readonly ProportionalBudget budget = arrays.Budgets.Proportional;
    private readonly int[] levels = claims.Levels;

    // The columns in the order in which they get their hosts. Those that are alike stand together.
    private readonly int[] order =
    [
        .. Enumerable
            .Range(0, claims.Levels.Length)
            .OrderByDescending(column => (claims.Levels[column], IsSpecial(claims, column))),
    ];

    public long LowerBound => Math.Max(OrthogonalSearch.Degrees(claims, levels), MostCombinations);

    private long MostCombinations =>
        claims
            .InteractionSets
            .Select(set => Integers.Product(set.Select(column => levels[column])))
            .Append(Integers.MostCombinations(levels, claims.Strength))
            .Max();

    public Violation? Violated(int n) =>
        n == 0 ? null
        : claims.Blocks > 0 && n % claims.Blocks != 0
            ? Violation.NoMultiple(Invariant($"the runs must be a multiple of the {claims.Blocks} blocks"))
        : n < MostCombinations
            ? new Violation(
                Invariant($"some of the factors have {MostCombinations} combinations, and each needs a run")
            )
        : OrthogonalSearch.TooFewDegrees(n, claims);

    public Found? At(int n) => Find(n, isThorough: true);

    public Found? Fewest(long least, long most)
    {
        least = Math.Max(least, LowerBound);
        IEnumerable<long> powers =
            from p in Enumerable.Range(2, Limits.Levels - 1).Where(p => Integers.SmallestPrime(p) == p)
            from exponent in Enumerable.Range(2, 29)
            from times in (int[])[1, 2]
            select Integers.Lcm(Integers.Times(Integers.Power(p, exponent), times), Math.Max(1, claims.Blocks));
        return Enumerable
            .Range(0, budget.ConsecutiveSizes)
            .Select(i => least + i)
            .Concat(powers.Where(n => n >= least + budget.ConsecutiveSizes).Distinct().OrderBy(n => n))
            .TakeWhile(n => n <= most)
            .Select(n => Find((int)n, arrays.Spent < budget.StepsInAll))
            .FirstOrDefault(found => found is not null);
    }

    private static bool IsSpecial(ExperimentClaims claims, int column) =>
        column == claims.Factors || claims.Pairs.Any(pair => pair.First == column || pair.Second == column);

    /// <summary>The chi-square distance from equal frequencies, when h levels are merged into s.</summary>
    private long Unevenness(int s, int h) => budget.Parts * (h % s) * (s - (h % s)) / (h * h);

    private Found? Find(int n, bool isThorough)
    {
        List<int> divisors = Integers.Divisors(n).FindAll(host => host is > 1 and <= Limits.Levels);

        // Blocks are of equal size, so their host is a multiple of them.
        int[][] hosts =
        [
            .. levels.Select(
                (s, column) =>
                    divisors
                        .Where(h => column == claims.Factors ? h % s == 0 : h >= s)
                        .OrderBy(h => Unevenness(s, h))
                        .ToArray()
            ),
        ];
        if (hosts.Any(each => each.Length == 0))
        {
            return null;
        }

        // A host can always be merged into a divisor, so the least in that sense decide whether the size is reached at
        // all.
        int[][] least = Array.ConvertAll(hosts, each =>
            each.Where(h => !each.Any(other => other < h && h % other == 0)).ToArray()
        );
        int[]? found = divisors
            .Select(common => Array.ConvertAll(hosts, each => each.OrderBy(h => (h % common != 0, h)).First()))
            .FirstOrDefault(choice => Host(n, choice) is not null);
        found ??= isThorough ? Choose(n, least, null) : null;
        return found is null ? null : new Found(n, () => Finish(Choose(n, hosts, Choose(n, least, found))!));

        Recipes.Step Finish(int[] choice)
        {
            // Where the full search finds an array with equal frequencies, that is the most even of all.
            var equal = new OrthogonalSearch(claims, levels, 0, arrays);
            Found? whole = !choice.SequenceEqual(levels) && equal.Violated(n) is null ? equal.At(n) : null;
            Recipes.Step array = (whole ?? Host(n, choice)!).Finish();
            return DesignPlanner.Seeded(
                array.Levels.Equals(Profile.Of(levels)) ? array : Merge.Of(array, levels),
                seed
            );
        }
    }

    private Found? Host(int n, int[] choice) =>
        n % Profile.Of(choice).RunMultiple(claims.Strength) == 0
            ? new OrthogonalSearch(claims, choice, 0, arrays).Quickly(n)
            : null;

    /// <summary>
    /// Branch and bound for the most even hosts that an array of n runs has. With no incumbent it stops at the first.
    /// </summary>
    private int[]? Choose(int n, int[][] hosts, int[]? incumbent)
    {
        (int[]? best, long end, int choices) = (incumbent, arrays.Spent + budget.StepsForSize, 0);
        long leastCost = incumbent?.Select((h, column) => Unevenness(levels[column], h)).Sum() ?? long.MaxValue;
        var floor = new long[order.Length + 1];
        for (int i = order.Length - 1; i >= 0; i--)
        {
            floor[i] = floor[i + 1] + Unevenness(levels[order[i]], hosts[order[i]][0]);
        }

        var choice = new int[levels.Length];
        Extend(0, 0, 0, Profile.Empty);
        return best;

        // Factors that are alike take their hosts in order, so that no choice is tried twice.
        void Extend(int at, int firstHost, long cost, Profile taken)
        {
            int column = order[at];
            bool isNextAlike =
                at + 1 < order.Length && levels[order[at + 1]] == levels[column] && !IsSpecial(claims, column);
            for (int i = firstHost; i < hosts[column].Length && (incumbent is not null || best is null); i++)
            {
                long more = cost + Unevenness(levels[column], choice[column] = hosts[column][i]);
                Profile next = (taken + Profile.Of(choice[column], 1)).Sorted;
                if (
                    more + floor[at + 1] >= leastCost
                    || ++choices > budget.MostChoices
                    || arrays.Spent > end
                    || at > budget.MostChoices / 32
                )
                {
                    return;
                }

                if (!Fits(next, at, isNextAlike))
                {
                    continue;
                }

                if (at + 1 < order.Length)
                {
                    Extend(at + 1, isNextAlike ? i : 0, more, next);
                }
                else if (Host(n, [.. choice]) is not null)
                {
                    (best, leastCost) = ([.. choice], more);
                }
            }
        }

        // The factors still to come need their degrees of freedom too. The costly question waits for the last of a
        // kind.
        bool Fits(Profile taken, int at, bool isNextAlike) =>
            Bounds.Violated(n, taken, Math.Min(claims.Strength, taken.Columns)) is null
            && (
                claims.Strength < 2
                || Bounds.Rao(taken, 2) + order.Skip(at + 1).Sum(column => hosts[column].Min() - 1) <= n
            )
            && (isNextAlike || arrays.Quickly(n, taken.ToArray(), claims.Strength) is not null);
    }
}
