using OaGen.Algebra;
using OaGen.Rules;

namespace OaGen.Analysis;

/// <summary>
/// Finds the smallest combinations that make cases fail, by running further ones. A combination is a run in which
/// −1 is open. One pass clears every combination in its case, so a cause is shown to be smallest by passes, and to be
/// enough by further cases that hold it among other values, and all fail.
/// </summary>
/// <param name="levels">The number of levels of each factor.</param>
/// <param name="results">The same for further factors, which only the rules set, and which are never blamed.</param>
/// <param name="rules">What every case must meet.</param>
/// <param name="passes">Runs a case.</param>
internal sealed class Locator(int[] levels, int[] results, Condition[] rules, Func<int[], bool> passes)
{
    public const int MostRuns = 2000;

    /// <summary>
    /// A cause is checked until every other value has been tried with it, but no more often than this.
    /// </summary>
    private const int MostChecks = 32;

    private const int Open = -1;

    private readonly List<Case> cases = [];
    private readonly Dictionary<string, Case> byLevels = [];
    private readonly List<Cause> causes = [];
    private SplitMix64 random = new(1);

    public int FurtherRuns { get; private set; }

    /// <summary>The combinations that have passed all of their checks, the smallest first.</summary>
    public IEnumerable<int[]> Causes =>
        causes
            .Where(cause => cause.Checks >= Checks && !IsCleared(cause.Levels))
            .Select(cause => cause.Levels)
            .OrderBy(Size);

    /// <summary>The cases that have both failed and passed.</summary>
    public IEnumerable<int[]> Flaky =>
        cases.Where(each => each.HasPassed && each.Failures > 0).Select(each => each.Levels);

    /// <summary>
    /// How often a case must fail before its cause is sought. Once any is flaky, luck needs more ruling out.
    /// </summary>
    private int Repeats => Flaky.Any() ? 8 : 3;

    /// <summary>How many more cases with a combination must fail before it is blamed.</summary>
    private int Checks => Flaky.Any() ? 24 : 6;

    private static bool Holds(int[] run, int[] combination)
    {
        for (int factor = 0; factor < run.Length; factor++)
        {
            if (combination[factor] != Open && combination[factor] != run[factor])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes note of how a case ended.</summary>
    public void Add(int[] run, bool hasPassed)
    {
        if (Find(run) is not { } known)
        {
            cases.Add(byLevels[Wording.Join(run)] = known = new Case(run) { IsInSuite = FurtherRuns == 0 });
        }

        known.HasPassed |= hasPassed;
        known.Failures += hasPassed ? 0 : 1;
    }

    /// <returns>
    /// Whether every failure has its cause or is flaky, and the limit on runs did not end the search.
    /// </returns>
    public bool Locate()
    {
        while (FurtherRuns < MostRuns)
        {
            causes.RemoveAll(cause => IsCleared(cause.Levels));
            if (!CheckACause() && !ExplainAFailure() && !LookBehindACause())
            {
                return true;
            }
        }

        return false;
    }

    private static int Size(int[] combination) => combination.Count(level => level != Open);

    private static int[] With(int[] combination, int factor, int level) =>
        [.. combination[..factor], level, .. combination[(factor + 1)..]];

    private Case? Find(int[] run) => byLevels.GetValueOrDefault(Wording.Join(run));

    private bool IsCleared(int[] combination) =>
        cases.Exists(each => each.HasPassed && Holds(each.Levels, combination));

    private bool Fails(int[] run)
    {
        FurtherRuns++;
        bool hasPassed = passes(run);
        Add(run, hasPassed);
        return !hasPassed;
    }

    /// <summary>Runs one more case that holds a cause and no other, with the values least tried with it.</summary>
    private bool CheckACause()
    {
        // Of causes that the others make needless, the largest should go.
        if (
            causes.Where(each => each.Checks < Checks || !each.HasMetAll).MaxBy(each => Size(each.Levels))
            is not { } cause
        )
        {
            return false;
        }

        Cause[] others = [.. causes.Where(other => other != cause)];
        RuleSolver solver = Avoiding(others);
        int[][] met =
        [
            .. cases
                .Select(each => each.Levels)
                .Where(run => Holds(run, cause.Levels) && !others.Any(other => Holds(run, other.Levels))),
        ];
        int[] rarest =
        [
            .. levels.Select((count, factor) => random.Permutation(count).MinBy(level => Uses(factor, level))),
        ];
        IEnumerable<int[]?> novel =
            from factor in Enumerable.Range(0, levels.Length)
            from level in Enumerable.Range(0, levels[factor])
            where cause.Checks < MostChecks && cause.Levels[factor] == Open && Uses(factor, level) == 0
            select Complete(With(cause.Levels, factor, level), rarest, solver);
        int[]? check = novel.FirstOrDefault(run => run is not null);
        cause.HasMetAll = check is null;
        check ??= Complete(cause.Levels, rarest, solver);
        if (check is null)
        {
            causes.Remove(cause);
        }
        else if (cause.Checks < Checks || !cause.HasMetAll)
        {
            cause.Checks++;
            Fails(check);
        }

        return true;

        int Uses(int factor, int level) => met.Count(run => run[factor] == level);
    }

    /// <summary>
    /// Takes the latest failure that has no cause yet. If a search went astray because a changed value brought in a
    /// second cause, that is then the next to be found.
    /// </summary>
    private bool ExplainAFailure()
    {
        if (
            cases.FindLast(each => !each.HasPassed && !causes.Exists(cause => Holds(each.Levels, cause.Levels)))
            is not { } failed
        )
        {
            return false;
        }

        do
        {
            if (!Fails(failed.Levels))
            {
                return true;
            }
        } while (failed.Failures < Repeats);

        int[] smallest = Shrink(
            failed.Levels,
            failed.Levels,
            [.. Enumerable.Range(0, levels.Length)],
            Avoiding(causes)
        );
        causes.RemoveAll(cause => Holds(cause.Levels, smallest));

        // The checks of the others may have failed only for this one.
        causes.ForEach(cause => cause.HasMetAll = false);
        causes.Add(new Cause(smallest));
        return true;
    }

    /// <summary>
    /// Opens those of some factors that the failure does not need: all at once if it can, and else by halves.
    /// </summary>
    private int[] Shrink(int[] failed, int[] kept, int[] factors, RuleSolver solver)
    {
        int[] fewer = [.. kept.Select((level, factor) => factors.Contains(factor) ? Open : level)];
        if (
            !IsCleared(fewer)
            && Complete(fewer, Unlike(failed), solver) is { } probe
            && (Find(probe) is not null || Fails(probe))
        )
        {
            return fewer;
        }

        int half = factors.Length / 2;
        return half == 0
            ? kept
            : Shrink(failed, Shrink(failed, kept, factors[..half], solver), factors[half..], solver);
    }

    /// <summary>Another level for each factor, from a case that has passed where there is one.</summary>
    private int[] Unlike(int[] failed)
    {
        List<Case> passed = cases.FindAll(each => each.HasPassed);
        int[] good = passed.Count > 0 ? passed[random.Below(passed.Count)].Levels : failed;
        return [.. good.Select((level, factor) => level != failed[factor] ? level : Other(factor, level))];

        int Other(int factor, int level) =>
            (level + 1 + random.Below(Math.Max(1, levels[factor] - 1))) % levels[factor];
    }

    /// <summary>
    /// A cause hides any other in the same case of the suite, so the case is run again without each of its values.
    /// </summary>
    private bool LookBehindACause()
    {
        RuleSolver solver = Avoiding(causes);
        IEnumerable<int[]?> variants =
            from failed in cases
            where failed.IsInSuite && !failed.HasPassed
            from cause in causes
            where Holds(failed.Levels, cause.Levels)
            from factor in Enumerable.Range(0, levels.Length)
            where cause.Levels[factor] != Open
            select Changed(failed.Levels, factor);
        if (variants.FirstOrDefault(run => run is not null && Find(run) is null) is not { } variant)
        {
            return false;
        }

        Fails(variant);
        return true;

        int[]? Changed(int[] run, int factor) =>
            Enumerable
                .Range(1, levels[factor] - 1)
                .Select(step => With(solver.OpenRun()[..levels.Length], factor, (run[factor] + step) % levels[factor]))
                .Select(changed => Complete(changed, run, solver))
                .FirstOrDefault(complete => complete is not null);
    }

    private int[]? Complete(int[] combination, int[] preferred, RuleSolver solver)
    {
        int[] run = [.. combination, .. results.Select(_ => Open)];
        return solver.HasRun && solver.Complete(run, [.. preferred, .. new int[results.Length]])
            ? run[..levels.Length]
            : null;
    }

    /// <summary>
    /// Makes cases that are allowed and hold none of some causes, since a failure of any other would say nothing.
    /// </summary>
    private RuleSolver Avoiding(IEnumerable<Cause> avoided)
    {
        IEnumerable<Condition> forbidden =
            from cause in avoided
            let settings = cause.Levels.Select((level, factor) => new Setting(factor, level))
            select Condition.Forbidding([.. settings.Where(setting => setting.Level != Open)], levels);
        int[] all = [.. levels, .. results];
        return new RuleSolver(all, [.. rules, .. forbidden], Effort.Runtime(CancellationToken.None));
    }

    private sealed class Case(int[] levels)
    {
        public int[] Levels => levels;

        public bool IsInSuite { get; init; }

        public bool HasPassed { get; set; }

        public int Failures { get; set; }
    }

    private sealed class Cause(int[] levels)
    {
        public int[] Levels => levels;

        public int Checks { get; set; }

        /// <summary>Whether another check would try no new value with it.</summary>
        public bool HasMetAll { get; set; }
    }
}
