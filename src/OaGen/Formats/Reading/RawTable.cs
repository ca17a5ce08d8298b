namespace OaGen.Formats;

/// <summary>The rows of one table as its layout gives them, before any column is chosen or any level coded.</summary>
internal sealed class RawTable(Source source, Rows rows, int width)
{
    public Source Source => source;

    public Rows Rows { get; set; } = rows;

    /// <summary>The rows of a summary or a side table, which were taken from the end of <see cref="Rows"/>.</summary>
    public Rows RowsBelow { get; set; } = [];

    /// <summary>The rows that the file itself marks as no part of the design, such as holdout cards.</summary>
    public List<Row> RowsAside { get; } = [];

    /// <summary>The column that the rows were sorted by because blocks are claimed, or −1.</summary>
    public int BlockColumn { get; set; } = -1;

    /// <summary>The worksheet or HTML table that it came from, if any.</summary>
    public Sheet? Sheet { get; set; }

    public int Width => width;

    /// <summary>The column names, which may be fewer or more than the columns.</summary>
    public string[]? Header { get; init; }

    /// <summary>Whether the layout has no room for an index or a response.</summary>
    public bool OnlyFactors { get; init; }

    /// <summary>What the file says about the table.</summary>
    public StatedSize? Stated { get; init; }

    public int[]? Projection { get; init; }

    public List<Note> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The error for a row of the wrong length, placed at the first cell that is missing or extra.</summary>
    public static ArrayFormatException Ragged(Row row, int width) =>
        new(
            Invariant(
                $"The row has {Wording.Count(row.Cells.Length, "cell")}, but the table has {Wording.Count(width, "column")}."
            ),
            row.Line.Number,
            Math.Min(row.Cells.Length, width) + 1
        );

    /// <summary>The note for lines that are no part of the table.</summary>
    public static Note Skipped(Source source, Line first, Line last, string place) =>
        Note.Skipped(
            first.Number == last.Number
                ? Invariant($"line {first.Number} {place}: {Source.Quote(source.Content(first))}")
                : Invariant(
                    $"lines {first.Number}-{last.Number} {place}, starting {Source.Quote(source.Content(first))}"
                )
        );

    /// <summary>The first row that has a word, which the column must hold.</summary>
    public Row RowWith(Column column, int word) =>
        Rows[Rows.Down(column.Index).TakeWhile(cell => cell != word).Count()];

    public string NameOf(int column) => Header is not null && column < Header.Length ? Header[column] : "";
}
