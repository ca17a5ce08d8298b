namespace OaGen.Recipes.Steps;

/// <summary>The same runs several times over.</summary>
internal static class Repeat
{
    public const string Name = "repeat";

    public static Construction Entry { get; } =
        new(Name, "X, times", call => Make(call.Step(), call.Number("times", 1, int.MaxValue)), Offers);

    /// <summary>The planner's form, which leaves out a step that changes nothing and folds two into one.</summary>
    public static Step Of(Step x, int times) =>
        times == 1 ? x
        : x is { Name: Name, Arguments: [Step once, int already] } ? Make(once, times * already)
        : Make(x, times);

    private static Step Make(Step x, int times) =>
        new(
            Name,
            [x, times],
            (long)x.Runs * times,
            x.Levels,
            "Repeating an array keeps its strength.",
            (builder, columns) =>
            {
                byte[] once = builder.Build(x, columns).Cells,
                    cells = new byte[once.Length * times];
                for (int start = 0; start < cells.Length; start += once.Length)
                {
                    once.CopyTo(cells, start);
                }

                return cells;
            }
        );

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        Integers.Primes(goal.Runs).Select(p => widest(goal.ForCopiesOf(goal.Runs / p)) is Step x ? Of(x, p) : null);
}
