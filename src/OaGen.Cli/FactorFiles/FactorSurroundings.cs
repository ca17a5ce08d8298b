using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Takes out of a factor file what stands around its factors, with a note for each line.</summary>
internal static class FactorSurroundings
{
    /// <summary>The rows without titles, footnotes, totals, other tables, and empty columns to their left.</summary>
    public static List<FactorRow> Drop(List<FactorRow> rows, char separator, FactorList list)
    {
        // Markdown's rule may have one dash to a cell, which elsewhere is a sign.
        int top = rows.FindIndex(row => row.Filled > 1);
        if (
            separator == '|'
            && top >= 0
            && rows.Skip(top + 1).FirstOrDefault() is { } rule
            && rule.Line == rows[top].Line + 1
            && rule.Cells.All(cell => cell.Trim(':') is "" or "-")
        )
        {
            rows = [.. rows.Where(row => row != rule)];
        }

        // Above a heading, a title may have more cells, as in "Date:,1 May".
        int heading = rows.FindIndex(row => FactorWords.IsHeading(row.Cells) == true),
            first = heading > 0 && rows.Take(heading).All(row => row.Filled <= 2 || row.Lead.EndsWith(':'))
                ? heading
                : rows.FindIndex(row => row.Filled > 1),
            last = rows.FindLastIndex(row => row.Filled > 1);
        if (first < 0)
        {
            throw rows is [var only, ..]
                ? new ArrayFormatException(
                    $"'{Wording.Excerpt(string.Concat(only.Cells))}' is no factor with levels. Put one on each line, such as Flour,rye,wheat.",
                    only.Line
                )
                : FactorTable.NoFactors();
        }

        // Right below the table, a short text is more likely a factor whose levels are missing, or a last level.
        while (last + 1 < rows.Count && !IsAfterGap(last + 1) && !IsFootnote(rows[last + 1].Lead))
        {
            last++;
        }

        List<FactorRow> kept = [];

        // The first row of the other table that is being passed, or −1.
        int start = -1;
        foreach ((int i, FactorRow row) in rows.Index())
        {
            // Markdown's rule leaves a gap below a heading.
            start =
                i > first && (StartsOtherTable(row) || ListsValues(i)) ? i
                : IsHeading(row) || (start >= 0 && IsAfterGap(i) && (i > start + 1 || rows[start].Filled == 1)) ? -1
                : start;
            bool isTotal =
                i == last
                && i > first + 1
                && row.Filled == 2
                && row.Cells.Length > 3
                && Headings.Simplify(row.Lead) == "total";
            if (i < first || i > last || start >= 0 || isTotal || IsTitle(i) || IsResponse(row))
            {
                list.Skip(row.Line, string.Join(" ", row.Cells).Trim());
            }
            else
            {
                kept.Add(row);
            }
        }

        int margin = kept.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        bool hasStars = rows.Skip(last + 1).Any(row => row.Lead.StartsWith('*'));
        return kept.ConvertAll(row => row with { Cells = [.. row.Cells.Skip(margin).Select(Unstarred)] });

        bool IsAfterGap(int i) => rows[i].Line > rows[i - 1].Line + 1;

        bool IsTitle(int i) => i < last && i > first && rows[i].Filled == 1 && IsAfterGap(i) && IsAfterGap(i + 1);

        // "Parameter,Value" heads the fixed ones, where the factors have several columns of levels.
        bool ListsValues(int i) =>
            first == heading
            && rows[first].Cells.Count(FactorWords.IsLevel) > 1
            && IsAfterGap(i)
            && rows[i].Cells.Count(FactorWords.IsLevel) == 1
            && rows[i].Cells.Any(cell => Headings.Simplify(cell) == "value");

        // Under "Role" or "Type".
        bool IsResponse(FactorRow row) =>
            first == heading
            && row.Cells.Where((_, column) => FactorWords.Kind(rows[first][column]) == HeadingKind.Other)
                .Any(cell => Headings.Simplify(cell) == "response");

        string Unstarred(string cell) => hasStars && cell is [.., not '*', '*'] ? cell[..^1].TrimEnd() : cell;
    }

    private static bool IsFootnote(string text) =>
        text.Contains(": ", StringComparison.Ordinal)
        || text.Contains('：')
        || text is ['*' or '†' or '※' or '注', _, _, ..];

    /// <summary>Whether a row is such as "Noise factors" or "Factor,Low,High", after which factors follow again.</summary>
    private static bool IsHeading(FactorRow row) =>
        row.Filled == 1
            ? FactorWords.Kind(row.Lead) == HeadingKind.Name
            : FactorWords.IsHeading(row.Cells) == true && row.Cells.Count(FactorWords.IsLevel) > 1;

    /// <summary>Whether a row is such as "Fixed parameters" or "Response,Unit,Goal".</summary>
    private static bool StartsOtherTable(FactorRow row) =>
        FactorWords.IsNoFactor(row.Lead)
        && (
            row.Filled == 1
            || row.Cells.Any(cell =>
                FactorWords.Kind(cell) == HeadingKind.Other || Headings.Simplify(cell) is "value" or "goal"
            )
        );
}
