using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// A full factorial and one more column that makes each run sum to zero, modulo that column's number of levels.
/// </summary>
internal static class ZeroSum
{
    public static Construction Entry { get; } = new("zerosum", "levels, ...", Parse, Offers);

    /// <summary>The last number of levels must divide each of the others.</summary>
    public static Step Of(int[] levels)
    {
        int[] free = [.. levels.Take(levels.Length - 1)];
        int last = levels[free.Length];
        return new Step(
            "zerosum",
            [.. levels.Cast<object>()],
            Integers.Product(free),
            Profile.Of(levels),
            "Any t of t + 1 columns that sum to zero are a full factorial.",
            (builder, columns) =>
            {
                int[] strides = Integers.Strides(free);
                return builder.Fill(strides[0] * free[0], columns.Length, (run, i) =>
                    columns[i] < free.Length ? run / strides[columns[i]] % free[columns[i]] : Check(run)
                );

                int Check(int run)
                {
                    int sum = 0;
                    foreach (int stride in strides)
                    {
                        sum += run / stride % last;
                    }

                    return (last - (sum % last)) % last;
                }
            }
        );
    }

    private static Step Parse(Call call)
    {
        int[] levels = Factorial.ReadLevels(call);
        call.Require(
            levels.Length > 1 && levels.All(count => count % levels[levels.Length - 1] == 0),
            "the last of two or more numbers of levels must divide the others"
        );
        return Of(levels);
    }

    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal.IsPlain && Integers.Log(goal.Runs, goal.Levels) is int k && k >= goal.Strength
            ? [Of([.. Enumerable.Repeat(goal.Levels, k + 1)])]
            : [];
}
