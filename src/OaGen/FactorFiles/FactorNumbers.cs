using System.Text.RegularExpressions;

namespace OaGen.Studies;

/// <summary>Writes the numbers of a factor table so that a point in one is its decimal mark.</summary>
internal static class FactorNumbers
{
    /// <summary>The separator of a workbook, whose points are always decimal.</summary>
    public const char Workbook = '\0';

    private static readonly Regex Grouped = new(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}((?!\1)[.,][0-9]+)?$");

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
                .Where(cell => Label.IsNumberWithAnyMark(cell) && !Grouped.IsMatch(cell))
                .SelectMany(cell => cell.Where(c => c is '.' or ',')),
        ];
        bool hasCommas = decimals.Contains(',') || (separator == ';' && !decimals.Contains('.'));
        bool isNoted = false;
        return rows.ConvertAll(row => row.With(row.Cells.Select(cell => Number(cell, row))));

        string Number(string cell, FactorRow row)
        {
            Match match = Grouped.Match(cell);
            if (match.Groups[1].Value is not [char mark] || !CountsThousands(mark, match, row))
            {
                return hasCommas ? WithPoint(cell) : cell;
            }

            if (mark == '.' && !isNoted)
            {
                notes.Add($"Took the point in {cell} for a mark of thousands.");
                isNoted = true;
            }

            // On a sheet with decimal points, 1,200 can stay as it is.
            return mark == '.' ? cell.Replace(".", "").Replace(',', '.') : cell;
        }

        // The other mark is the file's decimal one, or the row has a number such as 800.
        bool CountsThousands(char mark, Match match, FactorRow row)
        {
            bool isDecimal = decimals.Contains(mark) || (mark == '.' && separator == Workbook);
            bool hasOtherMark = decimals.Count > 0 || match.Groups[2].Success;
            return !isDecimal && (hasOtherMark || row.Cells.Any(cell => cell.Length == 3 && cell.All(char.IsDigit)));
        }
    }

    /// <summary>The levels of one list. If only such as 1,200 have a comma, they stay as typed.</summary>
    public static string[] Listed(string[] levels) =>
        levels.Any(level => level.Contains(',') && !Grouped.IsMatch(level))
            ? Array.ConvertAll(levels, WithPoint)
            : levels;

    private static string WithPoint(string cell) => Label.IsNumberWithAnyMark(cell) ? cell.Replace(',', '.') : cell;
}
