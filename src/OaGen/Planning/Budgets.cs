namespace OaGen.Planning;

/// <summary>
/// How far an edition searches, and the sizes at which it changes its method. All count steps, never time, so every
/// machine finds the same array. The values here are edition 1's and never change; a later edition overrides some.
/// </summary>
internal sealed record Budgets
{
    /// <summary>The parents that the mixed-level search tries for one size: some tenths of a second.</summary>
    public int MixedSteps { get; init; } = 20_000;

    /// <summary>
    /// Without n, the steps after which a size gets <see cref="ReducedMixedSteps"/>. After twice as many it gets none.
    /// </summary>
    public int StepsAtFullBudget { get; init; } = 160_000;

    /// <summary>Enough for most hits, since those take few steps.</summary>
    public int ReducedMixedSteps { get; init; } = 4_000;

    /// <summary>Without n, the sizes that are tried in turn before only those with small primes are.</summary>
    public int ConsecutiveSizes { get; init; } = 512;

    /// <summary>The sizes tried for the top array of a stack.</summary>
    public int StackTops { get; init; } = 48;

    /// <summary>The steps that one size gets for juxtapositions, beyond its <see cref="MixedSteps"/>.</summary>
    public int JuxtaposedSteps { get; init; }

    /// <summary>The arrays whose best columns <see cref="Rivals"/> sets against the first answer.</summary>
    public int FurtherArrays { get; init; }

    /// <summary>
    /// The orders in which the blocks of a fold-over are tried, to break up completely aliased triples.
    /// </summary>
    public int BlockOrders { get; init; }

    /// <summary>The most steps in which a tie in aberration is broken by the generalized resolution.</summary>
    public long ResolutionSteps { get; init; }

    /// <summary>The widest array whose spare columns are kept for the choice of columns.</summary>
    public int SpareColumns { get; init; } = 512;

    /// <summary>The columns kept of an array that is sorted into resolution blocks.</summary>
    public int BlockedColumns { get; init; } = 1024;

    /// <summary>Above these runs a product is tried before a parent: it is quicker to find or rule out.</summary>
    public int ProductFirstRuns { get; init; } = 256;

    /// <summary>The most runs of a contracted Hadamard product.</summary>
    public int GraftRuns { get; init; } = 1 << 12;

    /// <summary>
    /// The most runs of a linear array that is grown greedily, which marks every vector of its space.
    /// </summary>
    public int GreedyRuns { get; init; } = 1 << 16;

    /// <summary>The most columns that it is grown for.</summary>
    public int GreedyColumns { get; init; } = 1024;

    /// <summary>The columns that it is grown beyond those, to choose from.</summary>
    public int GreedySpareColumns { get; init; } = 32;

    /// <summary>The arrays of one size whose best columns are compared.</summary>
    public int RivalArrays { get; init; } = 3;

    /// <summary>Choosing columns: some milliseconds, and the restarts that small arrays get within them.</summary>
    public ColumnBudget Columns { get; init; } = new(1L << 23, Restarts: 150, RegularBoost: 4);

    /// <summary>The same in the many arrays that are tried against repeated runs.</summary>
    public ColumnBudget QuickColumns { get; init; } = new(1L << 19, Restarts: 150);

    /// <summary>The same with Optimize: a few seconds.</summary>
    public ColumnBudget OptimizedColumns { get; init; } = new(1L << 28, Restarts: 30_000, AnnealingMoves: 100_000);

    /// <summary>The cells built to choose columns from, which bounds the memory.</summary>
    public int PoolCells { get; init; } = 1 << 22;

    /// <summary>The most runs at which columns are chosen from several arrays, to be compared.</summary>
    public int RankedRuns { get; init; } = 1024;

    /// <summary>The most runs at which fixed-level arrays are compared, which takes every pair of runs.</summary>
    public int ComparedRuns { get; init; } = 1024;

    /// <summary>The most cells at which repeated runs are compared.</summary>
    public int RankedCells { get; init; } = 1 << 20;

    /// <summary>
    /// The steps in which near strength three weighs a plain choice of columns, by <see cref="CanCountTriples"/>.
    /// </summary>
    public long TripleSteps { get; init; } = 1L << 30;

    /// <summary>The mixed-level steps for one of a design's many questions. Most arrays take far fewer.</summary>
    public int QuickMixedSteps { get; init; } = 1_000;

    /// <summary>Without n, the sizes tried in turn for interactions. Past them, only the regular fraction is.</summary>
    public int InteractionSizes { get; init; } = 48;

    /// <summary>Without n, the multiples of s³ tried in turn for a strong array. Past them, only powers are.</summary>
    public int StrongSizes { get; init; } = 512;

    public CoveringBudget Covering { get; init; } = new();

    public ShrinkingBudget Shrinking { get; init; } = new();

    public LinearBudget Linear { get; init; } = new();

    public ProportionalBudget Proportional { get; init; } = new();

    /// <summary>
    /// The planner's own estimate, so that tuning the verifier changes no array: one pass over the runs for each set.
    /// </summary>
    public bool CanCountTriples(int runs, int factors)
    {
        long sets = Integers.Binomial(factors, 3) + (3 * Integers.Binomial(factors - 1, 2)) + factors;
        return runs <= 4 * RankedRuns && Integers.Times(runs + 16, sets) <= TripleSteps;
    }
}

/// <summary>What one choice of columns may spend.</summary>
/// <param name="Steps">The pairs of runs that it may weigh.</param>
/// <param name="Restarts">The most restarts, however few steps they take.</param>
/// <param name="RegularBoost">
/// Multiplies the steps on larger regular fractions, where steps are cheap and restarts needed.
/// </param>
/// <param name="AnnealingMoves">The most moves in annealing the B_i of E, or 0 for none.</param>
internal sealed record ColumnBudget(long Steps, int Restarts, int RegularBoost = 1, int AnnealingMoves = 0);
