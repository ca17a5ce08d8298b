namespace OaGen.Studies;

/// <summary>
/// Spells cells for a CSV file, so that a spreadsheet takes numbers as numbers and never takes text as a formula.
/// </summary>
internal sealed record CsvStyle(char Separator, char DecimalMark)
{
    private const string NeedQuotes = ",;\t|\"\r\n";

    public static CsvStyle Plain { get; } = new(',', '.');

    public bool HasByteOrderMark { get; init; }

    /// <summary>The style that two options ask for. A decimal comma brings the semicolon with it.</summary>
    public static CsvStyle Of(string? separator, string? decimalMark)
    {
        char mark = decimalMark?.ToLowerInvariant() switch
        {
            null or "." or "point" => '.',
            "," or "comma" => ',',
            _ => throw Refusal.Invalid(
                Argument.Decimal,
                $"{Argument.Decimal} is '.' or ',', not '{Wording.Excerpt(decimalMark)}'."
            ),
        };
        char between = separator?.ToLowerInvariant() switch
        {
            null => mark == ',' ? ';' : ',',
            "," or "comma" => ',',
            ";" or "semicolon" => ';',
            "\t" or "\\t" or "tab" => '\t',
            "|" or "bar" => '|',
            _ => throw Refusal.Invalid(
                Argument.Separator,
                $"{Argument.Separator} is ',', ';', '|' or tab, not '{Wording.Excerpt(separator)}'."
            ),
        };
        return new CsvStyle(between, mark);
    }

    public string Row(IEnumerable<string> labels) => string.Join(Separator.ToString(), labels.Select(Cell));

    public string Cell(string label)
    {
        if (Label.IsNumber(label))
        {
            string number = label.Replace('.', DecimalMark);
            return number.Contains(Separator) ? $"\"{number}\"" : number;
        }

        // Quotes alone do not stop a formula; an apostrophe does. A lone sign is text already.
        string text = label is ['=' or '@', ..] or ['+' or '-', _, ..] ? "'" + label : label;
        return text.Any(NeedQuotes.Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
