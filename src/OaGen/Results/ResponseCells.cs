using System.Globalization;
using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads results from the file's own text, so that no digit is lost and no slip passes for a number.</summary>
internal static class ResponseCells
{
    /// <summary>Larger results do not fit a decimal.</summary>
    private const double MostExact = 1e27;

    /// <summary>How people, Minitab, SAS, R, NumPy and spreadsheets write a missing result.</summary>
    private static readonly HashSet<string> MissingMarks = new(
        ["", "*", ".", "-", "–", "—", "−", "NA", "N/A", "<NA>", "NaN", "-NaN", "#N/A", "#NV", "#N/D", "#N/B", "#Н/Д"],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Regex Number = new(@"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z");

    /// <exception cref="ArrayFormatException">A cell is neither a number nor missing.</exception>
    public static Response Read(RawTable table, string name, Column column)
    {
        // A merged cell is one result, however many rows it spans.
        string[] cells =
        [
            .. table.Rows.Select(row =>
                table.Sheet?.IsMerged(row.Line.Number, column.Index) == true ? "" : Text(table, row, column.Index)
            ),
        ];
        if (Verdicts.Read(name, Array.ConvertAll(cells, cell => IsMissing(cell) ? null : cell)) is { } verdicts)
        {
            return verdicts;
        }

        string?[] numbers = Numbers(table, column, cells);
        double[] values = Array.ConvertAll(numbers, text => text is null ? double.NaN : Parse(text));
        decimal?[]? exact = Response.Reach(values) <= MostExact ? Array.ConvertAll(numbers, Exactly) : null;
        var response = Response.Of(name, values, exact);
        return response.Fault is { } fault ? throw new ArrayFormatException(fault) : response;
    }

    /// <summary>Between commas, the decimals of 12,5 become a cell of their own.</summary>
    /// <exception cref="ArrayFormatException">A row has a cell past the names, which may be that.</exception>
    public static void RequireUnsplit(RawTable table, Column response)
    {
        if (table.Header is null || table.Rows[0].Splitter.Separator != ',' || !IsWhole(response))
        {
            return;
        }

        Column? spill = table.Columns.Skip(response.Index + 1).FirstOrDefault(column => column.Name.Length == 0);
        if (spill is { Filled: > 0 } && (IsWhole(spill) || IsWhole(table.Columns[response.Index + 1])))
        {
            Row row = table.Rows.First(row => row[spill.Index] != Vocabulary.Empty);
            string reason =
                $"The row has {row.Cells.Length} cells, and the header {Wording.Count(spill.Index, "name")}. "
                + "If a result has a decimal comma, quote it, or put semicolons between the cells.";
            throw Fault(table, row, spill, reason);
        }

        bool IsWhole(Column column) =>
            column.Words.All(word =>
                table.Source.Words.Whole(word) is not null || IsMissing(table.Source.Words.Text(word))
            );
    }

    public static string Text(RawTable table, Row row, int column)
    {
        (_, int start, int length) = table.Source.Locate(row, column);
        return table.Source.Words.CategoryText(row[column])
            ?? Splitter.Unquote(table.Source.Text.Substring(start, length));
    }

    public static ArrayFormatException Fault(RawTable table, Row row, Column column, string reason)
    {
        var fault = new ArrayFormatException(reason, table.Source.Locate(row, column.Index).Line, column.Index + 1);
        return table.Sheet?.Locate(fault) ?? fault;
    }

    /// <summary>Older runtimes fail on a number past the range of a double.</summary>
    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.PositiveInfinity;

    private static decimal? Exactly(string? text) =>
        text is null ? null : decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Each cell as an invariant number, or null where the result is missing.</summary>
    private static string?[] Numbers(RawTable table, Column column, string[] cells)
    {
        string?[] plain = Array.ConvertAll(cells, cell => IsMissing(cell) ? null : Vocabulary.PlainDigits(Bare(cell)));
        bool inPercent = cells.Any(cell => Bare(cell) != cell);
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
            if (!Number.IsMatch(number))
            {
                throw Refuse(run, "is not a number. Correct it, or leave the cell empty for a missing result.");
            }

            if (inPercent && Bare(cells[run]) == cells[run] && Math.Abs(Parse(number)) is > 0 and <= 1)
            {
                throw Refuse(run, "may be a fraction, while others are percentages. Write them all in one way.");
            }

            if (Math.Abs(Parse(number)) > Response.Largest)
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

    /// <summary>A percentage counts as it is written.</summary>
    private static string Bare(string cell) => cell is [.. string number, '%' or '％'] ? number.TrimEnd() : cell;

    private static bool IsMissing(string cell) => MissingMarks.Contains(cell);
}
