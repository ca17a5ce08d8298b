namespace OaGen.Recipes.Steps;

/// <summary>
/// Renames levels: entry x of a list is the new name of level x. There is one list for all columns, or one for each.
/// </summary>
internal static class Relabel
{
    public static Construction Entry { get; } = new("relabel", "X, [new levels], ...", Parse);

    public static Step Of(Step x, params int[][] labels) =>
        new(
            "relabel",
            [x, .. labels],
            x.Runs,
            x.Levels,
            "Renaming the levels of a column keeps the strength.",
            (builder, columns) =>
                Apply(builder, x, columns, Array.ConvertAll(columns, column => labels[labels.Length == 1 ? 0 : column]))
        );

    public static byte[] Apply(Builder builder, Step x, int[] columns, int[][] labels)
    {
        byte[] cells = builder.Build(x, columns).Cells;
        return builder.Fill(x.Runs, columns.Length, (run, i) => labels[i][cells[(run * columns.Length) + i]]);
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        List<int[]> labels = [];
        while (call.HasMore)
        {
            labels.Add(call.Numbers(call.List(), "a level", 0, Limits.Levels - 1));
        }

        call.Require(
            labels.Count == x.Factors || (labels.Count == 1 && x.Levels.IsFixed),
            "there must be one list for each column, or one for all columns of a fixed-level array"
        );
        call.Require(
            labels
                .Select(
                    (list, column) => list.OrderBy(level => level).SequenceEqual(Enumerable.Range(0, x.Levels[column]))
                )
                .All(valid => valid),
            "each list must name every level of its column once"
        );
        return Of(x, [.. labels]);
    }
}
