namespace OaGen.Recipes.Steps;

/// <summary>
/// Takes the last <c>count</c> columns of X that have as many levels as Y has runs, and writes run x of Y for level x.
/// The new columns come last: those from Y's first column, then those from its second, and so on.
/// </summary>
internal static class Replace
{
    public static Construction Entry { get; } = new("replace", "X, count, Y", Parse, Offers);

    public static Step Of(Step x, int count, Step y)
    {
        // Stretches of X's columns that stay and that go: where each starts among its own kind, and in X.
        List<(int Levels, int Count)> staying = [];
        List<(int Start, int InX)> stays = [],
            goes = [];
        int left = x.Levels.CountOf(y.Runs) - count,
            stayed = 0,
            gone = 0;
        foreach ((int levels, int columns) in x.Levels.Stretches)
        {
            int stay = levels == y.Runs ? Math.Min(left, columns) : columns;
            staying.Add((levels, stay));
            stays.AddRange(stay > 0 ? [(stayed, stayed + gone)] : []);
            goes.AddRange(stay < columns ? [(gone, stayed + gone + stay)] : []);
            (left, stayed, gone) = (levels == y.Runs ? left - stay : left, stayed + stay, gone + columns - stay);
        }

        var kept = Profile.Of(staying);
        return new Step(
            "replace",
            [x, count, y],
            x.Runs,
            kept
                + Profile.Of(
                    y.Levels.Stretches.Select(stretch => (stretch.Levels, Profile.Count((long)stretch.Count * count)))
                ),
            "Expansive replacement: the levels of a column may stand for the runs of a smaller array.",
            (builder, columns) =>
            {
                (DesignMatrix table, int[] places) = builder.Gather(
                    x,
                    Array.ConvertAll(columns, column =>
                        column < kept.Columns ? InX(stays, column) : InX(goes, (column - kept.Columns) % count)
                    )
                );
                (DesignMatrix small, int[] parts) = builder.Gather(
                    y,
                    Array.ConvertAll(columns, column => column < kept.Columns ? -1 : (column - kept.Columns) / count)
                );
                return builder.Fill(x.Runs, columns.Length, (run, i) =>
                    columns[i] < kept.Columns ? table.At(run, places[i]) : small.At(table.At(run, places[i]), parts[i])
                );
            }
        );
    }

    private static int InX(List<(int Start, int InX)> stretches, int index)
    {
        (int start, int inX) = stretches[~stretches.BinarySearch((index, int.MaxValue)) - 1];
        return inX + index - start;
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        int count = call.Number("count", 1, x.Factors);
        Step y = call.Step();
        call.Require(
            x.Levels.CountOf(y.Runs) >= count,
            Invariant($"X must have {Wording.Count(count, "column")} of {y.Runs} levels, one level for each run of Y")
        );
        return Of(x, count, y);
    }

    /// <summary>Above strength 2, where fields with more elements hold longer codes.</summary>
    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        from levels in goal.IsPlain && goal.Strength > 2
            ? Enumerable.Range(2, Math.Max(0, (Limits.Levels / goal.Levels) - 1)).Select(k => k * goal.Levels)
            : []
        where goal.Runs % Integers.Power(levels, goal.Strength) == 0
        select widest(goal with { Levels = levels }) is Step x && widest(goal.Plain(levels)) is Step y
            ? Of(x, x.Factors, y)
            : null;
}
