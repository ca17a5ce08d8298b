using System.Runtime.CompilerServices;

namespace OaGen.Sampling;

/// <summary>Counts, on finished points, that a search gave a Latin hypercube and that its stages are too.</summary>
internal static class LatinCheck
{
    /// <summary>Seeds only move whole intervals, so one seed stands for all.</summary>
    public static void Require(Layout layout, Effort effort)
    {
        // A sequence claims each block of each power of two, and is counted up to the last of those.
        bool isSequence = layout is SequenceLayout;
        int runs = isSequence ? 1 << Enumerable.Range(0, 31).Last(bits => 1 << bits <= layout.Runs) : layout.Runs;
        IEnumerable<int> parts =
            layout.Slices > 0 ? [1, layout.Slices] : Integers.Divisors(isSequence ? runs : layout.Stages);
        var points = new double[runs];
        var axis = new Axis(0, runs, layout.Cells, centered: !isSequence);
        var batch = new Batch(0, 0, runs, 1);
        var seen = new byte[runs];
        for (int factor = 0; factor < layout.Factors; factor++)
        {
            effort.Token.ThrowIfCancellationRequested();
            layout.Place(factor, axis, ref batch, points);
            if (!parts.All(count => BlocksAreLatin(points, count, seen)))
            {
                throw Refusal.False(Argument.None, $"Factor {factor + 1} has two points in one interval.");
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static bool BlocksAreLatin(double[] points, int blocks, byte[] seen)
    {
        for (int size = points.Length / blocks, start = 0; start < points.Length; start += size)
        {
            seen.AsSpan(0, size).Clear();
            foreach (double point in points.AsSpan(start, size))
            {
                if (seen[(int)point / blocks]++ > 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
