namespace OaGen.Formats;

/// <summary>
/// Leaves a table with its runs alone, complete and in standard order. Whatever it changes gets a note.
/// </summary>
internal static class RunRows
{
    /// <summary>A longer stretch of rows below the runs is no summary.</summary>
    private const int MostSummaryRows = 200;

    /// <summary>Tidies the rows, and surveys the columns of those that remain.</summary>
    public static Column[] Tidy(RawTable table, CancellationToken token)
    {
        Column[] columns = Column.Survey(table, token);
        if (table.OnlyFactors || table.Header is null)
        {
            return columns;
        }

        bool changed = DropSummary(table, columns);
        columns = changed ? Column.Survey(table, token) : columns;
        changed = FillMerged(table, columns) | DropHoldouts(table, columns) | RestoreStandardOrder(table);
        return changed ? Column.Survey(table, token) : columns;
    }

    /// <summary>
    /// Takes out the centre points of a sheet in OaGen's own layout, which are additions to its design.
    /// </summary>
    public static bool DropCentrePoints(RawTable table)
    {
        string[] names = table.Header ?? [];
        int marks = Array.IndexOf(names, "CenterPt");
        return names is ["StdOrder", "RunOrder", ..]
            && marks >= 0
            && !names.Contains("Blocks")
            && Drop(table, row => row[marks] == 0, "centre point");
    }

    /// <summary>Brings the runs of each block together, if the file has a column for the block.</summary>
    public static bool SortByBlock(RawTable table, Column[] columns)
    {
        if (
            Array.Find(columns, column =>
                Headings.IsBlock(column.Name) || new ColumnShapes(table).MinitabBlock(columns) == column
            )
            is not { } block
        )
        {
            return false;
        }

        Vocabulary words = table.Source.Words;
        table.BlockColumn = block.Index;
        table.Rows = table.Rows.SortedBy(block.Index, word => words.IsNumber(word) ? words.Value(word) : word);
        table.Notes.Add(Note.Converted($"The runs are counted block by block, by column {block}."));
        return true;
    }

    /// <summary>Whether two labels differ only in their digits, as the names S1 and S12 of runs do.</summary>
    public static bool AreSerial(Vocabulary words, int a, int b) =>
        words.IsLabel(a)
        && words.IsLabel(b)
        && words.Text(a).Where(c => !char.IsDigit(c)).SequenceEqual(words.Text(b).Where(c => !char.IsDigit(c)));

    /// <summary>
    /// Sums, means and ranks stand below the runs, as do the last rows of a table at the side. Such a row starts with
    /// nothing or with a label of its own, and either most of its cells are no levels or it has a word where
    /// the runs have their numbers.
    /// </summary>
    private static bool DropSummary(RawTable table, Column[] columns)
    {
        Rows rows = table.Rows;
        Column? lead = Array.Find(columns, column => column.Filled > 0);
        Column[] repeating = Array.FindAll(columns, column => column.CountOf(rows.Cell(0, column.Index)) > 1);
        int first = rows.Count,
            foreign = 0;
        for (int at = rows.Count - 1; at >= Math.Max(2, rows.Count - MostSummaryRows) && StartsOddly(rows[at]); at--)
        {
            if (
                IsUnnumbered(rows[at])
                || 2 * repeating.Count(column => column.CountOf(rows.Cell(at, column.Index)) > 1) < repeating.Length
            )
            {
                first = 2 * ++foreign >= rows.Count - at ? at : first;
            }
        }

        first -= first == rows.Count && EndsInSums(table, columns) ? 1 : 0;
        if (first == rows.Count)
        {
            return false;
        }

        table.Notes.Add(RawTable.Skipped(table.Source, rows[first].Line, rows[rows.Count - 1].Line, "below the runs"));
        table.RowsBelow = rows.GetRange(first, rows.Count - first);
        table.Rows = rows.GetRange(0, first);
        return true;

        bool IsUnnumbered(Row row) =>
            lead!.Singles == lead.Words.Length
            && table.Source.Words.IsNumber(rows.Cell(0, lead.Index))
            && table.Source.Words.Text(row[lead.Index]) is { Length: > 1 } label
            && !label.Any(char.IsDigit);

        bool StartsOddly(Row row) =>
            lead is not null
            && row[lead.Index] is int word
            && !table.Source.Words.IsNumber(word)
            && lead.CountOf(word) < 2
            && !AreSerial(table.Source.Words, word, rows[0][lead.Index]);
    }

    /// <summary>
    /// Whether the last row has no label, but holds the sum of each column, one of results among them. Below signs it
    /// would pass for a centre point.
    /// </summary>
    private static bool EndsInSums(RawTable table, Column[] columns)
    {
        (Vocabulary words, Row last) = (table.Source.Words, table.Rows[table.Rows.Count - 1]);
        Column[] filled = Array.FindAll(columns, column => last[column.Index] != Vocabulary.Empty);
        return table.Rows.Count > 4
            && filled.All(IsSummed)
            && filled.Any(column =>
                column.Words.Length > 3
                && column.CountOf(last[column.Index]) == 1
                && words.Value(last[column.Index]) != 0
            );

        // The sum may be that of values with more digits than are shown.
        bool IsSummed(Column column) =>
            column.Words.All(words.IsNumber)
            && words.Value(last[column.Index]) is double sum
            && Math.Abs(column.Words.Select((word, i) => words.Value(word) * column.Counts[i]).Sum() - (2 * sum))
                <= 1e-3 * Math.Abs(sum) + 1e-9;
    }

    /// <summary>Merged cells, once saved as text, leave a value at even steps with nothing between.</summary>
    private static bool FillMerged(RawTable table, Column[] columns)
    {
        int runs = table.Rows.Count,
            lastFull = Array.FindLastIndex(columns, column =>
                column.Filled == runs && column.IsBalanced && column.Counts[0] > 1
            );
        Column[] merged = Array.FindAll(columns, column =>
            column.Index < lastFull
            && column.Filled > 1
            && column.Filled < runs
            && runs % column.Filled == 0
            && Enumerable
                .Range(0, column.Filled)
                .All(i => table.Rows.Cell(i * (runs / column.Filled), column.Index) != Vocabulary.Empty)
        );
        if (merged.Length > 0)
        {
            Rows rows = table.Rows;
            table.Rows =
            [
                .. rows.Select(
                    (row, run) => row.With(merged, at => rows.Cell(run - (run % (runs / columns[at].Filled)), at))
                ),
            ];
        }

        table.Notes.AddRange(
            merged.Select(column =>
                Note.Converted($"In column {column}, each value was also taken for the empty cells below it.")
            )
        );
        return merged.Length > 0;
    }

    private static bool DropHoldouts(RawTable table, Column[] columns) =>
        Array.Find(columns, column => Headings.IsStatus(column.Name)) is { Words: [int usual, _, ..] } status
        && Drop(
            table,
            row => row[status.Index] != (status.Words.Contains(0) ? 0 : usual),
            "holdout or simulation card"
        );

    private static bool Drop(RawTable table, Func<Row, bool> isExtra, string what)
    {
        Rows extra = [.. table.Rows.Where(isExtra)];
        if (extra.Count == 0 || extra.Count == table.Rows.Count)
        {
            return false;
        }

        table.Rows = [.. table.Rows.Where(row => !isExtra(row))];
        table.RowsAside.AddRange(extra);
        table.Notes.Add(
            Note.Skipped(
                Invariant($"{Wording.Count(extra.Count, what)}, the first on line {extra.Min(row => row.Line.Number)}")
            )
        );
        return true;
    }

    /// <summary>Undoes a run sheet's shuffle, since slices and blocks are consecutive runs.</summary>
    public static bool RestoreStandardOrder(RawTable table)
    {
        int order = Array.FindIndex(table.Header!, Headings.IsStandardOrder),
            replicate = Array.FindIndex(table.Header!, name => Headings.Simplify(name) == "replicate");
        Vocabulary words = table.Source.Words;
        if (order < 0)
        {
            return false;
        }

        if (table.Rows.FirstOrDefault(row => !words.IsNumber(row[order])) is { } unnumbered)
        {
            table.Warnings.Add(
                Invariant(
                    $"Line {unnumbered.Line.Number} has no number under {table.NameOf(order)}, so the runs stay in the file's order."
                )
            );
            return false;
        }

        Rows sorted = table.Rows.SortedBy(order, words.Value);
        bool restarts =
            replicate >= 0
            && Enumerable.Range(1, sorted.Count - 1).Any(run => sorted.Cell(run, order) == sorted.Cell(run - 1, order));
        table.Rows = restarts ? sorted.SortedBy(replicate, words.Value) : sorted;
        table.Notes.Add(
            Note.Converted($"The runs are counted in standard order, by the column {table.NameOf(order)}.")
        );
        return true;
    }
}
