namespace OaGen.Recipes;

/// <summary>
/// A fixed-level array of which as many columns as possible are wanted. An array with fewer columns than the strength
/// meets a goal if it is a full factorial, repeated or not.
/// </summary>
/// <param name="Runs">n.</param>
/// <param name="Levels">s.</param>
/// <param name="Strength">t, at least 2.</param>
/// <param name="Block">The runs in each resolution block, or 0.</param>
/// <param name="Slice">The runs in each balanced slice, or 0.</param>
/// <param name="Nest">The runs in the nested array, or 0.</param>
/// <param name="Collapsed">s0 for slices and nests; level x collapses to x mod s0.</param>
internal readonly record struct Goal(
    int Runs,
    int Levels,
    int Strength,
    int Block = 0,
    int Slice = 0,
    int Nest = 0,
    int Collapsed = 0
)
{
    public bool IsPlain => Block == 0 && Collapsed == 0;

    /// <summary>The same goal without a block, slice or nest that is the whole array.</summary>
    public Goal Simplest => Block == Runs || Slice == Runs || Nest == Runs ? Plain(Runs) : this;

    /// <summary>What an array of fewer runs must meet so that copies of it meet this goal.</summary>
    public Goal ForCopiesOf(int runs) =>
        (
            this with
            {
                Runs = runs,
                Block = Part(Block, runs),
                Slice = Part(Slice, runs),
                Nest = Nest == 0 ? 0 : ((Nest - 1) % runs) + 1,
            }
        ).Simplest;

    /// <summary>The same levels and strength, with no further property.</summary>
    public Goal Plain(int runs) => new(runs, Levels, Strength);

    private static int Part(int size, int runs) => size == 0 ? 0 : (int)Integers.Gcd(size, runs);
}
