using OaGen.Planning;
using OaGen.Recipes;
using OaGen.Recipes.Steps;
using OaGen.Rules;

namespace OaGen.Kinds;

/// <summary>
/// Finds a small covering array. It takes the smallest of a greedy suite and some that start from orthogonal arrays,
/// and then drops one run after another while a local search can make up for it.
/// </summary>
internal sealed class CoveringSearch : IDesignSearch
{
    private readonly ExperimentClaims claims;
    private readonly CoverGoal goal;
    private readonly PlainArrays arrays;
    private readonly RuleSolver solver;
    private readonly CoverCounts? counts;
    private readonly ArrayRequest request;
    private readonly int fewest;
    private Lazy<List<int[]>> searched;
    private List<int[]>? smallest;

    public CoveringSearch(CoverGoal goal, ArrayRequest request, PlainArrays arrays)
    {
        (this.goal, this.request, this.arrays, solver) = (goal, request, arrays, goal.Solver);
        claims = new ExperimentClaims(request, RequestRules.RequireLevels(request));
        counts = solver.HasRun ? new CoverCounts(goal) : null;
        fewest = counts is null ? 0 : Math.Max(counts.LowerBound, AfterFirstRuns(counts));
        searched = new Lazy<List<int[]>>(Search);
        arrays.Effort.RequireWork(
            Integers.Times(Integers.Times(LowerBound, counts?.Sets ?? 0), 16 * goal.Sets.Largest),
            "Searching for the covering array"
        );
    }

    public long LowerBound => Integers.RoundUp(fewest, BlockCount);

    /// <summary>The runs at which the search may stop.</summary>
    private int Enough => Math.Max(fewest, request.Runs);

    private int BlockCount => Math.Max(1, claims.Blocks);

    private Suite Suite => field ??= new Suite(goal, counts!, request.Seed, Budgets, arrays.Effort);

    private CoveringBudget Budgets => arrays.Budgets.Covering;

    private long Budget =>
        Math.Min(Budgets.MostSteps, Math.Max(Budgets.LeastSteps, (long)counts!.Total * Budgets.StepsForCombination))
        * (request.Optimize ? Budgets.OptimizeBoost : 1);

    public Violation? Violated(int n) =>
        counts is null
            ? new Violation($"the {(request.Rules is null ? "forbidden combinations" : "rules")} leave no run at all")
        : n % BlockCount != 0
            ? Violation.NoMultiple(Invariant($"the runs must be a multiple of the {BlockCount} blocks"))
        : n > 0 && n < counts.LowerBound
            ? new Violation(
                Invariant(
                    $"some {(goal.Sets.IsUniform ? $"{claims.Strength} " : "")}of the factors have {counts.LowerBound} allowed combinations, and each needs a run"
                )
            )
        : n > 0 && n < fewest
            ? new Violation(Invariant($"the given runs and what they lack take at least {fewest} runs"))
        : null;

    public Found? At(int n) => Fewest(n, n);

    public Found? Fewest(long least, long most)
    {
        smallest ??= InBlocks(searched.Value);
        long n = Math.Max(smallest.Count, Integers.RoundUp(least, BlockCount));
        return n <= most ? new Found((int)n, () => Finish((int)n)) : null;
    }

    /// <summary>
    /// The runs that are given, or the full ones of them and one for each combination that a set then lacks.
    /// </summary>
    private int AfterFirstRuns(CoverCounts all)
    {
        int[][] full = Array.FindAll(goal.FirstRuns, run => !run.Contains(-1));
        Array.ForEach(full, run => all.Count(run, 1));
        int lacking = full.Length > 0 ? all.MostMissing() : 0;
        Array.ForEach(full, run => all.Count(run, -1));
        return Math.Max(goal.FirstRuns.Length, full.Length + lacking);
    }

    /// <summary>The search of a later edition, which shares this one's counts and goes on from its suite.</summary>
    public CoveringSearch Continued(PlainArrays later)
    {
        var shrinker = new SuiteShrinker(goal, Enough, request.Seed, later);

        // The counts can serve only one suite, so the copy must find that made.
        _ = Suite;
        var next = (CoveringSearch)MemberwiseClone();
        next.smallest = null;
        next.searched = new Lazy<List<int[]>>(() => shrinker.Shrink(searched.Value, FromStart));
        return next;
    }

    private List<int[]> Search()
    {
        Suite.Reset(goal.FirstRuns);
        Suite.Grow();
        List<int[]> best = Copy();
        int[] order = [.. Enumerable.Range(0, claims.Levels.Length).OrderByDescending(column => claims.Levels[column])];
        int t = goal.FirstRuns.Length == 0 && goal.Sets.IsUniform ? claims.Strength : 0;

        // An array of s^t runs covers its columns once. Where s is too large for a column, the spare levels leave open
        // cells.
        Step[] starts =
        [
            .. Enumerable
                .Range(claims.Levels[order[0]], Limits.Levels)
                .TakeWhile(s => t > 1 && s <= Limits.Levels && Integers.Power(s, t) < best.Count && best.Count > Enough)
                .Where((s, i) => i == 0 || Integers.IsPrimePower(s))
                .Take(Budgets.Starts)
                .Select(s => arrays.Last.Widest(new Goal((int)Integers.Power(s, t), s, t)))
                .OfType<Step>()
                .Where(array => array.Factors > t + 1 || array.Factors >= order.Length),
        ];
        foreach (Step array in starts.Where(array => array.Runs < best.Count && best.Count > Enough))
        {
            DesignMatrix table = new Builder(arrays.Effort).Build(
                array,
                [.. Enumerable.Range(0, Math.Min(array.Factors, order.Length))]
            );
            IEnumerable<int[]> start = Enumerable.Range(0, table.Runs).Select(run => Spread(table, run, order));
            best = FromStart(start, best.Count) ?? best;
        }

        return Shrink(best);
    }

    /// <summary>A suite that is made from some runs in which −1 is open, if it has fewer than so many.</summary>
    private List<int[]>? FromStart(IEnumerable<int[]> start, int most)
    {
        Suite.Frozen = -1;
        Suite.Reset(start);
        Suite.Repair(counts!.Steps + (Budget / Budgets.Starts));
        Suite.Grow(most);
        return counts.Missing.Count == 0 && Suite.Runs.Count < most ? Copy() : null;
    }

    /// <summary>One run of an array, with its columns given to the factors of the most levels.</summary>
    private int[] Spread(DesignMatrix table, int run, int[] order)
    {
        int[] cells = solver.OpenRun();
        for (int i = 0; i < table.Factors; i++)
        {
            cells[order[i]] = table.At(run, i) < claims.Levels[order[i]] ? table.At(run, i) : -1;
        }

        return cells;
    }

    private List<int[]> Shrink(List<int[]> best)
    {
        Suite.Reset(best);
        for (long end = counts!.Steps + (Budgets.Patience * Budget); best.Count > Enough; best = Copy())
        {
            Suite.Drop();
            if (!Suite.Repair(Math.Min(end, counts.Steps + Budget)))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// Deals the runs out to blocks of equal size, and adds a run to each block until the search can repair what that
    /// loses.
    /// </summary>
    private List<int[]> InBlocks(List<int[]> runs)
    {
        int block = claims.Factors;
        if (claims.Blocks == 0)
        {
            return runs;
        }

        for (int size = (runs.Count + BlockCount - 1) / BlockCount; ; size += 1 + (size / 32))
        {
            Suite.Frozen = block;
            Suite.Reset(
                Enumerable
                    .Range(0, BlockCount)
                    .SelectMany(level => Padded(runs.Where(run => run[block] == level), size, level))
            );
            if (Suite.Repair(counts!.Steps + (Budget / 4)))
            {
                return Copy();
            }
        }
    }

    /// <summary>Exactly so many runs of one block: these, and then open ones.</summary>
    private IEnumerable<int[]> Padded(IEnumerable<int[]> runs, int size, int block) =>
        runs.Concat(
                Enumerable.Repeat<int[]>(
                    [.. solver.OpenRun().Take(claims.Factors), .. claims.Blocks > 0 ? [block] : (int[])[]],
                    size
                )
            )
            .Take(size);

    private List<int[]> Copy() => Suite.Runs.ConvertAll(run => (int[])[.. run]);

    /// <summary>
    /// The given runs and then the others in sorted order, with random allowed runs added where n asks for more.
    /// </summary>
    private Step Finish(int n)
    {
        List<int[]> runs = [.. smallest!];
        if (n > runs.Count)
        {
            Suite.Reset(
                Enumerable
                    .Range(0, BlockCount)
                    .SelectMany(level =>
                        Padded(
                            runs.Where(run => claims.Blocks == 0 || run[claims.Factors] == level),
                            n / BlockCount,
                            level
                        )
                    )
            );
            runs = Suite.Runs;
        }

        var order = Comparer<int[]>.Create((x, y) => x.Zip(y, (a, b) => a - b).FirstOrDefault(step => step != 0));
        runs.Sort(goal.FirstRuns.Length, runs.Count - goal.FirstRuns.Length, order);
        return Listed.Of(
            new DesignMatrix([.. runs.SelectMany(run => run).Select(level => (byte)level)], claims.Levels)
        );
    }
}
