using System.Text;

namespace OaGen.Formats;

/// <summary>
/// A worksheet or an HTML table, kept as tab-separated text with a line for each row, and read as any other table is.
/// </summary>
internal sealed class Sheet(string name, bool isHidden = false)
{
    private readonly StringBuilder text = new();

    /// <summary>The cells that only repeat the merged cell above them.</summary>
    private readonly HashSet<(int Line, int Column)> merged = [];

    /// <summary>For each column, what the rows still to come take from a merged cell.</summary>
    private readonly Dictionary<int, (string Text, int LastLine)> spanning = [];
    private int lines;

    public static Splitter Tabs { get; } = new('\t');

    public int Length => text.Length;

    public bool IsHidden => isHidden;

    /// <summary>The tables on all sheets. A sheet with none, such as a cover sheet, is noted.</summary>
    public static List<RawTable> Tables(IReadOnlyList<Sheet> sheets, CancellationToken token)
    {
        List<RawTable> tables = [];
        List<Note> skipped = [];
        foreach (Sheet sheet in sheets)
        {
            Source source = sheet.ToSource(token);
            try
            {
                List<RawTable> found = PlainTables.Find(source, Tabs, 0);
                tables.AddRange(found);
                foreach (RawTable table in found)
                {
                    table.Sheet = sheet;
                    table.Notes.InsertRange(
                        0,
                        sheets.Count > 1 ? [new Note(NoteKind.Origin, $"Read from {sheet}.")] : []
                    );
                }

                if (found.Count == 0 && source.Lines.Count > 0)
                {
                    skipped.Add(Note.Skipped($"{sheet}, which holds no table"));
                }
            }
            catch (ArrayFormatException error) when (sheets.Count > 1)
            {
                throw sheet.Locate(error);
            }
        }

        tables.ForEach(table => table.Notes.AddRange(skipped));
        return tables.Count > 0 ? tables : throw new ArrayFormatException("The file holds no table.");
    }

    /// <summary>
    /// The tables that a user means by a file of many: the visible ones and, if some of them are designs, only those.
    /// </summary>
    public static List<RawTable> Designs(List<RawTable> tables)
    {
        List<RawTable> visible = tables.FindAll(table => table.Sheet?.IsHidden != true);
        visible = visible.Count > 0 ? visible : tables;
        HashSet<RawTable> designs = visible.Count > 1 ? [.. visible.Where(IsDesign)] : [];
        return designs.Count == 0 ? visible : visible.FindAll(table => designs.Contains(table) || IsCopy(table));

        // However damaged, a table with the headings of a design is another.
        bool IsCopy(RawTable table) =>
            table.Header is { } names
            && !new ColumnShapes(table).IsList()
            && designs.Any(design => design.Header?.SequenceEqual(names) == true);
    }

    public bool IsMerged(int line, int column) => merged.Contains((line, column));

    /// <summary>
    /// Adds the next row. Numbers are written as in the invariant culture. A merged cell gives its value to each of its
    /// rows, except in a heading, which is known by a cell that spans columns and by having no number.
    /// </summary>
    public void Add(IReadOnlyList<(string Text, int Rows, int Columns)> cells)
    {
        lines++;
        bool isHeading =
            cells.Any(cell => cell.Columns > 1)
            && !cells.Any(cell => cell.Text is [>= '0' and <= '9', ..] && !cell.Text.Any(char.IsLetter));
        for (int column = 0; column < cells.Count; column++)
        {
            (string cell, int rows, _) = cells[column];
            if (spanning.TryGetValue(column, out (string Text, int LastLine) above) && lines <= above.LastLine)
            {
                cell = above.Text;
                merged.Add((lines, column));
                Limits.RequireFileSize(16L * merged.Count);
            }
            else if (rows > 1 && !isHeading)
            {
                spanning[column] = (cell, lines + rows - 1);
            }

            string flat = Wording.Printable(cell);
            text.Append(flat.Contains('"') ? $"\"{flat.Replace("\"", "\"\"")}\"" : flat).Append('\t');
        }

        text.Append('\n');
    }

    public Source ToSource(CancellationToken token) => new(text.ToString(), token);

    /// <summary>The same error, naming this sheet.</summary>
    public ArrayFormatException Locate(ArrayFormatException error) =>
        new($"{error.Reason} (On {this}.)", error.Line, error.Column);

    public override string ToString() => $"sheet {Source.Quote(name.AsSpan())}";

    /// <summary>Swapped cells spoil a design's pairs, but leave its columns balanced.</summary>
    private static bool IsDesign(RawTable table)
    {
        var shapes = new ColumnShapes(table);
        if (table.Sheet is null)
        {
            return !shapes.IsList();
        }

        Column[] repeating = Array.FindAll(table.Columns, shapes.Repeats);
        int balanced = repeating.Count(column => column.IsBalanced && column.IsFull);
        return (balanced > 1 && 2 * balanced >= repeating.Length) || shapes.IsDesign(table.Columns);
    }
}
