namespace OaGen.Recipes.Steps;

/// <summary>
/// Picks and orders columns. An inner list merges its columns into one, the first as the highest digit.
/// </summary>
internal static class Columns
{
    public const string Name = "columns";

    public static Construction Entry { get; } = new(Name, "X, [columns from 1]", call =>
        {
            Step source = call.Step();
            int[][] groups =
            [
                .. call.Groups("a column", 1, source.Factors)
                    .Select(group => Array.ConvertAll(group, column => column - 1)),
            ];
            call.Require(
                groups.All(group => Integers.Product(group.Select(column => source.Levels[column])) <= Limits.Levels),
                Invariant($"a merged column has more than {Limits.Levels} levels")
            );
            return Merge(source, groups);
        });

    /// <summary>The planner's form, which leaves out a step that changes nothing and folds two into one.</summary>
    public static Step Of(Step source, IEnumerable<int> columns)
    {
        int[] picked = [.. columns];
        return picked.Length == source.Factors && picked.SequenceEqual(Enumerable.Range(0, picked.Length)) ? source
            : source is { Name: Name, Arguments: [Step inner, object[] listed] }
                ? Merge(
                    inner,
                    Array.ConvertAll(picked, column =>
                        Array.ConvertAll(listed[column] as int[] ?? [(int)listed[column]], number => number - 1)
                    )
                )
            : Merge(source, Array.ConvertAll(picked, column => new[] { column }));
    }

    public static Step Merge(Step source, int[][] groups) =>
        new(
            Name,
            [
                source,
                Array.ConvertAll(groups, group =>
                    group.Length == 1 ? group[0] + 1 : (object)Array.ConvertAll(group, column => column + 1)
                ),
            ],
            source.Runs,
            Profile.Of(groups.Select(group => (int)Integers.Product(group.Select(column => source.Levels[column])))),
            groups.All(group => group.Length == 1)
                ? "Any columns of an array keep its strength."
                : "Columns from independent parts merge into one with the product of their levels.",
            (builder, columns) =>
            {
                int[] wanted = [.. columns.SelectMany(column => groups[column])];
                DesignMatrix table = builder.Build(source, wanted);
                if (wanted.Length == columns.Length)
                {
                    return table.Cells;
                }

                int at = 0;
                return builder.Fill(table.Runs, columns.Length, (_, i) =>
                {
                    int level = 0;
                    for (int digits = groups[columns[i]].Length; digits > 0; digits--, at++)
                    {
                        level = (level * table.LevelCounts[at % wanted.Length]) + table.Cells[at];
                    }

                    return level;
                });
            }
        );
}
