namespace OaGen.Recipes.Steps;

/// <summary>Every run of X beside every run of Y.</summary>
internal static class Product
{
    public static Construction Entry { get; } = new("product", "X, Y", call => Of(call.Step(), call.Step()), Offers);

    public static Step Of(Step x, Step y) =>
        new(
            "product",
            [x, y],
            (long)x.Runs * y.Runs,
            x.Levels + y.Levels,
            "The direct product of two arrays keeps their strength.",
            SideBySide.Of(unchecked(x.Runs * y.Runs), x, y.Runs, y, 1)
        );

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from runs in goal.IsPlain && goal.Strength > 3 ? Integers.Divisors(goal.Runs) : []
        where runs % goal.Levels == 0 && runs <= goal.Runs / runs && goal.Runs / runs % goal.Levels == 0
        select widest(goal.Plain(runs)) is Step x && widest(goal.Plain(goal.Runs / runs)) is Step y ? Of(x, y) : null;
}
