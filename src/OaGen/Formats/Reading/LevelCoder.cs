using System.Runtime.CompilerServices;

namespace OaGen.Formats;

/// <summary>
/// Codes each factor's values as levels from 0: numbers in rising order, then names in order of first appearance.
/// </summary>
internal static class LevelCoder
{
    private const int MostWarnings = 10;

    public static (DesignMatrix Matrix, string[][] Labels) Code(
        RawTable table,
        Column[] factors,
        CancellationToken cancellationToken
    )
    {
        if (factors.Length > Limits.Factors)
        {
            throw Column.TooMany(table.Rows[0].Line.Number);
        }

        RequireFilled(table, factors);
        Vocabulary words = table.Source.Words;
        var cells = new byte[table.Rows.Count * factors.Length];
        var labels = new string[factors.Length][];
        bool recoded = false;
        for (int factor = 0; factor < factors.Length; factor++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] levels = Levels(table, factors[factor]);
            Fill(cells.AsSpan(factor), factors.Length, table, factors[factor].Index, levels);
            labels[factor] = levels is [int only]
                ? [words.Text(only), "(any other)"]
                : Array.ConvertAll(levels, words.Text);
            if (!recoded && levels.Where((word, level) => word != level).Any())
            {
                recoded = true;
                string example = $"in column {factors[factor]}, {Spell(labels[factor], levels.Length)}";
                table.Notes.Add(Note.Converted($"Levels are coded from 0; {example}."));
            }

            if (table.Warnings.Count < MostWarnings && Oddity(table, factors[factor]) is { } warning)
            {
                table.Warnings.Add(warning);
            }
        }

        return (new DesignMatrix(cells, Array.ConvertAll(labels, names => names.Length)), labels);
    }

    private static string Spell(string[] labels, int count) =>
        string.Join(
            ", ",
            labels
                .Take(Math.Min(count, 4))
                .Select((label, level) => Invariant($"{Source.Quote(label.AsSpan())} is {level}"))
        ) + (count > 4 ? ", and so on" : "");

    public static void RequireFilled(RawTable table, Column[] factors)
    {
        if (Array.Find(factors, column => !column.IsFull) is { } gapped)
        {
            Row row = table.RowWith(gapped, Vocabulary.Empty);
            throw gapped.Index >= row.Cells.Length && gapped.Filled > 0
                ? RawTable.Ragged(row, table.Width)
                : new ArrayFormatException(
                    "The cell is empty; every run needs a level of every factor.",
                    row.Line.Number,
                    gapped.Index + 1
                );
        }
    }

    /// <summary>
    /// The word of each level. Where the file states a column's levels, one that never occurs keeps its place.
    /// </summary>
    public static int[] Levels(RawTable table, Column column)
    {
        Vocabulary words = table.Source.Words;
        if (column.Words.Length > Limits.Levels)
        {
            throw new ArrayFormatException(
                Invariant(
                    $"Column {column} has {column.Words.Length} different values, and the limit is {Limits.Levels} levels. If it is no factor, leave it out with --columns, or Columns =."
                )
            );
        }

        int stated =
            table.Stated is { InOrder: true, Levels: { } all } && column.Index < all.Length ? all[column.Index] : 0;
        int top = column.Words.Max();
        return top < stated && stated <= Limits.Levels ? [.. Enumerable.Range(0, stated)]
            : top == column.Words.Length - 1 ? [.. Enumerable.Range(0, top + 1)]
            : [.. column.Words.OrderBy(word => words.IsNumber(word) ? words.Value(word) : double.PositiveInfinity)];
    }

    [MethodImpl(Hot.Loop)]
    private static void Fill(Span<byte> cells, int stride, RawTable table, int column, int[] levels)
    {
        int[] levelOf = table.Source.Words.Scratch();
        for (int level = 0; level < levels.Length; level++)
        {
            levelOf[levels[level]] = level;
        }

        Rows rows = table.Rows;
        for (int run = 0; run < rows.Count; run++)
        {
            cells[run * stride] = (byte)levelOf[rows.Cell(run, column)];
        }

        foreach (int word in levels)
        {
            levelOf[word] = 0;
        }
    }

    /// <summary>The warning for a column with one value, or with a value that looks like a slip.</summary>
    public static string? Oddity(RawTable table, Column column)
    {
        if (column.Words.Length == 1)
        {
            return $"Column {column} has the same value in every run. If it is no factor, leave it out with --columns, or Columns =.";
        }

        int single = Array.IndexOf(column.Counts, 1);
        if (single < 0 || column.Singles > 2 || column.Counts.Max() < 3)
        {
            return null;
        }

        Row row = table.RowWith(column, column.Words[single]);
        return Invariant(
            $"Line {row.Line.Number}, column {column}: {Source.Quote(table.Source.Words.Text(column.Words[single]).AsSpan())} occurs only once, and counts as a level of its own."
        );
    }
}
