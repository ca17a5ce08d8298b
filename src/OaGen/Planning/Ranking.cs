using System.Numerics;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>
/// Compares recipes of one size by building them: by strength, then repeated runs, then the word-length pattern.
/// </summary>
internal static class Ranking
{
    /// <summary>The first wins a tie.</summary>
    public static Step Best(IReadOnlyList<Step> steps, int strength, Workbench bench) =>
        steps.Count == 1
            ? steps[0]
            : steps
                .Select(step => (Step: step, Rank: Rank(step, strength, bench)))
                .Aggregate(
                    (best, next) =>
                        next.Rank.Zip(best.Rank, BigInteger.Compare).FirstOrDefault(order => order != 0) < 0
                            ? next
                            : best
                )
                .Step;

    /// <summary>Where a rival is better than an array. Large ones are compared by their promised strength.</summary>
    public static Gain GainOf(Pool rival, Pool array, Workbench bench)
    {
        Step step = array.Step;
        if (rival.Step.ToString() == step.ToString())
        {
            return Gain.None;
        }

        if (!IsCompared(step, bench.Budgets) || (long)step.Runs * step.Factors > bench.Budgets.RankedCells)
        {
            return rival.Strength > array.Strength ? Gain.HigherStrength : Gain.None;
        }

        int strength = Math.Max(rival.Strength, array.Strength);
        int[] orders = [.. Rank(rival.Step, strength, bench).Zip(Rank(step, strength, bench), BigInteger.Compare)];
        int first = Array.FindIndex(orders, order => order != 0);
        return first < 0 || orders[first] > 0 ? Gain.None
            : first == 0 ? Gain.HigherStrength
            : first == 1 ? Gain.FewerRepeatedRuns
            : Gain.LessAberration;
    }

    public static int RepeatedRuns(Step step, Effort effort) =>
        Measures.RepeatedRuns(new Builder(effort).Build(step), effort.Token);

    private static bool IsCompared(Step step, Budgets budgets) =>
        step.Runs <= (step.Levels.IsFixed ? budgets.ComparedRuns : budgets.RankedRuns);

    private static BigInteger[] Rank(Step step, int strength, Workbench bench)
    {
        Effort effort = bench.Effort;
        DesignMatrix table = new Builder(effort).Build(step);
        Fraction[] pattern = IsCompared(step, bench.Budgets)
            ? WordLengths.Of(table, Math.Min(table.Factors, strength + 3), effort)
            : [];
        return
        [
            -pattern.Skip(1).TakeWhile(words => words.Numerator.IsZero).Count(),
            Measures.RepeatedRuns(table, effort.Token),
            .. pattern.Select(words => words.Numerator * table.Runs * table.Runs / words.Denominator),
        ];
    }
}
