using System.Globalization;

namespace OaGen.Rules;

/// <summary>A factor as rules see it.</summary>
/// <param name="Name">What stands between the brackets.</param>
/// <param name="Column">Its place in a run, or −1 for a constant, which has one label.</param>
/// <param name="Labels">The value of each level, or null if it may be any number.</param>
internal sealed record RuleFactor(string Name, int Column, IReadOnlyList<string>? Labels)
{
    /// <summary>The levels that are invalid on purpose.</summary>
    public LevelSet Negative { get; init; }

    /// <summary>Whether it is a result that the rules give, and no input.</summary>
    public bool IsResult { get; init; }

    /// <summary>
    /// Whether it is compared as a number. As in PICT, one label that is no number makes all of them text.
    /// </summary>
    public bool IsNumeric => !Numbers.Contains(null);

    /// <summary>Each label's number, where it is one.</summary>
    public double?[] Numbers => field ??= [.. (Labels ?? []).Select(Number)];

    /// <summary>A number as C's <c>strtod</c> reads it, which PICT uses, or one with a decimal comma.</summary>
    public static double? Number(string text)
    {
        (int sign, string digits) = text is ['-' or '+', .. string rest] ? (text[0] == '-' ? -1 : 1, rest) : (1, text);
        return digits.ToUpperInvariant() switch
        {
            "INF" or "INFINITY" => sign * double.PositiveInfinity,
            "NAN" => double.NaN,
            ['0', 'X', .. string hex]
                when ulong.TryParse(
                    hex,
                    NumberStyles.AllowHexSpecifier,
                    CultureInfo.InvariantCulture,
                    out ulong whole
                ) => sign * (double)whole,
            _ => FactorTerms.Number(text) is double number && Math.Abs(number) <= double.MaxValue ? number : null,
        };
    }

    /// <summary>The condition that it has a level that passes a test.</summary>
    public Condition Where(Func<int, bool> test) =>
        Column < 0 ? Condition.Constant(test(0)) : new Among(Column, Labels!.Count, test);
}
