using System.Numerics;
using OaGen.Recipes;
using OaGen.Verification;

namespace OaGen.Planning;

/// <summary>
/// Compares recipes of one size by building them: by strength, then repeated runs, then the word-length pattern, and
/// from edition 3 by the generalized resolution.
/// </summary>
internal static class Ranking
{
    /// <summary>The first wins a tie.</summary>
    public static Step Best(IReadOnlyList<Step> steps, int strength, Workbench bench) =>
        steps.Count == 1
            ? steps[0]
            : steps
                .Select(step => new Rank(step, strength, bench))
                .Aggregate((best, next) => next.Over(best) == Gain.None ? best : next)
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
        return new Rank(rival.Step, strength, bench).Over(new Rank(step, strength, bench));
    }

    public static int RepeatedRuns(Step step, Effort effort) =>
        Measures.RepeatedRuns(new Builder(effort).Build(step), effort.Token);

    private static bool IsCompared(Step step, Budgets budgets) =>
        step.Runs <= (step.Levels.IsFixed ? budgets.ComparedRuns : budgets.RankedRuns);

    /// <summary>The measures of one recipe's table.</summary>
    private sealed class Rank
    {
        private readonly int provedStrength;
        private readonly int repeatedRuns;
        private readonly BigInteger[] words;

        // Counted only on a tie.
        private readonly Lazy<Resolution?> resolution;

        public Rank(Step step, int strength, Workbench bench)
        {
            Effort effort = bench.Effort;
            DesignMatrix table = new Builder(effort).Build(step);
            Fraction[] pattern = IsCompared(step, bench.Budgets)
                ? WordLengths.Of(table, Math.Min(table.Factors, strength + 3), effort)
                : [];
            Step = step;
            provedStrength = pattern.Skip(1).TakeWhile(count => count.Numerator.IsZero).Count();
            repeatedRuns = Measures.RepeatedRuns(table, effort.Token);
            words = [.. pattern.Select(count => count.Numerator * table.Runs * table.Runs / count.Denominator)];
            bool isCounted =
                provedStrength + 1 < pattern.Length
                && Resolution.Cost(table.Runs, table.Factors, provedStrength) <= bench.Budgets.ResolutionSteps;
            resolution = new(() => isCounted ? Resolution.Of(table, provedStrength, effort) : null);
        }

        public Step Step { get; }

        /// <summary>The first respect in which the two differ, if this one is the better there.</summary>
        public Gain Over(Rank other)
        {
            (int order, Gain gain) = Differences(other).FirstOrDefault(difference => difference.Order != 0);
            return order < 0 ? gain : Gain.None;
        }

        private IEnumerable<(int Order, Gain Gain)> Differences(Rank other)
        {
            yield return (other.provedStrength - provedStrength, Gain.HigherStrength);
            yield return (repeatedRuns - other.repeatedRuns, Gain.FewerRepeatedRuns);
            foreach (int order in words.Zip(other.words, BigInteger.Compare))
            {
                yield return (order, Gain.LessAberration);
            }

            if (resolution.Value is Resolution own && other.resolution.Value is Resolution others)
            {
                yield return ((own.Largest, own.Sets).CompareTo((others.Largest, others.Sets)), Gain.HigherResolution);
            }
        }
    }
}
