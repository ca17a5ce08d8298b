using System.Globalization;

namespace OaGen.Studies;

/// <summary>Tells the user's numbers from the user's text.</summary>
internal static class Label
{
    /// <summary>How a value stands on a sheet, in every culture.</summary>
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
#if !NET
            double number => Digits.Of(number),
            float number => Digits.Of(number),
#endif
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The finite number that a label spells with a decimal point, or null.</summary>
    public static double? Value(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number) <= double.MaxValue
            ? number
            : null;

    public static bool IsNumber(string label) => Value(label) is not null;

    /// <summary>Whether it is a number with a decimal point or a decimal comma.</summary>
    public static bool IsNumberWithAnyMark(string label) => IsNumber(label.Replace(',', '.'));

    /// <summary>
    /// A factor's cells in a workbook. A number is written as one, unless that would change what it says: the leading
    /// zero of 007, digits past the fifteen that Excel keeps, the lot 1E5, or the version 3.10 beside 3.9.
    /// </summary>
    public static Cell[] Typed(string[] labels)
    {
        int[] decimals = Array.ConvertAll(labels, label => label.Split('.') is [_, string part] ? part.Length : 0);
        bool areVersions =
            decimals.Contains(1) && labels.Where((label, i) => decimals[i] > 1 && label[^1] == '0').Any();
        return [.. labels.Select(label => !areVersions && IsKept(label) ? Cell.Of(Value(label)!.Value) : new(label))];

        static bool IsKept(string label) =>
            Value(label) is double number
            && label is not ['0', >= '0' and <= '9', ..]
            && !(label.Contains('E') && label.All(char.IsLetterOrDigit))
            && Value(number.ToString("G15", CultureInfo.InvariantCulture)) == number;
    }

    /// <summary>A label as it stands in a list with commas.</summary>
    public static string Quoted(string label) => label.Contains(',') ? $"\"{label}\"" : label;

    /// <summary>
    /// The room that a text takes, in the widths of a digit. East Asian characters and emoji take two.
    /// </summary>
    public static int Width(string text) => text.Where(c => !char.IsLowSurrogate(c)).Sum(c => c >= 0x2E80 ? 2 : 1);

    /// <summary>Whether a text can stand in a worksheet, an SVG file and one line of CSV.</summary>
    public static bool IsPrintable(string text) => text.All(c => !char.IsControl(c) && c < '\uFFFE');

#if NET
    public static bool IsPrintable(System.Text.Rune rune) => IsPrintable(rune.ToString());
#endif
}
