using OaGen.Algebra;

namespace OaGen;

/// <summary>Randomizes the order in which trials are run.</summary>
public static class RunOrder
{
    // Apart from the streams of recipes and hypercubes, so that the order is independent of an array picked by the same
    // seed.
    private const long Stream = 3L << 32;

    /// <summary>
    /// A copy of the trials in a random order. A seed gives the same order on every machine and in every release.
    /// </summary>
    public static T[] Shuffle<T>(IEnumerable<T> trials, int seed)
    {
        T[] order = [.. trials ?? throw new ArgumentNullException(nameof(trials))];
        SplitMix64.Stream(seed, Stream).Shuffle<T>(order);
        return order;
    }

    /// <summary>
    /// A copy of the trials in which equal blocks of consecutive trials keep their places, and each is in a random
    /// order.
    /// </summary>
    /// <exception cref="ArgumentException">The trials do not split into that many equal blocks.</exception>
    public static T[] ShuffleWithinBlocks<T>(IEnumerable<T> trials, int blocks, int seed)
    {
        T[] all = [.. trials ?? throw new ArgumentNullException(nameof(trials))];
        return blocks > 0 && all.Length % blocks == 0
            ?
            [
                .. Shuffle(Enumerable.Range(0, all.Length), seed)
                    .OrderBy(trial => trial / (all.Length / blocks))
                    .Select(trial => all[trial]),
            ]
            : throw new ArgumentException(
                Invariant($"{all.Length} trials do not split into {blocks} equal blocks."),
                nameof(blocks)
            );
    }

    /// <summary>
    /// A copy of the trials, block by block. A block's whole plots are in a random order, and so are each one's trials.
    /// </summary>
    /// <param name="trials">The trials.</param>
    /// <param name="block">A trial's block.</param>
    /// <param name="wholePlot">A trial's whole plot, or the same for all where there are none.</param>
    /// <param name="seed">Picks the order.</param>
    public static T[] ShuffleInGroups<T>(IEnumerable<T> trials, Func<T, int> block, Func<T, int> wholePlot, int seed) =>
        [.. Shuffle(trials, seed).GroupBy(wholePlot).SelectMany(plot => plot).OrderBy(block)];
}
