namespace OaGen.Formats;

/// <summary>The rows of one table as its layout gives them, before any column is chosen or any level coded.</summary>
internal sealed class RawTable(Source source, Rows rows, int width)
{
    private Column[]? columns;

    public Source Source => source;

    public Rows Rows
    {
        get => rows;
        set => (rows, columns) = (value, null);
    }

    /// <summary>All rows of the text or the sheet, this table's among them.</summary>
    public Rows Grid { get; set; } = [];

    /// <summary>The rows before the runs: those below the header or, with no header, all.</summary>
    public Rows Above { get; set; } = [];

    /// <summary>The rows after the runs, such as a summary or the end of a table at the side.</summary>
    public Rows Below { get; set; } = [];

    /// <summary>The column that the rows were sorted by because blocks are claimed, or −1.</summary>
    public int BlockColumn { get; set; } = -1;

    /// <summary>The worksheet or HTML table that it came from, if any.</summary>
    public Sheet? Sheet { get; set; }

    public int Width => width;

    /// <summary>The column names, which may be fewer or more than the columns.</summary>
    public string[]? Header
    {
        get;
        set => (field, columns) = (value, null);
    }

    public Column[] Columns => columns ??= Column.Survey(this, source.Token);

    /// <summary>Whether the layout has no room for an index or a response.</summary>
    public bool OnlyFactors { get; init; }

    /// <summary>What the file says about the table.</summary>
    public StatedSize? Stated { get; init; }

    public int[]? Projection { get; init; }

    public List<Note> Notes { get; private set; } = [];

    public List<string> Warnings { get; private set; } = [];

    /// <summary>Where the table is, for a message.</summary>
    public string Place =>
        Sheet is null ? Invariant($"from line {rows.Min(row => row.Line.Number)}") : $"on {Sheet}";

    /// <summary>The error for a row of the wrong length, placed at the first cell that is missing or extra.</summary>
    public static ArrayFormatException Ragged(Row row, int width) =>
        new(
            $"The row has {Wording.Count(row.Cells.Length, "cell")}, "
                + $"but the table has {Wording.Count(width, "column")}.",
            row.Line.Number,
            Math.Min(row.Cells.Length, width) + 1
        );

    /// <summary>A copy that can be changed, so that one file can be read in several ways.</summary>
    public RawTable Copy()
    {
        var copy = (RawTable)MemberwiseClone();
        (copy.Notes, copy.Warnings) = ([.. Notes], [.. Warnings]);
        return copy;
    }

    /// <summary>Notes that some lines, if there are any, are no part of the table.</summary>
    public void Skip(IEnumerable<Line> lines, string place)
    {
        if (lines.Any())
        {
            (int first, int last) = (lines.First().Number, lines.Last().Number);
            string start = Source.Quote(source.Content(lines.First()));
            Notes.Add(
                Note.Skipped(
                    first == last
                        ? Invariant($"line {first} {place}: {start}")
                        : Invariant($"lines {first}-{last} {place}, starting {start}")
                )
            );
        }
    }

    /// <summary>The first row that has a word, which the column must hold.</summary>
    public Row RowWith(Column column, int word) =>
        Rows[Rows.Down(column.Index).TakeWhile(cell => cell != word).Count()];

    public string NameOf(int column) => Header?.ElementAtOrDefault(column) ?? "";
}
