using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary><c>oagen run</c>: runs a program for each row of a sheet, and keeps the results.</summary>
internal sealed class RunCommand : Command
{
    private const string Example = "oagen run sheet.csv --response Y -o results.csv -- ./program {A} {B}";

    private readonly Terminal terminal;
    private readonly Argument<string[]> operands = new("SHEET -- PROGRAM ARGUMENT")
    {
        Description =
            "The sheet, and after -- the command of a run. {Name} in it becomes the run's value, with no shell.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> response = new("--response")
    {
        Description =
            "What the program's last line holds, as numbers or a JSON object. With none, exit code 0 is a pass.",
        HelpName = "LIST",
    };
    private readonly Option<int?> jobs = Flags.Number("--jobs", "J", "How many runs at once. The default is 1.", "-j");
    private readonly Option<string> timeout = Flags.Text("--timeout", "SECONDS", "End a run that takes longer.");
    private readonly Option<string> shard = Flags.Text("--shard", "K/N", "Do only part K of N, counted from 1.");
    private readonly Option<bool> locate = Flags.Switch(
        "--locate",
        "Run further cases, until the smallest combinations that fail are found."
    );
    private readonly Option<string> study = Flags.Text("--study", "FILE", "The study of a sheet that has moved.");
    private readonly Option<bool> json = Flags.Switch("--json", "Write the counts of runs, and the causes, as JSON.");
    private readonly Option<string> output = Flags.Text(
        "--output",
        "FILE",
        "The results, as CSV. The same command again runs only the rows that lack a result there.",
        "-o"
    );

    public RunCommand(Terminal terminal)
        : base("run", "Run a program for each row of a sheet, and keep its results through failures and crashes.")
    {
        this.terminal = terminal;
        Add(operands);
        Array.ForEach<Option>([response, jobs, timeout, shard, locate, study, json, output], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] words =
        [
            .. parsed.Tokens.SkipWhile(each => each.Type != TokenType.DoubleDash).Skip(1).Select(each => each.Value),
        ];
        ToolException.Require(words.Length > 0, $"Give the program after --, as in: {Example}");
        string path = parsed.Operands(operands, words.Length) is [string only]
            ? only
            : throw new ToolException($"Give one sheet, as in: {Example}");
        string[] responses = Flags.Names(parsed, response);
        using var progress = new RunProgress(terminal);
        MeasureOptions options = ReadOptions(parsed, progress);
        ToolException.Require(
            path is "-" or "" || StagedFiles.Target(path) != StagedFiles.Target(options.Journal!),
            "The results would replace the sheet. Give them a name of their own."
        );
        var reading = new SheetOptions { Study = parsed.GetValue(study), Encoding = terminal.Encoding };
        try
        {
            var job = new RunJob(terminal, progress, options) { Locates = parsed.GetValue(locate) };
            return job.Run(path, reading, responses, words, parsed.GetValue(json));
        }
        catch (AnalysisException failure)
        {
            throw new ToolException(failure.InFlags ?? failure.Message);
        }
    }

    private MeasureOptions ReadOptions(ParseResult parsed, RunProgress progress)
    {
        int parallel = Math.Max(1, Flags.Count(parsed, jobs));
        ToolException.Require(
            parallel <= MeasureOptions.MostParallel,
            $"--jobs is at most {MeasureOptions.MostParallel}."
        );
        ToolException.Require(
            parsed.GetValue(shard) is null || !parsed.GetValue(locate),
            "--locate needs the whole suite, so it takes no --shard."
        );
        return new MeasureOptions
        {
            Journal = parsed.GetValue(output) is [_, ..] results
                ? results
                : throw new ToolException($"Name the file of results with -o, as in: {Example}"),
            Parallelism = parallel,
            Timeout = parsed.GetValue(timeout) is { } seconds ? Seconds(seconds) : null,
            Shard = Shard(parsed.GetValue(shard) ?? "1/1"),
            Progress = progress,

            // A kill cannot be ignored, but on a busy machine it takes time to find a program's children.
            Grace = TimeSpan.FromMinutes(1),
        };
    }

    private static TimeSpan Seconds(string text) =>
        Label.Value(text) is >= 0.001 and <= MeasureOptions.MostDays * 86400.0 and double seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new ToolException(
                $"--timeout takes seconds, from 0.001 up to {MeasureOptions.MostDays} days, "
                    + $"not '{Wording.Excerpt(text)}'."
            );

    private static (int K, int N) Shard(string text) =>
        text.Split('/') is [string part, string parts]
        && int.TryParse(part, CultureInfo.InvariantCulture, out int k)
        && int.TryParse(parts, CultureInfo.InvariantCulture, out int n)
        && k >= 1
        && k <= n
            ? (k, n)
            : throw new ToolException($"--shard takes K/N with K from 1 to N, as 2/8, not '{Wording.Excerpt(text)}'.");
}
