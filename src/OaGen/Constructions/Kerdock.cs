using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// The Kerdock code for odd r, an OA(4^(r+1), 2^(r+1), 2, 5) with half the runs of any regular fraction: the Gray image
/// of a recurrence modulo 4, plus each constant. Its runs that start with 0, less that column, have strength 4. r = 3
/// is the Nordstrom-Robinson code.
/// </summary>
internal static class Kerdock
{
    private const int MostDegree = 9;

    public static Construction Entry { get; } = new("kerdock", "r, t", Parse, Offers);

    private static Step Of(int r, int t)
    {
        int constants = t == 5 ? 4 : 2,
            skipped = 5 - t;
        return new Step(
            "kerdock",
            [r, t],
            (long)constants << (2 * r),
            Profile.Of(2, (2 << r) - skipped),
            "The Kerdock code has dual distance 6 (Hammons, Kumar, Calderbank, Sloane and Sole).",
            (builder, columns) =>
            {
                int[][] powers = Powers(r);
                return builder.Fill(constants << (2 * r), columns.Length, (run, i) =>
                {
                    int column = columns[i] + skipped,
                        sum = run >> (2 * r);
                    for (int digit = 0; digit < r; digit++)
                    {
                        sum += ((run >> (2 * digit)) & 3) * powers[column / 2][digit];
                    }

                    return ((sum + (column % 2)) >> 1) & 1;
                });
            }
        );
    }

    /// <summary>
    /// 0, then the powers of x modulo 4 and modulo h, where h(x²) = −f(x)·f(−x) lifts the polynomial f of GF(2^r). top
    /// is x^r.
    /// </summary>
    public static int[][] Powers(int r)
    {
        int f = (1 << r) | new PowerTable(1 << r).Modulus;
        int[] top =
        [
            .. Enumerable
                .Range(0, r)
                .Select(k =>
                    Enumerable
                        .Range(0, (2 * k) + 1)
                        .Sum(i => (i % 2 == 0 ? 1 : -1) * ((f >> i) & (f >> ((2 * k) - i)) & 1))
                ),
        ];
        List<int[]> powers = [new int[r], [1, .. new int[r - 1]]];
        while (powers.Count < 1 << r)
        {
            int[] last = powers[powers.Count - 1];
            powers.Add([
                .. Enumerable.Range(0, r).Select(k => ((k == 0 ? 0 : last[k - 1]) + (last[r - 1] * top[k])) & 3),
            ]);
        }

        return [.. powers];
    }

    private static Step Parse(Call call)
    {
        int r = call.Number("r", 3, MostDegree);
        call.Require(r % 2 == 1, "r must be odd");
        return Of(r, call.Number("t", 4, 5));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from r in goal is { IsPlain: true, Levels: 2, Strength: 4 or 5 } ? (int[])[3, 5, 7] : []
        where goal.Runs == 1 << ((2 * r) + goal.Strength - 3)
        select Of(r, goal.Strength);
}
