using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// Turns the intervals of one factor into numbers. The range is cut into at most 2^46 ticks, equally many to an
/// interval, and a point is the middle of a tick. That keeps it further from the interval's ends than any rounding can
/// move it. The arithmetic is on whole numbers up to one division, one product and one sum, which IEEE 754 rounds alike
/// everywhere.
/// </summary>
internal readonly struct Axis
{
    private const int TickBits = 46;

    private readonly double low;
    private readonly double width;
    private readonly double halfTicks;
    private readonly int bits;
    private readonly long guard;

    /// <summary>Takes a range that has no <see cref="Fault"/>.</summary>
    public Axis(double low, double high, int runs, bool centered)
    {
        (this.low, width) = (low, high - low);
        (bits, guard) = centered ? (0, 0) : (Bits(runs), Guard(low, high));
        halfTicks = (long)runs << (bits + 1);
    }

    /// <summary>
    /// Why a range cannot hold a point strictly inside each interval, as the end of a sentence; or null.
    /// </summary>
    public static string? Fault(double low, double high, int runs) =>
        double.IsNaN(high - low) || double.IsInfinity(high - low) ? "does not have a finite width"
        : low >= high ? "is empty: its low end must be below its high end"
        : high - low < 1e-290 || Guard(low, high) >= 1L << (Bits(runs) - 2)
            ? Invariant($"is too narrow for a double to tell {runs} intervals apart")
        : null;

    /// <summary>
    /// Writes a point in each interval, <paramref name="stride"/> apart, drawing one number for each.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Place(ReadOnlySpan<int> intervals, SplitMix64 random, Span<double> points, int stride)
    {
        for (int i = 0; i < intervals.Length; i++)
        {
            points[i * stride] = At(intervals[i], random.Next());
        }
    }

    /// <summary>The point that is <paramref name="jitter"/> / 2^64 of the way through an interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(int interval, ulong jitter)
    {
        // Two shifts, because a shift by 64 would be one by 0.
        long tick = Math.Min(Math.Max((long)(jitter >> 1 >> (63 - bits)), guard), (1L << bits) - 1 - guard);
        double unit = ((2 * (((long)interval << bits) + tick)) + 1) / halfTicks;

        // The cast forbids a runtime to keep the product in a wider register, or to fuse it with the sum.
        return low + (double)(unit * width);
    }

    /// <summary>An interval has 2^Bits ticks.</summary>
    private static int Bits(int runs)
    {
        int bits = TickBits;
        while ((long)runs > 1L << (TickBits - bits))
        {
            bits--;
        }

        return bits;
    }

    /// <summary>
    /// The ticks left unused at both ends of an interval. Only a range that is narrow for its distance from 0 has any.
    /// </summary>
    private static long Guard(double low, double high) =>
        (long)(Math.Max(Math.Abs(low), Math.Abs(high)) / (high - low) / 16);
}
