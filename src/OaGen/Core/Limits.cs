namespace OaGen;

/// <summary>
/// The sizes past which OaGen refuses work. Each is checked before anything of that size is allocated.
/// </summary>
/// <param name="Cells">The most cells in one table.</param>
/// <param name="Work">The most steps in one verification. A step is about one count, or 128 compared cells.</param>
internal sealed record Limits(long Cells, long Work)
{
    public const int Levels = 256;
    public const int Factors = 1 << 16;
    public const int Strength = 30;
    public const int Editions = 3;
    public const int CoveringStrength = 6;
    public const int Interactions = 1 << 10;
    public const int Rules = 1 << 14;

    /// <summary>The most level combinations that the search for a covering array keeps a count of.</summary>
    public const int CoveredCombinations = 1 << 25;

    /// <summary>The most parameters and runs of a design for a model.</summary>
    public const int Parameters = 300,
        ModelRuns = 4096;

    public const int RecipeLength = 1 << 20;
    public const int RecipeDepth = 64;

    /// <summary>The most bytes, or characters, in a table, certificate or catalog file.</summary>
    public const int FileSize = 1 << 28;

    /// <summary>The most lines, blank ones aside, in a table file.</summary>
    public const int FileLines = 1 << 24;

    /// <summary>The most cells that <c>TableStorage.Auto</c> embeds.</summary>
    public const int EmbeddedCells = 1 << 20;

    /// <summary>The most trials that an experiment has without a notice.</summary>
    public const int UsualTrials = 10_000;

    /// <summary>The most steps spent on looking for a strength above the one claimed.</summary>
    public const long ExactStrengthWork = 1L << 30;

    /// <exception cref="ArrayFormatException">A file of this many bytes or characters is past the limit.</exception>
    public static void RequireFileSize(long size)
    {
        if (size > FileSize)
        {
            throw new ArrayFormatException(Invariant($"The file is larger than the limit of {FileSize >> 20} MB."));
        }
    }

    public static Limits Runtime { get; } = new(1L << 30, 1L << 37);

    public static Limits Compiler { get; } = new(1L << 26, 1L << 34);
}
