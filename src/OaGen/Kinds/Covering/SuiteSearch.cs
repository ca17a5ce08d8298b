using OaGen.Algebra;
using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// Turns a request for a suite into goals for an edition's search. With negative values there are two: first the runs
/// that have none, and then, with those as its first runs, the rest. Weights then steer the cells that nothing needs.
/// </summary>
internal sealed class SuiteSearch : IDesignSearch
{
    private readonly ArrayRequest request;
    private readonly SuiteClaims claims;
    private readonly Effort effort;
    private readonly Func<CoverGoal, ArrayRequest, CoveringSearch> start;
    private readonly int[][] given;
    private readonly CoverGoal positive;
    private readonly CoveringSearch first;

    private SuiteSearch(
        ArrayRequest request,
        SuiteClaims claims,
        Effort effort,
        Func<CoverGoal, ArrayRequest, CoveringSearch> start
    )
    {
        (this.request, this.claims, this.effort, this.start) = (request, claims, effort, start);
        given = request.FirstRuns ?? [];
        RuleSolver solver = claims.PositiveSolver();
        positive = new CoverGoal(claims.Experiment.Levels, claims.Sets, solver)
        {
            FirstRuns = Array.FindAll(given, solver.CanComplete),
        };
        first = start(positive, HasNegative ? request with { Runs = 0 } : request);
    }

    /// <summary>The search of a later edition, which goes on from the suites of an earlier one.</summary>
    public SuiteSearch(SuiteSearch earlier, PlainArrays later)
    {
        (request, claims, effort) = (earlier.request, earlier.claims, earlier.effort);
        (given, positive, first) = (earlier.given, earlier.positive, earlier.first.Continued(later));
        start = (goal, asked) => earlier.start(goal, asked).Continued(later);
    }

    public long LowerBound => first.LowerBound;

    private bool HasNegative => claims.Negative.Length > 0;

    private IDesignSearch Second => field ??= start(WithNegative(), request);

    /// <summary>The search for a request, from an edition's search for one goal in so many runs.</summary>
    public static IDesignSearch Of(
        ArrayRequest request,
        int[] levels,
        Effort effort,
        Func<CoverGoal, ArrayRequest, CoveringSearch> start
    )
    {
        var claims = new SuiteClaims(request, levels, effort);
        claims.Sets.RequireCountable();
        return new SuiteSearch(request with { Levels = LevelList.Format(levels) }, claims, effort, start);
    }

    public Violation? Violated(int n) =>
        HasNegative && !positive.Solver.HasRun
            ? new Violation("the rules leave no run without a negative value")
            : first.Violated(n);

    public Found? At(int n) => Fewest(n, n);

    public Found? Fewest(long least, long most)
    {
        if (HasNegative)
        {
            return Second.Fewest(least, most);
        }

        Found? found = first.Fewest(least, most);
        return found is null || request.Weights is null ? found : found with { Finish = () => Table(Weighted(found)) };
    }

    private CoverGoal WithNegative()
    {
        List<int[]> runs = Weighted(first.Fewest(0, int.MaxValue)!);

        // The given runs keep their places, and those of them that are positive have had their gaps filled.
        int next = 0;
        int[][] places = Array.ConvertAll(given, run => positive.Solver.CanComplete(run) ? runs[next++] : run);
        return positive with { Solver = claims.Solver(), FirstRuns = [.. places, .. runs.Skip(next)] };
    }

    private Step Table(List<int[]> runs) =>
        Listed.Of(new DesignMatrix([.. runs.SelectMany(run => run).Select(level => (byte)level)], positive.Levels));

    /// <summary>The runs that were found, where each cell that no combination needs is drawn by its weights.</summary>
    private List<int[]> Weighted(Found found)
    {
        DesignMatrix table = new Builder(effort).Build(found.Finish());
        List<int[]> runs = [.. Enumerable.Range(0, table.Runs).Select(table.LevelsOf)];
        if (request.Weights is not { } weights)
        {
            return runs;
        }

        var counts = new CoverCounts(positive);
        var random = new SplitMix64((ulong)request.Seed);
        runs.ForEach(run => counts.Count(run, 1));
        for (int row = 0; row < runs.Count; row++)
        {
            effort.Token.ThrowIfCancellationRequested();
            for (int factor = 0; factor < weights.Length; factor++)
            {
                bool isGiven = row < positive.FirstRuns.Length && positive.FirstRuns[row][factor] >= 0;
                if (!isGiven && weights[factor].Any(weight => weight != 1))
                {
                    counts.Move(runs[row], factor, Draw(runs[row], factor));
                }
            }
        }

        return runs;

        int Draw(int[] run, int factor)
        {
            (int held, int drawn, long total) = (run[factor], run[factor], 0);
            for (int level = 0; level < weights[factor].Length; level++)
            {
                bool isFree = level == held || counts.Gain(run, factor, level) == 0;
                run[factor] = level;
                if (isFree && !positive.Solver.Breaks(run, factor))
                {
                    total += weights[factor][level];
                    drawn = (long)(random.Next() % (ulong)total) < weights[factor][level] ? level : drawn;
                }

                run[factor] = held;
            }

            return drawn;
        }
    }
}
