using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>Full factorials, with the last column changing fastest.</summary>
internal static class Factorial
{
    public static Construction ColumnEntry { get; } = new("column", "s", call => Column(call.Levels()));

    public static Construction Entry { get; } = new("factorial", "levels, ...", call => Of(ReadLevels(call)), Offers);

    public static Step Column(int s) => Make("column", [s], "Each level once.");

    public static Step Of(params int[] levels) =>
        levels.Length == 1 ? Column(levels[0]) : Make("factorial", levels, "A full factorial has every strength.");

    public static int[] ReadLevels(Call call)
    {
        List<int> levels = [call.Levels()];
        while (call.HasMore)
        {
            levels.Add(call.Levels());
        }

        return [.. levels];
    }

    private static Step Make(string name, int[] levels, string reason) =>
        new(
            name,
            [.. levels.Cast<object>()],
            Integers.Product(levels),
            Profile.Of(levels),
            reason,
            (builder, columns) =>
            {
                int[] strides = Integers.Strides(levels);
                return builder.Fill(strides[0] * levels[0], columns.Length, (run, i) =>
                    run / strides[columns[i]] % levels[columns[i]]
                );
            }
        );

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.IsPlain && Integers.Log(goal.Runs, goal.Levels) is int k and > 0
            ? [Of([.. Enumerable.Repeat(goal.Levels, k)])]
            : [];
}
