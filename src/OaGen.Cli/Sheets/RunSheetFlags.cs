using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags that make <c>oagen build</c> write a run sheet.</summary>
internal sealed class RunSheetFlags
{
    private readonly Terminal terminal;
    private readonly RequestFlags request;
    private readonly Option<string[]> factor = new("--factor")
    {
        Description = "Write a run sheet with this factor, such as \"Flour=rye,wheat\". Give it once for each factor.",
        HelpName = "NAME=LEVELS",
    };
    private readonly Option<string> file = Flags.Text(
        "--factor-file",
        "FILE",
        "The run sheet's factors as CSV, one to a line, such as Flour,rye,wheat."
    );
    private readonly Option<int?> replicates = Flags.Number("--replicates", "R", "How often the run sheet repeats each run.");
    private readonly Option<int?> orderSeed = Flags.Number(
        "--order-seed",
        "SEED",
        "Picks the run order and leaves the array alone. The default is --seed."
    );
    private readonly Option<string> separator = Flags.Text("--separator", "CHAR", "The run sheet's CSV separator: ',', ';', '|' or tab.");
    private readonly Option<string> decimalMark = Flags.Text("--decimal", "CHAR", "The run sheet's CSV decimal mark: '.' or ','.");
    private readonly Option[] all;

    public RunSheetFlags(Command command, RequestFlags request, Terminal terminal)
    {
        (this.request, this.terminal) = (request, terminal);
        all = [factor, file, replicates, orderSeed, separator, decimalMark];
        Array.ForEach(all, command.Add);
    }

    public bool IsGiven(ParseResult parsed) => FirstGiven(parsed) is not null;

    /// <summary>Builds the array for the factors, and lays it out as a sheet.</summary>
    public RunSheet Build(ParseResult parsed, ArrayRequest asked, string format)
    {
        List<Factor> factors = Factors(parsed);
        var style = CsvStyle.Of(parsed.GetValue(separator), parsed.GetValue(decimalMark));
        factors.ForEach(each => each.RequireDistinctLevels(style));
        int copies = parsed.GetValue(replicates) ?? 1;
        Require(format is "csv" or "xlsx", $"A run sheet is written as csv or xlsx, not {format}.");
        Require(
            format == "csv" || (parsed.GetValue(separator) ?? parsed.GetValue(decimalMark)) is null,
            "--separator and --decimal are for CSV. A workbook shows numbers as its reader likes them."
        );
        Require(copies > 0, $"--replicates is {copies}, but it must be positive.");
        RunSheet.RequireSize(Math.Max(asked.Runs, 1), factors.Count, copies);

        OrthogonalArray array = asked is { Catalog: null, Recipe: null } ? Planned(parsed, asked, factors) : Named(parsed, asked, factors);
        var sheet = new RunSheet(array, factors, copies, parsed.GetValue(orderSeed) ?? asked.Seed, format == "csv" ? style : null);
        if (factors.Find(each => each.Labels.Length == array.Runs * copies) is { } lone)
        {
            terminal.Say(
                $"oagen: warning: Each level of '{Wording.Excerpt(lone.Name)}' is run only once, so it looks like a response. To verify the sheet, give --columns {sheet.FactorColumns}."
            );
        }

        return sheet;
    }

    private static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw new ToolException(reason);
        }
    }

    private Option? FirstGiven(ParseResult parsed) => Array.Find(all, option => parsed.GetResult(option) is { Implicit: false });

    private List<Factor> Factors(ParseResult parsed)
    {
        List<Factor> factors = parsed.GetValue(file) is { } path ? Input.Named(path, () => FactorFile.Read(Input.Bytes(path, terminal), terminal.Encoding, default).Factors) : [];
        factors.AddRange((parsed.GetValue(factor) ?? []).Select(Factor.Parse));
        Require(factors.Count > 0, $"{FirstGiven(parsed)!.Name} is for run sheets. Name the factors with --factor or --factor-file.");
        string? repeated = factors.GroupBy(each => each.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1)?.Key;
        Require(repeated is null, $"Two factors are named '{Wording.Excerpt(repeated ?? "")}'.");
        return factors;
    }

    private OrthogonalArray Planned(ParseResult parsed, ArrayRequest asked, List<Factor> factors)
    {
        int[] levels = [.. factors.Select(each => each.Labels.Length)];
        Require(
            (asked.Factors == 0 || asked.Factors == levels.Length)
                && (asked.FixedLevels == 0 || levels.All(count => count == asked.FixedLevels))
                && (asked.Levels is null || LevelList.Parse(asked.Levels).SequenceEqual(levels)),
            $"The factors have the levels {LevelList.Format(levels)}, and -m, -s or --levels says otherwise. Leave those out."
        );
        return request.Build(parsed, asked with { Levels = LevelList.Format(levels) });
    }

    /// <summary>Gives each factor the first free column of a named table that has its number of levels.</summary>
    private OrthogonalArray Named(ParseResult parsed, ArrayRequest asked, List<Factor> factors)
    {
        OrthogonalArray whole = request.BuildSeeded(parsed, asked);
        Dictionary<int, Queue<int>> free = Enumerable
            .Range(0, whole.Factors)
            .GroupBy(column => whole.Levels[column])
            .ToDictionary(same => same.Key, same => new Queue<int>(same));
        int[] columns =
        [
            .. factors.Select(each =>
                free.GetValueOrDefault(each.Labels.Length)?.TryDequeue(out int column) == true
                    ? column
                    : throw new ToolException($"{whole} has no column of {each.Labels.Length} levels left for '{Wording.Excerpt(each.Name)}'.")
            ),
        ];
        DesignMatrix picked = whole.Matrix.SelectColumns(columns);
        return picked == whole.Matrix ? whole : OrthogonalArray.FromMatrix(picked, new ArrayRequest(t: Math.Min(whole.Strength, columns.Length)));
    }
}
