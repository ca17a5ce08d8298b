using System.Numerics;
using OaGen.Algebra;

namespace OaGen.Planning;

/// <summary>
/// Delsarte's linear-programming bound, in exact integers, with one distance and one word length for each number of
/// levels. The word-length pattern B of an array of strength t has B_0 = 1, no other word of length t or less, and no
/// negative entry. Its MacWilliams transform counts pairs of runs, so that is not negative either. The entries of B sum
/// to at least the size of the full factorial over n, so the largest possible sum bounds n from below.
/// </summary>
/// <remarks>
/// No search uses it. Released designs state the other bounds in their certificates, and were found by counting the
/// steps spent on sizes that those bounds allow.
/// </remarks>
internal static class DelsarteBound
{
    /// <summary>
    /// The most distances in one program. Further columns are left out, which only weakens the bound.
    /// </summary>
    private const int MostDistances = 100;

    /// <summary>The most columns of one kind in it.</summary>
    private const int MostColumns = 64;

    /// <summary>
    /// The most 8-byte words of the tableau that are rewritten for one program: some tenths of a second.
    /// </summary>
    private const long MostSteps = 1 << 22;

    /// <summary>The same where the bound is only shown beside an array.</summary>
    private const long QuickSteps = 1 << 17;

    /// <summary>Why a request for an orthogonal array in n runs cannot be met; or null.</summary>
    public static Violation? Violated(ArrayRequest request, Profile levels, CancellationToken token) =>
        Applies(request) && LeastRuns(levels, request.Strength, MostSteps, token) is long least && request.Runs < least
            ? new Violation(
                Invariant($"these factors need at least {least} runs (Delsarte's linear-programming bound)")
            )
            : null;

    /// <summary>The plan's lower bound, or this one if it is higher.</summary>
    public static long Raise(Plan plan, CancellationToken token) =>
        Applies(plan.Claims) && plan.LowerBound < plan.Step.Runs
            ? Math.Max(plan.LowerBound, LeastRuns(plan.Step.Levels, plan.Claims.Strength, QuickSteps, token))
            : plan.LowerBound;

    /// <summary>The fewest runs that the bound and divisibility allow.</summary>
    private static long LeastRuns(Profile levels, int t, long steps, CancellationToken token)
    {
        // Below strength 4, Rao's bound on all the columns says more than this one on some of them.
        Profile kept = Affordable(levels.Sorted);
        bool isWorthwhile = t >= (kept.Columns == levels.Columns ? 2 : 4);
        BigInteger least = isWorthwhile ? Solve(kept, t, steps, token) : 1;
        return Integers.RoundUp((long)BigInteger.Min(least, Integers.Huge), levels.RunMultiple(t));
    }

    private static bool Applies(ArrayRequest request) =>
        request is { Runs: > 0, Balance: LevelBalance.Equal, Strong: null };

    /// <summary>The columns that fit in a program, those with the most levels first.</summary>
    private static Profile Affordable(Profile sorted)
    {
        Profile kept = Profile.Empty;
        int distances = 1;
        foreach ((int levels, int count) in sorted.Stretches)
        {
            int taken = Math.Min(Math.Min(count, MostColumns), (MostDistances / distances) - 1);
            kept += Profile.Of(levels, taken);
            distances *= taken + 1;
        }

        return kept;
    }

    private static BigInteger Solve(Profile levels, int t, long steps, CancellationToken token)
    {
        // A distance, like a word's length, is a number with one digit for each group of columns.
        IReadOnlyList<(int Levels, int Count)> groups = levels.Stretches;
        int[] strides = Integers.Strides([.. groups.Select(group => group.Count + 1)]);
        int[] distances = [.. Enumerable.Range(1, (strides[0] * (groups[0].Count + 1)) - 1)];
        int Digit(int number, int group) => number / strides[group] % (groups[group].Count + 1);
        int[] lengths = [.. distances.Where(k => groups.Select((_, group) => Digit(k, group)).Sum() > t)];

        BigInteger[][][] polynomials = [.. groups.Select(group => Krawtchouk(group.Levels, group.Count))];
        BigInteger Transform(int distance, int length) =>
            polynomials
                .Select((values, group) => values[Digit(length, group)][Digit(distance, group)])
                .Aggregate(BigInteger.Multiply);

        // For each distance d: the sum over k of −K_d(k) B_k is at most K_d(0).
        BigInteger[][] rows =
        [
            .. distances.Select(d => (BigInteger[])[.. lengths.Select(k => -Transform(d, k)), Transform(d, 0)]),
        ];
        if (Simplex.BoundOnSum(rows, steps, token) is not Fraction most)
        {
            return 1;
        }

        BigInteger points = groups
                .Select(group => BigInteger.Pow(group.Levels, group.Count))
                .Aggregate(BigInteger.Multiply),
            sum = most.Numerator + most.Denominator;
        return ((points * most.Denominator) + sum - 1) / sum;
    }

    /// <summary>Entry [k][d] is the coefficient of z^d in (1 + (s − 1)z)^(m − k) (1 − z)^k.</summary>
    private static BigInteger[][] Krawtchouk(int s, int m)
    {
        var values = new BigInteger[m + 1][];
        for (int k = 0; k <= m; k++)
        {
            values[k] = new BigInteger[m + 1];
            values[k][0] = 1;
            for (int d = 1; d <= m; d++)
            {
                values[k][d] =
                    k == 0
                        ? values[0][d - 1] * (s - 1) * (m - d + 1) / d
                        : values[k - 1][d] - values[k - 1][d - 1] - ((s - 1) * values[k][d - 1]);
            }
        }

        return values;
    }
}
