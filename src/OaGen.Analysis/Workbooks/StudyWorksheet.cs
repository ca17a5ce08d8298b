namespace OaGen.Studies;

/// <summary>
/// The worksheet on which a workbook remembers its study: a heading, and below it the JSON as text in column A.
/// </summary>
internal static class StudyWorksheet
{
    public const string Name = "Study";

    /// <summary>The start of the heading. It is a stored format, by which readers know the worksheet.</summary>
    private const string Mark = "OaGen study, as JSON.";

    private const string Heading = $"{Mark} The analysis reads it, so leave this worksheet as it is.";

    /// <summary>A cell holds 32,767 characters, and escaping may double a text's length.</summary>
    private const int LongestCell = 8000;

    /// <summary>Whether a worksheet with this first cell is a study's.</summary>
    public static bool StartsWith(string cell) => cell.StartsWith(Mark, StringComparison.Ordinal);

    /// <summary>What a cell adds to the JSON.</summary>
    public static string Json(string cell) => StartsWith(cell) ? "" : cell;

    /// <summary>The cells from the top down. Nothing goes between them, as JSON needs no line ends.</summary>
    public static IEnumerable<string> Cells(string json)
    {
        yield return Heading;
        foreach (string line in json.Split('\n', StringSplitOptions.TrimEntries))
        {
            for (int start = 0, end; start < line.Length; start = end)
            {
                end = Cut(line, start);
                yield return line[start..end];
            }
        }
    }

    /// <summary>Ends a cell inside no character, and beside no space, which a spreadsheet might trim.</summary>
    private static int Cut(string line, int start)
    {
        int last = start + LongestCell;
        if (last >= line.Length)
        {
            return line.Length;
        }

        for (int end = last; end > start; end--)
        {
            if (!char.IsLowSurrogate(line[end]) && !char.IsWhiteSpace(line[end]) && !char.IsWhiteSpace(line[end - 1]))
            {
                return end;
            }
        }

        return char.IsLowSurrogate(line[last]) ? last - 1 : last;
    }
}
