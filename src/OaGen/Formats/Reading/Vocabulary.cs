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

    /// <summary>
    /// Later words are indexes and results. They keep no text, which is read again from the file if needed.
    /// </summary>
    private const int KeptTexts = 1 << 14;

    private readonly string file;
    private readonly List<string> texts = [];
    private readonly PackedNumbers starts = new();
    private readonly PackedNumbers lengths = new();
    private readonly List<double> values = [];
    private readonly Dictionary<string, int> bySpelling = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> categories = new(StringComparer.Ordinal);
    private readonly Dictionary<int, string> categoryTexts = [];
    private int[] byValue = new int[1024];
    private int[] scratch = [];
    private Extent current;

    public Vocabulary(string file)
    {
        this.file = file;
        for (int level = 0; level < Limits.Levels; level++)
        {
            Named(level.ToString(CultureInfo.InvariantCulture), level);
        }

        Named("", double.NaN);
        Named("-", -1);
        Named("+", 1);
        Find("-1");
    }

    public int Count => values.Count;

    /// <summary>
    /// A zero for each word, shared by all of a file's tables. Whoever uses it sets it back to zeros.
    /// </summary>
    public int[] Scratch() => scratch.Length == Count ? scratch : scratch = new int[Count];

    public string Text(int word) =>
        word < KeptTexts
            ? texts[word]
            : CategoryText(word) ?? Clean(file.Substring(starts[word - KeptTexts], lengths[word - KeptTexts]));

    /// <summary>A word for just this text, which is no number however it looks, and has no place in the file.</summary>
    public int Category(string text)
    {
        if (!categories.TryGetValue(text, out int word))
        {
            word = categories[text] = New(text, double.NaN);
            categoryTexts[word] = text;
        }

        return word;
    }

    /// <summary>The text of a <see cref="Category"/>, or null for any other word.</summary>
    public string? CategoryText(int word) => categoryTexts.TryGetValue(word, out string? text) ? text : null;

    /// <summary>The number that a word stands for, or NaN. The signs are −1 and 1.</summary>
    public double Value(int word) => values[word];

    public bool IsNumber(int word) => word < Empty || !double.IsNaN(values[word]);

    public bool IsLabel(int word) => word > Empty && double.IsNaN(values[word]);

    /// <summary>The word as a whole number that fits an <see cref="int"/>, or null.</summary>
    public int? Whole(int word) =>
        word is not (Minus or Plus)
        && Math.Abs(values[word]) <= int.MaxValue
        && values[word] == Math.Floor(values[word])
            ? (int)values[word]
            : null;

    [MethodImpl(Hot.Loop)]
    public int Add(Extent cell)
    {
        current = cell;
        ReadOnlySpan<char> span = file.AsSpan(cell.Start, cell.Length);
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

    /// <summary>The word that each of some cells would be in one file.</summary>
    public static int[] Of(string[] cells)
    {
        (var words, int end) = (new Vocabulary(string.Concat(cells)), 0);
        return [.. cells.Select(cell => words.Add(new Extent((end += cell.Length) - cell.Length, cell.Length)))];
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

    /// <summary>
    /// Reads a number with either decimal mark, a typographic minus or full-width digits; NaN for anything else.
    /// </summary>
    private static double ParseNumber(string text)
    {
        if (text is not [.., (>= '0' and <= '9') or (>= '０' and <= '９') or '.'] || text.Length > 64)
        {
            return double.NaN;
        }

        string plain = PlainDigits(text).Replace(',', '.');
        return
            double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && !double.IsInfinity(value)
            ? value
            : double.NaN;
    }

    private int Find(string spelling)
    {
        if (!bySpelling.TryGetValue(spelling, out int word))
        {
            string text = Clean(spelling);
            word = bySpelling.TryGetValue(text, out word) && text is not ['"', ..] ? word : Identify(text);
            if (word < KeptTexts || text is ['"', ..])
            {
                bySpelling[spelling] = word;
            }
        }

        return word;
    }

    private int Identify(string text)
    {
        double value = ParseNumber(text);

        // 1,000 may be a thousand, so it is not merged with 1. Long whole numbers may differ in digits that a double
        // lacks.
        if (
            double.IsNaN(value)
            || (text.EndsWith(",000", StringComparison.Ordinal) && value != 0)
            || (text.Length > 15 && text.Skip(1).All(char.IsDigit) && Math.Abs(value) >= 1e15)
        )
        {
            return Named(text, value);
        }

        if (value is >= 0 and < Empty && value == Math.Floor(value))
        {
            return (int)value;
        }

        if (2 * Count > byValue.Length)
        {
            int[] full = byValue;
            byValue = new int[2 * full.Length];
            foreach (int word in full.Where(word => word > 0))
            {
                Slot(values[word]) = word;
            }
        }

        ref int slot = ref Slot(value);
        return slot > 0 ? slot : slot = New(text, value);
    }

    /// <summary>Where a number's word is in the hash table, or the empty place for it.</summary>
    private ref int Slot(double value)
    {
        ulong bits = (ulong)BitConverter.DoubleToInt64Bits(value);
        int at = (int)(((bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15) >> 33) & (byValue.Length - 1);
        while (byValue[at] > 0 && values[byValue[at]] != value)
        {
            at = (at + 1) & (byValue.Length - 1);
        }

        return ref byValue[at];
    }

    /// <summary>A new word that is known by its text.</summary>
    private int Named(string text, double value) =>
        text is ['"', ..] ? New(text, value) : bySpelling[text] = New(text, value);

    private int New(string text, double value)
    {
        if (Count < KeptTexts)
        {
            texts.Add(text);
        }
        else
        {
            starts.Add(current.Start);
            lengths.Add(current.Length);
        }

        values.Add(value);
        return Count - 1;
    }
}
