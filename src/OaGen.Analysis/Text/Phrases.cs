using System.Globalization;
using System.Text;

namespace OaGen.Analysis;

/// <summary>Numbers and lists as a reader wants them, the same in every culture.</summary>
internal static class Phrases
{
    /// <summary>What stands in a table for a figure that is undefined.</summary>
    public const string Undefined = "-";

    /// <summary>A number with the decimals that show some digits of <paramref name="scale"/>.</summary>
    public static string Number(double value, double scale, int digits = 3)
    {
        if (scale == 0)
        {
            return (value + 0).ToString("G10", CultureInfo.InvariantCulture);
        }

        int decimals = digits - 1 - (int)Math.Floor(Math.Log10(scale));
        if (value != 0 && (scale >= 1e10 || Math.Max(scale, Math.Abs(value)) < 1e-4))
        {
            int shown = Math.Clamp(decimals + (int)Math.Floor(Math.Log10(Math.Abs(value))), 1, 15);
            return value.ToString($"0.{new string('0', shown)}e0", CultureInfo.InvariantCulture);
        }

        string text = value.ToString(Invariant($"F{Math.Clamp(decimals, 0, 15)}"), CultureInfo.InvariantCulture);
        return text.Any(c => c is >= '1' and <= '9') ? text : text.TrimStart('-');
    }

    public static string Range((double Low, double High) interval, double scale) =>
        $"{Number(interval.Low, scale)} to {Number(interval.High, scale)}";

    /// <summary>A user's text, with a mark in the place of each character that SVG and HTML cannot hold.</summary>
    public static IEnumerable<Rune> Drawable(string text) =>
        text.EnumerateRunes().Select(rune => Label.IsPrintable(rune.ToString()) ? rune : Rune.ReplacementChar);

    public static string Percent(double? share) => share is null ? Undefined : Invariant($"{100 * share:F1}%");

    /// <summary>"p = 0.0123" or "p &lt; 0.0001".</summary>
    public static string Chance(double p) => P(p) is ['<', .. string bound] ? $"p < {bound}" : $"p = {P(p)}";

    public static string P(double? p) =>
        p switch
        {
            null => Undefined,
            < 0.0001 => "<0.0001",
            _ => Invariant($"{p:F4}"),
        };
}
