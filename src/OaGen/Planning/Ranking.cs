using System.Numerics;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>Compares recipes of one size by building them: by strength, then repeated runs, then the word-length pattern.</summary>
internal static class Ranking
{
    /// <summary>The first wins a tie.</summary>
    public static Step Best(IReadOnlyList<Step> steps, int strength, Workbench bench) =>
        steps.Count == 1
            ? steps[0]
            : steps
                .Select(step => (Step: step, Rank: Rank(step, strength, bench)))
                .Aggregate((best, next) => next.Rank.Zip(best.Rank, BigInteger.Compare).FirstOrDefault(order => order != 0) < 0 ? next : best)
                .Step;

    public static int RepeatedRuns(Step step, Effort effort) => Measures.RepeatedRuns(new Builder(effort).Build(step), effort.Token);

    private static BigInteger[] Rank(Step step, int strength, Workbench bench)
    {
        Effort effort = bench.Effort;
        DesignMatrix table = new Builder(effort).Build(step);
        Fraction[] pattern = table.Runs > bench.Budgets.RankedRuns
            ? []
            : WordLengths.Of(table, Math.Min(table.Factors, strength + 3), effort);
        return
        [
            -pattern.Skip(1).TakeWhile(words => words.Numerator.IsZero).Count(),
            Measures.RepeatedRuns(table, effort.Token),
            .. pattern.Select(words => words.Numerator * table.Runs * table.Runs / words.Denominator),
        ];
    }
}
