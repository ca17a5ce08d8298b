using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads the measured values of <c>empirical(FILE,COLUMN)</c>, from a text file or a workbook.</summary>
internal sealed class DataColumn(Terminal terminal)
{
    public double[] Read(string path, string column)
    {
        ArraySegment<byte> bytes = Input.Named(path, () => Input.Bytes(path, terminal));
        double[] values = Input.Named(path, () => OnlyColumn(bytes, column) ?? FromTable(bytes, column));
        terminal.Say([new Remark($"Took {Wording.Count(values.Length, "value")} from {Input.Name(path)}.")]);
        return values;
    }

    /// <summary>
    /// The values of a file with one on each line, or null. The table reader would take digits for cells.
    /// </summary>
    private double[]? OnlyColumn(ArraySegment<byte> bytes, string column)
    {
        string text = InputFile.IsWorkbook(bytes) ? "" : TextDecoder.Decode(bytes, terminal.Encoding).Text;
        string[] lines = text.Split(
            ['\r', '\n'],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        lines = Array.ConvertAll(lines, Splitter.Unquote);
        string heading = lines is [string first, ..] && !Label.IsNumber(first) ? first.TrimStart('#', ' ') : "";
        bool isHeading = heading.Length > 0 && heading.Equals(column, StringComparison.OrdinalIgnoreCase);
        string[] cells = heading.Length > 0 ? lines[1..] : lines;
        if (!isHeading && (cells.Length == 0 || 2 * cells.Count(Label.IsNumber) <= cells.Length))
        {
            return null;
        }

        if (!isHeading && column != "1")
        {
            throw new ArrayFormatException(
                $"There is no column \"{Wording.Excerpt(column)}\". The file has only column 1."
            );
        }

        // Beside a counter, the cells are a table, and are read as any results are.
        string table = string.Concat(cells.Select((cell, row) => $"{row + 1}\t{cell}\n").Prepend("Row\tValue\n"));
        return FromTable(System.Text.Encoding.UTF8.GetBytes(table), "Value");
    }

    private double[] FromTable(ArraySegment<byte> bytes, string column)
    {
        var finder = new ResultTables([column], null, null);
        RawTable table = finder.Choose(Input.Tables(bytes, terminal.Encoding), null);
        Column only = finder.Responses(table) is [Column found]
            ? found
            : throw new ArrayFormatException("An empirical input takes one column.");
        ResponseCells.RequireUnsplit(table, only);
        double[] values = ResponseCells.Read(table, only.Name, only).Values;
        terminal.Say(table.Notes.Select(note => new Remark(note.Text)));
        terminal.Say(table.Warnings.Select(warning => new Remark(warning, IsWarning: true)));
        return Array.FindAll(values, double.IsFinite);
    }
}
