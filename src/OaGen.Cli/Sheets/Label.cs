using System.Globalization;
using System.Text;

namespace OaGen.Cli;

/// <summary>Tells the user's numbers from the user's text.</summary>
internal static class Label
{
    public static bool IsNumber(string label) => Value(label) is not null;

    /// <summary>Whether it is a number with a decimal point or a decimal comma.</summary>
    public static bool IsNumberWithAnyMark(string label) => IsNumber(label.Replace(',', '.'));

    /// <summary>
    /// A factor's cells in a workbook. A number is written as one, unless that would change what it says: the leading
    /// zero of 007, digits past the fifteen that Excel keeps, the lot 1E5, or the version 3.10 beside 3.9.
    /// </summary>
    public static object[] Typed(string[] labels)
    {
        int[] decimals = Array.ConvertAll(labels, label => label.Split('.') is [_, string part] ? part.Length : 0);
        bool areVersions =
            decimals.Contains(1) && labels.Where((label, i) => decimals[i] > 1 && label[^1] == '0').Any();
        return Array.ConvertAll(labels, label => !areVersions && IsKept(label) ? (object)Value(label)!.Value : label);

        static bool IsKept(string label) =>
            Value(label) is double number
            && label is not ['0', >= '0' and <= '9', ..]
            && !(label.Contains('E') && label.All(char.IsAsciiLetterOrDigit))
            && Value(number.ToString("G15", CultureInfo.InvariantCulture)) == number;
    }

    /// <summary>A CSV file's text without the apostrophe that keeps it from being a formula.</summary>
    public static string Unguarded(string text) => text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;

    /// <summary>
    /// The room that a text takes, in the widths of a digit. East Asian characters and emoji take two.
    /// </summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(rune => rune.Value >= 0x2E80 ? 2 : 1);

    /// <summary>Whether a character can stand in a worksheet, an SVG file and one line of CSV.</summary>
    public static bool IsPrintable(Rune rune) => !Rune.IsControl(rune) && rune.Value is not (0xFFFE or 0xFFFF);

    private static double? Value(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;
}
