using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OaGen.Algebra;

/// <summary>
/// Addition of levels, a whole row at a time: that of GF(s) when s is a prime power, and modulo s otherwise.
/// Both add digits without carry, in base p or base s.
/// </summary>
internal sealed class LevelGroup
{
    private readonly int radix;
    private readonly int order;

    // Subtracting each of these where it fits, from the largest down, is long division by the digits' places.
    private readonly (int Place, byte[] Divisors)[] digits;

    private LevelGroup(int order)
    {
        this.order = order;
        radix = Integers.IsPrimePower(order) ? Integers.SmallestPrime(order) : order;
        List<(int, byte[])> found = [];
        for (int place = order / radix; place > 1; place /= radix)
        {
            found.Add(
                (
                    place,
                    [
                        .. Enumerable
                            .Range(0, 8)
                            .Where(shift => 1 << shift < radix)
                            .Select(shift => (byte)(place << shift))
                            .Reverse(),
                    ]
                )
            );
        }

        digits = [.. found];
    }

    public static LevelGroup Of(int order) => new(order);

    public int Add(int a, int b) => Integers.AddDigits(a, 1, b, radix, order);

    public int Subtract(int a, int b) => Integers.AddDigits(a, radix - 1, b, radix, order);

    /// <summary>Adds <paramref name="addend"/> to each of the rows, which are as long as it is.</summary>
    public void AddToRows(ReadOnlySpan<byte> rows, ReadOnlySpan<byte> addend, Span<byte> sums)
    {
        // Repeating the addend until it fills whole vectors lets the loop ignore where rows end.
        int width = Vector<byte>.Count;
        int period = (int)Math.Min(Integers.Lcm(addend.Length, width), Integers.RoundUp(rows.Length, width));
        byte[] tiled = ArrayPool<byte>.Shared.Rent(period);
        for (int start = 0; start < period; start += addend.Length)
        {
            addend.Slice(0, Math.Min(addend.Length, period - start)).CopyTo(tiled.AsSpan(start));
        }

        int done = 0;
        if (Vector.IsHardwareAccelerated)
        {
            ReadOnlySpan<Vector<byte>> a = MemoryMarshal.Cast<byte, Vector<byte>>(rows);
            Span<Vector<byte>> result = MemoryMarshal.Cast<byte, Vector<byte>>(sums);
            ReadOnlySpan<Vector<byte>> b = MemoryMarshal.Cast<byte, Vector<byte>>(tiled.AsSpan(0, period));
            for (int start = 0; start < a.Length; start += b.Length)
            {
                int count = Math.Min(b.Length, a.Length - start);
                AddVectors(a.Slice(start, count), b, result.Slice(start, count));
            }

            done = a.Length * width;
        }

        for (int i = done; i < rows.Length; i++)
        {
            sums[i] = (byte)Add(rows[i], tiled[i % period]);
        }

        ArrayPool<byte>.Shared.Return(tiled);
    }

    /// <summary>
    /// The plain sum, less one unit of the next place for each digit that reaches the radix. Bytes may wrap on the way.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void AddVectors(ReadOnlySpan<Vector<byte>> left, ReadOnlySpan<Vector<byte>> right, Span<Vector<byte>> sums)
    {
        if (radix == 2)
        {
            for (int i = 0; i < left.Length; i++)
            {
                sums[i] = left[i] ^ right[i];
            }

            return;
        }

        var lastCarry = new Vector<byte>((byte)radix);
        for (int i = 0; i < left.Length; i++)
        {
            Vector<byte> a = left[i],
                b = right[i],
                sum = a + b;
            foreach ((int place, byte[] divisors) in digits)
            {
                Vector<byte> restA = a,
                    restB = b,
                    carry = new((byte)(place * radix));
                foreach (byte divisor in divisors)
                {
                    var step = new Vector<byte>(divisor);
                    restA = Vector.Min(restA, restA - step);
                    restB = Vector.Min(restB, restB - step);
                }

                sum -= Vector.GreaterThanOrEqual(a - restA, carry - (b - restB)) & carry;
                (a, b) = (restA, restB);
            }

            sums[i] = sum - (Vector.GreaterThanOrEqual(a, lastCarry - b) & lastCarry);
        }
    }
}
