using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Benchmarks;

/// <summary>
/// The baseline: one thread and one histogram for each set of columns, on a table already stored by column, with no
/// bounds checks.
/// </summary>
internal sealed class Histograms(DesignMatrix matrix)
{
    private readonly int levels = matrix.Levels[0];
    private readonly byte[][] columns =
    [
        .. Enumerable.Range(0, matrix.Factors).Select(factor => matrix.SelectColumns([factor]).Table.ToArray()),
    ];

    public bool Pairs()
    {
        bool holds = true;
        var counts = new int[levels * levels];
        for (int a = 0; a < columns.Length; a++)
        {
            int[] prefix = Array.ConvertAll(columns[a], level => level * levels);
            for (int b = a + 1; b < columns.Length; b++)
            {
                holds &= IsFlat(prefix, columns[b], counts);
            }
        }

        return holds;
    }

    public bool Triples()
    {
        bool holds = true;
        int[] counts = new int[levels * levels * levels],
            prefix = new int[matrix.Runs];
        for (int a = 0; a < columns.Length; a++)
        {
            for (int b = a + 1; b < columns.Length; b++)
            {
                for (int run = 0; run < prefix.Length; run++)
                {
                    prefix[run] = ((columns[a][run] * levels) + columns[b][run]) * levels;
                }

                for (int c = b + 1; c < columns.Length; c++)
                {
                    holds &= IsFlat(prefix, columns[c], counts);
                }
            }
        }

        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsFlat(int[] prefix, byte[] last, int[] counts)
    {
        Array.Clear(counts);
        ref int count = ref MemoryMarshal.GetArrayDataReference(counts);
        ref byte level = ref MemoryMarshal.GetArrayDataReference(last);
        for (int run = 0; run < prefix.Length; run++)
        {
            Unsafe.Add(ref count, prefix[run] + Unsafe.Add(ref level, run))++;
        }

        return !counts.AsSpan().ContainsAnyExcept(counts[0]);
    }
}
