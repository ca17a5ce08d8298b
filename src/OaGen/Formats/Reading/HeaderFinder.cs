namespace OaGen.Formats;

/// <summary>Finds the column names in the rows above a table's runs.</summary>
internal sealed class HeaderFinder(Source source, Rows rows, Rows body, int width)
{
    /// <summary>The header's first and last row and its names; −1 and null if there is none.</summary>
    public (int Top, int Bottom, string[]? Names) Above(int firstRun)
    {
        int at = BestRow(firstRun);
        return at < 0 ? (at, at, null)
            : at > 0 && AreTiers(at - 1) ? (at - 1, at, Names(rows[at - 1], rows[at]))
            : at + 1 < firstRun && AreTiers(at) ? (at, at + 1, Names(rows[at], rows[at + 1]))
            : (at, at, Names(rows[at]));
    }

    private static bool IsGroup(Row upper, Row lower, int column) =>
        upper[column] != Vocabulary.Empty
        && upper[column + 1] == Vocabulary.Empty
        && lower[column] != Vocabulary.Empty
        && lower[column + 1] != Vocabulary.Empty;

    /// <summary>
    /// Of the few rows above the runs, the one with the most different names: the others hold groups or units.
    /// </summary>
    private int BestRow(int first)
    {
        (int best, int most) = (-1, 0);
        int filled = body[0].Filled;
        for (int at = first - 1; at >= Math.Max(0, first - 3) && rows[at].Splitter != Splitter.Packed; at--)
        {
            Row row = rows[at];
            int names = row.Cells.Distinct().Count(cell => cell != Vocabulary.Empty);
            bool spans = row.Splitter.IsDelimited
                ? 2 * row.Filled > filled || (row[0] == Vocabulary.Empty && row.Filled + 1 == filled)
                : (row.Cells.Length == width && !TableFinder.IsComment(source, row)) || LeavesOutRowNames(row);
            (best, most) = spans && names >= most && !(best >= 0 && IsMinitabsRuler(row)) ? (at, names) : (best, most);
            if (row.AfterGap)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Above the names, a worksheet of Minitab has C1, C2-T and so on.</summary>
    private bool IsMinitabsRuler(Row row) =>
        row.Cells.Select(source.Words.Text).All(name => name is "" or ['C', >= '1' and <= '9', ..]);

    /// <summary>
    /// Whether a row and the next are one header: the first names some columns alone, and groups of others.
    /// </summary>
    private bool AreTiers(int at)
    {
        (Row upper, Row lower) = (rows[at], rows[at + 1]);
        IEnumerable<int> columns = Enumerable.Range(0, width);
        return upper.Splitter.IsDelimited
            && !lower.AfterGap
            && !TableFinder.IsComment(source, upper)
            && columns.Any(column => IsGroup(upper, lower, column))
            && columns.Any(column => upper[column] != Vocabulary.Empty && lower[column] == Vocabulary.Empty);
    }

    /// <summary>Below a name that stands alone is its unit, and below that of a group are its columns' names.</summary>
    private string[] Names(Row upper, Row lower)
    {
        ILookup<int, int> alike = lower.Cells.ToLookup(cell => cell);
        bool areFew = lower.Filled < upper.Filled;
        var names = new string[Math.Max(upper.Cells.Length, lower.Cells.Length)];
        string group = "";
        for (int at = 0; at < names.Length; at++)
        {
            (string above, string own) = (source.Words.Text(upper[at]), source.Words.Text(lower[at]));
            group = above.Length > 0 ? above : group;

            // The readings 1 and 2 of a yield, or the means of two responses, need the group's name too.
            bool isVague =
                own.Length > 0 && (alike[lower[at]].Count() > 1 || (areFew && source.Words.IsNumber(lower[at])));
            names[at] =
                above.Length > 0 && !IsGroup(upper, lower, at) ? above
                : isVague ? $"{group} {own}".Trim()
                : own;
        }

        return names;
    }

    private string[] Names(Row header)
    {
        string[] names = Array.ConvertAll(header.Cells, source.Words.Text);
        bool isShifted = LeavesOutRowNames(header) && body.Any(row => row[width - 1] != Vocabulary.Empty);
        return isShifted && !SplitsDecimals(header) ? ["", .. names] : names;
    }

    /// <summary>R and pandas print no name above the row names.</summary>
    private bool LeavesOutRowNames(Row header) =>
        header.Cells.Length == width - 1 && body.Down(0).Distinct().Count() == body.Count;

    /// <summary>
    /// Whether the cell too many comes from a result such as 12,5: two cells of digits, the first of which is no
    /// balanced factor, with no decimal point after them. R quotes its names.
    /// </summary>
    private bool SplitsDecimals(Row header)
    {
        Vocabulary words = source.Words;
        return header.Splitter.Separator == ','
            && source.Content(header.Line)[0] != '"'
            && Enumerable
                .Range(1, width - 2)
                .Reverse()
                .TakeWhile(at => !body.Down(at + 1).Any(word => words.IsNumber(word) && words.Value(word) % 1 != 0))
                .Any(at => IsDigits(at) && IsDigits(at + 1) && IsResult(at));

        bool IsDigits(int at) => 2 * body.Down(at).Count(word => words.Whole(word) is not null) > body.Count;

        bool IsResult(int at)
        {
            int[] counts = [.. body.Down(at).GroupBy(word => word, (_, same) => same.Count())];
            return counts.Min() < counts.Max() || counts.Max() == 1;
        }
    }
}
