using System.CommandLine;
using OaGen.Analysis;
using OaGen.Formats;
using OaGen.Studies;

namespace OaGen.Cli;

/// <summary><c>oagen analyze</c>: turns a filled-in sheet into a conclusion, tables and a report.</summary>
internal sealed class AnalyzeCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> file = new("FILE")
    {
        Description = "A run sheet, or the points of 'oagen sample', with the results added; - reads standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> response = List(
        "--response",
        "The columns of results, by name, number or range."
    );
    private readonly Option<string> columns = Flags.Text(
        "--columns",
        "LIST",
        "The factor columns. The default is all that are not responses or bookkeeping."
    );
    private readonly Option<string[]> interactions = List(
        "--interactions",
        "The two-factor interactions to estimate, such as A:B,A:C."
    );
    private readonly Option<string[]> pool = List("--pool", "The terms to move into the error, such as C,A:B.");
    private readonly Option<string> goal = Flags.Text(
        "--goal",
        "larger|smaller|nominal",
        "What a good result is. Larger and smaller ask for the best setting."
    );
    private readonly Option<bool> signalToNoise = Flags.Switch(
        "--signal-to-noise",
        "Analyse Taguchi's ratio and the mean of each run's repeats: several responses, or rows with the same levels."
    );
    private readonly Option<int?> array = Flags.Number("--array", "K", "The K-th table of a file that holds many.");
    private readonly Option<bool> json = Flags.Switch("--json", "Write the figures as JSON.");
    private readonly Option<string> output = Flags.Text(
        "--output",
        "FILE",
        "Also write a report with plots, as one HTML file.",
        "-o"
    );

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Find which factors matter and how to set them, or a simulation's mean and sensitivities.")
    {
        this.terminal = terminal;
        Add(file);
        foreach (
            Option option in (Option[])[response, columns, interactions, pool, goal, signalToNoise, array, json, output]
        )
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static Option<string[]> List(string name, string description) =>
        new(name) { Description = description, HelpName = "LIST" };

    private static string? Joined(string[]? lists) => lists is [_, ..] ? string.Join(",", lists) : null;

    private void Run(ParseResult parsed)
    {
        string path = parsed.Operands(file) is [string only]
            ? only
            : throw new ToolException("Give one file, as in: oagen analyze runs.csv --response Yield");
        string? target = parsed.GetValue(output);
        bool asJson = parsed.GetValue(json),
            isJsonFile = asJson && target?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true;
        FileExtensions.Require(isJsonFile ? null : target, "html", "Name it .html. For JSON, add --json.");
        ToolException.Require(
            target is null or "" || path is "-" or "" || Path.GetFullPath(target) != Path.GetFullPath(path),
            "The report would replace the sheet. Give it a name of its own."
        );

        AnalysisReport report = Find(path, parsed);
        List<(string?, Action<Stream>)> outputs = [];
        if (target is not null && !isJsonFile)
        {
            outputs.Add((target, Writer(report.ToHtml())));
        }

        if (asJson || target is null || !OutputFiles.IsStandardOutput(target))
        {
            outputs.Add((isJsonFile ? target : null, Writer(asJson ? report.ToJson() : report.Text([]) + "\n")));
        }

        OutputFiles.Write(terminal, [.. outputs]);
        foreach (string note in report.Notes)
        {
            terminal.Say($"oagen: note: {note}");
        }

        foreach (string warning in report.Warnings)
        {
            terminal.Say($"oagen: warning: {warning}");
        }

        static Action<Stream> Writer(string text) => OutputFiles.Text(writer => writer.Write(text));
    }

    private AnalysisReport Find(string path, ParseResult parsed)
    {
        var options = new AnalysisOptions
        {
            Goal = parsed.GetValue(goal)?.ToLowerInvariant() switch
            {
                null => Goal.None,
                "larger" => Goal.Larger,
                "smaller" => Goal.Smaller,
                "nominal" => Goal.Nominal,
                string other => throw new ToolException(
                    $"--goal is larger, smaller or nominal, not '{Wording.Excerpt(other)}'."
                ),
            },
            Interactions = Joined(parsed.GetValue(interactions)),
            Pool = Joined(parsed.GetValue(pool)),
        };
        bool asRatio = parsed.GetValue(signalToNoise);
        ToolException.Require(
            !asRatio || options.Goal != Goal.None,
            "--signal-to-noise needs --goal larger, smaller or nominal, which chooses the ratio."
        );
        ToolException.Require(parsed.GetValue(array) is not < 1, "--array counts from 1.");
        try
        {
            return Input.Named(path, () =>
            {
                List<RawTable> tables = Input.Tables(Input.Bytes(path, terminal), terminal.Encoding);
                string[] responses = parsed.GetValue(response) is [_, ..] named
                    ? named
                    : throw ResultReader.NoResponse(tables, parsed.GetValue(array));
                RunTable sheet = ResultReader.Read(tables, responses, parsed.GetValue(columns), parsed.GetValue(array), null);
                return Analyze.Report(sheet with { Source = Path.GetFileName(Input.Name(path)) }, options, asRatio);
            });
        }
        catch (AnalysisException failure)
        {
            throw new ToolException($"{Input.Name(path)}: {failure.Message}");
        }
    }
}
