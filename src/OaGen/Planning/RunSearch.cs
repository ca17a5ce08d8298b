namespace OaGen.Planning;

/// <summary>
/// Looks for a number of runs in which a request can be met, and for the edition that meets it there.
/// </summary>
/// <param name="request">The request.</param>
/// <param name="levels">Its levels.</param>
/// <param name="benches">The editions that it may use, the earliest first.</param>
internal sealed class RunSearch(ArrayRequest request, int[] levels, IReadOnlyList<Workbench> benches)
{
    private readonly Profile need = Profile.Of(levels).Sorted;

    private long Multiple
    {
        get
        {
            int s = levels[0];
            long slice = Integers.Lcm(s, Math.Max(1, request.CollapsedLevels * request.CollapsedLevels));
            long parts = request.Slices > 0 ? Integers.Times(request.Slices, slice) : (long)request.Resolvable * s;
            return Integers.Lcm(need.RunMultiple(request.Strength), Math.Max(1, parts));
        }
    }

    /// <summary>Why the request is impossible in n runs, or in any if n is 0; or null.</summary>
    public Violation? Violated(long n) =>
        (n > 0 ? Bounds.Violated(n, need, request.Strength) : null) ?? Bounds.PartsViolated(n, need, request);

    /// <summary>The fewest runs that no bound rules out.</summary>
    public long LowerBound()
    {
        long multiple = Multiple,
            slice = request.Slices > 0 ? Bounds.Rao(Profile.Of(request.CollapsedLevels, levels.Length), 2) : 0,
            parts = Math.Max(Integers.Times(request.Slices, slice), request.NestedRuns + 1L);
        long n = Integers.RoundUp(Math.Max(Bounds.Rao(need, request.Strength), parts), multiple);
        bool possible = Violated(0) is null;
        while (possible && n <= Limits.Runtime.Cells && Violated(n) is not null)
        {
            n += multiple;
        }

        return n;
    }

    /// <summary>The draft of the earliest edition that reaches n runs, or of the edition asked for; or null.</summary>
    public Draft? At(int n) =>
        n > request.NestedRuns && Violated(n) is null
            ? (request.Edition > 0 ? benches.Reverse() : benches.Where(bench => MayReachMore(bench, n)))
                .Select(bench => new RecipeFinder(request, levels, bench).Find(n))
                .FirstOrDefault(draft => draft is not null)
            : null;

    /// <summary>
    /// The fewest runs of any edition, from <paramref name="least"/> up and within the limit; or null.
    /// </summary>
    public Draft? Fewest(long least = 0)
    {
        if (Violated(0) is not null)
        {
            return null;
        }

        least = Math.Max(least, LowerBound());
        Draft? best = null;
        foreach (Workbench bench in benches)
        {
            long most = best?.Runs - 1 ?? bench.Effort.Limits.Cells / levels.Length;
            best = (least <= most && MayReachMore(bench, most) ? FewestOf(bench, least, most) : null) ?? best;
        }

        // The array is the one that the same request gets with this n.
        Workbench preferred = request.Edition > 0 ? benches[benches.Count - 1] : benches[0];
        return best is null || best.Bench == preferred ? best : At(best.Runs);
    }

    private bool MayReachMore(Workbench bench, long runs) =>
        bench.Edition.MayReachMore(runs, Math.Max(request.Strength, request.NearStrengthThree ? 3 : 1));

    private Draft? FewestOf(Workbench bench, long least, long most)
    {
        // A stack is never the smallest array, unless its top is just the nest or some of the slices.
        bool stacks = request.Slices > 0 || (request.NestedRuns > 0 && request.NestedRuns % Multiple == 0);
        Budgets budgets = bench.Budgets;
        var finder = new RecipeFinder(request, levels, bench);
        int spent = 0;
        least = Math.Max(least, bench.Edition.LeastNewRuns);
        foreach (int n in Candidates(least, most, budgets).Where(n => Violated(n) is null))
        {
            int steps = (spent / budgets.StepsAtFullBudget) switch
            {
                0 => budgets.MixedSteps,
                1 => budgets.ReducedMixedSteps,
                _ => 0,
            };

            // A hit on a reduced budget is only a hint. The array is the one that a request with this n gets.
            Draft? draft = finder.Find(n, steps, stacks);
            if ((draft is not null && steps < budgets.MixedSteps ? finder.Find(n) : draft) is Draft found)
            {
                return found;
            }

            spent += finder.Spent;
        }

        return null;
    }

    /// <summary>
    /// The first multiples in turn, and then those made of 2, 3 and the levels' own primes, where large arrays are.
    /// </summary>
    private IEnumerable<int> Candidates(long least, long most, Budgets budgets)
    {
        long multiple = Multiple,
            n = Integers.RoundUp(least, multiple);
        for (int i = 0; i < budgets.ConsecutiveSizes && n <= most; i++, n += multiple)
        {
            yield return (int)n;
        }

        int[] primes = [.. need.Stretches.SelectMany(stretch => Integers.Primes(stretch.Levels)).Union([2, 3])];
        for (SortedSet<long> smooth = [multiple]; n <= most && smooth.Min <= most; smooth.Remove(smooth.Min))
        {
            long next = smooth.Min;
            smooth.UnionWith(primes.Select(p => next * p));
            if (next >= n)
            {
                yield return (int)next;
            }
        }
    }
}
