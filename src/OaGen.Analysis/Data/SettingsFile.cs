using System.Text;
using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>
/// A file of settings to predict at. It may hold a single row, and is no design, so its table is found by the names of
/// the factors alone.
/// </summary>
internal sealed class SettingsFile
{
    private const int MostLinesAbove = 100;

    private readonly (Source Text, Splitter Splitter)[] readings;

    /// <exception cref="ArrayFormatException">The bytes are neither text nor a workbook.</exception>
    public SettingsFile(string name, ArraySegment<byte> bytes, Encoding? encoding)
    {
        Name = name;
        if (InputFile.IsWorkbook(bytes))
        {
            readings = [.. WorkbookReader.Read(bytes, out _).Select(sheet => (sheet.ToSource(default), Sheet.Tabs))];
            return;
        }

        var text = new Source(TextDecoder.Decode(bytes, encoding).Text, default);
        readings = [.. ",;\t| ".Select(separator => (text, new Splitter(separator)))];
    }

    private string Name { get; }

    /// <summary>The rows under the line that names most of some factors.</summary>
    /// <exception cref="AnalysisException">There is no such row, or one has more cells than the heading.</exception>
    public SheetGrid Settings(string[] factors)
    {
        var headings =
            from reading in readings
            from row in reading.Text.Grid(reading.Splitter).Take(MostLinesAbove)
            let names = Array.ConvertAll(row.Cells, Wording.Unguarded)
            let known = names.Intersect(factors, StringComparer.OrdinalIgnoreCase).Count()
            where known > 0
            orderby known descending, names.Length descending
            select (reading, row.Line.Number, names);
        if (headings.Take(1).ToArray() is not [((Source text, Splitter splitter), int top, string[] header)])
        {
            throw new AnalysisException($"{Name} needs a heading with the factors' names: {Wording.List(factors)}.");
        }

        Cell[][] rows =
        [
            .. text.Grid(splitter)
                .Where(row => row.Line.Number > top && row.Cells.Length > 0)
                .Select(row => Read(row.Line.Number, row.Cells)),
        ];
        return rows.Length > 0
            ? new(header, rows.Length, _ => rows)
            : throw new AnalysisException($"{Name} has no setting under its heading.");

        Cell[] Read(int line, string[] cells) =>
            cells.Length > header.Length
                ? throw new AnalysisException(
                    Invariant($"Line {line} of {Name} has {cells.Length} cells, and the heading {header.Length}.")
                )
                : [.. header.Select((_, column) => CellOf(cells.ElementAtOrDefault(column) ?? ""))];

        // Between commas, a quoted "1,234" may have thousands.
        Cell CellOf(string cell) =>
            new(
                Wording.Unguarded(cell),
                Label.Value(splitter.Separator == ',' ? cell : cell.Replace(',', '.')) ?? double.NaN
            );
    }
}
