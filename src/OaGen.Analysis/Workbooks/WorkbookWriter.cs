using System.IO.Compression;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace OaGen.Studies;

/// <summary>Writes Excel workbooks.</summary>
internal static partial class WorkbookWriter
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    /// <summary>
    /// Writes one sheet under a frozen header. Numbers become number cells, and strings text cells, never formulas.
    /// </summary>
    /// <param name="stream">Takes the workbook.</param>
    /// <param name="columns">Each column's name, and the length of its longest value.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="rows">The rows, without the header.</param>
    /// <param name="study">The JSON of the table's study, for a further worksheet, or null.</param>
    public static void Write(
        Stream stream,
        IReadOnlyList<(string Name, int Longest)> columns,
        long count,
        IEnumerable<IEnumerable<object>> rows,
        string? study = null
    )
    {
        if (count >= MostRows || columns.Count > MostColumns)
        {
            throw new ArrayFormatException(
                $"A worksheet holds {MostRows - 1} runs and {MostColumns} columns, and this table has {count} and "
                    + $"{columns.Count}. Use --format csv."
            );
        }

        // Some readers of ZIP files need the sizes that only a stream that can seek gets, which a pipe is not.
        using var buffer = new MemoryStream();

        // Memory takes every write at once, so no await yields, and a window's thread cannot deadlock here.
        WriteAsync(buffer, columns, rows, study).GetAwaiter().GetResult();
        FixDates(buffer);
        buffer.WriteTo(stream);
    }

    /// <summary>Dates every part at the start of a ZIP file's calendar, so that one table gives one file.</summary>
    private static void FixDates(Stream workbook)
    {
        using var parts = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        foreach (ZipArchiveEntry part in parts.Entries)
        {
            part.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        }
    }

    private static async Task WriteAsync(
        Stream stream,
        IReadOnlyList<(string Name, int Longest)> columns,
        IEnumerable<IEnumerable<object>> rows,
        string? study
    )
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        for (int index = 0; index < columns.Count; index++)
        {
            (string name, int longest) = columns[index];
            layout.Column(index + 1).Width = Math.Min(60, Math.Max(longest, Label.Width(name)) * 1.1 + 3);
        }

        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options);
        await book.StartWorksheetAsync("Design", layout);
        StyleId bold = book.AddStyle(new Style { Font = { Bold = true } });
        await book.AddHeaderRowAsync(columns.Select(column => Escape(column.Name)).ToArray(), bold);
        foreach (IEnumerable<object> row in rows)
        {
            await book.AddRowAsync(row.Select(Cell).ToArray());
        }

        if (study is not null)
        {
            await book.StartWorksheetAsync(StudyWorksheet.Name);
            foreach (string text in StudyWorksheet.Cells(study))
            {
                await book.AddRowAsync(new[] { Cell(text) });
            }
        }

        await book.FinishAsync();
    }

    private static DataCell Cell(object value) =>
        value switch
        {
            int whole => new DataCell(whole),
            double number => new DataCell(number),
            "" => default,
            _ => new DataCell(Escape((string)value)),
        };

    /// <summary>Excel reads _x0041_ as the letter A, unless its first underscore is escaped in the same way.</summary>
    private static string Escape(string text) => LooksEscaped().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LooksEscaped();
}
