using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// OA(s⁴, s² + 1, s, 3): the points (1, x, y, x² + xy + cy²) and (0, 0, 0, 1), for the first c that leaves the form
/// without a root.
/// </summary>
internal static class Quadric
{
    public static Construction Entry { get; } = new("quadric", "s", call => Of(call.Field()), Offers);

    private static Step Of(GaloisField field)
    {
        int s = field.Order,
            c = Enumerable
                .Range(1, s - 1)
                .First(candidate => Enumerable.Range(0, s).All(x => Form(x, 1, candidate) != 0));
        return Linear.Of(
            "quadric",
            [s],
            field,
            4,
            (s * s) + 1,
            "No three points of an elliptic quadric lie on a line.",
            point =>
                point < s * s ? Linear.Vector(s, 1, point % s, point / s, Form(point % s, point / s, c)) : s * s * s
        );

        int Form(int x, int y, int constant) =>
            field.Add(field.Multiply(x, field.Add(x, y)), field.Multiply(constant, field.Multiply(y, y)));
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal is { IsPlain: true, Strength: 3 }
        && GaloisField.Exists(goal.Levels)
        && Integers.Log(goal.Runs, goal.Levels) == 4
            ? [Of(GaloisField.Of(goal.Levels))]
            : [];
}
