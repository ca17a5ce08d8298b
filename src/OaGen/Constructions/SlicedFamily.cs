using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A balanced sliced array of s^(k+1) runs in s slices. Run (v, u) lies in slice v, and its columns are v + λ·c·u, for
/// each projective point c of GF(s)^k and each multiplier λ. When GF(s0) is a subfield there are (s^k − 1)/(s0 − 1)
/// columns, Rao's bound for a slice.
/// </summary>
internal static class SlicedFamily
{
    public static Construction Entry { get; } = new("sliced", "s, s0, k", Parse, Offers);

    private static Step Of(GaloisField field, int s0, int k)
    {
        int s = field.Order,
            p = field.Characteristic,
            digits = Integers.Log(s, p),
            low = Integers.Log(s0, p);

        // Digit i of a level is the lowest digit of basis[i]·x. The first digits, which truncation keeps, belong to a
        // subspace W: the subfield if there is one.
        int generator = digits % low == 0 && low > 1 ? (s - 1) / (s0 - 1) : 1;
        int[] basis =
        [
            .. Enumerable
                .Range(0, digits)
                .Select(i => field.Powers.Primitive(generator == 1 ? i : (i % low * generator) + (i / low))),
        ];
        int[] subspace =
        [
            .. Enumerable
                .Range(1, s0 - 1)
                .Select(x =>
                    Enumerable
                        .Range(0, low)
                        .Aggregate(0, (sum, i) =>
                            field.Add(sum, field.Multiply(x / (int)Integers.Power(p, i) % p, basis[i]))
                        )
                ),
        ];

        // Two multiples of one point stay orthogonal after collapsing when λW and λ'W share only zero.
        List<int> multipliers = [];
        HashSet<int> covered = [];
        foreach (
            int lambda in Enumerable
                .Range(1, s - 1)
                .Where(lambda => !subspace.Any(w => covered.Contains(field.Multiply(lambda, w))))
        )
        {
            multipliers.Add(lambda);
            covered.UnionWith(subspace.Select(w => field.Multiply(lambda, w)));
        }

        long slice = Integers.Power(s, k);
        return new Step(
            "sliced",
            [s, s0, k],
            Integers.Times(slice, s),
            Profile.Of(s, (int)Math.Min(int.MaxValue, Integers.Times((slice - 1) / (s - 1), multipliers.Count))),
            "Columns v + c.u are orthogonal for distinct c, and stay so in slice v after collapsing unless the c "
                + "differ by a factor that collapsing respects.",
            (builder, columns) => Linear.Span(builder, field, k + 1, columns.Length, (run, i) =>
                {
                    int form = Linear.Dot(field, (int)(run % slice), Linear.Point(s, columns[i] / multipliers.Count));
                    int x = field.Add(
                        (int)(run / slice),
                        field.Multiply(multipliers[columns[i] % multipliers.Count], form)
                    );
                    return Linear.Vector(p, basis.Select(element => field.Multiply(element, x) % p));
                })
        );
    }

    private static Step Parse(Call call)
    {
        GaloisField field = call.Field();
        int s0 = call.Levels();
        call.Require(s0 < field.Order && field.Order % s0 == 0, "s0 must be a proper divisor of s");
        return Of(field, s0, call.Number("k", 1, Limits.Strength));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.Strength == 2
        && (long)goal.Slice * goal.Levels == goal.Runs
        && GaloisField.Exists(goal.Levels)
        && Integers.Log(goal.Slice, goal.Levels) is int k and > 0
            ? [Of(GaloisField.Of(goal.Levels), goal.Collapsed, k)]
            : [];
}
