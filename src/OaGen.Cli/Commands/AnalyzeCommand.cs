using System.CommandLine;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary><c>oagen analyze</c>: turns a filled-in sheet into a conclusion, tables and a report.</summary>
internal sealed class AnalyzeCommand : Command
{
    private readonly Terminal terminal;
    private readonly AnalysisFlags model = new();
    private readonly Argument<string[]> file = new("FILE")
    {
        Description = "A run sheet, or the points of 'oagen sample', with the results added; - reads standard input. "
            + "Several files of one study are read as one.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> response = AnalysisFlags.List(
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
    private readonly Option<bool> signalToNoise = Flags.Switch(
        "--signal-to-noise",
        "Analyse Taguchi's ratio and the mean of each run's repeats: several responses, or rows that differ only in "
            + "noise."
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
        Option[] all = [response, columns, study, .. model.All, signalToNoise, array, json, output];
        foreach (Option option in all)
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static void RequireApart(string? target, string? input, string what) =>
        ToolException.Require(
            target is null or "" || input is null or "-" or "" || Path.GetFullPath(target) != Path.GetFullPath(input),
            $"The report would replace {what}. Give it a name of its own."
        );

    private void Run(ParseResult parsed)
    {
        string[] paths = parsed.Operands(file);
        ToolException.Require(paths.Length > 0, "Give a file, as in: oagen analyze runs.csv --response Yield");
        ToolException.Require(
            paths.DistinctBy(path => path is "-" or "" ? path : Path.GetFullPath(path)).Count() == paths.Length,
            "A file is given twice, which would count its runs twice."
        );
        string? target = parsed.GetValue(output);
        bool asJson = parsed.GetValue(json),
            isJsonFile = asJson && target?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true;
        FileExtensions.Require(isJsonFile ? null : target, "html", "Name it .html. For JSON, add --json.");
        RequireApart(target, parsed.GetValue(study), "the sheet's study");
        RequireApart(target, model.PredictFile(parsed), "the settings to predict");
        foreach (string path in paths)
        {
            RequireApart(target, path, "the sheet");
            RequireApart(target, path is "-" or "" ? null : SheetMemory.PathFor(path), "the sheet's study");
        }

        if (Find(paths, parsed) is not { } report)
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

        foreach (string warning in report.Shown)
        {
            terminal.Say($"oagen: warning: {warning}");
        }

        static Action<Stream> Writer(string text) => StagedFiles.Text(writer => writer.Write(text));
    }

    /// <returns>The report, or null for a test suite, whose suspects it has then listed.</returns>
    private AnalysisReport? Find(string[] paths, ParseResult parsed)
    {
        AnalysisOptions options = model.Options(parsed, terminal);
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
        string path = Wording.List(paths);
        try
        {
            RunSheet[] sheets = Array.ConvertAll(paths, each =>
                Input.Named(each, () => Workbook.Load(each, Input.Bytes(each, terminal), reading))
            );
            return Input.Named(path, () =>
            {
                var sheet = RunSheet.Join(sheets);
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
