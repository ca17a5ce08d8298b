using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Cuts a factor table, whose rows may differ in length, into cells.</summary>
internal static class FactorGrid
{
    private static readonly Regex WideGap = new(@"(?<=\S) {2,}(?=\S)");
    private static readonly Regex GapBeforeNumber = new(@"(?<=\S) (?=[-+.]?\d[\d.]*(?:\s|$))");
    private static readonly Regex Markup = new(@"^(?:""?[sS][eE][pP]=.""?$|```|\\(?:begin|end)\{)");
    private static readonly Regex Comment = new("^#(?! [oO][fF] )");
    private static readonly Regex Json = new(@"^[\s\[]*\{\s*""");

    public static (List<FactorRow> Rows, char Separator) Cut(Source source)
    {
        if (Json.IsMatch(source.Text))
        {
            throw new ArrayFormatException("The file is JSON. Put a factor on each line, such as Flour,rye,wheat.");
        }

        if ((Dialect.Declared(source) ?? Delimiter(source)) is { } splitter)
        {
            return (Rows(source, splitter), splitter.Separator);
        }

        Regex gap = WideGap.IsMatch(source.Text) ? WideGap : GapBeforeNumber;
        return (Rows(new Source(gap.Replace(source.Text, "\t"), default), Sheet.Tabs), '\t');
    }

    /// <summary>The rows that hold something. A # starts a comment, but not in a heading or in "# of passes".</summary>
    public static List<FactorRow> Rows(Source source, Splitter splitter) =>
        [
            .. from each in source.Grid(splitter)
            let text = source.Content(each.Line).ToString()
            where !Dialect.IsRule(text.AsSpan()) && !Markup.IsMatch(text)
            let row = new FactorRow(each.Line.Number, each.Cells.Select(cell => Plain(cell, splitter)))
            where row.Filled > 0 && (!Comment.IsMatch(row[0]) || (row[0] == "#" && row.Heading.IsSure))
            select row,
        ];

    /// <summary>
    /// Names and numbers hold commas far more often than other delimiters, so those win if they cut half as many lines.
    /// </summary>
    private static Splitter? Delimiter(Source source)
    {
        // Under a heading with commas, the other delimiters list the levels inside a cell.
        if (!source.Text.Contains('\t') && HasHeading(',') && !";|&".Any(HasHeading))
        {
            return new Splitter(',');
        }

        int commas = CutAt(',').Count(row => row.Cells.Length > 1);
        foreach (char separator in "\t;|&")
        {
            int cut = CutAt(separator).Count(row => row.Cells.Length > (row[0].Contains(',') ? 2 : 1));
            bool isLatex = separator == '&' && source.Text.Contains(@"\\");
            if (separator == '&' ? isLatex && cut > 0 : 2 * cut > commas)
            {
                return new Splitter(separator);
            }
        }

        return commas > 0 ? new Splitter(',') : null;

        List<FactorRow> CutAt(char separator) =>
            source.Text.Contains(separator) ? Rows(source, new Splitter(separator)) : [];

        // A title such as "Factors, levels" is not followed by rows that all have commas.
        bool HasHeading(char separator) =>
            CutAt(separator).SkipWhile(row => !row.Heading.IsSure).Take(3).Count(row => row.Cells.Length > 1) == 3;
    }

    /// <summary>A cell on one line and, in Markdown, without its emphasis.</summary>
    private static string Plain(string cell, Splitter splitter) =>
        splitter.Separator == '|' && cell is ['*', '*', _, .., '*', '*'] or ['`', _, .., '`']
            ? cell.Trim('*', '`')
            : Regex.Replace(cell, "\r\n|[\r\n\f\u0085\u2028\u2029]", " ");
}
