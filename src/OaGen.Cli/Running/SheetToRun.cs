using OaGen.Analysis;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>
/// Reads the rows that <c>oagen run</c> is to do. They can be run without knowing which columns are factors.
/// </summary>
internal static class SheetToRun
{
    /// <exception cref="ArrayFormatException">The file holds no table, or a case outside it.</exception>
    public static SheetRows Read(string path, ArraySegment<byte> bytes, SheetOptions options, List<string> warnings)
    {
        string text = InputFile.IsWorkbook(bytes) ? "" : TextDecoder.Decode(bytes, options.Encoding).Text;
        SheetGrid? listed = JsonCases(text);
        RunSheet sheet = listed is null
            ? Workbook.Load(path, bytes, options)
            : RunSheet.Open(path, listed.Tables, options, null);
        if (sheet.Origin.Memory is not null)
        {
            Choose(sheet, sheet.Memory, warnings);
            warnings.AddRange(sheet.Warnings);
            return new SheetRows(sheet.Grid, sheet.Memory);
        }

        if ((listed ?? Plain(text)) is { } plain)
        {
            return new SheetRows(plain, null);
        }

        RawTable found = Choose(sheet, null, warnings);
        warnings.AddRange(found.Warnings);
        return new SheetRows(SheetGrid.Of(found, found.Rows), null);
    }

    /// <summary>The cases of a list of objects, or null for a text that is not JSON.</summary>
    private static SheetGrid? JsonCases(string text)
    {
        string start = string.Concat(text.Where(each => !char.IsWhiteSpace(each)).Take(2));
        if (start is "{\"" or "{}" or "[[" or "[\"" or "[]")
        {
            throw new ArrayFormatException(
                "This JSON is no list of cases, such as [{\"Os\": \"Mac\"}]. Give such a list, or a sheet in CSV."
            );
        }

        return start == "[{" && CaseFile.Parse(text) is var file
            ? new SheetGrid(file.Headings, file.Rows.Count, spell => file.Rows.Select(row => spell(row.Cells)))
            : null;
    }

    /// <summary>The sheet's table. A title or a remark beside it is skipped, but nothing that may be a case.</summary>
    private static RawTable Choose(RunSheet sheet, SheetMemory? memory, List<string> warnings)
    {
        List<RawTable> tables = sheet.Origin.Tables();
        RawTable table = new ResultTables([], null, memory?.Layout).Choose(tables, null);
        Rows all = tables.First(each => each.Source == table.Source).Grid;
        HashSet<int> kept = [.. table.Rows.Select(row => row.Line.Number)];
        (int first, int usual) = (kept.Min(), Filled(table.Rows[0]));
        foreach (Row row in all.Where(row => !kept.Contains(row.Line.Number) && MayBeCase(row)))
        {
            throw new ArrayFormatException(
                $"{Source.Quote(table.Source.Content(row.Line))} may be a case, but does not fit the table, and would "
                    + "not be run. Correct it, or remove it.",
                row.Line.Number
            );
        }

        warnings.AddRange(table.Notes.Where(note => note.Kind == NoteKind.Skipped).Select(note => note.Text));
        return table;

        static int Filled(Row row) => row.Cells.Count(cell => cell != Vocabulary.Empty);

        bool MayBeCase(Row row)
        {
            IEnumerable<string> texts = row.Cells.Select(table.Source.Words.Text).Where(text => text.Length > 0);
            bool isAbove = row.Line.Number < first,
                isHeader = isAbove && texts.Intersect(table.Header ?? []).Any();
            int fewest = isAbove || TableFinder.IsComment(table.Source, row) ? usual : Math.Min(2, usual);
            return !isHeader && Filled(row) >= fewest;
        }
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

        string[] Texts(string line) => Array.ConvertAll(Factor.Cells(line, separator), Wording.Unguarded);

        // Only semicolons show that a comma is a decimal mark, and not part of a list such as 0,1.
        Cell[] Cells(string line) =>
            Array.ConvertAll(
                Texts(line),
                cell => new Cell(cell, (separator == ';' ? Label.Value(cell.Replace(',', '.')) : null) ?? double.NaN)
            );
    }
}
