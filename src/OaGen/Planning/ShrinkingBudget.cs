namespace OaGen.Planning;

/// <summary>
/// The part of an edition's <see cref="Budgets"/> that steers the shrinking of a suite, which came with edition 3.
/// </summary>
internal sealed record ShrinkingBudget
{
    /// <summary>The weighted search, for one size: from a fiftieth of a second to a second or two.</summary>
    public ScaledSteps OneSize { get; init; } = new(1 << 23, 1 << 29, ForCombination: 3_000);

    /// <summary>The same for all sizes together.</summary>
    public ScaledSteps AllSizes { get; init; } = new(1 << 24, 1L << 31, ForCombination: 6_000);

    /// <summary>The search for starters: up to about a second.</summary>
    public ScaledSteps Starters { get; init; } = new(1 << 23, 1 << 29, ForCombination: 1 << 13);

    /// <summary>The search for a hash family of some number of rows.</summary>
    public ScaledSteps HashFamily { get; init; } = new(1 << 21, 1 << 27, ForCombination: 1 << 11);

    /// <summary>The weighted search gets only this part of its steps where all factors are alike.</summary>
    public int EvenDivisor { get; init; } = 8;

    /// <summary>A changed cell stays for at least this many moves, and for fewer than twice as many.</summary>
    public int Tenure { get; init; } = 2;

    /// <summary>Where the rules bar the best change of one cell, one move in this many tries changing more.</summary>
    public int BarredOdds { get; init; } = 4;

    /// <summary>The steps that a move takes as long as, beside what it counts itself.</summary>
    public int StepsForMove { get; init; } = 64;

    /// <summary>The same for checking one rule, beside its terms.</summary>
    public int StepsForRule { get; init; } = 1;

    /// <summary>The terms of a rule that count as one step. A check seldom reads them all.</summary>
    public int TermsForStep { get; init; } = 4;

    /// <summary>Completing a run counts as checking each column's rules this many times.</summary>
    public int ChecksForSolving { get; init; } = 16;

    /// <summary>Doubling is tried up to these levels. With more, hash families are smaller.</summary>
    public int MostDoubledLevels { get; init; } = 3;

    /// <summary>With fewer columns than these, searching is better than doubling.</summary>
    public int LeastDoubledColumns { get; init; } = 14;

    /// <summary>The most rows of a hash family, each of which is a bit of an int.</summary>
    public int MostHashRows { get; init; } = 30;

    /// <summary>The most points that it chooses from.</summary>
    public int MostHashPoints { get; init; } = 1 << 10;

    /// <summary>The most sets of columns for a hash family, and for shrinking a suite of mixed strength.</summary>
    public int MostSets { get; init; } = 1 << 18;

    /// <summary>The most combinations that are sorted into orbits.</summary>
    public int MostOrbitMembers { get; init; } = 1 << 20;

    /// <summary>The steps that sorting one takes as long as.</summary>
    public int StepsForOrbitMember { get; init; } = 4;

    /// <summary>The fewest steps of a search for starters, for each combination.</summary>
    public int LeastStarterSteps { get; init; } = 8;

    /// <summary>The rounds of the search for starters, which share its steps equally.</summary>
    public int StarterRounds { get; init; } = 3;

    /// <summary>One symmetry in this many goes on to the next round.</summary>
    public int StarterThinning { get; init; } = 4;
}

/// <summary>Steps that grow with the combinations to cover, between two limits.</summary>
internal sealed record ScaledSteps(long Least, long Most, int ForCombination)
{
    public int OptimizeBoost { get; init; } = 16;

    public long For(long combinations, bool optimize) =>
        Math.Min(Most, Math.Max(Least, Integers.Times(combinations, ForCombination))) * (optimize ? OptimizeBoost : 1);
}
