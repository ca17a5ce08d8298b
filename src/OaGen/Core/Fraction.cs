using System.Globalization;
using System.Numerics;

namespace OaGen;

/// <summary>An exact non-negative ratio in lowest terms.</summary>
public sealed record Fraction
{
    internal Fraction(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    /// <summary>The numerator.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, at least 1.</summary>
    public BigInteger Denominator { get; }

    /// <summary>The value as a floating-point number, for display.</summary>
    public double ToDouble() => (double)Numerator / (double)Denominator;

    /// <summary>"405/406", or "3" for a whole number.</summary>
    public override string ToString() =>
        Numerator.ToString(CultureInfo.InvariantCulture)
        + (Denominator.IsOne ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    internal static Fraction Parse(string text)
    {
        long[] parts =
        [
            .. text.Split('/')
                .Select(part =>
                    long.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1
                ),
        ];
        return parts switch
        {
            [>= 0] => new Fraction(parts[0], 1),
            [>= 0, > 0] => new Fraction(parts[0], parts[1]),
            _ => throw new ArrayFormatException($"\"{Wording.Excerpt(text)}\" is not a fraction."),
        };
    }
}
