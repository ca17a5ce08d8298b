using System.Globalization;
using System.Numerics;

namespace OaGen.Models;

/// <summary>
/// The exact numbers of a factor's levels. Its text is "1,2,5", or "80..90" for an even grid over a range. Numbers
/// after a bar are levels that done runs hold, and that no new run is given.
/// </summary>
/// <param name="Values">The number of each level.</param>
/// <param name="Settable">How many of the first a new run may have.</param>
/// <param name="IsRange">Whether those stand for all numbers between their ends.</param>
internal sealed record NumberList(decimal[] Values, int Settable, bool IsRange)
{
    /// <summary>The levels of a range: its ends, and steps of a twentieth between them.</summary>
    public const int GridLevels = 21;

    private const int MostDecimals = 28;

    /// <summary>The number that is scaled to −1.</summary>
    public decimal Low => IsRange ? Values[0] : Values.Min();

    /// <summary>The number that is scaled to 1.</summary>
    public decimal High => IsRange ? Values[Settable - 1] : Values.Max();

    public static NumberList Of(decimal[] values) => new(values, values.Length, IsRange: false);

    public static NumberList Range(decimal low, decimal high) =>
        new(
            [.. Enumerable.Range(0, GridLevels).Select(step => low + ((high - low) * step / (GridLevels - 1)))],
            GridLevels,
            IsRange: true
        );

    /// <summary>
    /// The number that a text spells, or null if it spells none between 1e-20 and 1e26 in size, nor 0.
    /// </summary>
    public static decimal? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && (Math.Abs(value) is >= 1e-20m and <= 1e26m || FactorTerms.Number(text) == 0)
            ? value
            : null;

    public static string Text(decimal value) =>
        value == 0 ? "0" : value.ToString("0." + new string('#', MostDecimals), CultureInfo.InvariantCulture);

    /// <summary>The list that a text spells, or null if it is malformed or has only one value.</summary>
    public static NumberList? Parse(string text)
    {
        string[] parts = text.Split(['|'], 2);
        NumberList? own = parts[0].Contains("..")
            ? Numbers(parts[0], "..") is [decimal low, decimal high] && low < high
                ? Range(low, high)
                : null
            : Numbers(parts[0], ",") is { } listed && listed.Min() < listed.Max()
                ? Of(listed)
                : null;
        decimal[]? held = parts.Length == 1 ? [] : Numbers(parts[1], ",");
        return own is null || held is null ? null : own with { Values = [.. own.Values, .. held] };

        static decimal[]? Numbers(string list, string separator) =>
            Array.ConvertAll(list.Split([separator], StringSplitOptions.None), Number) is var all && !all.Contains(null)
                ? [.. all.OfType<decimal>()]
                : null;
    }

    public ModelFactor ToFactor(string name)
    {
        double[] values = Array.ConvertAll(Values, Nearest);
        return IsRange
            ? ModelFactor.Range(name, Nearest(Low), Nearest(High), values)
            : ModelFactor.Numbers(name, values);
    }

    /// <summary>Each level's coordinate as a fraction, over their least common denominator.</summary>
    public (BigInteger[] Numerators, BigInteger Denominator) Coordinates()
    {
        (BigInteger low, BigInteger high) = (Whole(Low), Whole(High));
        BigInteger[] numerators = Array.ConvertAll(Values, value => (2 * Whole(value)) - low - high);
        BigInteger common = numerators.Aggregate(high - low, BigInteger.GreatestCommonDivisor);
        return (Array.ConvertAll(numerators, each => each / common), (high - low) / common);
    }

    public override string ToString() =>
        (IsRange ? $"{Text(Low)}..{Text(High)}" : string.Join(",", Values.Take(Settable).Select(Text)))
        + (Values.Length > Settable ? "|" + string.Join(",", Values.Skip(Settable).Select(Text)) : "");

    /// <summary>Runtimes convert a decimal to a double in different ways, but they all divide alike.</summary>
    private static double Nearest(decimal value)
    {
        string text = Text(Math.Abs(value));
        double digits = text.Where(char.IsDigit).Aggregate(0.0, (sum, digit) => (sum * 10) + (digit - '0')),
            unit = text.SkipWhile(c => c != '.').Skip(1).Aggregate(1.0, (power, _) => power * 10);
        return Math.Sign(value) * digits / unit;
    }

    /// <summary>The number in units of its last possible decimal place.</summary>
    private static BigInteger Whole(decimal value) =>
        BigInteger.Parse(
            value.ToString(Invariant($"F{MostDecimals}"), CultureInfo.InvariantCulture).Replace(".", ""),
            CultureInfo.InvariantCulture
        );
}
