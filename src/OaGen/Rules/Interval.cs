using System.Globalization;
using System.Numerics;

namespace OaGen.Rules;

/// <summary>Bounds on a number, which allow for every rounding. They are NaN where it may be undefined.</summary>
/// <param name="Low">The lower bound.</param>
/// <param name="High">The upper bound.</param>
/// <param name="IsWhole">Whether both are whole numbers that no rounding has touched.</param>
internal readonly record struct Interval(double Low, double High, bool IsWhole = false)
{
    /// <summary>Whole numbers below this are exact, and so are their sums and products that stay below it.</summary>
    private const double ExactBelow = 1e15;

    /// <summary>Bounds on the decimals that two doubles stand for.</summary>
    public static Interval Around(double low, double high) =>
        IsExact(low) && IsExact(high) ? new(low, high, IsWhole: true) : Widened(low, high);

    public Interval Apply(char sign, Interval other)
    {
        Interval result = sign switch
        {
            '+' => new(Low + other.Low, High + other.High),
            '-' => new(Low - other.High, High - other.Low),
            '*' => Hull(Low * other.Low, Low * other.High, High * other.Low, High * other.High),
            _ when other.Low <= 0 && other.High >= 0 => new(double.NaN, double.NaN),
            _ => Hull(Low / other.Low, Low / other.High, High / other.Low, High / other.High),
        };
        bool isExact = sign != '/' && IsWhole && other.IsWhole && result is { Low: > -ExactBelow, High: < ExactBelow };
        return isExact ? result with { IsWhole = true } : Widened(result.Low, result.High);
    }

    /// <summary>The outcomes that comparing the two numbers may have.</summary>
    public Outcomes Against(Interval other)
    {
        if (double.IsNaN(High - Low) || double.IsNaN(other.High - other.Low))
        {
            return Outcomes.Any;
        }

        return (Low < other.High ? Outcomes.Less : 0)
            | (High > other.Low ? Outcomes.Greater : 0)
            | (Low <= other.High && High >= other.Low ? Outcomes.Equal : 0);
    }

    private static bool IsExact(double number) => Math.Abs(number) < ExactBelow && number == Math.Floor(number);

    private static Interval Hull(double a, double b, double c, double d) =>
        new(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));

    private static Interval Widened(double low, double high) => new(low - Slack(low), high + Slack(high));

    private static double Slack(double number) => (Math.Abs(number) * 1e-15) + 1e-300;
}

/// <summary>An exact number. Its denominator is never negative, and is 0 after a division by zero.</summary>
internal readonly record struct Ratio(BigInteger Numerator, BigInteger Denominator)
{
    /// <summary>The decimal that a finite double stands for: 0.1 is one tenth.</summary>
    public static Ratio Of(double number)
    {
        string[] parts = Digits.Of(number).Split('E');
        int decimals = parts[0].Split('.') is [_, string fraction] ? fraction.Length : 0;
        int exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - decimals;
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        return new(digits * BigInteger.Pow(10, Math.Max(0, exponent)), BigInteger.Pow(10, Math.Max(0, -exponent)));
    }

    public Ratio Apply(char sign, Ratio other)
    {
        BigInteger common = Denominator * other.Denominator;
        return sign switch
        {
            _ when common.IsZero => default,
            '+' => new((Numerator * other.Denominator) + (other.Numerator * Denominator), common),
            '-' => new((Numerator * other.Denominator) - (other.Numerator * Denominator), common),
            '*' => new(Numerator * other.Numerator, common),
            _ => new(
                Numerator * other.Denominator * other.Numerator.Sign,
                Denominator * BigInteger.Abs(other.Numerator)
            ),
        };
    }

    public Outcomes Against(Ratio other) =>
        Apply('-', other) is { Denominator.IsZero: false } difference
            ? Comparison.Outcome(difference.Numerator.Sign)
            : Outcomes.Undefined;
}
