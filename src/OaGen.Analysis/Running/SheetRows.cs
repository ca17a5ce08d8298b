using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>Turns a sheet's cells into the values that were planned, whatever its file has made of them.</summary>
internal sealed class SheetRows
{
    private readonly SheetGrid grid;
    private readonly SheetMemory? memory;
    private readonly string[][] levels;

    public SheetRows(SheetGrid grid, SheetMemory? memory)
    {
        (this.grid, this.memory) = (grid, memory);
        levels = Array.ConvertAll(
            grid.Headings,
            heading => FactorOf(memory, heading) is { } factor ? Spellings(factor) : []
        );
    }

    /// <summary>Whether some number of a table that it made had a decimal comma, and got a point.</summary>
    public bool HasDecimalCommas { get; private set; }

    /// <summary>Some runs of one sheet.</summary>
    /// <exception cref="AnalysisException">They are of several.</exception>
    public static TrialTable Of(Run[] runs, string[] responses, (int K, int N) shard)
    {
        RunSheet sheet = runs[0].Sheet;
        return runs.All(run => run.Sheet == sheet)
            ? new SheetRows(sheet.Grid, sheet.Memory).Table(runs.Select(run => run.Cells), responses, shard)
            : throw new AnalysisException("The runs are of several sheets. Measure each sheet's apart.");
    }

    /// <summary>A factor's labels, and then the aliases of each.</summary>
    public static string[] Spellings(Factor factor) =>
        [.. factor.Labels, .. factor.Marks.SelectMany(marks => marks.Aliases)];

    /// <summary>A cell as a test gets it: without the ~ of a value that the study calls negative.</summary>
    public static string Given(SheetMemory? memory, string heading, string cell) =>
        cell.StartsWith('~')
        && FactorOf(memory, heading) is { } factor
        && factor.Marks.Where((marks, level) => marks.IsNegative && factor.NamesOf(level).Contains(cell)).Any()
            ? cell[1..]
            : cell;

    /// <summary>A trial as a test gets it. Only a sheet's run with a negative value differs.</summary>
    public static T Given<T>(T trial, SheetMemory? memory)
    {
        if (trial is not Run run)
        {
            return trial;
        }

        string[] cells = Array.ConvertAll(run.Cells, cell => cell.ToString()),
            given = [.. run.Sheet.Grid.Headings.Zip(cells, (heading, cell) => Given(memory, heading, cell))];
        return given.SequenceEqual(cells) ? trial : (T)(object)new Run(run.Sheet, Cell.Plain(given));
    }

    /// <summary>All of its rows.</summary>
    public TrialTable Table(string[] responses, (int K, int N) shard) => Table(grid.Rows(Cell.Plain), responses, shard);

    private static Factor? FactorOf(SheetMemory? memory, string heading) =>
        memory?.Study.Factors.FirstOrDefault(factor => factor.Name == heading);

    private TrialTable Table(IEnumerable<Cell[]> cells, string[] responses, (int K, int N) shard)
    {
        // A sheet of earlier results has a status of its own, which the new one replaces.
        int[] kept = [.. Enumerable.Range(0, grid.Headings.Length).Where(column => !IsStatus(column))];
        IEnumerable<string[]> rows = cells.Select(row => Array.ConvertAll(kept, at => Value(row[at], levels[at])));
        return new TrialTable(Array.ConvertAll(kept, at => grid.Headings[at]), rows, responses, memory, shard);

        bool IsStatus(int column) =>
            levels[column].Length == 0
            && RunStatus.IsColumn(grid.Headings[column], cells.Select(row => row[column].ToString()));
    }

    private string Value(Cell cell, string[] labels)
    {
        string text = cell.ToString();
        if (labels.Contains(text))
        {
            return text;
        }

        // A spreadsheet turns true into TRUE and 0.50 into 0.5, and a reader trims blanks and apostrophes.
        string? label =
            Array.Find(labels, each => Wording.Unguarded(each.Trim()).Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? Array.Find(labels, each => Label.Value(each) == cell.Number);
        if (label is null && text.Contains(',') && Label.Value(text.Replace(',', '.')) == cell.Number)
        {
            HasDecimalCommas = true;
            return text.Replace(',', '.');
        }

        return label ?? text;
    }
}
