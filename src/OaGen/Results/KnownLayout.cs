using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>What a remembered study says about its sheet, so that nothing need be inferred.</summary>
/// <param name="Factors">The exact headings of the factors or inputs, in the study's order.</param>
/// <param name="IsSample">Whether the rows are the points of a simulation.</param>
internal sealed record KnownLayout(string[] Factors, bool IsSample)
{
    /// <summary>Whether the plan itself may hold a level only once, so that such a cell is no slip.</summary>
    public bool IsUneven { get; init; }

    /// <summary>The labels of each factor's levels, where they are known.</summary>
    public string[][] Levels { get; init; } = [];

    /// <summary>The levels of each run in standard order, where they are known.</summary>
    public DesignMatrix? Plan { get; init; }

    /// <summary>The role that our own sheets give a heading.</summary>
    public static ColumnRole RoleOf(Column column) =>
        column.Name switch
        {
            _ when column.Filled == 0 => ColumnRole.Blank,
            "StdOrder" or RunStatus.Number => ColumnRole.Index,
            "RunOrder" => ColumnRole.RunOrder,
            "Replicate" => ColumnRole.Replicate,
            "CenterPt" => ColumnRole.PointType,
            "Block" => ColumnRole.Block,
            _ => ColumnRole.Open,
        };

    /// <summary>The first column with a heading, or −1.</summary>
    public static int Find(IEnumerable<string> header, string name) =>
        header.Select(Wording.Unguarded).ToList().IndexOf(Accents.Compose(name.Trim()));

    public Column[] Columns(RawTable table) =>
        Array.ConvertAll(Factors, name => table.Columns[Find(table.Header!, name)]);

    /// <summary>Has the factors' cells read as the study's levels.</summary>
    public void SettleLevels(RawTable table)
    {
        string[] header = table.Header ?? [];
        (int ids, Column[] columns) = (Array.FindIndex(header, Headings.IsStandardOrder), table.Columns);
        for (int factor = 0; factor < Levels.Length; factor++)
        {
            if (Levels[factor].Length > 0 && Find(header, Factors[factor]) is >= 0 and int at)
            {
                new KnownLevels(table, columns[at], Levels[factor]).Settle(row => Planned(row, factor));
            }
        }

        string? Planned(Row row, int factor) =>
            ids >= 0 && table.Source.Words.Whole(row[ids]) is > 0 and int id && id <= Plan?.Runs
                ? Levels[factor][Plan.At(id - 1, factor)]
                : null;
    }

    /// <summary>The factors that a row does not name.</summary>
    public string[] Lacking(string[] header) => Array.FindAll(Factors, name => Find(header, name) < 0);

    /// <summary>
    /// The tables that the headings start in a grid, each with all runs down to the next that differ. Sorting may have
    /// put some above the first.
    /// </summary>
    public List<RawTable> Tables(RawTable found)
    {
        (Rows grid, Vocabulary words) = (found.Grid, found.Source.Words);
        HashSet<string> names = [.. Factors.Select(name => Accents.Compose(name.Trim()))];
        int[] tops = [.. Enumerable.Range(0, grid.Count).Where(at => IsHeader(grid[at]))];

        // A run may have levels that are spelt as the factors are.
        tops = Array.FindAll(tops, at => grid[at].Cells.Any(IsId) || !grid[tops[0]].Cells.Any(IsId));
        tops = [.. tops.Where((at, i) => i == 0 || !grid[at].Cells.SequenceEqual(grid[tops[i - 1]].Cells))];
        List<RawTable> tables = [];
        for (int i = 0; i < tops.Length; i++)
        {
            int start = i == 0 ? 0 : tops[i],
                end = i + 1 < tops.Length ? tops[i + 1] : grid.Count;
            tables.Add(Table(found, grid[tops[i]], grid.GetRange(start, end - start)));
        }

        return tables.FindAll(table => table.Rows.Count > 0);

        bool IsHeader(Row row) =>
            Array.Exists(row.Cells, cell => IsId(cell) || (words.IsLabel(cell) && names.Contains(Name(cell))))
            && names.IsSubsetOf(row.Cells.Select(Name));

        bool IsId(int cell) => words.IsLabel(cell) && words.Text(cell) == "StdOrder";

        string Name(int cell) => Wording.Unguarded(words.Text(cell));
    }

    private RawTable Table(RawTable found, Row heading, Rows rows)
    {
        (Source source, Vocabulary words) = (found.Source, found.Source.Words);
        string[] header = Array.ConvertAll(heading.Cells, words.Text);

        // R writes no name above its row names.
        header = found.Header is ["", ..] shifted && shifted.Skip(1).SequenceEqual(header) ? shifted : header;
        int[] factors = Array.ConvertAll(Factors, name => Find(header, name)),
            numeric = Array.FindAll(
                factors,
                at => 2 * rows.Down(at).Take(100).Count(words.IsNumber) > Math.Min(100, rows.Count)
            );
        int id = Array.FindIndex(header, name => name == (IsSample ? "Replicate" : "StdOrder"));
        (Rows runs, Rows others, bool follows) = ([], [], false);
        List<string> repeats = [];
        foreach (Row row in rows)
        {
            bool isHeading = row.Cells.SequenceEqual(heading.Cells);
            follows = isHeading || IsRun(row, follows && !row.AfterGap);
            if (!isHeading)
            {
                (follows ? runs : others).Add(row);
            }
            else if (row.Line != heading.Line)
            {
                repeats.Add(Invariant($"line {row.Line.Number}"));
            }
        }

        int width = runs.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var table = new RawTable(source, runs, width) { Header = header, Sheet = found.Sheet };
        table.Notes.AddRange(found.Notes.Where(note => note.Kind == NoteKind.Origin));
        if (repeats.Count > 0)
        {
            table.Notes.Add(Note.Skipped($"{Wording.List(repeats)}, with the same headings again"));
        }

        if (others.Count > 0)
        {
            string lines = Wording.List(others.Select(row => Invariant($"line {row.Line.Number}")));
            table.Notes.Add(Note.Skipped($"{lines}, with no run of the study"));
        }

        if (others.Take(100).FirstOrDefault(HasLevels) is { Line.Number: int line })
        {
            table.Warnings.Add(Invariant($"Line {line} has a run's levels, but was skipped as a summary."));
        }

        return table;

        // A run has its number, or else its factors. One that lacks a factor is a run too, and an error.
        bool IsRun(Row row, bool adjoins)
        {
            int filled = factors.Count(at => row[at] != Vocabulary.Empty);
            if (id >= 0 && words.IsNumber(row[id]))
            {
                return 2 * filled > factors.Length || (adjoins && filled > 0);
            }

            // A word such as Best names a summary. Anything else, such as #REF!, is a damaged number.
            if (id >= 0 && row[id] != Vocabulary.Empty)
            {
                return !words.Text(row[id]).All(c => char.IsLetter(c) || c is ' ' or ':') && HasLevels(row);
            }

            bool isFilled = filled == factors.Length || (adjoins && 2 * filled > factors.Length),
                hasNumbers = numeric.Length == 0 || numeric.Any(at => IsValue(row[at]));
            return isFilled
                && hasNumbers
                && !(TableFinder.IsSum(source, row) && (numeric.Contains(0) || !factors.Contains(0)))
                && (id < 0 || (adjoins && runs.Count > 0) || HasLevels(row));
        }

        // A negative value such as ~0, or a level such as auto, may stand among numbers.
        bool IsValue(int cell) =>
            words.IsNumber(cell)
            || words.Text(cell) is ['~', _, ..]
            || Levels.Any(labels => labels.Contains(Wording.Unguarded(words.Text(cell))));

        bool HasLevels(Row row) => factors.All(at => row[at] != Vocabulary.Empty && runs.Down(at).Contains(row[at]));
    }
}
