using System.Globalization;
using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>
/// Numbers the different values in a file, so that a cell is one integer. Spellings of one value, such as
/// <c>1</c>, <c>+1</c>, <c>"1,0"</c> and <c>1e0</c>, are one word. The whole numbers below 256 are their own words.
/// </summary>
internal sealed class Vocabulary
{
    public const int Empty = Limits.Levels;
    public const int Minus = Empty + 1;
    public const int Plus = Empty + 2;
    public const int MinusOne = Empty + 3;

    private readonly List<string> texts = [];
    private readonly List<double> values = [];
    private readonly Dictionary<string, int> bySpelling = new(StringComparer.Ordinal);
    private readonly Dictionary<long, int> byValue = [];
    private int[] scratch = [];

    public Vocabulary()
    {
        for (int level = 0; level < Limits.Levels; level++)
        {
            New(level.ToString(CultureInfo.InvariantCulture), level);
        }

        New("", double.NaN);
        New("-", -1);
        New("+", 1);
        Find("-1");
    }

    public int Count => texts.Count;

    /// <summary>A zero for each word, shared by all of a file's tables. Whoever uses it sets it back to zeros.</summary>
    public int[] Scratch() => scratch.Length == Count ? scratch : scratch = new int[Count];

    public string Text(int word) => texts[word];

    /// <summary>The number that a word stands for, or NaN. The signs are −1 and 1.</summary>
    public double Value(int word) => values[word];

    public bool IsNumber(int word) => word < Empty || !double.IsNaN(values[word]);

    public bool IsLabel(int word) => word > Empty && double.IsNaN(values[word]);

    /// <summary>The word as a whole number that fits an <see cref="int"/>, or null.</summary>
    public int? Whole(int word) =>
        word is not (Minus or Plus) && Math.Abs(values[word]) <= int.MaxValue && values[word] == Math.Floor(values[word]) ? (int)values[word] : null;

    [MethodImpl(Hot.Loop)]
    public int Add(string text, Extent cell)
    {
        ReadOnlySpan<char> span = text.AsSpan(cell.Start, cell.Length);
        int value = span.Length is >= 1 and <= 3 ? 0 : Empty;
        for (int i = 0; i < span.Length && value < Empty; i++)
        {
            value = span[i] is >= '0' and <= '9' ? (10 * value) + span[i] - '0' : Empty;
        }

        return value < Empty
            ? value
            : span switch
            {
                [] => Empty,
                ['-'] => Minus,
                ['+'] => Plus,
                ['-', '1'] => MinusOne,
                _ => Find(span.ToString()),
            };
    }

    /// <summary>The text with ASCII for a typographic minus and for full-width digits, signs and marks.</summary>
    public static string PlainDigits(string text)
    {
        char[] plain = text.ToCharArray();
        for (int i = 0; i < plain.Length; i++)
        {
            plain[i] = plain[i] switch
            {
                '−' or '–' => '-',
                >= '＋' and <= '９' => (char)(plain[i] - '０' + '0'),
                char c => c,
            };
        }

        return new string(plain);
    }

    private static string Clean(string spelling)
    {
        string text = Splitter.Unquote(spelling);

        return text is "−" or "–" ? "-" : Accents.Compose(text);
    }

    /// <summary>Reads a number with either decimal mark, a typographic minus or full-width digits; NaN for anything else.</summary>
    private static double ParseNumber(string text)
    {
        if (text is not [.., (>= '0' and <= '9') or (>= '０' and <= '９') or '.'] || text.Length > 64)
        {
            return double.NaN;
        }

        string plain = PlainDigits(text).Replace(',', '.');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsInfinity(value)
            ? value
            : double.NaN;
    }

    private int Find(string spelling)
    {
        if (!bySpelling.TryGetValue(spelling, out int word))
        {
            string text = Clean(spelling);
            bySpelling[spelling] = word = bySpelling.TryGetValue(text, out word) && text is not ['"', ..] ? word : Identify(text);
        }

        return word;
    }

    private int Identify(string text)
    {
        double value = ParseNumber(text);

        // 1,000 may be a thousand, so it is not merged with 1. Long whole numbers may differ in digits that a double lacks.
        if (
            double.IsNaN(value)
            || (text.EndsWith(",000", StringComparison.Ordinal) && value != 0)
            || (text.Length > 15 && text.Skip(1).All(char.IsDigit) && Math.Abs(value) >= 1e15)
        )
        {
            return New(text, value);
        }

        long bits = BitConverter.DoubleToInt64Bits(value);
        return value is >= 0 and < Empty && value == Math.Floor(value) ? (int)value
            : byValue.TryGetValue(bits, out int word) ? word
            : byValue[bits] = New(text, value);
    }

    private int New(string text, double value)
    {
        texts.Add(text);
        values.Add(value);
        if (text is not ['"', ..])
        {
            bySpelling[text] = Count - 1;
        }

        return Count - 1;
    }
}
