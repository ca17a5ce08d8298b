using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Verification;

/// <summary>Counts the pairs of runs by <see cref="LevelGroups"/> key, one tile of runs at a time.</summary>
internal static class AgreementKernel
{
    /// <summary>Keys are summed in 16-bit lanes.</summary>
    public const int MaxKeys = 1 << LaneBits;

    /// <summary>
    /// The most masks in a tile, or 64 MB. By Rao's bound, no array within the step limit needs more.
    /// </summary>
    public const int MaxMasks = 1 << 20;

    public const int LaneBits = 16;

    /// <summary>The runs that are compared with a part of a tile while it is in the nearest cache.</summary>
    public const int Batch = 32;

    /// <summary>The pairs that each leader makes with its own coset, and twice those with each earlier one.</summary>
    public static long[] Count(DesignMatrix matrix, LevelGroups groups, Cosets cosets, Effort effort)
    {
        matrix = matrix.SelectColumns(groups.ColumnsByGroup());
#if NET
        if (WideLanes.IsSupported)
        {
            return Count<WideLanes, System.Runtime.Intrinsics.Vector512<ushort>>(matrix, groups, cosets, effort);
        }
#endif
        return Count<PortableLanes, VectorPair>(matrix, groups, cosets, effort);
    }

    /// <summary>The same at one width, for a table whose columns are sorted by group.</summary>
    public static long[] Count<TLanes, TVector>(DesignMatrix matrix, LevelGroups groups, Cosets cosets, Effort effort)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        int height = LaneBits * default(TLanes).Count,
            tiles = (matrix.Runs + height - 1) / height,
            next = -1;
        var total = new long[groups.Keys];
        Workers.Run((long)cosets.Leaders.Length * matrix.Cells.Length / height, Work);
        return total;

        void Work()
        {
            var tile = new Tile<TLanes, TVector>(matrix, groups);
            var counts = new long[total.Length];
            for (int index; (index = Interlocked.Increment(ref next)) < tiles;)
            {
                effort.Report((long)index * ((2 * tiles) - index), (long)tiles * tiles);
                int first = index * height,
                    held = Math.Min(matrix.Runs - first, height);
                tile.Load(cosets, first, held);
                for (int coset = first / cosets.Size; coset < cosets.Leaders.Length; coset += Batch)
                {
                    effort.Token.ThrowIfCancellationRequested();
                    int batch = Math.Min(Batch, cosets.Leaders.Length - coset);
                    ReadOnlySpan<ushort> keys = tile.Keys(cosets.Leaders.AsSpan(coset, batch));
                    for (int i = 0; i < batch; i++)
                    {
                        int own = ((coset + i) * cosets.Size) - first,
                            earlier = Math.Max(0, Math.Min(held, own));
                        Record(keys.Slice(i * height, earlier), 2, counts);
                        Record(
                            keys.Slice((i * height) + earlier, Math.Min(held, own + cosets.Size) - earlier),
                            1,
                            counts
                        );
                    }
                }
            }

            lock (total)
            {
                for (int key = 0; key < counts.Length; key++)
                {
                    total[key] += counts[key];
                }
            }
        }
    }

    /// <summary>Good arrays have few distinct distances, so a whole vector of keys is often one key.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Record(ReadOnlySpan<ushort> keys, int weight, long[] counts)
    {
        int width = Vector<ushort>.Count,
            same = 0,
            at = 0;
        ushort common = keys.IsEmpty ? default : keys[keys.Length - 1];
        var repeated = new Vector<ushort>(common);
        foreach (Vector<ushort> vector in MemoryMarshal.Cast<ushort, Vector<ushort>>(keys))
        {
            if (vector == repeated)
            {
                same += width;
            }
            else
            {
                foreach (ushort key in keys.Slice(at, width))
                {
                    counts[key] += weight;
                }
            }

            at += width;
        }

        foreach (ushort key in keys.Slice(at))
        {
            counts[key] += weight;
        }

        counts[common] += same * weight;
    }
}
