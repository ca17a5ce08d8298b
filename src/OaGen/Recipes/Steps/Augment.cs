namespace OaGen.Recipes.Steps;

/// <summary>Adds the columns of Y to X, with one run of Y for each block of consecutive runs of X.</summary>
internal static class Augment
{
    public const string Name = "augment";

    public static Construction Entry { get; } = new(Name, "X, Y", Parse, Offers);

    public static Step Of(Step x, Step y) =>
        new(
            Name,
            [x, y],
            x.Runs,
            x.Levels + y.Levels,
            "Columns that are constant on the balanced blocks of an array are orthogonal to all of its columns.",
            SideBySide.Of(x.Runs, x, 1, y, x.Runs / y.Runs)
        )
        {
            HasRepeats = x.HasRepeats,
        };

    private static Step Parse(Call call)
    {
        Step x = call.Step(),
            y = call.Step();
        call.Require(x.Runs % y.Runs == 0, "the runs of Y must divide the runs of X");
        return Of(x, y);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest)
    {
        int s = goal.Levels;
        if (
            goal is { Strength: 2, Collapsed: 0 }
            && goal.Runs > s
            && goal.Block % (s * s) == 0
            && widest(goal with { Block = s }) is Step x
            && widest(goal with { Runs = goal.Runs / s, Block = goal.Block / s }) is Step y
        )
        {
            yield return Of(x, y);
        }
    }
}
