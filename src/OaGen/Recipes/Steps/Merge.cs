namespace OaGen.Recipes.Steps;

/// <summary>Addelman's dummy levels: in each column, level x becomes x mod s.</summary>
internal static class Merge
{
    public static Construction Entry { get; } = new("merge", "X, [levels]", Parse);

    public static Step Of(Step x, int[] levels) =>
        new(
            "merge",
            [x, levels],
            x.Runs,
            Profile.Of(levels),
            "Merging levels keeps columns independent, so their combinations stay in proportion (Addelman).",
            (builder, columns) =>
                Relabel.Apply(
                    builder,
                    x,
                    columns,
                    Array.ConvertAll(columns, column =>
                        Enumerable.Range(0, x.Levels[column]).Select(level => level % levels[column]).ToArray()
                    )
                )
        );

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        int[] levels = call.Numbers(call.List(), "a number of levels", 2, Limits.Levels);
        call.Require(
            levels.Length == x.Factors && !levels.Where((count, column) => count > x.Levels[column]).Any(),
            "there must be a number of levels for each column, at most as many as it has"
        );
        return Of(x, levels);
    }
}
