using System.Globalization;
using System.Numerics;

namespace OaGen;

/// <summary>
/// Turns binary numbers into decimal digits and back, exactly. .NET Framework, which hosts the compiler in Visual
/// Studio, misrounds both ways: it reads 0.02133 as the double next to the right one.
/// </summary>
internal static class Digits
{
    private static readonly Format Wide = new(Bits: 53, LeastPower: -1074, Fewest: 15),
        Narrow = new(Bits: 24, LeastPower: -149, Fewest: 6);

    /// <summary>The first of the formats G15, G16 and G17 that reads back as the same number.</summary>
    public static string Of(double number) => Shortest(number, Wide);

    /// <summary>The first of the formats G6 to G9 that reads back as the same number.</summary>
    public static string Of(float number) => Shortest(number, Narrow);

    private static string Shortest(double number, Format format)
    {
        if (number == 0 || double.IsNaN(number) || double.IsInfinity(number))
        {
            return number == 0 && 1 / number < 0 ? "-0" : number.ToString(CultureInfo.InvariantCulture);
        }

        // The number is whole × 2^power, with as many bits in the whole as the format holds. No step here rounds.
        double scaled = Math.Abs(number),
            least = 1L << (format.Bits - 1);
        int power = 0;
        for (; scaled >= 2 * least; power++)
        {
            scaled /= 2;
        }

        for (; scaled < least && power > format.LeastPower; power--)
        {
            scaled *= 2;
        }

        // In quarters of the last bit. Below a power of two the numbers are twice as dense.
        BigInteger unit = BigInteger.One << Math.Max(0, power),
            divisor = new BigInteger(4) << Math.Max(0, -power),
            value = 4 * (long)scaled * unit,
            low = value - (unit * (scaled == least && power > format.LeastPower ? 1 : 2)),
            high = value + (2 * unit);
        bool takesTies = (long)scaled % 2 == 0;
        int exponent = Text(value * BigInteger.Pow(10, 400) / divisor).Length - 401;
        for (int count = format.Fewest; ; count++)
        {
            int place = exponent + 1 - count;
            BigInteger up = BigInteger.Pow(10, Math.Max(0, -place)),
                step = divisor * BigInteger.Pow(10, Math.Max(0, place)),
                digits = BigInteger.DivRem(value * up, step, out BigInteger rest);
            digits += 2 * rest > step || (2 * rest == step && !digits.IsEven) ? 1 : 0;
            BigInteger back = digits * step;
            if ((back > low * up && back < high * up) || (takesTies && (back == low * up || back == high * up)))
            {
                return (number < 0 ? "-" : "") + Spell(Text(digits), place, count);
            }
        }
    }

    private static string Text(BigInteger whole) => whole.ToString(CultureInfo.InvariantCulture);

    /// <summary>digits × 10^place, as the format G of this precision writes it.</summary>
    private static string Spell(string digits, int place, int precision)
    {
        int exponent = digits.Length - 1 + place;
        digits = digits.TrimEnd('0');
        if (exponent < -4 || exponent >= precision)
        {
            return digits.Insert(1, ".").TrimEnd('.') + Invariant($"E{exponent:+00;-00}");
        }

        return exponent < 0
            ? "0." + new string('0', -exponent - 1) + digits
            : digits.PadRight(exponent + 1, '0').Insert(exponent + 1, ".").TrimEnd('.');
    }

    private sealed record Format(int Bits, int LeastPower, int Fewest);
}
