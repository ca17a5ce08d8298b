using OaGen.Algebra;
using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A difference scheme D(r, r, s), developed: each of its rows plus each level, which is a completely resolvable
/// OA(r·s, r, s, 2). r is a power of the prime of s, or 2s.
/// </summary>
internal static class DifferenceScheme
{
    private const int MostRows = 1 << 16;

    public static Construction Entry { get; } = new("scheme", "r, s", Parse, Offers);

    private static bool Exists(int r, int s) =>
        GaloisField.Exists(s) && r % s == 0 && r <= MostRows && (Integers.IsPrimePower(r) || r == 2 * s);

    private static Step Of(int r, GaloisField field) =>
        Integers.IsPrimePower(r)
            ? Make(
                r,
                field,
                "The multiplication table of GF(r), with its high digits dropped, is a difference scheme.",
                (builder, columns) =>
                {
                    var big = new PowerTable(r);
                    return Linear.Span(builder, field.Characteristic, r * field.Order, columns.Length, (run, i) =>
                        field.Add(big.Multiply(run / field.Order, columns[i]) % field.Order, run % field.Order)
                    );
                }
            )
            : Make(
                r,
                field,
                "Jungnickel's four blocks of quadratic forms are a difference scheme D(2s, 2s, s).",
                (builder, columns) =>
                {
                    byte[] scheme = builder.Fill(r, columns.Length, (row, i) => Quadratic(field, row, columns[i]));
                    return builder.Fill(r * field.Order, columns.Length, (run, i) =>
                        field.Add(scheme[(run / field.Order * columns.Length) + i], run % field.Order)
                    );
                }
            );

    /// <summary>
    /// The blocks are xy, xy + x²; xy + βy², νxy + νx² + δy², with ν a non-square. The difference of two columns from
    /// different halves is a quadratic in x on each half of the rows, and β and δ give the two the same vertex, so
    /// together they take every value twice.
    /// </summary>
    private static int Quadratic(GaloisField f, int row, int column)
    {
        int s = f.Order,
            x = row % s,
            y = column % s,
            nu = f.Powers.Primitive(1);
        int delta = f.Multiply(f.Subtract(nu, 1), f.Inverse(4 % f.Characteristic)),
            beta = f.Multiply(delta, f.Inverse(nu));
        int form = f.Multiply(x, column < s ? y : f.Add(x, y));
        return row < s
            ? form
            : f.Add(column < s ? form : f.Multiply(nu, form), f.Multiply(column < s ? beta : delta, f.Multiply(y, y)));
    }

    private static Step Make(int r, GaloisField field, string reason, BuildColumns build) =>
        new("scheme", [r, field.Order], r * field.Order, Profile.Of(field.Order, r), reason, build);

    private static Step Parse(Call call)
    {
        int r = call.Number("r", 2, MostRows);
        GaloisField field = call.Field();
        call.Require(Exists(r, field.Order), "r must be 2s, or a power of the same prime as s and at least s");
        return Of(r, field);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.Strength == 2 && goal.Block == goal.Levels && Exists(goal.Runs / goal.Levels, goal.Levels)
            ? [Of(goal.Runs / goal.Levels, GaloisField.Of(goal.Levels))]
            : [];
}
