using System.Runtime.CompilerServices;

namespace OaGen.Sampling;

/// <summary>Counts, on finished points, that a search gave a Latin hypercube and that its stages are too.</summary>
internal static class LatinCheck
{
    /// <summary>Seeds only move whole intervals, so one seed stands for all.</summary>
    public static void Require(Layout layout, Effort effort)
    {
        var points = new double[layout.Runs];
        var axis = new Axis(0, layout.Runs, layout.Runs, centered: true);
        var batch = new Batch(0, 0, layout.Runs, 1);
        var seen = new byte[layout.Runs];
        for (int factor = 0; factor < layout.Factors; factor++)
        {
            effort.Token.ThrowIfCancellationRequested();
            layout.Place(factor, axis, ref batch, points);
            for (int halvings = 0; 1 << halvings <= layout.Stages; halvings++)
            {
                if (!BlocksAreLatin(points, halvings, seen))
                {
                    throw Refusal.False(Argument.None, $"Factor {factor + 1} has two points in one interval.");
                }
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static bool BlocksAreLatin(double[] points, int halvings, byte[] seen)
    {
        for (int size = points.Length >> halvings, start = 0; start < points.Length; start += size)
        {
            seen.AsSpan(0, size).Clear();
            foreach (double point in points.AsSpan(start, size))
            {
                if (seen[(int)point >> halvings]++ > 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
