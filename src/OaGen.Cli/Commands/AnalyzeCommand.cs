using System.CommandLine;
using OaGen.Analysis;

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
        "The columns of results, by name, number or range. The default is those of the sheet's study."
    );
    private readonly Option<string> columns = Flags.Text(
        "--columns",
        "LIST",
        "The factor columns. The default is all that are not responses or bookkeeping."
    );
    private readonly Option<string> study = Flags.Text(
        "--study",
        "FILE",
        "The study of a sheet that has moved away from it. The default is NAME.study.json beside the sheet."
    );
    private readonly Option<string[]> interactions = List(
        "--interactions",
        "The two-factor interactions to estimate, such as A:B,A:C. The default is the study's; \"\" takes none."
    );
    private readonly Option<string[]> pool = List("--pool", "The terms to move into the error, such as C,A:B.");
    private readonly Option<string> goal = Flags.Text(
        "--goal",
        "larger|smaller|nominal",
        "What a good result is. Larger and smaller ask for the best setting."
    );
    private readonly Option<bool> signalToNoise = Flags.Switch(
        "--signal-to-noise",
        "Analyse Taguchi's ratio and the mean of each run's repeats: several responses, or rows that differ only in noise."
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
        Option[] all = [response, columns, study, interactions, pool, goal, signalToNoise, array, json, output];
        foreach (Option option in all)
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static Option<string[]> List(string name, string description) =>
        new(name) { Description = description, HelpName = "LIST" };

    private static string? Joined(string[]? lists) => lists is [_, ..] ? string.Join(",", lists) : null;

    private static void RequireApart(string? target, string? input, string what) =>
        ToolException.Require(
            target is null or "" || input is null or "-" or "" || Path.GetFullPath(target) != Path.GetFullPath(input),
            $"The report would replace {what}. Give it a name of its own."
        );

    private void Run(ParseResult parsed)
    {
        string path = parsed.Operands(file) is [string only]
            ? only
            : throw new ToolException("Give one file, as in: oagen analyze runs.csv --response Yield");
        string? target = parsed.GetValue(output);
        bool asJson = parsed.GetValue(json),
            isJsonFile = asJson && target?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true;
        FileExtensions.Require(isJsonFile ? null : target, "html", "Name it .html. For JSON, add --json.");
        RequireApart(target, path, "the sheet");
        RequireApart(target, parsed.GetValue(study), "the sheet's study");
        RequireApart(target, path is "-" or "" ? null : SheetMemory.PathFor(path), "the sheet's study");

        if (Find(path, parsed) is not { } report)
        {
            return;
        }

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

    /// <returns>The report, or null for a test suite, whose suspects it has then listed.</returns>
    private AnalysisReport? Find(string path, ParseResult parsed)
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
        var reading = new SheetOptions
        {
            Study = parsed.GetValue(study),
            Columns = parsed.GetValue(columns),
            Table = parsed.GetValue(array) ?? 0,
            Encoding = terminal.Encoding,
        };
        try
        {
            return Input.Named(path, () =>
            {
                RunSheet sheet = Workbook.Load(path, Input.Bytes(path, terminal), reading);
                string[]? responses = parsed.GetValue(response) is [_, ..] named ? named : null;
                if (SuspectList.Write(terminal, sheet, responses, parsed.GetValue(json), parsed.GetValue(output)))
                {
                    return null;
                }

                if (responses is null && sheet.DeclaredResponses.Count == 0)
                {
                    throw sheet.NoResponse();
                }

                if (!asRatio)
                {
                    return Analyze.Report(sheet, responses, options);
                }

                (ExperimentAnalysis ratio, ExperimentAnalysis mean) = Analyze.SignalToNoise(sheet, responses, options);
                return new AnalysisReport(ratio, mean);
            });
        }
        catch (AnalysisException failure)
        {
            throw new ToolException(failure.InFlags ?? $"{Input.Name(path)}: {failure.Message}");
        }
    }
}
