using OaGen.Algebra;

namespace OaGen.Recipes.Steps;

/// <summary>
/// Reorders the columns that have equal levels, and renames each column's levels, by a seed. With <c>classes</c>,
/// levels that are equal modulo that number stay so, which keeps slices and nests.
/// </summary>
internal static class Shuffle
{
    public static Construction Entry { get; } = new("shuffle", "X, seed, classes=s0", Parse);

    public static Step Of(Step x, int seed, int classes) =>
        new(
            "shuffle",
            classes > 1 ? [x, seed, new Named("classes", classes)] : [x, seed],
            x.Runs,
            x.Levels,
            "Reordering columns and renaming levels keeps the strength.",
            (builder, columns) =>
            {
                var source = new int[x.Factors];
                foreach ((int levels, int count) in x.Levels.Sorted.Stretches)
                {
                    int[] places = [.. x.Levels.Positions(levels)],
                        order = SplitMix64.Stream(seed, -levels).Permutation(count);
                    for (int i = 0; i < count; i++)
                    {
                        source[places[i]] = places[order[i]];
                    }
                }

                return Relabel.Apply(
                    builder,
                    x,
                    Array.ConvertAll(columns, column => source[column]),
                    Array.ConvertAll(columns, column =>
                        Labels(SplitMix64.Stream(seed, column), x.Levels[column], classes)
                    )
                );
            }
        );

    private static int[] Labels(SplitMix64 random, int levels, int classes)
    {
        var labels = new int[levels];
        int[] outer = random.Permutation(classes);
        for (int low = 0; low < classes; low++)
        {
            int[] inner = random.Permutation(levels / classes);
            for (int high = 0; high < inner.Length; high++)
            {
                labels[(high * classes) + low] = (inner[high] * classes) + outer[low];
            }
        }

        return labels;
    }

    private static Step Parse(Call call)
    {
        Step x = call.Step();
        int seed = call.Number("the seed", int.MinValue, int.MaxValue),
            classes = call.Number(call.Named("classes") ?? 1, "classes", 1, Limits.Levels);
        call.Require(x.Factors <= Limits.Factors, Invariant($"X must have at most {Limits.Factors} columns"));
        call.Require(
            x.Levels.Stretches.All(stretch => stretch.Levels % classes == 0),
            "classes must divide every number of levels"
        );
        return Of(x, seed, classes);
    }
}
