using OaGen.Recipes;

namespace OaGen.Constructions;

/// <summary>
/// The regular fraction of s^k runs and strength t that <see cref="GreedyCode"/> finds, up to 1,024 columns.
/// </summary>
internal static class Lexicode
{
    private const int MostColumns = 1024;

    public static Construction Entry { get; } = new("lexicode", "s, k, t", Parse, Offers);

    private static Step Of(GaloisField field, int k, int t)
    {
        var code = new GreedyCode(field, (int)Integers.Power(field.Order, k), t);
        List<int> columns = [];
        while (columns.Count < MostColumns && code.TryAdd(1) is [int column])
        {
            columns.Add(column);
        }

        return Linear.Of(
            "lexicode",
            [field.Order, k, t],
            field,
            k,
            columns.Count,
            "A regular fraction in which each column is the first that no t - 1 earlier ones span.",
            index => columns[index]
        );
    }

    private static Step Parse(Call call)
    {
        GaloisField field = call.Field();
        int k = call.Number("k", 2, Limits.Strength);
        call.Require(
            Integers.Power(field.Order, k) <= GreedyCode.MostRuns,
            Invariant($"s^k must be at most {GreedyCode.MostRuns}")
        );
        call.Charge(Integers.Power(field.Order, k));
        return Of(field, k, call.Number("t", 2, k));
    }

    /// <summary>Two levels at odd strength come from the fold-over instead.</summary>
    private static IEnumerable<Step?> Offers(Goal goal, Widest widest) =>
        goal is { IsPlain: true, Strength: > 2, Runs: <= GreedyCode.MostRuns }
        && GaloisField.Exists(goal.Levels)
        && (goal.Levels > 2 || goal.Strength % 2 == 0)
        && Integers.Log(goal.Runs, goal.Levels) is int k
        && k > Math.Max(4, goal.Strength)
            ? [Of(GaloisField.Of(goal.Levels), k, goal.Strength)]
            : [];
}
