using System.Globalization;

namespace OaGen.Generator;

/// <summary>Turns values and users' text into C# and XML that say nothing else.</summary>
internal static class Literals
{
    private const int MostDocLength = 400;

    /// <summary>A constant that has the value's own type.</summary>
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            bool truth => truth ? "true" : "false",
            string text => $"\"{string.Concat(text.Select(c => Escape(c, '"')))}\"",
            char letter => $"'{Escape(letter, '\'')}'",
            double number => Real("double", number, Numbers.Text(value) + "D"),
            float number => Real("float", number, Numbers.Text(value) + "F"),
            decimal => Numbers.Text(value) + "M",
            long => Numbers.Text(value) + "L",
            ulong => Numbers.Text(value) + "UL",
            uint => Numbers.Text(value) + "U",
            int => Numbers.Text(value),
            _ =>
                $"({value switch { byte => "byte", sbyte => "sbyte", short => "short", _ => "ushort" }}){Numbers.Text(value)}",
        };

    /// <summary>Text for one line of a doc comment, cut short if it is long.</summary>
    public static string Xml(string text) =>
        string.Concat(
            text.Take(MostDocLength)
                .Select(c =>
                    c switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        _ => IsPlain(c) ? c.ToString() : Escape(c, '"'),
                    }
                )
        ) + (text.Length > MostDocLength ? "..." : "");

    private static string Real(string type, double number, string finite) =>
        double.IsNaN(number) ? $"{type}.NaN"
        : double.IsInfinity(number) ? $"{type}.{(number > 0 ? "Positive" : "Negative")}Infinity"
        : finite;

    private static string Escape(char c, char quote) =>
        c == quote || c == '\\' ? "\\" + c
        : IsPlain(c) ? c.ToString()
        : Invariant($"\\u{(int)c:X4}");

    private static bool IsPlain(char c) =>
        char.GetUnicodeCategory(c)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.OtherNotAssigned
            );
}
