namespace OaGen.Recipes.Steps;

/// <summary>Sorts the runs of X by its last column, keeping their order otherwise, and drops that column.</summary>
internal static class Blocks
{
    public static Construction Entry { get; } = new("blocks", "X", call =>
        {
            Step x = call.Step();
            call.Require(
                x.Factors is > 1 and <= Limits.Factors + 1,
                Invariant($"X must have 2 to {Limits.Factors + 1} columns")
            );
            return Of(x);
        });

    public static Step Of(Step x) =>
        new(
            "blocks",
            [x],
            x.Runs,
            Profile.Of(x.Levels.ToArray().Take(x.Factors - 1)),
            "The runs that share a level of one column form a block that is balanced in every other.",
            (builder, columns) =>
            {
                DesignMatrix table = builder.Build(x, [.. columns, x.Factors - 1]);
                int[] order = [.. Enumerable.Range(0, x.Runs).OrderBy(run => table.At(run, columns.Length))];
                return builder.Fill(x.Runs, columns.Length, (run, i) => table.At(order[run], i));
            }
        );
}
