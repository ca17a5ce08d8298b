using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>
/// A file's text and lines. Rows do not store where their cells stand: <see cref="Locate"/> cuts the one row again.
/// </summary>
internal sealed class Source
{
    private readonly List<Extent> extents = [];

    [MethodImpl(Hot.Loop)]
    public Source(string text, CancellationToken cancellationToken)
    {
        (Text, Words, Token) = (text, new Vocabulary(text), cancellationToken);
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int end = EndOfLine(text, start);
            if (Splitter.SkipBlanks(text, start, end) < end)
            {
                RequireLines(Lines.Count);
                Lines.Add(new Line(number, start, end));
            }

            start = end + (end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }
    }

    public string Text { get; }

    public Lines Lines { get; } = [];

    public Vocabulary Words { get; }

    public CancellationToken Token { get; }

    public static int EndOfLine(string text, int start) =>
        text.AsSpan(start).IndexOfAny('\n', '\r') is >= 0 and int length ? start + length : text.Length;

    /// <summary>Refuses a further line or row when <paramref name="count"/> have been read.</summary>
    public static void RequireLines(int count)
    {
        if (count >= Limits.FileLines)
        {
            throw new ArrayFormatException(Invariant($"The file has more than the limit of {Limits.FileLines} lines."));
        }
    }

    /// <summary>Text from the file, made short and safe to print.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"\"{Wording.Printable(text.Length > 50 ? text.Slice(0, 47).ToString() + "..." : text.ToString())}\"";

    /// <summary>The line without the blanks around it.</summary>
    public ReadOnlySpan<char> Content(Line line)
    {
        Extent extent = Splitter.Trim(Text, line.Start, line.End);
        return Text.AsSpan(extent.Start, extent.Length);
    }

    [MethodImpl(Hot.Loop)]
    public Row Cut(Line line, Splitter splitter)
    {
        Token.ThrowIfCancellationRequested();
        int end = splitter.Split(Text, line, extents);
        var cells = new int[extents.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Words.Add(extents[i]);
        }

        return new Row(line with { End = end }, splitter, cells);
    }

    /// <summary>
    /// Each row as the text of its cells, without their quotes and without the empty ones at its end.
    /// </summary>
    public IEnumerable<(Line Line, string[] Cells)> Grid(Splitter splitter)
    {
        int end = -1;
        foreach (Line line in Lines.Where(line => line.Start > end))
        {
            end = splitter.Split(Text, line, extents);
            string[] cells = [.. extents.Select(cell => Splitter.Unquote(Text.Substring(cell.Start, cell.Length)))];
            yield return (line, [.. cells.Take(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]);
        }
    }

    public (int Line, int Start, int Length) Locate(Row row, int column)
    {
        List<Extent> found = [];
        row.Splitter.Split(Text, row.Line, found);
        Extent cell = column < found.Count ? found[column] : new Extent(row.Line.End, 0);
        return (LineAt(cell.Start), cell.Start, cell.Length);
    }

    /// <summary>The number of the line that holds an offset.</summary>
    public int LineAt(int offset)
    {
        int low = 0,
            high = Lines.Count - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Lines[middle].Start <= offset ? (middle, high) : (low, middle - 1);
        }

        return Lines[low].Number;
    }
}
