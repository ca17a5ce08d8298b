using System.Text.RegularExpressions;

namespace OaGen.Cli;

/// <summary>
/// Tells decimal marks from marks of thousands. Where a number cannot say, as 1,234, its column must.
/// </summary>
internal sealed partial class DecimalMarks
{
    public const string Doubt = "may have a decimal mark or a mark of thousands. Write the column in one way.";

    /// <summary>The marks that are surely decimal in some cell.</summary>
    private readonly HashSet<char> decimals = [];

    /// <summary>The marks that surely count thousands in some cell.</summary>
    private readonly HashSet<char> thousands = [];

    private readonly bool hasWholeNumbers;
    private readonly char separator;

    /// <param name="cells">The column's cells.</param>
    /// <param name="separator">What separates the cells of a row. A semicolon goes with decimal commas.</param>
    public DecimalMarks(string[] cells, char separator)
    {
        this.separator = separator;
        foreach (string cell in cells.Where(cell => !Doubtful().IsMatch(cell)))
        {
            int at = cell.AsSpan().IndexOfAny('.', ',');
            hasWholeNumbers |= at < 0;
            if (at >= 0)
            {
                (Grouped().IsMatch(cell) ? thousands : decimals).Add(cell[at]);
            }
        }
    }

    /// <summary>Whether an unusual mark was taken for a decimal mark with nothing to go by.</summary>
    public bool IsGuessed { get; private set; }

    /// <summary>The cell with a decimal point and no other mark, or null if it could be read in two ways.</summary>
    public string? Invariant(string cell)
    {
        char mark = cell.FirstOrDefault(c => c is '.' or ',');
        return (Doubtful().IsMatch(cell) ? CountsThousands(mark) : Grouped().IsMatch(cell)) switch
        {
            true => cell.Replace($"{mark}", "", StringComparison.Ordinal).Replace(',', '.'),
            false => cell.Replace(',', '.'),
            null => null,
        };
    }

    private bool? CountsThousands(char mark)
    {
        char other = mark == '.' ? ',' : '.';
        if (decimals.Contains(mark) || thousands.Contains(mark))
        {
            return decimals.Contains(mark) == thousands.Contains(mark) ? null : thousands.Contains(mark);
        }

        // Beside 987, the unusual mark of 1,234 is likely to count thousands.
        // If all cells have it, only the unit is in doubt.
        bool isUsual = mark == (separator == ';' ? ',' : '.');
        if (decimals.Contains(other) || (hasWholeNumbers && !isUsual))
        {
            return null;
        }

        IsGuessed |= !isUsual && !thousands.Contains(other);
        return false;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+(\.[0-9]*)?|(\.[0-9]{3})+(,[0-9]*)?)\z")]
    private static partial Regex Grouped();
}
