using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Strength 4 in n = q^k runs: the columns are the (√n + 1)-th roots of 1 in GF(n), one from each line over GF(q).
/// These are the duals of the constacyclic codes of Zetterberg (q = 2, k a multiple of 4), Gashkov and Sidelnikov
/// (q = 3, k even), and Dumer and Zinoviev (q = 4, k odd). Run a has the trace of a·c in column c.
/// </summary>
internal static class Zetterberg
{
    private const int MostRuns = 1 << 20;

    public static Construction Entry { get; } = new("zetterberg", "q, k", Parse, Offers);

    private static bool Exists(int q, int k) =>
        k >= 4 && Integers.Power(q, k) <= MostRuns && (q, k % 4) is (2, 0) or (3, 0 or 2) or (4, 1 or 3);

    private static Step Of(int q, int k)
    {
        int n = (int)Integers.Power(q, k),
            p = Integers.SmallestPrime(q),
            root = (int)Integers.Power(p, Integers.Log(n, p) / 2);
        return new Step(
            "zetterberg",
            [q, k],
            n,
            Profile.Of(q, (root + 1) / (q - 1)),
            "Any four of these roots of 1 are independent: the constacyclic code has distance 5.",
            (builder, columns) =>
            {
                var big = new PowerTable(n);
                return Linear.Span(builder, p, n, columns.Length, (run, i) =>
                    Trace(big, q, big.Multiply(run, big.Primitive((root - 1) * columns[i])))
                );
            }
        );
    }

    /// <summary>The sum of the conjugates of y, as a level of GF(q).</summary>
    private static int Trace(PowerTable big, int q, int y)
    {
        int sum = 0;
        for (int power = 1; power < big.Order; power *= q)
        {
            sum = big.Add(sum, big.Power(y, power));
        }

        // The two other elements of GF(4) differ by 1, as levels 2 and 3 do.
        return sum < big.Prime ? sum : 2 + (sum % 2);
    }

    private static Step Parse(Call call)
    {
        int q = call.Number("q", 2, 4),
            k = call.Number("k", 4, Limits.Strength);
        call.Require(
            Exists(q, k),
            Invariant($"k must be a multiple of 4 for q = 2, even for 3 and odd for 4, and q^k at most {MostRuns}")
        );
        return Of(q, k);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal is { IsPlain: true, Strength: 4 }
        && Integers.Log(goal.Runs, goal.Levels) is int k
        && Exists(goal.Levels, k)
            ? [Of(goal.Levels, k)]
            : [];
}
