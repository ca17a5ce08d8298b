namespace OaGen.Sampling;

/// <summary>
/// Logarithms and powers from the four operations alone, which IEEE 754 rounds alike everywhere. A platform's own
/// differ in the last bit. These are within a few units in the last place.
/// </summary>
internal static class PortableMath
{
    // ln 2 in two parts. The first has few bits, so its product with an exponent is exact.
    private const double Ln2High = 2977044471.0 / 4294967296.0;
    private const double Ln2Low = 1.9082149292705878e-10;

    private const int MantissaBits = 52;
    private const int Bias = 1023;

    // Enough terms of each series for the last to be below 2^-56.
    private static readonly double[] OddInverses = [.. Enumerable.Range(0, 12).Select(k => 1.0 / ((2 * k) + 1))];
    private static readonly double[] Inverses = [.. Enumerable.Range(1, 14).Select(k => 1.0 / k)];

    /// <summary>The natural logarithm of a positive finite number.</summary>
    public static double Log(double x)
    {
        // A subnormal number is first scaled into the normal range.
        int lift = x < PowerOfTwo(1 - Bias) ? MantissaBits : 0;
        long bits = BitConverter.DoubleToInt64Bits(x * PowerOfTwo(lift));
        int exponent = (int)(bits >> MantissaBits) - Bias - lift;
        double m = BitConverter.Int64BitsToDouble((bits & ((1L << MantissaBits) - 1)) | ((long)Bias << MantissaBits));
        if (m * m > 2)
        {
            (m, exponent) = (m / 2, exponent + 1);
        }

        // ln m = 2 artanh s.
        double s = (m - 1) / (m + 1),
            square = s * s,
            sum = 0;
        for (int k = OddInverses.Length - 1; k >= 0; k--)
        {
            sum = (sum * square) + OddInverses[k];
        }

        return (exponent * Ln2High) + ((2 * s * sum) + (exponent * Ln2Low));
    }

    /// <summary>ln(1 + x), with all its digits for a small x. The quotient undoes the rounding of the sum.</summary>
    public static double LogOnePlus(double x)
    {
        double sum = 1 + x;
        return sum == 1 ? x : Log(sum) * x / (sum - 1);
    }

    public static double Exp(double x)
    {
        // Past ±750 the result is infinite or 0 anyway.
        x = Math.Max(-750, Math.Min(750, x));
        int exponent = (int)Math.Floor((x / Ln2High) + 0.5);
        double rest = x - (exponent * Ln2High) - (exponent * Ln2Low),
            sum = 1;
        for (int k = Inverses.Length - 1; k >= 0; k--)
        {
            sum = 1 + (sum * (rest * Inverses[k]));
        }

        return sum * PowerOfTwo(exponent / 2) * PowerOfTwo(exponent - (exponent / 2));
    }

    private static double PowerOfTwo(int exponent) =>
        BitConverter.Int64BitsToDouble((long)(exponent + Bias) << MantissaBits);
}
