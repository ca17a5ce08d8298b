namespace OaGen.Formats;

/// <summary>
/// Settles which of a table's rows are its runs, and puts them in standard order. Whatever it changes gets a note.
/// </summary>
internal static class RunRows
{
    /// <summary>A longer stretch of rows below the runs is no summary.</summary>
    private const int MostSummaryRows = 200;

    /// <summary>A copy of the table with its runs alone. The responses count from 0.</summary>
    public static RawTable Of(RawTable found, int[] responses)
    {
        RawTable table = found.Copy();
        if (table.OnlyFactors || table.Header is null)
        {
            SkipMargins(table, []);
            return table;
        }

        SettleEnds(table, responses);
        FillMerged(table);
        if (Array.Find(table.Columns, column => Headings.IsStatus(column.Name)) is { Words: [int usual, _, ..] } status)
        {
            usual = status.Words.Contains(0) ? 0 : usual;
            Drop(table, row => row[status.Index] != usual, "holdout or simulation card");
        }

        SortByStandardOrder(table);
        return table;
    }

    /// <summary>
    /// Takes out the centre points of a sheet in OaGen's own layout, which are additions to its design.
    /// </summary>
    public static void DropCentrePoints(RawTable table)
    {
        if (
            table.Header is ["StdOrder", "RunOrder", ..] names
            && names.Contains("CenterPt")
            && !names.Contains("Blocks")
        )
        {
            int marks = Array.IndexOf(names, "CenterPt");
            Drop(table, row => row[marks] == 0, "centre point");
        }
    }

    /// <summary>Brings the runs of each block together, if the file has a column for the block.</summary>
    public static void SortByBlock(RawTable table)
    {
        Column? minitab = new ColumnShapes(table).MinitabBlock();
        if (Array.Find(table.Columns, column => Headings.IsBlock(column.Name) || column == minitab) is { } block)
        {
            Vocabulary words = table.Source.Words;
            table.BlockColumn = block.Index;
            table.Rows = table.Rows.SortedBy(block.Index, word => words.IsNumber(word) ? words.Value(word) : word);
            table.Notes.Add(Note.Converted($"The runs are counted block by block, by column {block}."));
        }
    }

    /// <summary>Undoes a run sheet's shuffle, since slices and blocks are consecutive runs.</summary>
    public static void SortByStandardOrder(RawTable table)
    {
        int order = Array.FindIndex(table.Header!, Headings.IsStandardOrder),
            replicate = Array.FindIndex(table.Header!, name => Headings.Simplify(name) == "replicate");
        (Vocabulary words, string name) = (table.Source.Words, table.NameOf(order));
        if (order < 0)
        {
            return;
        }

        if (table.Rows.FirstOrDefault(row => !words.IsNumber(row[order])) is { Line.Number: int line })
        {
            table.Warnings.Add(
                Invariant($"Line {line} has no number under {name}, so the runs stay in the file's order.")
            );
            return;
        }

        Rows sorted = table.Rows.SortedBy(order, words.Value);
        bool restarts =
            replicate >= 0
            && Enumerable.Range(1, sorted.Count - 1).Any(run => sorted.Cell(run, order) == sorted.Cell(run - 1, order));
        table.Rows = restarts ? sorted.SortedBy(replicate, words.Value) : sorted;
        table.Notes.Add(Note.Converted($"The runs are counted in standard order, by the column {name}."));
    }

    /// <summary>
    /// At either end, a run whose results are missing or mistyped looks like a remark, and a summary like a run. The
    /// levels of the other runs tell them apart.
    /// </summary>
    private static void SettleEnds(RawTable table, int[] responses)
    {
        int end = SummaryStart(table);
        Rows summary = table.Rows.GetRange(end, table.Rows.Count - end);
        if (summary.Count > 0)
        {
            table.Rows = table.Rows.GetRange(0, end);
        }

        (Vocabulary words, var shapes) = (table.Source.Words, new ColumnShapes(table));
        Column[] full = Array.FindAll(table.Columns, each => each.IsFull && !responses.Contains(each.Index)),
            before = Array.FindAll(full, column => responses.All(response => column.Index < response)),
            levels = Array.FindAll(before.Any(shapes.Repeats) ? before : full, shapes.Repeats);
        ILookup<bool, Row> named = table.Above.Concat(summary).Concat(table.Below).Where(HasSetting).ToLookup(IsNamed);
        HashSet<Line> runs = [.. named[false].Select(row => row.Line)];
        if (responses.Length > 0 && named[true].FirstOrDefault() is { } best)
        {
            table.Warnings.Add(Invariant($"Line {best.Line.Number} has a run's levels, but was skipped as a summary."));
        }

        SkipMargins(table, runs);
        table.Skip(summary.Select(row => row.Line).Except(runs), "below the runs");
        table.Below = [.. summary, .. table.Below];
        if (runs.Count > 0)
        {
            table.Rows = [.. table.Rows.Concat(named[false]).OrderBy(row => row.Line.Number)];
            string lines = Wording.List(runs.Select(line => Invariant($"line {line.Number}")));
            table.Notes.Add(Note.Converted($"For holding a setting of every factor, {lines} counted among the runs."));
        }

        // Sampled points have no levels, but one that failed has its numbers and a word for its result.
        bool HasSetting(Row row) =>
            !TableFinder.IsComment(table.Source, row)
            && responses.Length > 0
            && (
                levels.Length > 0
                    ? levels.All(column => column.Words.Contains(row[column.Index]))
                    : full.All(column => words.IsNumber(row[column.Index]))
                        && responses.Any(at => words.IsLabel(row[at]))
            );

        // Such as "Best" or "Rank", with a figure or none.
        bool IsNamed(Row row) =>
            levels is [{ Index: > 0 }, ..]
            && words.IsLabel(row[0])
            && !AreSerial(words, row[0], table.Rows.Cell(0, 0))
            && responses.All(response => response > 0 && !words.IsLabel(row[response]));
    }

    private static void SkipMargins(RawTable table, HashSet<Line> runs)
    {
        string above = table.Header is null ? "above the table" : "below the column names";
        table.Skip(table.Above.Select(row => row.Line).Except(runs), above);
        table.Skip(table.Below.Select(row => row.Line).Except(runs), "below the table");
        if (
            table.Below is [{ Splitter.IsDelimited: true } next, ..]
            && TableFinder.Adjoins(table.Source, next)
            && next.Filled == table.Rows[0].Filled
            && !runs.Contains(next.Line)
        )
        {
            table.Warnings.Add(
                Invariant($"Line {next.Line.Number} is as long as a run, ")
                    + "but was skipped because its values are not the table's."
            );
        }
    }

    /// <summary>Whether two labels differ only in their digits, as the names S1 and S12 of runs do.</summary>
    private static bool AreSerial(Vocabulary words, int a, int b) =>
        words.IsLabel(a)
        && words.IsLabel(b)
        && words.Text(a).Where(c => !char.IsDigit(c)).SequenceEqual(words.Text(b).Where(c => !char.IsDigit(c)));

    /// <summary>
    /// Sums, means and ranks stand below the runs, as do the last rows of a table at the side. Such a row starts with
    /// nothing or with a label of its own, and either most of its cells are no levels or it has a word where
    /// the runs have their numbers.
    /// </summary>
    private static int SummaryStart(RawTable table)
    {
        (Rows rows, Column[] columns) = (table.Rows, table.Columns);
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

        return first == rows.Count && EndsInSums(table) ? first - 1 : first;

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
    private static bool EndsInSums(RawTable table)
    {
        (Vocabulary words, Row last) = (table.Source.Words, table.Rows[table.Rows.Count - 1]);
        Column[] filled = Array.FindAll(table.Columns, column => last[column.Index] != Vocabulary.Empty);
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
    private static void FillMerged(RawTable table)
    {
        (Rows rows, Column[] columns, int runs) = (table.Rows, table.Columns, table.Rows.Count);
        int lastFull = Array.FindLastIndex(columns, each => each.IsFull && each.IsBalanced && each.Counts[0] > 1);
        Column[] merged = Array.FindAll(columns, column => column.Index < lastFull && IsStepped(column));
        if (merged.Length > 0)
        {
            table.Rows = [.. rows.Select((row, run) => row.With(merged, at => rows.Cell(run - (run % Step(at)), at)))];
        }

        foreach (Column column in merged)
        {
            table.Notes.Add(
                Note.Converted($"In column {column}, each value was also taken for the empty cells below it.")
            );
        }

        int Step(int column) => runs / columns[column].Filled;

        bool IsStepped(Column column) =>
            column.Filled > 1
            && !column.IsFull
            && runs % column.Filled == 0
            && Enumerable
                .Range(0, column.Filled)
                .All(i => rows.Cell(i * Step(column.Index), column.Index) != Vocabulary.Empty);
    }

    private static void Drop(RawTable table, Func<Row, bool> isExtra, string what)
    {
        int[] lines = [.. table.Rows.Where(isExtra).Select(row => row.Line.Number)];
        if (lines.Length > 0 && lines.Length < table.Rows.Count)
        {
            table.Rows = [.. table.Rows.Where(row => !isExtra(row))];
            table.Notes.Add(
                Note.Skipped(Invariant($"{Wording.Count(lines.Length, what)}, the first on line {lines.Min()}"))
            );
        }
    }
}
