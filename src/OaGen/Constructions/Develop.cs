using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// Each run of X plus each level modulo s, with that level as one more column. It is completely resolvable, and needs
/// no field.
/// </summary>
internal static class Develop
{
    public static Construction Entry { get; } = new("develop", "X", Parse, Offers);

    public static Step Of(Step x)
    {
        int s = x.Levels[0];
        return new Step(
            "develop",
            [x],
            (long)x.Runs * s,
            x.Levels + Profile.Of(s, 1),
            "The shifts of a run form a balanced block, and shifting keeps the strength.",
            (builder, columns) =>
            {
                (DesignMatrix table, int[] places) = builder.Gather(
                    x,
                    Array.ConvertAll(columns, column => column < x.Factors ? column : -1)
                );
                return builder.Fill(x.Runs * s, columns.Length, (run, i) =>
                    (run + (columns[i] < x.Factors ? table.At(run / s, places[i]) : 0)) % s
                );
            }
        );
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        call.Require(x.Levels.IsFixed, "X must have fixed levels");
        return Of(x);
    }

    /// <summary>Over a field, E does as well or better.</summary>
    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.Block == goal.Levels
        && !GaloisField.Exists(goal.Levels)
        && widest(goal.Plain(goal.Runs / goal.Levels)) is Step x
            ? [Of(x)]
            : [];
}
