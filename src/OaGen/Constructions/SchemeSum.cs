using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// The Kronecker sum of a difference scheme and an array, for any completely resolvable D: one copy of X for each block
/// and column of D, in which level x becomes that column's level in the block's run that starts with x. Its first
/// columns are X, repeated.
/// </summary>
internal static class SchemeSum
{
    public static Construction Entry { get; } = new("sum", "D, X", Parse, Offers);

    public static Step Of(Step d, Step x) =>
        new(
            "sum",
            [d, x],
            (long)d.Runs / d.Levels[0] * x.Runs,
            Profile.Of(d.Levels[0], Profile.Count((long)d.Factors * x.Factors)),
            "The Kronecker sum of a difference scheme and an array of strength 2 has strength 2.",
            (builder, columns) =>
            {
                int s = d.Levels[0];
                (DesignMatrix scheme, int[] inScheme) = builder.Gather(
                    d,
                    [.. columns.Select(column => column / x.Factors), 0]
                );
                (DesignMatrix array, int[] inArray) = builder.Gather(
                    x,
                    Array.ConvertAll(columns, column => column % x.Factors)
                );
                var startingWith = new int[d.Runs];
                for (int run = 0; run < d.Runs; run++)
                {
                    startingWith[(run / s * s) + scheme.At(run, 0)] = run;
                }

                return builder.Fill(d.Runs / s * x.Runs, columns.Length, (run, i) =>
                    scheme.At(startingWith[(run / x.Runs * s) + array.At(run % x.Runs, inArray[i])], inScheme[i])
                );
            }
        );

    private static Step Parse(Call call)
    {
        Step d = call.Step(),
            x = call.Step();
        call.Require(
            d.Levels.IsFixed && x.Levels.IsFixed && d.Levels[0] == x.Levels[0] && d.Runs % d.Levels[0] == 0,
            "D and X must have the same fixed levels, which divide the runs of D"
        );
        return Of(d, x);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from blocks in goal is { Strength: 2, Block: > 0 } ? Integers.Divisors(goal.Runs / goal.Block) : []
        where blocks % goal.Levels == 0 && goal.Runs / blocks > goal.Levels
        select widest(goal with { Runs = blocks * goal.Levels, Block = goal.Levels }) is Step d
        && widest(goal with { Runs = goal.Runs / blocks }) is Step x
            ? Of(d, x)
            : null;
}
