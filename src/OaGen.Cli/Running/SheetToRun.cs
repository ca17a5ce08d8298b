using OaGen.Analysis;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// Reads the rows that <c>oagen run</c> is to do. They can be run without knowing which columns are factors.
/// </summary>
internal static class SheetToRun
{
    /// <exception cref="ArrayFormatException">The file holds no table.</exception>
    public static SheetRows Read(string path, ArraySegment<byte> bytes, SheetOptions options, List<string> warnings)
    {
        RunSheet sheet = Workbook.Load(path, bytes, options);
        if (sheet.Origin.Memory is not null)
        {
            warnings.AddRange(sheet.Warnings);
            return new SheetRows(sheet.Grid, sheet.Memory);
        }

        if (!Input.IsWorkbook(bytes) && Plain(TextDecoder.Decode(bytes, options.Encoding).Text) is { } plain)
        {
            return new SheetRows(plain, null);
        }

        RawTable found = new ResultTables([], null, null).Choose(sheet.Origin.Tables(), null);
        warnings.AddRange(found.Warnings);
        warnings.AddRange(found.Notes.Where(note => note.Kind == NoteKind.Skipped).Select(note => note.Text));
        return new SheetRows(SheetGrid.Of(found, found.Rows), null);
    }

    /// <summary>
    /// Names above rows of as many cells, or null for any other text. Such a list need not be a design, so none of its
    /// rows is taken for a remark or a summary, and no empty cell for a merged one.
    /// </summary>
    private static SheetGrid? Plain(string text)
    {
        string[] lines = [.. text.Split(['\r', '\n']).Where(line => !string.IsNullOrWhiteSpace(line))];
        char separator = "\t,;".MaxBy(each => Factor.Cells(lines.FirstOrDefault(""), each).Length);
        string[] headings = Texts(lines.FirstOrDefault(""));
        bool hasNames = headings.All(name =>
                name.Length > 0 && !Label.IsNumber(name) && name[0] is not ('#' or '[' or '{')
            ),
            isOneWord = headings is [string only] && !only.AsSpan().ContainsAny(' ', '|');
        return lines.Length > 1 && hasNames && (headings.Length > 1 || isOneWord) && lines.All(IsRow)
            ? new SheetGrid(headings, lines.Length - 1, _ => lines.Skip(1).Select(Cells))
            : null;

        bool IsRow(string line) => Factor.Cells(line, separator).Length == headings.Length;

        string[] Texts(string line) => Array.ConvertAll(Factor.Cells(line, separator), Label.Unguarded);

        // Only semicolons show that a comma is a decimal mark, and not part of a list such as 0,1.
        Cell[] Cells(string line) =>
            Array.ConvertAll(
                Texts(line),
                cell => new Cell(cell, (separator == ';' ? Label.Value(cell.Replace(',', '.')) : null) ?? double.NaN)
            );
    }
}
