using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Verification;

/// <summary>
/// One run for each bit of a vector. For each level of each column it keeps the mask of its runs that have it. So one
/// load compares a cell with the whole tile, and the masks are summed in bit planes, as a circuit of adders would.
/// </summary>
internal sealed class Tile<TLanes, TVector>
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    private const int LaneBits = AgreementKernel.LaneBits;
    private const int Batch = AgreementKernel.Batch;

    /// <summary>The columns that are summed in registers, into the three lowest planes and one carry.</summary>
    private const int Round = 8;
    private const int RoundPlanes = 3;
    private const int CacheLine = 64;

    /// <summary>Half of the nearest cache of most processors.</summary>
    private const int PartBytes = 1 << 14;

    private readonly DesignMatrix matrix;
    private readonly LevelGroups groups;
    private readonly Memory<ushort> masks;
    private readonly byte[] batch;
    private readonly TVector[] places = new TVector[LaneBits];
    private readonly ushort[] keys = new ushort[Batch * LaneBits * default(TLanes).Count];

    // For each run of a batch, plane p holds bit p of its agreements. A carry into it waits until a second one comes.
    private readonly TVector[] planes = new TVector[Batch * LaneBits];
    private readonly TVector[] waiting = new TVector[Batch * LaneBits];

    public Tile(DesignMatrix matrix, LevelGroups groups)
    {
        (this.matrix, this.groups) = (matrix, groups);
        batch = new byte[Batch * matrix.Factors];
        for (int bit = 0; bit < LaneBits; bit++)
        {
            places[bit] = default(TLanes).Spread((ushort)(1 << bit));
        }

        // A mask that lies in one cache line loads twice as fast. Should the array move, only speed is lost.
        int length = matrix.LevelCounts.Sum() * default(TLanes).Count;
        var store = new ushort[length + CacheLine];
        long address = Marshal.UnsafeAddrOfPinnedArrayElement(store, 0).ToInt64();
        masks = store.AsMemory((int)(-address & (CacheLine - 1)) / sizeof(ushort), length);
    }

    [MethodImpl(Hot.Loop)]
    public void Load(Cosets cosets, int first, int count)
    {
        int lanes = default(TLanes).Count;
        int[] levels = matrix.LevelCounts;
        Span<ushort> words = masks.Span;
        words.Clear();
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> cells = matrix.Run(cosets.Run(first + i));
            ushort bit = (ushort)(1 << (i / lanes));
            for (int column = 0, at = i % lanes; column < cells.Length; at += levels[column++] * lanes)
            {
                words[at + (cells[column] * lanes)] |= bit;
            }
        }
    }

    /// <summary>For each of these runs, its key with each run of the tile.</summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<ushort> Keys(ReadOnlySpan<int> runs)
    {
        ReadOnlySpan<TVector> rest = MemoryMarshal.Cast<ushort, TVector>(masks.Span);
        Span<TVector> sums = MemoryMarshal.Cast<ushort, TVector>(keys.AsSpan());
        sums.Clear();

        // Memory is read fastest in order, so the runs are fetched whole before their parts are used.
        for (int i = 0; i < runs.Length; i++)
        {
            matrix.Run(runs[i]).CopyTo(batch.AsSpan(i * matrix.Factors));
        }

        for (int group = 0, start = 0; group < groups.Count; start += groups.Sizes[group++])
        {
            int s = groups.Levels[group],
                size = groups.Sizes[group],
                part = Round * Math.Max(1, PartBytes / (Round * s * default(TLanes).Count * sizeof(ushort)));
            planes.AsSpan().Clear();
            for (int done = 0; done < size; done += part)
            {
                int columns = Math.Min(part, size - done);
                for (int i = 0; i < runs.Length; i++)
                {
                    ReadOnlySpan<byte> cells = batch.AsSpan((i * matrix.Factors) + start + done, columns);
                    SumMasks(cells, rest, s, done / Round, i * LaneBits);
                }

                rest = rest.Slice(columns * s);
            }

            for (int i = 0; i < runs.Length; i++)
            {
                AddToKeys(i * LaneBits, size, (int)groups.Strides[group], sums.Slice(i * LaneBits, LaneBits));
            }
        }

        return keys;
    }

    /// <summary>Adds two masks to a plane, and returns the carry into the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Add(ref TVector plane, TVector a, TVector b)
    {
        TVector carry = default(TLanes).Carry(a, b, plane);
        plane = default(TLanes).Sum(a, b, plane);
        return carry;
    }

    /// <summary>Adds the masks of these cells to the planes that start at <paramref name="lowest"/>.</summary>
    [MethodImpl(Hot.Loop)]
    private void SumMasks(ReadOnlySpan<byte> cells, ReadOnlySpan<TVector> of, int s, int round, int lowest)
    {
        Span<TVector> own = planes.AsSpan(lowest, LaneBits),
            carries = waiting.AsSpan(lowest, LaneBits);
        TVector ones = own[0],
            twos = own[1],
            fours = own[2];
        int at = 0;
        for (; cells.Length >= Round; cells = cells.Slice(Round), round++, at += s)
        {
            TVector low = Add(ref ones, of[at + cells[0]], of[(at += s) + cells[1]]);
            low = Add(ref twos, low, Add(ref ones, of[(at += s) + cells[2]], of[(at += s) + cells[3]]));
            TVector high = Add(ref ones, of[(at += s) + cells[4]], of[(at += s) + cells[5]]);
            high = Add(ref twos, high, Add(ref ones, of[(at += s) + cells[6]], of[(at += s) + cells[7]]));

            // The round's number, in binary, says at which planes a carry is waiting.
            TVector carry = Add(ref fours, low, high);
            int plane = RoundPlanes;
            for (int waits = round; (waits & 1) != 0; waits >>= 1, plane++)
            {
                carry = Add(ref own[plane], carries[plane], carry);
            }

            carries[plane] = carry;
        }

        (own[0], own[1], own[2]) = (ones, twos, fours);
        int depth = cells.IsEmpty ? 0 : Depth((round * Round) + cells.Length);
        for (int column = 0; column < cells.Length; column++, at += s)
        {
            Ripple(of[at + cells[column]], own.Slice(0, depth));
        }
    }

    /// <summary>Adds the carries that still wait, and then each plane's weight to the keys that have its bit.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddToKeys(int lowest, int columns, int stride, Span<TVector> sums)
    {
        TLanes lanes = default;
        Span<TVector> own = planes.AsSpan(lowest, Depth(columns));
        for (int plane = RoundPlanes; plane < own.Length; plane++)
        {
            if (((columns >> plane) & 1) != 0)
            {
                Ripple(waiting[lowest + plane], own.Slice(plane));
            }
        }

        for (int plane = 0; plane < own.Length; plane++)
        {
            TVector bits = own[plane],
                weight = lanes.Spread((ushort)(stride << plane));
            for (int bit = 0; bit < sums.Length; bit++)
            {
                sums[bit] = lanes.AddWhereSet(sums[bit], bits, places[bit], weight);
            }
        }
    }

    /// <summary>The planes that a count of up to this many columns fills.</summary>
    private static int Depth(int columns)
    {
        int depth = 0;
        while (columns >> depth > 0)
        {
            depth++;
        }

        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Ripple(TVector carry, Span<TVector> planes)
    {
        for (int plane = 0; plane < planes.Length; plane++)
        {
            carry = Add(ref planes[plane], carry, default);
        }
    }
}
