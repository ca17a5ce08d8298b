using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>Where a cell stands in the text, with its quotes and without the blanks around it.</summary>
internal readonly record struct Extent(int Start, int Length);

/// <summary>Cuts a line into cells: at a separator, at blanks, after each character, or at fixed widths.</summary>
internal sealed class Splitter
{
    private readonly int[]? widths;

    public Splitter(char separator) => Separator = separator;

    /// <summary>Right-aligned cells of the given widths, which end where the line ends.</summary>
    public Splitter(int[] widths) => this.widths = widths;

    public static Splitter Spaced { get; } = new(' ');

    public static Splitter Packed { get; } = new('\0');

    public char Separator { get; }

    /// <summary>Whether a separator marks each cell, so that a cell can be empty.</summary>
    public bool IsDelimited => Separator is not (' ' or '\0');

    /// <summary>
    /// White space, and what exports leave behind: NUL padding, Ctrl-Z, zero-width spaces and byte-order marks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(char c) =>
        c is not (> ' ' and < '\u007F') && (c is '\0' or '\u001A' or '\u200B' or '\uFEFF' || char.IsWhiteSpace(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlanks(string text, int at, int end)
    {
        while (at < end && IsBlank(text[at]))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Extent Trim(string text, int start, int end)
    {
        start = SkipBlanks(text, start, end);
        while (end > start && IsBlank(text[end - 1]))
        {
            end--;
        }

        return new Extent(start, end - start);
    }

    /// <summary>A cell's text, without its quotes and the blanks around it.</summary>
    public static string Unquote(string cell)
    {
        string text = cell is ['"', .., '"'] ? cell.Substring(1, cell.Length - 2).Replace("\"\"", "\"") : cell;
        Extent content = Trim(text, 0, text.Length);
        return text.Substring(content.Start, content.Length);
    }

    /// <summary>Fills <paramref name="cells"/>, stopping once they are far past the limit on factors.</summary>
    /// <returns>Where the row ends, which is past the line's end when a quoted cell holds a line break.</returns>
    [MethodImpl(Hot.Loop)]
    public int Split(string text, Line line, List<Extent> cells)
    {
        cells.Clear();
        (int at, int end) = (line.Start, line.End);
        if (widths is not null)
        {
            Extent content = Trim(text, at, end);
            at = content.Start + content.Length - widths.Sum();
            foreach (int width in widths)
            {
                cells.Add(Trim(text, Math.Max(at, content.Start), Math.Max(at += width, content.Start)));
            }

            return end;
        }

        // A Markdown row opens with its separator.
        if (Separator == '|' && SkipBlanks(text, at, end) is int bar && bar < end && text[bar] == '|')
        {
            at = bar + 1;
        }

        // A LaTeX row closes with two backslashes.
        if (Separator == '&' && text.AsSpan(at, end - at).IndexOf(@"\\".AsSpan()) is >= 0 and int length)
        {
            end = at + length;
        }

        while (cells.Count <= 2 * Limits.Factors && (IsDelimited ? at <= end : (at = SkipBlanks(text, at, end)) < end))
        {
            int start = at;
            if (Separator == '\0')
            {
                cells.Add(new Extent(at++, 1));
                continue;
            }

            at = SkipPadding(text, at, end);
            if (
                at < end
                && text[at] == '"'
                && ClosingQuote(text, at, IsDelimited ? text.Length : end) is > 0 and int close
            )
            {
                (at, end) = (close, close < end ? end : Source.EndOfLine(text, close));
            }

            while (at < end && !EndsCell(text[at]))
            {
                at++;
            }

            cells.Add(Trim(text, start, at++));
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsCell(char c) => Separator == ' ' ? IsBlank(c) : c == Separator;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(string text, int at, int end)
    {
        while (at < end && IsBlank(text[at]) && !EndsCell(text[at]) && text[at] is not ('\n' or '\r'))
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// The quote that closes the one at <paramref name="open"/> and ends a cell, or 0: a quote in prose is only a
    /// character.
    /// </summary>
    private int ClosingQuote(string text, int open, int end)
    {
        for (int at = open + 1; at < end; at++)
        {
            if (text[at] == '"' && (++at == end || text[at] != '"'))
            {
                int next = SkipPadding(text, at, end);
                return next == end || EndsCell(text[next]) || text[next] is '\n' or '\r' ? at - 1 : 0;
            }
        }

        return 0;
    }
}
