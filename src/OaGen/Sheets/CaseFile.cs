using OaGen.Formats;
using OaGen.Rules;

namespace OaGen.Studies;

/// <summary>
/// The cases in a file, whose cells are taken exactly as they stand and looked up among a study's values. Its first row
/// names the parameters.
/// </summary>
/// <param name="Headings">The name of each column.</param>
/// <param name="Rows">Each case, with its place for a message, such as "line 7".</param>
internal sealed record CaseFile(string[] Headings, List<(string Place, string[] Cells)> Rows)
{
    /// <summary>A cell that is empty, or that holds the "?" of a result.</summary>
    public const int Open = -1;

    /// <summary>A cell that holds no value of its parameter.</summary>
    public const int Unknown = -2;

    /// <summary>Whether it is written for scripts, in JSON or with tabs, and is no run sheet.</summary>
    public bool IsForScripts { get; private init; }

    /// <summary>Reads a list of objects in JSON, cases with tabs as PICT prints them, or CSV.</summary>
    /// <exception cref="ArrayFormatException">The text is damaged.</exception>
    public static CaseFile Parse(string text)
    {
        if (text.TrimStart() is ['[', .. string rest] && rest.TrimStart() is ['{', ..])
        {
            IReadOnlyList<Json> cases = Json.Parse(text).Items;
            string[] names = [.. cases.SelectMany(each => each.Members, (_, member) => member.Key).Distinct()];
            return new(
                names,
                [
                    .. cases.Select(
                        (each, at) =>
                            (Invariant($"case {at + 1}"), Array.ConvertAll(names, name => Text(each.Find(name))))
                    ),
                ]
            )
            {
                IsForScripts = true,
            };
        }

        var source = new Source(text, default);
        if (source.Lines.Count == 0)
        {
            throw new ArrayFormatException("The file is empty. Its first line should name the parameters.");
        }

        string first = text[source.Lines[0].Start..source.Lines[0].End];
        char separator = "\t,;|".Where(first.Contains).DefaultIfEmpty('\t').First();

        // A line of nothing but tabs is a case of empty values.
        IEnumerable<(int Line, string[] Cells)> lines =
            separator == '\t'
                ? text.Split('\n')
                    .Select((line, at) => (at + 1, line.TrimEnd('\r').Split('\t')))
                    .Where(line => line.Item2 is not [""])
                : source.Grid(new Splitter(separator)).Select(row => (row.Line.Number, row.Cells));
        string[] headings = lines.First().Cells;
        return new(headings, [.. lines.Skip(1).Select(line => (Invariant($"line {line.Line}"), line.Cells))])
        {
            IsForScripts = separator == '\t' && !headings.Contains("StdOrder"),
        };

        static string Text(Json? value) =>
            value is { IsText: true } ? value.Text
            : value?.ToString() is { } other and not "null" ? other
            : "";
    }

    /// <summary>The cases on a sheet.</summary>
    public static CaseFile Of(SheetGrid grid)
    {
        IEnumerable<string[]> rows = grid.Rows(Cell.Plain)
            .Select(row => Array.ConvertAll(row, cell => cell.ToString()));
        return new(grid.Headings, [.. rows.Select((cells, at) => (Invariant($"case {at + 1}"), cells))]);
    }

    /// <summary>The level of a cell, and the name that it goes by there. The closest spelling wins.</summary>
    public static (int Level, string? Name) Find(Factor factor, string cell)
    {
        string plain = Plain(cell);
        double? number = RuleFactor.Number(plain.TrimStart('~'));
        Func<string, bool>[] tests =
        [
            name => name == cell,
            name => name == plain,
            name => name.Equals(plain, StringComparison.OrdinalIgnoreCase),
            name => plain.Length > 0 && name.Equals("~" + plain, StringComparison.OrdinalIgnoreCase),
            name => number is not null && RuleFactor.Number(name.TrimStart('~')) == number,
        ];
        int[] levels = [.. Enumerable.Range(0, factor.Labels.Length)];
        foreach (Func<string, bool> test in tests)
        {
            int level = Array.FindIndex(factor.Labels, label => test(label));
            level = level >= 0 ? level : Array.FindIndex(levels, each => factor.Marks[each].Aliases.Any(test));
            if (level >= 0)
            {
                return (level, factor.NamesOf(level).First(test));
            }
        }

        return (plain is "" or CaseLabels.Open ? Open : Unknown, null);
    }

    /// <summary>The column of a parameter, or −1.</summary>
    public int ColumnOf(string name) =>
        Array.LastIndexOf(Headings, name) is >= 0 and int exact
            ? exact
            : Array.FindIndex(Headings, heading => Plain(heading).Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Each case's cell of a parameter, or null where the file lacks the parameter.</summary>
    public string?[] Cells(Factor factor)
    {
        int column = ColumnOf(factor.Name);
        return [.. Rows.Select(row => column < 0 ? null : row.Cells.ElementAtOrDefault(column) ?? "")];
    }

    /// <summary>
    /// The cases as a table in the study's own levels, or null if they lack a factor. A run sheet's are put in standard
    /// order.
    /// </summary>
    public ArrayFile? ToTable(Study study)
    {
        if (Rows.Count == 0 || study.Factors.Any(factor => ColumnOf(factor.Name) < 0 && !study.IsResult(factor)))
        {
            return null;
        }

        List<string> strays = [];
        int[][] columns = [.. study.Factors.Select(factor => Levels(factor, study.IsResult(factor), strays))];
        foreach ((_, Factor constant) in study.Constants.Where(each => ColumnOf(each.Factor.Name) >= 0))
        {
            Levels(constant, mayBeOpen: false, strays);
        }

        int[][] runs = [.. Rows.Select((_, row) => Array.ConvertAll(columns, column => column[row]))];

        // A result that is left open takes any value that the rules allow. If they allow none, the check names the run.
        RuleSolver? solver = runs.Any(run => run.Contains(Open))
            ? new StudyRules(study, study.Factors).Claims().Solver()
            : null;
        foreach (int[] run in solver is null ? [] : runs)
        {
            solver!.Complete(run, new int[run.Length]);
        }

        int order = ColumnOf("StdOrder");
        IEnumerable<int[]> sorted = runs.Select((run, row) => (run, row))
            .OrderBy(each => order < 0 ? null : Label.Value(Rows[each.row].Cells.ElementAtOrDefault(order) ?? ""))
            .Select(each => each.run);
        byte[] cells = [.. sorted.SelectMany(run => run).Select(level => (byte)Math.Max(0, level))];
        var matrix = new DesignMatrix(cells, [.. study.Factors.Select(factor => factor.Labels.Length)]);
        return new ArrayFile(matrix, study.Terms, [.. study.Terms.Names.Select(ColumnOf)])
        {
            Stray = strays.FirstOrDefault(),
        };
    }

    /// <summary>A cell without the spaces, quotes and apostrophe that a CSV file may put around it.</summary>
    private static string Plain(string cell) => Wording.Unguarded(Splitter.Unquote(cell.Trim()));

    private int[] Levels(Factor factor, bool mayBeOpen, List<string> strays)
    {
        string?[] cells = Cells(factor);
        Dictionary<string, int> known = cells
            .Distinct()
            .ToDictionary(cell => cell ?? "", cell => cell is null ? Open : Find(factor, cell).Level);
        int[] levels = Array.ConvertAll(cells, cell => known[cell ?? ""]);
        if (Array.FindIndex(levels, level => level < (mayBeOpen ? Open : 0)) is >= 0 and int row)
        {
            strays.Add($"In {Rows[row].Place}, \"{Wording.Excerpt(cells[row] ?? "")}\" is no level of {factor.Name}.");
        }

        return levels;
    }
}
