namespace OaGen.Search;

/// <summary>One factor: its number of levels, and its level in each run.</summary>
internal sealed record Column(int Levels, byte[] Cells)
{
    public static Column[] Of(DesignMatrix table) =>
        [
            .. table.Levels.Select(
                (levels, factor) =>
                    new Column(levels, [.. Enumerable.Range(0, table.Runs).Select(run => table.At(run, factor))])
            ),
        ];

    public static DesignMatrix Table(Column[] columns) =>
        new(
            columns[0].Cells.Length,
            Array.ConvertAll(columns, column => column.Levels),
            [.. columns[0].Cells.SelectMany((_, run) => columns.Select(column => column.Cells[run]))]
        );

    /// <summary>The factor whose levels are the pairs of this one's and the other's.</summary>
    public Column Join(Column other)
    {
        var cells = new byte[Cells.Length];
        for (int run = 0; run < cells.Length; run++)
        {
            cells[run] = (byte)((Cells[run] * other.Levels) + other.Cells[run]);
        }

        return new Column(Levels * other.Levels, cells);
    }

    public bool IsBalanced() =>
        Enumerable.Range(0, Levels).All(level => Cells.AsSpan().Count((byte)level) * Levels == Cells.Length);

    /// <summary>
    /// This column joined with every choice of <paramref name="count"/> of the others, or with all of them if they are
    /// fewer.
    /// </summary>
    public IEnumerable<Column> Joins(ArraySegment<Column> others, int count) =>
        count == 0 || others.Count == 0
            ? [this]
            : Enumerable
                .Range(0, Math.Max(1, others.Count - count + 1))
                .SelectMany(i => Join(others[i]).Joins(others[(i + 1)..], count - 1));
}
