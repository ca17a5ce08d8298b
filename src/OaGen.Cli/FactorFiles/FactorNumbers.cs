using System.Text.RegularExpressions;

namespace OaGen.Cli;

/// <summary>Writes the numbers of a factor table so that a point in one is its decimal mark.</summary>
internal static partial class FactorNumbers
{
    /// <summary>The separator of a workbook, whose points are always decimal.</summary>
    public const char Workbook = '\0';

    /// <summary>1.200 and 1,200 go by the file's other numbers. Where those do not tell, they stay as typed.</summary>
    public static List<FactorRow> Plain(List<FactorRow> rows, char separator, List<string> notes)
    {
        if (separator == ',')
        {
            return rows;
        }

        HashSet<char> decimals =
        [
            .. rows.SelectMany(row => row.Cells)
                .Where(cell => Label.IsNumberWithAnyMark(cell) && !Grouped().IsMatch(cell))
                .SelectMany(cell => cell.Where(c => c is '.' or ',')),
        ];
        bool hasCommas = decimals.Contains(',') || (separator == ';' && !decimals.Contains('.'));
        List<string> grouped = [];
        rows = rows.ConvertAll(row => row with { Cells = Array.ConvertAll(row.Cells, cell => Number(cell, row)) });
        notes.AddRange(grouped.Take(1).Select(cell => $"Took the point in {cell} for a mark of thousands."));
        return rows;

        string Number(string cell, FactorRow row)
        {
            if (
                Grouped().Match(cell) is { Success: true } match
                && match.Groups[1].Value is [char mark]
                && CountsThousands(mark, match, row)
            )
            {
                // On a sheet with decimal points, 1,200 can stay as it is.
                grouped.AddRange(mark == '.' ? [cell] : []);
                return mark == '.' ? cell.Replace(".", "", StringComparison.Ordinal).Replace(',', '.') : cell;
            }

            return hasCommas ? WithPoint(cell) : cell;
        }

        // The other mark is the file's decimal one, or the row has a number such as 800.
        bool CountsThousands(char mark, Match match, FactorRow row) =>
            !decimals.Contains(mark)
            && (mark == ',' || separator != Workbook)
            && (
                decimals.Count > 0
                || match.Groups[2].Success
                || row.Cells.Any(cell => cell.Length == 3 && cell.All(char.IsAsciiDigit))
            );
    }

    /// <summary>The levels of one list. If only such as 1,200 have a comma, they stay as typed.</summary>
    public static string[] Listed(string[] levels) =>
        levels.Any(level => level.Contains(',') && !Grouped().IsMatch(level))
            ? Array.ConvertAll(levels, WithPoint)
            : levels;

    private static string WithPoint(string cell) => Label.IsNumberWithAnyMark(cell) ? cell.Replace(',', '.') : cell;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}((?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
