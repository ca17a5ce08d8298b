namespace OaGen.Formats;

/// <summary>
/// A line, or several where a quoted cell spans them, cut into cells. Each cell is a word of the
/// <see cref="Vocabulary"/>.
/// </summary>
internal sealed record Row(Line Line, Splitter Splitter, int[] Cells)
{
    /// <summary>Whether a blank line comes before it.</summary>
    public bool AfterGap { get; init; }

    /// <summary>Whether a dashed rule comes before it.</summary>
    public bool AfterRule { get; init; }

    /// <summary>Where it is kept, if it came from a list. A changed copy must not keep this.</summary>
    public (RowStore Store, int Index)? Home { get; init; }

    public int Filled => Cells.Count(cell => cell != Vocabulary.Empty);

    /// <summary>The cell, which is empty past the row's end.</summary>
    public int this[int column] => column < Cells.Length ? Cells[column] : Vocabulary.Empty;

    /// <summary>The same row with some cells changed.</summary>
    public Row With(IEnumerable<Column> columns, Func<int, int> cell)
    {
        int[] cells = [.. Cells];
        foreach (Column column in columns)
        {
            cells[column.Index] = cell(column.Index);
        }

        return this with
        {
            Cells = cells,
            Home = null,
        };
    }
}
