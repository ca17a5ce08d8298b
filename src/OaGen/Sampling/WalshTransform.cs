using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Sampling;

/// <summary>The fast Walsh-Hadamard transform. Each sum has the same two terms at every vector width.</summary>
internal static class WalshTransform
{
    /// <summary>32 KB, which the fastest cache holds through all its passes.</summary>
    private const int BlockLength = 1 << 12;

    /// <summary>Replaces entry c by the sum over i of (−1)^(c·i) times entry i. The length is a power of two.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Apply(Span<double> values)
    {
        int half = values.Length / 2;
        if (values.Length > BlockLength)
        {
            Apply(values.Slice(0, half));
            Apply(values.Slice(half));
            Pass(values, half);
            return;
        }

        for (int gap = 1; gap <= half; gap *= 2)
        {
            Pass(values, gap);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Pass(Span<double> values, int gap)
    {
        if (Vector.IsHardwareAccelerated && gap >= Vector<double>.Count)
        {
            Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
            for (int i = 0, apart = gap / Vector<double>.Count; i < vectors.Length; i = (i + 1 + apart) & ~apart)
            {
                Vector<double> low = vectors[i],
                    high = vectors[i + apart];
                vectors[i] = low + high;
                vectors[i + apart] = low - high;
            }

            return;
        }

        // The step skips the indices that have the gap's bit.
        for (int i = 0; i < values.Length; i = (i + 1 + gap) & ~gap)
        {
            (values[i], values[i + gap]) = (values[i] + values[i + gap], values[i] - values[i + gap]);
        }
    }
}
