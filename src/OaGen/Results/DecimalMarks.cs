using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Tells decimal marks from marks of thousands. Where a number cannot say, as 1,234, its column must.
/// </summary>
internal sealed class DecimalMarks
{
    /// <summary>The first rows show how a table writes its numbers.</summary>
    private const int RowsLookedAt = 32;

    private static readonly Regex Doubtful = new(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z"),
        Grouped = new(@"^[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+(\.[0-9]*)?|(\.[0-9]{3})+(,[0-9]*)?)\z");

    /// <summary>The marks that are surely decimal in some cell.</summary>
    private readonly HashSet<char> decimals = [];

    /// <summary>The marks that surely count thousands in some cell.</summary>
    private readonly HashSet<char> thousands = [];

    private readonly bool hasWholeNumbers;
    private readonly RawTable table;

    /// <param name="cells">The column's cells.</param>
    /// <param name="table">The table that holds the column.</param>
    public DecimalMarks(string[] cells, RawTable table)
    {
        this.table = table;
        foreach (string cell in cells.Where(cell => !Doubtful.IsMatch(cell)))
        {
            int at = cell.AsSpan().IndexOfAny('.', ',');
            hasWholeNumbers |= at < 0;
            if (at >= 0)
            {
                (Grouped.IsMatch(cell) ? thousands : decimals).Add(cell[at]);
            }
        }
    }

    /// <summary>What is wrong with a cell that could be read in two ways.</summary>
    public string Doubt =>
        "may have a decimal mark or a mark of thousands. "
        + $"Write the column with no marks of thousands, and any decimals after a "
        + $"{(Usual == ',' ? "comma" : "point")}.";

    /// <summary>Whether an unusual mark was taken for a decimal mark with nothing to go by.</summary>
    public bool IsGuessed { get; private set; }

    private char Separator => table.Rows[0].Splitter.Separator;

    /// <summary>
    /// The marks that are surely decimal in some cell of the table. Only a doubtful cell asks for them.
    /// </summary>
    private HashSet<char> Elsewhere =>
        field ??= [
            .. from row in table.Rows.Take(RowsLookedAt)
            from column in Enumerable.Range(0, row.Cells.Length)
            where table.Source.Words.IsNumber(row[column])
            let cell = ResponseCells.Text(table, row, column)
            where !Grouped.IsMatch(cell)
            from mark in cell.Where(c => c is '.' or ',')
            select mark,
        ];

    /// <summary>
    /// The decimal mark to expect. A semicolon goes with commas, and a workbook's own numbers have points.
    /// </summary>
    private char Usual =>
        Separator == ';' || (Separator != ',' && table.Sheet is null && Elsewhere.SetEquals([','])) ? ',' : '.';

    /// <summary>The cell with a decimal point and no other mark, or null if it could be read in two ways.</summary>
    public string? Invariant(string cell)
    {
        char mark = cell.FirstOrDefault(c => c is '.' or ',');
        return (Doubtful.IsMatch(cell) ? CountsThousands(mark) : Grouped.IsMatch(cell)) switch
        {
            true => cell.Replace($"{mark}", "").Replace(',', '.'),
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

        // An unusual mark is likely to count thousands beside 987, between commas, or where others use the usual one.
        bool isVouched = mark == Usual || thousands.Contains(other) || Elsewhere.SetEquals([mark]),
            mayCount = !isVouched && (Separator == ',' || Elsewhere.Contains(other));
        if (decimals.Contains(other) || mayCount || (hasWholeNumbers && mark != Usual))
        {
            return null;
        }

        IsGuessed |= !isVouched;
        return false;
    }
}
