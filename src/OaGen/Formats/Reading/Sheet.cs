using System.Text;

namespace OaGen.Formats;

/// <summary>A worksheet, kept as tab-separated text with one line per row, so that it is read as any other table is.</summary>
internal sealed class Sheet(string name)
{
    private readonly StringBuilder text = new();

    public int Length => text.Length;

    public string Name => name;

    /// <summary>The tables on all sheets. A sheet with none, such as a cover sheet, is noted.</summary>
    public static List<RawTable> Tables(IReadOnlyList<Sheet> sheets, CancellationToken cancellationToken)
    {
        List<RawTable> tables = [];
        List<Note> skipped = [];
        foreach (Sheet sheet in sheets)
        {
            var source = new Source(sheet.text.ToString(), cancellationToken);
            string called = Source.Quote(sheet.Name.AsSpan());
            try
            {
                List<RawTable> found = PlainTables.Find(source, new Splitter('\t'), 0);
                tables.AddRange(found);
                if (sheets.Count > 1)
                {
                    found.ForEach(table => table.Notes.Insert(0, Note.Converted($"Read from sheet {called}.")));
                }

                if (found.Count == 0 && source.Lines.Count > 0)
                {
                    skipped.Add(Note.Skipped($"sheet {called}, which holds no table"));
                }
            }
            catch (ArrayFormatException error) when (sheets.Count > 1)
            {
                throw new ArrayFormatException($"{error.Reason} (Sheet {called}.)", error.Line, error.Column);
            }
        }

        tables.FirstOrDefault()?.Notes.AddRange(skipped);
        return tables.Count > 0 ? tables : throw new ArrayFormatException("The workbook holds no table.");
    }

    /// <summary>Adds the next row. Numbers are written as in the invariant culture.</summary>
    public void Add(IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            string flat = Wording.Printable(cell);
            text.Append(flat.Contains('"') ? $"\"{flat.Replace("\"", "\"\"")}\"" : flat).Append('\t');
        }

        text.Append('\n');
    }
}
