using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads a filled-in sheet as the analyses take it: its table, then its layout, and then its cells.</summary>
internal sealed class ResultReader(ResultLayout found, bool isUneven, ResultHints? hints)
{
    private readonly Layout layout = found.Layout;
    private readonly RawTable table = found.Layout.Table;

    private Vocabulary Words => table.Source.Words;

    /// <param name="tables">All of the file's tables, which are left as they are.</param>
    /// <param name="responses">Lists of the response columns.</param>
    /// <param name="columns">The list of the factor columns, or null to find them.</param>
    /// <param name="table">The table to take, from 1, or null to find it.</param>
    /// <param name="known">What the sheet's study says, if it has one.</param>
    /// <param name="hints">What else is known.</param>
    /// <exception cref="ArrayFormatException">No table has these columns, several do, or one is in doubt.</exception>
    public static RunTable Read(
        List<RawTable> tables,
        string[] responses,
        string? columns,
        int? table,
        KnownLayout? known,
        ResultHints? hints = null
    )
    {
        KnownLayout? remembered = known;
        known = columns is null ? known : null;
        var finder = new ResultTables(responses, columns, known);
        RawTable chosen = finder.Choose(tables, table);
        remembered?.SettleLevels(chosen);
        var layout = new ResultLayout(chosen, finder.Responses(chosen), columns, known, hints?.Plots);
        return new ResultReader(layout, known?.IsUneven == true, hints).Read();
    }

    /// <summary>The study's headings that the likeliest table lacks. None, if some table has them all.</summary>
    public static string[] Missing(List<RawTable> tables, KnownLayout known) =>
        tables.GroupBy(table => table.Source).Any(same => known.Tables(same.First()).Count > 0)
            ? []
            : tables.Select(table => known.Lacking(table.Header ?? [])).OrderBy(names => names.Length).First();

    /// <summary>The error for an analysis that was told of no response.</summary>
    public static ArrayFormatException NoResponse(List<RawTable> tables, int? table)
    {
        table ??= tables.IndexOf(Sheet.Designs(tables)[0]) + 1;
        Column[] used = [.. new ResultTables([], null, null).Choose(tables, table).Columns.Where(each => each.IsUsed)];
        return new($"Name the results with --response. The file has {Column.Describe(used)}.");
    }

    private RunTable Read()
    {
        RunTable runs = found.IsSample
            ? new RunTable([], Order(), Place) { Inputs = Array.ConvertAll(found.Factors, Input) }
            : Runs();
        int ids = Array.FindIndex(table.Header ?? [], Headings.IsStandardOrder);
        Column? replicate = layout.First(ColumnRole.Replicate);
        table.Warnings.AddRange(CopiedRows.Warnings(layout, Place));
        return runs with
        {
            Responses = Array.ConvertAll(found.Responses, each => ResponseCells.Read(table, found.NameOf(each), each)),
            Replicates =
                replicate is not null && (found.IsSample || replicate.IsFull)
                    ? Groups(replicate).Levels
                    : runs.Replicates,
            Cells = () => SheetGrid.Of(table, table.Rows),
            Ids = ids < 0 ? null : [.. table.Rows.Down(ids).Select(word => Words.Whole(word) ?? 0)],
            Warnings = [.. table.Warnings],
            Notes = [.. table.Notes.Select(note => note.Text)],
        };
    }

    private RunTable Runs()
    {
        var runs = new RunTable(Array.ConvertAll(found.Factors, Factor), Order(), Place)
        {
            Block = layout.First(ColumnRole.Block) is { Words.Length: > 1 } block ? Factor(block) : null,
            Plots = layout.First(ColumnRole.Plot) is { } plots ? Groups(plots) : null,
        };
        bool[]? marked = layout.First(ColumnRole.PointType) is { } type
            ? [.. table.Rows.Down(type.Index).Select(word => word == 0)]
            : null;
        runs = CentrePoints.Separate(runs, marked);

        // The levels of a lone centre point occur once, and are no slips.
        if (!isUneven && runs.Curvature?.Levels.Sum() != 1)
        {
            IEnumerable<Column> coded = found.Factors.Where((_, factor) => !HasStarPoints(runs.Factors[factor]))
                .Concat(runs.Block is null ? [] : layout.Having(ColumnRole.Block));
            table.Warnings.AddRange(coded.Select(column => LevelCoder.Oddity(table, column)).OfType<string>().Take(10));
        }

        foreach ((string name, string[] labels, _) in runs.Factors)
        {
            table.Warnings.AddRange(
                labels
                    .GroupBy(label => label, StringComparer.OrdinalIgnoreCase)
                    .Where(alike => alike.Count() > 1)
                    .Select(alike => $"{Wording.List(alike)} count as different levels of {name}. Is that meant?")
            );
            if (Array.ConvertAll(labels, Headings.Simplify) is ["high" or "hi", "low" or "lo"])
            {
                table.Warnings.Add(
                    $"{labels[0]} comes first in {name}, so its effect is {labels[1]} minus {labels[0]}."
                );
            }
        }

        return runs;
    }

    /// <summary>
    /// Five or more numbers in pairs about their middle are a design's, however seldom the outer ones occur.
    /// </summary>
    private static bool HasStarPoints(FactorColumn factor) =>
        factor.Values is [double low, _, _, _, .., double high] values
        && values.Select((value, i) => Math.Abs(value + values[^(i + 1)] - low - high)).Max() < (high - low) / 50;

    private string Place(int run) =>
        hints?.Place?.Invoke(table.Rows[run].Line.Number) ?? Invariant($"line {table.Rows[run].Line.Number}");

    private FactorColumn Factor(Column column)
    {
        LevelCoder.RequireFilled(table, [column]);
        int[] words = [.. LevelCoder.Levels(table, column).Intersect(column.Words)];
        return new FactorColumn(found.NameOf(column), Array.ConvertAll(words, Spelling), Places(column, words))
        {
            Values = words.All(Words.IsNumber) ? Array.ConvertAll(words, Words.Value) : null,
        };

        // A word is spelt as the file first did in any column. A number should be found in its own.
        string Spelling(int word) =>
            Words.IsNumber(word) && ResponseCells.Text(table, table.RowWith(column, word), column.Index) is [_, ..] own
                ? own
                : Wording.Unguarded(Words.Text(word));
    }

    /// <summary>
    /// A column that numbers or names groups of runs, of which there may be more than a factor has levels.
    /// </summary>
    private FactorColumn Groups(Column column)
    {
        RequireAll(column, word => word != Vocabulary.Empty, "a value");
        string[] labels = Array.ConvertAll(column.Words, word => Wording.Unguarded(Words.Text(word)));
        return new FactorColumn(found.NameOf(column), labels, Places(column, column.Words));
    }

    /// <summary>For each run, the place of its cell among some words.</summary>
    private int[] Places(Column column, int[] words)
    {
        Dictionary<int, int> places = Enumerable.Range(0, words.Length).ToDictionary(at => words[at]);
        return [.. table.Rows.Down(column.Index).Select(word => places[word])];
    }

    private SampledInput Input(Column column)
    {
        if (!column.Words.All(Words.IsNumber) && !found.Shapes.IsContinuous(column))
        {
            return SampledInput.Of(Groups(column));
        }

        RequireAll(column, Words.IsNumber, "a number");
        return new SampledInput(found.NameOf(column), [.. table.Rows.Down(column.Index).Select(Words.Value)]);
    }

    /// <summary>Without a column for the order, the runs are taken to have been done from the top down.</summary>
    private double[] Order()
    {
        if (layout.First(ColumnRole.RunOrder) is { } order && order.IsFull && order.Words.All(Words.IsNumber))
        {
            return [.. table.Rows.Down(order.Index).Select(Words.Value)];
        }

        int[] lines = [.. table.Rows.Select(row => row.Line.Number).OrderBy(line => line)];
        return [.. table.Rows.Select(row => Array.BinarySearch(lines, row.Line.Number) + 1.0)];
    }

    private void RequireAll(Column column, Predicate<int> isFit, string what)
    {
        if (table.Rows.Down(column.Index).Where(word => !isFit(word)).Take(1).ToArray() is [int unfit])
        {
            string held = unfit == Vocabulary.Empty ? "nothing" : Source.Quote(Words.Text(unfit));
            throw ResponseCells.Fault(
                table,
                table.RowWith(column, unfit),
                column,
                $"{found.NameOf(column)} needs {what}, and has {held}."
            );
        }
    }
}
