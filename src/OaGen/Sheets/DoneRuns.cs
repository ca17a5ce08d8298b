using OaGen.Formats;
using OaGen.Models;

namespace OaGen.Studies;

/// <summary>The rows of a sheet that is to be continued, from the top down, in the levels of a study.</summary>
internal sealed class DoneRuns
{
    private static readonly string[] NoResult = ["", "na", "n/a", "*"];

    private readonly IReadOnlyList<Factor> factors;

    /// <param name="sheet">The sheet.</param>
    /// <param name="laid">The study, with the levels that new runs may have.</param>
    /// <exception cref="ArrayFormatException">
    /// The sheet lacks a column, or a cell is no level of its factor.
    /// </exception>
    public DoneRuns(RunSheet sheet, Study laid)
    {
        factors = laid.Factors;
        var layout = new KnownLayout([.. factors.Select(factor => factor.Name)], IsSample: false);
        List<RawTable> tables = sheet.Origin.Tables();
        if (ResultReader.Missing(tables, layout) is [_, ..] missing)
        {
            throw new ArrayFormatException($"The sheet has no column {Wording.List(missing.Select(Wording.Excerpt))}.");
        }

        RunTable read = ResultReader.Read(tables, [.. laid.Responses], null, sheet.Origin.Table, layout);
        SheetGrid grid = read.Cells!();
        (Headings, Responses) = (grid.Headings, [.. read.Responses.Select(response => response.Name)]);
        Rows = [.. grid.Rows(Cell.Plain).Select(row => Array.ConvertAll(row, Text))];
        Columns = Array.ConvertAll(layout.Factors, name => KnownLayout.Find(Headings, name));
        Labels = [.. factors.Select(factor => factor.Labels.ToList())];
        int[] blocks = Groups(Formats.Headings.IsBlock);
        Plots = Groups(heading => heading == PlannedRuns.PlotHeading);
        Runs =
        [
            .. Rows.Select((row, at) => (int[])[.. Columns.Select((column, i) => Level(i, row[column])), blocks[at]]),
        ];

        // The sheet is written again in its own style, so a decimal comma becomes a point here.
        static string Text(Cell cell) =>
            !double.IsNaN(cell.Number) && Label.Value(cell.Text!.Replace(',', '.')) == cell.Number
                ? cell.Text.Replace(',', '.')
                : cell.Text!;
    }

    public string[] Headings { get; }

    public string[] Responses { get; }

    public string[][] Rows { get; }

    /// <summary>The column of each factor.</summary>
    public int[] Columns { get; }

    /// <summary>Each factor's levels, and then the other numbers that runs hold.</summary>
    public List<string>[] Labels { get; }

    /// <summary>Each row's levels and then its block, from 0.</summary>
    public int[][] Runs { get; }

    /// <summary>Each row's whole plot, from 0.</summary>
    public int[] Plots { get; }

    public int Blocks => 1 + Runs.Max(run => run[factors.Count]);

    public bool HasResult(int row) =>
        Responses.Any(name => !NoResult.Contains(Rows[row][KnownLayout.Find(Headings, name)].ToLowerInvariant()));

    /// <summary>The level for a label. A number that a numeric factor lacks becomes a further level.</summary>
    public int Level(int factor, string label)
    {
        int level = StudyFit.LevelOf([.. Labels[factor]], label, null);
        if (level < 0 && factors[factor].IsNumeric && NumberList.Number(label) is not null)
        {
            level = Labels[factor].Count;
            Labels[factor].Add(label);
        }

        return level is >= 0 and < Limits.Levels
            ? level
            : throw new ArrayFormatException(
                level < 0
                    ? $"{factors[factor].Name} is '{Wording.Excerpt(label)}' in a run, which is none of its levels."
                    : Invariant($"{factors[factor].Name} has more than the limit of {Limits.Levels} values.")
            );
    }

    /// <summary>
    /// The number that follows all those of a column. Where there is no such column, the rows have one.
    /// </summary>
    public int Next(Predicate<string> isHeading, int withoutColumn) =>
        Array.FindIndex(Headings, isHeading) is >= 0 and int column
            ? 1 + (int)Math.Min(1e9, Math.Max(withoutColumn, Rows.Max(row => Label.Value(row[column]) ?? 0)))
            : 1 + withoutColumn;

    private int[] Groups(Predicate<string> isHeading)
    {
        int column = Array.FindIndex(Headings, isHeading);
        string[] names = Array.ConvertAll(Rows, row => column < 0 || Columns.Contains(column) ? "" : row[column]);
        List<string> distinct = [.. names.Distinct().OrderBy(Label.Value)];
        return Array.ConvertAll(names, distinct.IndexOf);
    }
}
