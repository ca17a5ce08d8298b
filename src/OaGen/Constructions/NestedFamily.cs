using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A nested array of s^k runs around s0^k. The columns are the projective points of GF(s0)^k, read as polynomials in
/// GF(s), and the runs whose coordinates lie below s0 come first. Their products never wrap in GF(s), so the modulus
/// projection turns them into products in GF(s0). The other runs follow in cosets of the first, so the array is also
/// sliced, though its slices are not balanced.
/// </summary>
internal static class NestedFamily
{
    public static Construction Entry { get; } = new("nested", "s, s0, k", Parse, Offers);

    private static bool Exists(int s, int s0) =>
        GaloisField.Exists(s) && s0 < s && s % s0 == 0 && s0 * s0 <= s * Integers.SmallestPrime(s);

    private static Step Of(GaloisField field, int s0, int k) =>
        new(
            "nested",
            [field.Order, s0, k],
            Integers.Power(field.Order, k),
            Profile.Of(field.Order, (int)Math.Min(int.MaxValue, (Integers.Power(s0, k) - 1) / (s0 - 1))),
            "Products of low-degree elements do not wrap in GF(s), so the first runs collapse to a saturated array "
                + "over GF(s0).",
            (builder, columns) =>
            {
                int s = field.Order;
                int[] points = Array.ConvertAll(columns, column =>
                    Linear.Vector(s, Digits(Linear.Point(s0, column), s0, k))
                );

                // The low digits of each level are replaced by its remainder, so that the modulus projection becomes
                // truncation.
                int[] labels = [.. LevelProjection.Modulus(s, s0).Select((remainder, x) => (x / s0 * s0) + remainder)];
                int nest = (int)Integers.Power(s0, k);
                return Linear.Span(builder, field, k, columns.Length, (run, i) =>
                {
                    int vector = Linear.Vector(
                        s,
                        Digits(run % nest, s0, k).Zip(Digits(run / nest, s / s0, k), (low, high) => (high * s0) + low)
                    );
                    return labels[Linear.Dot(field, vector, points[i])];
                });
            }
        );

    private static IEnumerable<int> Digits(int number, int radix, int count)
    {
        for (; count > 0; count--, number /= radix)
        {
            yield return number % radix;
        }
    }

    private static Step Parse(Call call)
    {
        GaloisField field = call.Field();
        int s0 = call.Levels();
        call.Require(
            Exists(field.Order, s0),
            "s0 must be a proper divisor of s whose square is at most s times their prime"
        );
        return Of(field, s0, call.Number("k", 2, Limits.Strength));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest)
    {
        (int s, int s0) = (goal.Levels, goal.Collapsed);
        for (
            int k = 2;
            goal is { Strength: 2, Collapsed: > 0 } && Exists(s, s0) && goal.Runs % Integers.Power(s, k) == 0;
            k++
        )
        {
            long rest = goal.Runs / Integers.Power(s, k),
                nest = Integers.Power(s0, k);
            if (rest == 1 && goal.Nest == nest)
            {
                yield return Of(GaloisField.Of(s), s0, k);
            }

            // Proposition 4.7 for an A whose slices are not balanced: only D_(s+1), which repeats A, has to go.
            if (goal.Slice == nest * rest && widest(goal.Plain((int)rest)) is Step b)
            {
                yield return new EStep(Of(GaloisField.Of(s), s0, k), [b], [.. Enumerable.Range(1, s)]).ToStep();
            }
        }
    }
}
