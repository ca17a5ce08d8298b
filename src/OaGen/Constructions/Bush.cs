using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// OA(s^t, s + 1, s, t): the polynomials of degree below t, at each element and at infinity. For even s and t = 3 there
/// is one more column.
/// </summary>
internal static class Bush
{
    public static Construction Entry { get; } = new("bush", "s, t", Parse, Offers);

    private static Step Of(GaloisField field, int t)
    {
        int s = field.Order;
        return Linear.Of(
            "bush",
            [s, t],
            field,
            t,
            t == 3 && s % 2 == 0 ? s + 2 : s + 1,
            "Bush: t values fix a polynomial of degree below t.",
            x =>
                x < s ? Linear.Vector(s, Enumerable.Range(0, t).Select(exponent => field.Powers.Power(x, exponent)))
                : x == s ? (int)Integers.Power(s, t - 1)
                : s
        );
    }

    private static Step Parse(Call call)
    {
        GaloisField field = call.Field();
        return Of(field, call.Number("t", 2, Math.Max(3, field.Order)));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.IsPlain
        && GaloisField.Exists(goal.Levels)
        && Integers.Log(goal.Runs, goal.Levels) is int k
        && k >= goal.Strength
        && k <= goal.Levels
            ? [Of(GaloisField.Of(goal.Levels), k)]
            : [];
}
