namespace OaGen.Cli;

/// <summary>Breaks text into lines that fit a terminal.</summary>
internal static class Wrapping
{
    private const int Width = 80;

    /// <summary>However deep the indent, a line has room for this much.</summary>
    private const int LeastRoom = 24;

    /// <summary>
    /// Writes a paragraph after one prefix on its first line and another on the rest. A word longer than a line is cut.
    /// </summary>
    public static void Wrap(this TextWriter text, string first, string rest, string paragraph)
    {
        string prefix = first;
        for (ReadOnlySpan<char> left = paragraph; !left.IsEmpty; prefix = rest)
        {
            int room = Math.Max(LeastRoom, Width - prefix.Length),
                end = left.Length <= room ? left.Length
                : left[..(room + 1)].LastIndexOf(' ') is > 0 and int space ? space
                : room;
            end -= char.IsHighSurrogate(left[end - 1]) ? 1 : 0;
            text.WriteLine($"{prefix}{left[..end]}");
            left = left[end..].TrimStart(' ');
        }
    }
}
