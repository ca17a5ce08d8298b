using OaGen.Algebra;

namespace OaGen;

/// <summary>
/// GF(s) for a prime power s up to 256. Level x stands for the polynomial whose coefficients are the base-p digits
/// of x, and products are taken modulo the first primitive polynomial: x²+x+1, x³+x+1, x²+x+2 for 4, 8 and 9.
/// </summary>
public sealed class GaloisField
{
    // At most one entry for each of the 70 orders, so the cache cannot grow.
    private static readonly GaloisField?[] Fields = new GaloisField?[Limits.Levels + 1];

    private readonly byte[] products;

    private GaloisField(int order)
    {
        Powers = new PowerTable(order);
        Group = LevelGroup.Of(order);
        products = new byte[(order * order) + 16];
        for (int i = 0; i < order * order; i++)
        {
            products[i] = (byte)Powers.Multiply(i / order, i % order);
        }
    }

    /// <summary>The number of elements.</summary>
    public int Order => Powers.Order;

    /// <summary>The prime of which the order is a power.</summary>
    public int Characteristic => Powers.Prime;

    internal PowerTable Powers { get; }

    internal LevelGroup Group { get; }

    /// <summary>
    /// The multiplication table, row by row, padded so that 16 bytes can be read from the start of any row.
    /// </summary>
    internal ReadOnlySpan<byte> Products => products;

    /// <summary>The field with the given number of elements.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The order is not a prime power from 2 to 256.</exception>
    public static GaloisField Of(int order) =>
        Exists(order)
            ? Fields[order] ?? Once.Keep(ref Fields[order], new GaloisField(order))
            : throw new ArgumentOutOfRangeException(
                nameof(order),
                Invariant($"There is no GF({order}) here: the order must be a prime power from 2 to {Limits.Levels}.")
            );

    /// <summary>a + b.</summary>
    public int Add(int a, int b) => Powers.Add(Element(a), Element(b));

    /// <summary>a − b.</summary>
    public int Subtract(int a, int b) => Powers.Subtract(Element(a), Element(b));

    /// <summary>a · b.</summary>
    public int Multiply(int a, int b) => products[(Element(a) * Order) + Element(b)];

    /// <summary>1 / a.</summary>
    /// <exception cref="DivideByZeroException">a is zero.</exception>
    public int Inverse(int a) =>
        Element(a) == 0 ? throw new DivideByZeroException("Zero has no inverse.") : Powers.Inverse(a);

    internal static bool Exists(int order) => order <= Limits.Levels && Integers.IsPrimePower(order);

    private int Element(int x) =>
        (uint)x < (uint)Order
            ? x
            : throw new ArgumentOutOfRangeException(nameof(x), Invariant($"{x} is not an element of GF({Order})."));
}
