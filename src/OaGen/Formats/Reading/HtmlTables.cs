using System.Net;

namespace OaGen.Formats;

/// <summary>Reads each table of a web page as a sheet.</summary>
internal sealed class HtmlTables
{
    /// <summary>The widest span that HTML allows.</summary>
    private const int MostSpan = 1000;

    private readonly List<Sheet> sheets = [];
    private readonly List<(string Text, int RowsLeft, int Columns)> row = [];
    private int column;
    private long size;

    /// <summary>The sheets, or null if the text is no HTML with a table.</summary>
    public static List<Sheet>? Read(string text)
    {
        int start = Splitter.SkipBlanks(text, 0, text.Length);
        bool isHtml =
            start < text.Length
            && text[start] == '<'
            && text.IndexOf("<table", StringComparison.OrdinalIgnoreCase) >= 0;
        return isHtml ? new HtmlTables().Scan(text) : null;
    }

    private static int Span(string tag, string attribute)
    {
        int at = tag.IndexOf(attribute, StringComparison.OrdinalIgnoreCase);
        string digits =
            at < 0
                ? ""
                : new([
                    .. tag.Skip(at + attribute.Length)
                        .SkipWhile(c => c is '=' or '"' or '\'' or ' ')
                        .TakeWhile(char.IsDigit),
                ]);
        return Math.Max(1, Math.Min(MostSpan, StatedSize.Number(digits) ?? 1));
    }

    /// <summary>An exponent stays raised. One letter marks a footnote, and only the footnote keeps a mark.</summary>
    private static string Raised(string text, bool isFirst)
    {
        const string plain = "0123456789+-−",
            raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻";
        return text.Length == 1 && char.IsLetter(text[0])
            ? (isFirst ? "*" : "")
            : string.Concat(text.Select(c => plain.IndexOf(c) is >= 0 and int at ? raised[at] : c));
    }

    private List<Sheet> Scan(string text)
    {
        string? cellTag = null;
        bool isRaised = false;
        var content = new System.Text.StringBuilder();

        // Each turn takes the text up to a tag, and the tag. End tags of cells and rows may be left out.
        for (int at = 0, open; (open = text.IndexOf('<', at)) >= 0;)
        {
            string part = cellTag is null ? "" : text.Substring(at, open - at);
            content.Append(isRaised ? Raised(WebUtility.HtmlDecode(part).Trim(), content.Length == 0) : part);
            string name = new string([
                .. text.Substring(open + 1, Math.Min(8, text.Length - open - 1))
                    .TakeWhile(c => c is not ('>' or <= ' ')),
            ]).ToLowerInvariant();
            string closer =
                name.StartsWith("!--", StringComparison.Ordinal) ? "-->"
                : name is "script" or "style" ? $"</{name}"
                : ">";
            at = text.IndexOf(closer, open, StringComparison.OrdinalIgnoreCase) is >= 0 and int close
                ? close + closer.Length
                : text.Length;
            isRaised = name == "sup" || (isRaised && name is "a" or "/a" or "i" or "/i" or "span" or "/span");
            content.Append(name is "br" or "br/" or "p" ? " " : "");
            if (name.TrimStart('/') is not ("td" or "th" or "tr" or "table"))
            {
                continue;
            }

            if (cellTag is not null)
            {
                AddCell(cellTag, WebUtility.HtmlDecode(content.ToString()));
            }

            cellTag = name is "td" or "th" && sheets.Count > 0 ? text.Substring(open, at - open) : null;
            content.Clear();
            if (name is "tr" or "/tr" or "/table" && column > 0)
            {
                EndRow();
            }

            if (name == "table")
            {
                sheets.Add(new Sheet(Invariant($"Table {sheets.Count + 1}")));
                row.Clear();
                column = 0;
            }
        }

        return sheets;
    }

    private void AddCell(string tag, string text)
    {
        text = string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        for (int across = 0; across < Span(tag, "colspan"); across++)
        {
            while (column < row.Count && row[column].RowsLeft > 0)
            {
                column++;
            }

            row.AddRange(column == row.Count ? [("", 0, 1)] : []);
            row[column++] =
                across == 0 ? (text, Span(tag, "rowspan"), Span(tag, "colspan")) : ("", Span(tag, "rowspan"), 1);
            Limits.RequireFileSize(size += 16);
        }
    }

    private void EndRow()
    {
        Sheet sheet = sheets[sheets.Count - 1];
        size -= sheet.Length;
        sheet.Add(row);
        Limits.RequireFileSize(size += sheet.Length);
        for (int i = 0; i < row.Count; i++)
        {
            row[i] = ("", Math.Max(0, row[i].RowsLeft - 1), 1);
        }

        column = 0;
    }
}
