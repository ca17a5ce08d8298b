using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads the table of a file that holds the responses, as the analyses take it.</summary>
internal sealed class ResultReader
{
    private readonly RawTable table;
    private readonly SheetColumns columns;

    private ResultReader(List<RawTable> tables, string[] responses, string? factors, int? number, KnownLayout? known)
    {
        Dictionary<RawTable, Column[]> tidied = tables.ToDictionary(each => each, each => RunRows.Tidy(each, default));
        table = Choose(tables, tidied, responses, number);
        columns = new SheetColumns(table, tidied[table], responses, factors, known);
        if (!columns.IsSample && LostRuns.Restore(table, tables, columns))
        {
            columns = new SheetColumns(table, Column.Survey(table, default), responses, factors, known);
        }
    }

    private Vocabulary Words => table.Source.Words;

    /// <param name="tables">All of the file's tables.</param>
    /// <param name="responses">Lists of the response columns.</param>
    /// <param name="columns">The list of the factor columns, or null to find them.</param>
    /// <param name="table">The table to take, from 1, or null to find it.</param>
    /// <param name="known">What the sheet's study says, if it has one.</param>
    /// <exception cref="ArrayFormatException">No table has these columns, or several do.</exception>
    public static RunTable Read(
        List<RawTable> tables,
        string[] responses,
        string? columns,
        int? table,
        KnownLayout? known
    ) => new ResultReader(tables, responses, columns, table, columns is null ? known : null).Read();

    /// <summary>The study's headings that no table has.</summary>
    public static string[] Missing(List<RawTable> tables, KnownLayout known) =>
        [.. known.Factors.Except(tables.SelectMany(table => table.Header ?? []).Select(ResponseCells.Unguarded))];

    /// <summary>The error for an analysis that was told of no response.</summary>
    public static ArrayFormatException NoResponse(List<RawTable> tables, int? table)
    {
        var tidied = tables.ToDictionary(each => each, each => RunRows.Tidy(each, default));
        Column[] all = tidied[tables.ElementAtOrDefault(table - 1 ?? -1) ?? Sheet.Designs(tables, each => tidied[each])[0]];
        Column[] used = Array.FindAll(all, column => column.Filled > 0 || column.Name.Length > 0);
        return new ArrayFormatException($"Name the results with --response. The file has {Column.Describe(used)}.");
    }

    private RunTable Read()
    {
        RunTable runs = columns.IsSample
            ? new RunTable([], Order(), Place) { Inputs = Array.ConvertAll(columns.Factors, Input) }
            : Runs();
        int ids = Array.FindIndex(table.Header ?? [], Headings.IsStandardOrder);
        return runs with
        {
            Responses = Array.ConvertAll(columns.Responses, each => ResponseCells.Read(table, ResponseName(each), each)),
            Replicates =
                columns.Replicate is { } replicate && (columns.IsSample || replicate.Filled == runs.Count)
                    ? Groups(replicate).Levels
                    : runs.Replicates,
            Cells = () => SheetGrid.Of(table, table.Rows),
            Ids = ids < 0 ? null : [.. table.Rows.Down(ids).Select(word => Words.Whole(word) ?? 0)],
            Warnings = [.. table.Warnings, .. columns.Warnings],
            Notes = [.. table.Notes.Select(note => note.Text), .. columns.Notes],
        };
    }

    private string Place(int run) => Invariant($"line {table.Rows[run].Line.Number}");

    private RunTable Runs()
    {
        (int notes, int warnings) = (table.Notes.Count, table.Warnings.Count);
        var runs = new RunTable(Array.ConvertAll(columns.Factors, Factor), Order(), Place)
        {
            Block = columns.Block is { } block ? Factor(block) : null,
            Plots = columns.Plots is { } plots ? Groups(plots) : null,
        };
        bool[]? marked = columns.PointType is { } type
            ? [.. table.Rows.Down(type.Index).Select(word => word == 0)]
            : null;
        runs = CentrePoints.Separate(runs, marked);

        // The coder tells of numbers for the levels, which nobody sees here, and takes a lone centre point for a slip.
        table.Notes.RemoveRange(notes, table.Notes.Count - notes);
        if (runs.Curvature?.Levels.Sum() == 1)
        {
            table.Warnings.RemoveRange(warnings, table.Warnings.Count - warnings);
        }

        table.Warnings.AddRange(runs.Factors.SelectMany(LookAlikes));
        table.Warnings.AddRange(
            from factor in runs.Factors
            where factor.Labels.Select(Headings.Simplify).ToArray() is ["high" or "hi", "low" or "lo"]
            select $"{factor.Labels[0]} comes first in {factor.Name}, so its effect is {factor.Labels[1]} minus {factor.Labels[0]}."
        );
        return runs;
    }

    private static RawTable Choose(
        List<RawTable> tables,
        Dictionary<RawTable, Column[]> tidied,
        string[] responses,
        int? number
    )
    {
        if (number is int chosen)
        {
            return tables.ElementAtOrDefault(chosen - 1)
                ?? throw new ArrayFormatException($"There is no table {chosen}: the file holds {tables.Count}.");
        }

        List<RawTable> able = tables.FindAll(table => SheetColumns.HasAll(responses, tidied[table]));
        List<RawTable> meant = Sheet.Designs(able.Count > 0 ? able : tables, table => tidied[table]);
        if (able.Count > 1 && meant.Count > 1)
        {
            string list = Wording.List(meant.Select(each => $"{tables.IndexOf(each) + 1} ({Where(each)})"));
            throw new ArrayFormatException(
                $"The tables {list} all have these responses. Pick one with --array, or join them under one header."
            );
        }

        meant[0].Notes.AddRange(tables.Except(able).Select(other => Note.Skipped($"the table {Where(other)}")));
        return meant[0];

        static string Where(RawTable table) =>
            table.Sheet is { } sheet ? $"on {sheet}" : $"from line {table.Rows.Min(row => row.Line.Number)}";
    }

    private static string ResponseName(Column column) =>
        column.Name.Length > 0 ? ResponseCells.Unguarded(column.Name) : $"Column {column.Index + 1}";

    private static IEnumerable<string> LookAlikes(FactorColumn factor) =>
        factor
            .Labels.GroupBy(label => label, StringComparer.OrdinalIgnoreCase)
            .Where(alike => alike.Count() > 1)
            .Select(alike => $"{Wording.List(alike)} count as different levels of {factor.Name}. Is that meant?");

    private FactorColumn Factor(Column column)
    {
        (DesignMatrix matrix, string[][] all) = LevelCoder.Code(table, [column], default);
        int[] levels = [.. matrix.Cells.Select(level => (int)level)];

        // The reader spells a number as the file first did in any column. A label should be found in its own.
        Row?[] firsts = [.. all[0].Select((_, level) => table.Rows.ElementAtOrDefault(Array.IndexOf(levels, level)))];
        string[] labels = [.. firsts.Select((row, level) => row is null ? "" : Spelling(row, all[0][level]))];
        double[] values = Array.ConvertAll(firsts, row => row is null ? double.NaN : Words.Value(row[column.Index]));
        var factor = new FactorColumn(columns.NameOf(column), labels, levels)
        {
            Values = column.Words.All(Words.IsNumber) ? values : null,
        };
        return factor.With(levels);

        string Spelling(Row row, string label) =>
            Words.IsNumber(row[column.Index]) && ResponseCells.Text(table, row, column.Index) is [_, ..] own
                ? own
                : ResponseCells.Unguarded(label);
    }

    /// <summary>
    /// A column that numbers or names groups of runs, of which there may be more than a factor has levels.
    /// </summary>
    private FactorColumn Groups(Column column)
    {
        RequireAll(column, word => word != Vocabulary.Empty, "a value");
        Dictionary<int, int> groups = Enumerable.Range(0, column.Words.Length).ToDictionary(at => column.Words[at]);
        int[] levels = [.. table.Rows.Down(column.Index).Select(word => groups[word])];
        return new FactorColumn(columns.NameOf(column), Array.ConvertAll(column.Words, Words.Text), levels);
    }

    private SampledInput Input(Column column)
    {
        if (!column.Words.All(Words.IsNumber) && !new SampleShape(table, columns.Replicate).IsContinuous(column))
        {
            return SampledInput.Of(Groups(column));
        }

        RequireAll(column, Words.IsNumber, "a number");
        return new SampledInput(columns.NameOf(column), [.. table.Rows.Down(column.Index).Select(Words.Value)]);
    }

    /// <summary>Without a column for the order, the runs are taken to have been done from the top down.</summary>
    private double[] Order()
    {
        if (columns.RunOrder is { } order && order.Filled == table.Rows.Count && order.Words.All(Words.IsNumber))
        {
            return [.. table.Rows.Down(order.Index).Select(Words.Value)];
        }

        int[] lines = [.. table.Rows.Select(row => row.Line.Number).OrderBy(each => each)];
        return [.. table.Rows.Select(row => Array.BinarySearch(lines, row.Line.Number) + 1.0)];
    }

    private void RequireAll(Column column, Predicate<int> isFit, string what)
    {
        if (table.Rows.Down(column.Index).Where(word => !isFit(word)).Take(1).ToArray() is [int unfit])
        {
            Row row = table.RowWith(column, unfit);
            string found =
                row[column.Index] == Vocabulary.Empty ? "nothing" : Source.Quote(Words.Text(row[column.Index]));
            throw ResponseCells.Fault(table, row, column, $"{columns.NameOf(column)} needs {what}, and has {found}.");
        }
    }
}
