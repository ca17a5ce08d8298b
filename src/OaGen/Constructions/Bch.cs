using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// The dual of a BCH code over a prime field. Column x of GF(p^r) lists the coefficients of x^e for each e from 1 to t
/// that p does not divide. The extended form lists 1 and stops at e = t − 1, and has a column for x = 0 too.
/// </summary>
internal static class Bch
{
    private const int MostOrder = 1 << 16;

    public static Construction Entry { get; } = new("bch", "p, r, t, extended=1", Parse, Offers);

    private static int[] Exponents(int p, int t, int extended) =>
        [.. Enumerable.Range(1, t - extended).Where(e => e % p != 0)];

    private static Step Of(int p, int r, int t, int extended)
    {
        int order = (int)Integers.Power(p, r);
        int[] exponents = Exponents(p, t, extended);
        var big = new Lazy<PowerTable>(() => new PowerTable(order));
        return Linear.Of(
            "bch",
            extended == 1 ? [p, r, t, new Named("extended", 1)] : [p, r, t],
            GaloisField.Of(p),
            extended + (r * exponents.Length),
            order - 1 + extended,
            "The BCH bound: any t columns form a Vandermonde matrix.",
            x =>
                extended == 1
                    ? 1 + (p * Linear.Vector(order, exponents.Select(e => big.Value.Power(x, e))))
                    : Linear.Vector(order, exponents.Select(e => big.Value.Power(x + 1, e)))
        );
    }

    private static Step Parse(Call call)
    {
        int p = call.Levels(),
            r = call.Number("r", 1, Limits.Strength),
            t = call.Number("t", 2, Limits.Strength);
        call.Require(
            Integers.SmallestPrime(p) == p && Integers.Power(p, r) <= MostOrder,
            Invariant($"p must be a prime, and p^r at most {MostOrder}")
        );
        return Of(p, r, t, call.Number(call.Named("extended") ?? 0, "extended", 0, 1));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from extended in goal.IsPlain && goal.Strength > 3 && Integers.SmallestPrime(goal.Levels) == goal.Levels
            ? (int[])[0, 1]
            : []
        let k = Integers.Log(goal.Runs, goal.Levels) - extended
        let count = Exponents(goal.Levels, goal.Strength, extended).Length
        where
            k > 0
            && k % count == 0
            && Integers.Power(goal.Levels, k / count) > goal.Strength
            && Integers.Power(goal.Levels, k / count) <= MostOrder
        select Of(goal.Levels, k / count, goal.Strength, extended);
}
