using OaGen.Algebra;

namespace OaGen.Recipes.Steps;

/// <summary>The runs of X in an order that a seed gives.</summary>
internal static class Reorder
{
    public static Construction Entry { get; } =
        new("reorder", "X, seed", call => Of(call.Step(), call.Number("the seed", int.MinValue, int.MaxValue)));

    public static Step Of(Step x, int seed) =>
        new(
            "reorder",
            [x, seed],
            x.Runs,
            x.Levels,
            "Reordering runs keeps the strength.",
            (builder, columns) =>
            {
                DesignMatrix table = builder.Build(x, columns);
                int[] order = SplitMix64.Stream(seed, 0).Permutation(x.Runs);
                return builder.Fill(x.Runs, columns.Length, (run, i) => table.At(order[run], i));
            }
        );
}
