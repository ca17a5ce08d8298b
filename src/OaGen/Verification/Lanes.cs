using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif

namespace OaGen.Verification;

/// <summary>The operations that <see cref="AgreementKernel"/> needs from a vector of 16-bit lanes.</summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    int Count { get; }

    TVector Spread(ushort value);

    /// <summary>The low bit of the sum of three bits, at each place.</summary>
    TVector Sum(TVector a, TVector b, TVector c);

    /// <summary>The high bit of the sum of three bits, at each place.</summary>
    TVector Carry(TVector a, TVector b, TVector c);

    /// <summary>Adds a weight to the lanes of <paramref name="keys"/> in which the plane has the bit.</summary>
    TVector AddWhereSet(TVector keys, TVector plane, TVector bit, TVector weight);
}

/// <summary>Two vectors, which on most processors fill a cache line and share the cost of finding it.</summary>
internal struct VectorPair(Vector<ushort> low, Vector<ushort> high)
{
    public Vector<ushort> Low = low;
    public Vector<ushort> High = high;
}

/// <summary>The runtime's own choice of width: what the compiler uses, and what Arm and AVX2 machines use.</summary>
internal readonly struct PortableLanes : ILanes<VectorPair>
{
    public int Count => 2 * Vector<ushort>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorPair Spread(ushort value) => new(new(value), new(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorPair Sum(VectorPair a, VectorPair b, VectorPair c) =>
        new(a.Low ^ b.Low ^ c.Low, a.High ^ b.High ^ c.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorPair Carry(VectorPair a, VectorPair b, VectorPair c) =>
        new((a.Low & b.Low) | ((a.Low ^ b.Low) & c.Low), (a.High & b.High) | ((a.High ^ b.High) & c.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorPair AddWhereSet(VectorPair keys, VectorPair plane, VectorPair bit, VectorPair weight) =>
        new(
            keys.Low + (Vector.Equals(plane.Low & bit.Low, bit.Low) & weight.Low),
            keys.High + (Vector.Equals(plane.High & bit.Low, bit.Low) & weight.Low)
        );
}

#if NET
/// <summary><see cref="Vector{T}"/> stops at 256 bits, so AVX-512 is asked for by name.</summary>
internal readonly struct WideLanes : ILanes<Vector512<ushort>>
{
    // Truth tables of three bits.
    private const byte Parity = 0x96;
    private const byte Majority = 0xE8;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    public int Count => Vector512<ushort>.Count;

    public Vector512<ushort> Spread(ushort value) => Vector512.Create(value);

    public Vector512<ushort> Sum(Vector512<ushort> a, Vector512<ushort> b, Vector512<ushort> c) =>
        Avx512F.TernaryLogic(a, b, c, Parity);

    public Vector512<ushort> Carry(Vector512<ushort> a, Vector512<ushort> b, Vector512<ushort> c) =>
        Avx512F.TernaryLogic(a, b, c, Majority);

    public Vector512<ushort> AddWhereSet(
        Vector512<ushort> keys,
        Vector512<ushort> plane,
        Vector512<ushort> bit,
        Vector512<ushort> weight
    ) => Vector512.ConditionalSelect(Vector512.Equals(plane & bit, Vector512<ushort>.Zero), keys, keys + weight);
}
#endif
