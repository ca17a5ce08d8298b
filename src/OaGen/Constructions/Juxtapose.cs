using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Constructions;

/// <summary>
/// Copies of X, and then Y if there is one, stacked so that each part has levels of its own in the first column. Any t
/// of the other columns are balanced in each part, and any t − 1 of them at each level of the first. So the strength
/// stays, if every level of the first column has equally many runs. With X the fold-over of a Hadamard matrix H, this
/// is the signed stack H, −H, H, −H, ....
/// </summary>
internal static class Juxtapose
{
    public static Construction Entry { get; } = new("juxtapose", "X, copies, Y", Parse);

    public static Step Of(Step x, int copies, Step? y) =>
        new(
            "juxtapose",
            y is null ? [x, copies] : [x, copies, y],
            ((long)x.Runs * copies) + (y?.Runs ?? 0),
            Profile.Of((x.Levels[0] * copies) + (y?.Levels[0] ?? 0), 1) + Others(x).Levels,
            "Juxtaposition: arrays that differ in one factor stack into one, in which that factor's levels add.",
            (builder, columns) => Stack(Parts(x, copies, y, builder), builder, columns)
        );

    private static Step Others(Step step) => Columns.Of(step, Enumerable.Range(1, step.Factors - 1));

    /// <summary>
    /// Each later copy has its own column order and labels, so that what one copy aliases, the others seldom do.
    /// </summary>
    private static IEnumerable<(Step Whole, Step Others)> Parts(Step x, int copies, Step? y, Builder builder)
    {
        x = BuiltOnce(x, builder);
        for (int copy = 0; copy < copies; copy++)
        {
            yield return (x, copy == 0 ? Others(x) : Shuffle.Of(Others(x), copy, classes: 1));
        }

        if (y is not null)
        {
            y = BuiltOnce(y, builder);
            yield return (y, Others(y));
        }
    }

    private static Step BuiltOnce(Step step, Builder builder)
    {
        DesignMatrix table = builder.Build(step);
        return new Step("part", [], step.Runs, step.Levels, "", (_, columns) => table.SelectColumns(columns).Cells);
    }

    private static byte[] Stack(IEnumerable<(Step Whole, Step Others)> parts, Builder builder, int[] columns)
    {
        List<byte> cells = [];
        int levelsUsed = 0;
        foreach ((Step whole, Step others) in parts)
        {
            DesignMatrix first = builder.Build(whole, [0]);
            (DesignMatrix table, int[] places) = builder.Gather(others, Array.ConvertAll(columns, at => at - 1));
            cells.AddRange(
                builder.Fill(whole.Runs, columns.Length, (run, i) =>
                    columns[i] == 0 ? levelsUsed + first.Cells[run] : table.At(run, places[i])
                )
            );
            levelsUsed += whole.Levels[0];
        }

        return [.. cells];
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        int copies = call.Number("copies", 1, Limits.Levels / 2);
        Step? y = call.HasMore ? call.Step() : null;
        call.Require(
            x.Factors is > 1 and <= Limits.Factors,
            Invariant($"X must have from 2 to {Limits.Factors} columns")
        );
        call.Charge(x.Factors);
        call.Require(
            y is null || (y.Factors == x.Factors && Others(y).Levels.Equals(Others(x).Levels)),
            "X and Y must have the same levels after their first column"
        );
        call.Require(
            y is null || (long)y.Runs * x.Levels[0] == (long)x.Runs * y.Levels[0],
            "X and Y must have equally many runs for each level of their first column"
        );
        call.Require(
            (copies * x.Levels[0]) + (y?.Levels[0] ?? 0) <= Limits.Levels,
            Invariant($"the first column has more than {Limits.Levels} levels")
        );
        return Of(x, copies, y);
    }
}
