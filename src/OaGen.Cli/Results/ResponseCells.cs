using System.Globalization;
using System.Text.RegularExpressions;
using OaGen.Analysis;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads results from the file's own text, so that no digit is lost and no slip passes for a number.</summary>
internal static partial class ResponseCells
{
    /// <summary>Results of these sizes keep at least a double's digits as decimals.</summary>
    private const double LeastExact = 1e-10,
        MostExact = 1e27;

    /// <summary>The results of some columns, one after another.</summary>
    /// <exception cref="ArrayFormatException">A cell is neither a number nor missing.</exception>
    public static Response Read(RawTable table, string name, Column[] columns)
    {
        string?[] numbers = [.. columns.SelectMany(column => Numbers(table, column))];
        double[] values = Array.ConvertAll(numbers, text => text is null ? double.NaN : Parse<double>(text));
        return values.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs) is >= LeastExact and <= MostExact
            ? Response.Of(
                name,
                values,
                Array.ConvertAll(numbers, text => text is null ? (decimal?)null : Parse<decimal>(text))
            )
            : Response.Of(name, values);
    }

    public static string Text(RawTable table, Row row, int column)
    {
        (_, int start, int length) = table.Source.Locate(row, column);
        return Splitter.Unquote(table.Source.Text.Substring(start, length));
    }

    public static ArrayFormatException Fault(RawTable table, Row row, Column column, string reason)
    {
        var fault = new ArrayFormatException(reason, table.Source.Locate(row, column.Index).Line, column.Index + 1);
        return table.Sheet?.Locate(fault) ?? fault;
    }

    private static T Parse<T>(string text)
        where T : System.Numerics.INumber<T> => T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Each cell as an invariant number, or null where the result is missing.</summary>
    private static string?[] Numbers(RawTable table, Column column)
    {
        // A merged cell is one result, however many rows it spans.
        string[] cells =
        [
            .. table.Rows.Select(row =>
                table.Sheet?.IsMerged(row.Line.Number, column.Index) == true ? "" : Text(table, row, column.Index)
            ),
        ];
        string?[] plain = Array.ConvertAll(cells, cell => IsMissing(cell) ? null : Vocabulary.PlainDigits(cell));
        var marks = new DecimalMarks(plain.OfType<string>().ToArray(), table);
        var numbers = new string?[cells.Length];

        // The first slip in the file is the one to name, and the rows are in standard order.
        foreach (int run in Enumerable.Range(0, cells.Length).OrderBy(run => table.Rows[run].Line.Number))
        {
            if (plain[run] is not { } text)
            {
                continue;
            }

            string number = numbers[run] = marks.Invariant(text) ?? throw Refuse(run, marks.Doubt);
            if (!Number().IsMatch(number))
            {
                throw Refuse(run, "is not a number. Correct it, or leave the cell empty for a missing result.");
            }

            if (Math.Abs(Parse<double>(number)) > Response.Largest)
            {
                throw Refuse(run, "is past the limit of 1e100.");
            }
        }

        if (marks.IsGuessed)
        {
            string kind = table.Rows[0].Splitter.Separator == ';' ? "points" : "commas";
            table.Warnings.Add($"The {kind} in column {column} were read as decimal marks, and not as thousands.");
        }

        return numbers;

        ArrayFormatException Refuse(int run, string why)
        {
            string whose = column.Name.Length > 0 ? $" for {Wording.Excerpt(column.Name)}" : "";
            return Fault(table, table.Rows[run], column, $"The result {Source.Quote(cells[run])}{whose} {why}");
        }
    }

    private static bool IsMissing(string cell) => cell.ToUpperInvariant() is "" or "NA" or "N/A" or "*";

    [GeneratedRegex(@"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Number();
}
