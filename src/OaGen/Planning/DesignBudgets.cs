namespace OaGen.Planning;

/// <summary>The part of an edition's <see cref="Budgets"/> that steers the search for a covering array.</summary>
internal sealed record CoveringBudget
{
    /// <summary>The steps of the local search for a small list: some tens of milliseconds.</summary>
    public long LeastSteps { get; init; } = 1 << 22;

    /// <summary>The most for a large list: a second or two.</summary>
    public long MostSteps { get; init; } = 1 << 28;

    /// <summary>Between those, the steps for each combination.</summary>
    public int StepsForCombination { get; init; } = 1 << 12;

    /// <summary>The steps are those for one size. All sizes together get this many times as much.</summary>
    public int Patience { get; init; } = 3;

    public int OptimizeBoost { get; init; } = 16;

    /// <summary>The fields whose arrays are tried as a start.</summary>
    public int Starts { get; init; } = 4;

    /// <summary>The moves for which a changed cell may not change again.</summary>
    public int Tenure { get; init; } = 2;

    /// <summary>The sets looked at to find the least needed run. In a large suite that is a sample.</summary>
    public int DroppingSteps { get; init; } = 1 << 16;
}

/// <summary>The part that steers the search for the columns of a regular fraction with named interactions.</summary>
internal sealed record LinearBudget
{
    /// <summary>The vectors that the search for a first solution may mark: about a twentieth of a second.</summary>
    public long FindingSteps { get; init; } = 1 << 23;

    /// <summary>The same for lowering the aberration.</summary>
    public long ImprovingSteps { get; init; } = 1 << 21;

    public int OptimizeBoost { get; init; } = 64;

    /// <summary>Backtracking starts again after this share of its steps, since a bad start is seldom undone.</summary>
    public int Restarts { get; init; } = 32;

    /// <summary>The largest space whose vectors are marked.</summary>
    public int MostVectors { get; init; } = 1 << 22;

    /// <summary>The largest space in which aberration is compared.</summary>
    public int MostRankedVectors { get; init; } = 1 << 10;

    /// <summary>The steps that take as long as one of the mixed-level search.</summary>
    public int StepsForMixedStep { get; init; } = 1_000;
}

/// <summary>The part that steers the search for a main-effect plan.</summary>
internal sealed record ProportionalBudget
{
    /// <summary>Without n, the sizes tried in turn. Past them, only prime powers and their doubles are.</summary>
    public int ConsecutiveSizes { get; init; } = 2_048;

    /// <summary>The choices of hosts weighed for one size.</summary>
    public int MostChoices { get; init; } = 20_000;

    /// <summary>The search steps spent on those: some tenths of a second.</summary>
    public int StepsForSize { get; init; } = 20_000;

    /// <summary>After these steps in all, a size is only tried with hosts that share one number of levels.</summary>
    public int StepsInAll { get; init; } = 150_000;

    /// <summary>Unevenness is counted in whole parts of this, so that no rounding depends on the machine.</summary>
    public long Parts { get; init; } = 1 << 24;
}
