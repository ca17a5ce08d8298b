namespace OaGen.Planning;

/// <summary>Why an array cannot exist.</summary>
/// <param name="Reason">The end of a sentence, with the name of the bound.</param>
/// <param name="IsDivisibility">
/// Whether the runs are no multiple of what they must be, rather than too few for the factors.
/// </param>
internal sealed record Violation(string Reason, bool IsDivisibility = false)
{
    public static Violation NoMultiple(string reason) => new($"{reason} (divisibility)", IsDivisibility: true);

    public Violation In(string part) => this with { Reason = $"in {part}, {Reason}" };
}

/// <summary>Proved reasons why an array cannot exist. Nothing else is ever called impossible.</summary>
internal static class Bounds
{
    /// <summary>Why no array has these runs, levels and strength; or null.</summary>
    public static Violation? Violated(long n, Profile levels, int t)
    {
        long multiple = levels.RunMultiple(t),
            rao = Rao(levels, t);
        if (n % multiple != 0)
        {
            return Violation.NoMultiple($"the runs must be a multiple of {Show(multiple)}");
        }

        if (n < rao)
        {
            return levels.IsFixed
                ? AtMost(
                    n,
                    MostBy(m => Rao(Profile.Of(levels[0], m), t) <= n, levels.Columns),
                    levels[0],
                    "Rao's bound"
                )
                : new Violation($"these factors need at least {Show(rao)} runs (Rao's bound)");
        }

        // Collapsing levels makes a fixed-level array of every column whose levels are a multiple of s.
        return levels
            .Stretches.Select(stretch =>
                Fixed(
                    n,
                    levels.Stretches.Sum(other => other.Levels % stretch.Levels == 0 ? other.Count : 0),
                    stretch.Levels,
                    t
                )
            )
            .FirstOrDefault(reason => reason is not null);
    }

    /// <summary>
    /// The same for a request's blocks, slices or nest. <paramref name="n"/> is 0 while the runs are open.
    /// </summary>
    public static Violation? PartsViolated(long n, Profile levels, ArrayRequest request)
    {
        int s = levels[0];
        long block = (long)request.Resolvable * s;
        var collapsed = Profile.Of(Math.Max(2, request.CollapsedLevels), levels.Columns);
        if (request.NestedRuns > 0)
        {
            return Violated(request.NestedRuns, collapsed, 2)?.In("the nested array");
        }

        if (n > 0 && request.Slices > 0)
        {
            long multiple = (long)request.Slices * s,
                slice = n / request.Slices;
            return n % multiple != 0
                ? Violation.NoMultiple(Invariant($"for balanced slices the runs must be a multiple of {multiple}"))
                : Violated(slice, collapsed, 2)?.In(Invariant($"each collapsed slice of {slice} runs"))
                    ?? Suen(n, request.Slices, levels);
        }

        return n == 0 || block == 0 ? null
            : n % block != 0 ? Violation.NoMultiple(Invariant($"the runs must be a multiple of the block's {block}"))
            : Suen(n, n / block, levels);
    }

    /// <summary>
    /// The sum of the degrees of freedom of all effects of up to t/2 factors; for odd t, that of the other factors
    /// within each level of the largest.
    /// </summary>
    public static long Rao(Profile levels, int t)
    {
        int largest = levels.Sorted[0];
        var sums = new long[(t / 2) + 1];
        sums[0] = 1;
        foreach ((int s, int count) in (t % 2 == 1 ? levels.Without(Profile.Of(largest, 1)) : levels.Sorted).Stretches)
        {
            for (int k = sums.Length - 1; k > 0; k--)
            {
                for (int j = 1; j <= k; j++)
                {
                    long effects = Integers.Times(Integers.Binomial(count, j), Integers.Power(s - 1, j));
                    sums[k] = Integers.Plus(sums[k], Integers.Times(sums[k - j], effects));
                }
            }
        }

        return Integers.Times(sums.Aggregate(Integers.Plus), t % 2 == 1 ? largest : 1);
    }

    /// <summary>The largest count below <paramref name="tooMany"/> that fits, or 0.</summary>
    public static int MostBy(Func<int, bool> fits, int tooMany)
    {
        int most = 0;
        while (tooMany - most > 1)
        {
            int middle = most + ((tooMany - most) / 2);
            (most, tooMany) = fits(middle) ? (middle, tooMany) : (most, middle);
        }

        return most;
    }

    private static Violation? Suen(long n, long blocks, Profile levels) =>
        (n - blocks) / (levels[0] - 1) is long most && levels.Columns > most
            ? AtMost(n, most, levels[0], Invariant($"Suen's bound for {blocks} balanced blocks"))
            : null;

    private static Violation? Fixed(long n, int m, int s, int t)
    {
        if (m <= t + 1 || t < 2)
        {
            return null;
        }

        (long most, string bound) = Most(n, s, t);
        return m > most ? AtMost(n, most, s, bound) : null;
    }

    private static (long Most, string Bound) Most(long n, int s, int t)
    {
        long index = n / Integers.Power(s, t);
        if (t == 2)
        {
            // Bose and Bush: for λ − 1 = a(s − 1) + b with b > 0, Rao's bound less 1 + ⌊θ⌋, where 2θ = √(1 + 4s(s − 1 −
            // b)) − (2s − 2b − 1).
            int b = (int)((index - 1) % (s - 1)),
                root = MostBy(x => x * x <= 1 + (4 * s * (s - 1 - b)), 2 * s);
            return (index, s) == (1, 6)
                    ? (3, "known non-existence: Tarry showed that no two Latin squares of order 6 are orthogonal")
                : index == 1 && HasNoPlane(s)
                    ? (
                        s - 2,
                        Invariant(
                            $"known non-existence: more would complete to a projective plane of order {s}, and there is none"
                        )
                    )
                : b > 0 ? (((n - 1) / (s - 1)) - 1 - ((root - ((2 * s) - (2 * b) - 1)) / 2), "the Bose-Bush bound")
                : ((n - 1) / (s - 1), "Rao's bound");
        }

        // The runs with one level of one column are an array with one less column and strength.
        (long most, string bound) = Most(n / s, s, t - 1);
        long bush =
            index > 1 ? long.MaxValue
            : s <= t ? t + 1
            : s + t - 1 - (s % 2);
        return (n, s, t) == (54, 3, 3) ? (5, "known non-existence, by Hedayat, Seiden and Stufken")
            : bush <= most + 1 ? (bush, "Bush's bound")
            : (most + 1, bound);
    }

    /// <summary>
    /// Bruck and Ryser's theorem, and Lam's search for order 10. By Shrikhande's theorem, s − 1 columns complete to a
    /// plane.
    /// </summary>
    private static bool HasNoPlane(int s) =>
        s == 10 || (s % 4 is 1 or 2 && Integers.Primes(s).Any(p => p % 4 == 3 && Integers.Multiplicity(s, p) % 2 == 1));

    private static Violation AtMost(long n, long most, int s, string bound) =>
        new(Invariant($"{n} runs hold at most {Wording.Count(most, "factor")} of {s} levels ({bound})"));

    private static string Show(long number) => number < Integers.Huge ? Invariant($"{number}") : "a number past 2^60";
}
