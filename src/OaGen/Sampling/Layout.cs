using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>What a hypercube is before a seed picks its points: an array, or the result of a search.</summary>
internal abstract class Layout(int runs, int factors)
{
    public int Runs => runs;

    public int Factors => factors;

    /// <summary>The intervals of an axis. A sequence has one, as its points must not depend on their number.</summary>
    public virtual int Cells => runs;

    /// <summary>The number of equal blocks of consecutive runs that are each a Latin hypercube.</summary>
    public virtual int Stages => 1;

    /// <summary>The number of such blocks if they were asked for, or else 0.</summary>
    public virtual int Slices => Given?.Certificate.Slices ?? 0;

    /// <summary>The array that the caller gave, if any.</summary>
    public virtual OrthogonalArray? Given => null;

    /// <summary>The verified array of the points' cells on their finest grid, if they have one.</summary>
    public virtual OrthogonalArray? Array => Given;

    /// <summary>The grids that the verifier proved, finest first.</summary>
    public virtual IReadOnlyList<(int Levels, int Strength)> Grids(Effort effort) =>
        Given is { Matrix.IsMixed: false } array ? [.. GridsOf(array)] : [];

    /// <summary>Writes one factor of a batch of runs, <see cref="Batch.Stride"/> apart.</summary>
    public abstract void Place(int factor, in Axis axis, ref Batch batch, Span<double> points);

    /// <summary>The interval of each run in one factor, read from the finished points.</summary>
    public int[] Intervals(int factor, long seed)
    {
        var points = new double[Runs];
        var batch = new Batch(seed, 0, Runs, 1);
        Place(factor, new Axis(0, Runs, Runs, centered: true), ref batch, points);
        return System.Array.ConvertAll(points, point => (int)point);
    }

    private static IEnumerable<(int Levels, int Strength)> GridsOf(OrthogonalArray array)
    {
        if (array.Strength >= 2)
        {
            yield return (array.Levels[0], array.Strength);
        }

        // The leading digits of a strong array.
        int strength = Math.Min(array.Factors, array.Certificate.Strong == "3" ? 3 : 2);
        if (IntervalDealer.StrongBase(array) is > 0 and int radix && strength > Math.Max(1, array.Strength))
        {
            yield return (radix, strength);
        }
    }
}

/// <summary>Consecutive runs of the design that one seed picks.</summary>
internal record struct Batch(long Seed, int FirstRun, int Runs, int Stride)
{
    /// <summary>What a layout keeps from one factor to the next.</summary>
    public object? Scratch { get; set; }

    public readonly SplitMix64 Random(SeedUse use, int factor) => Streams.Of(Seed, use, factor);
}

/// <summary>The independent uses of a hypercube's seed. Released points depend on these numbers.</summary>
internal enum SeedUse
{
    Intervals = 1,
    Jitter = 2,
    Replicates = 3,
    Order = 4,
    Search = 5,
}

internal static class Streams
{
    /// <summary>Recipes number their streams below 2^32, so one seed can serve an array and its hypercube.</summary>
    public static SplitMix64 Of(long seed, SeedUse use, int index) =>
        SplitMix64.Stream(seed, ((long)use << 32) + index);
}
