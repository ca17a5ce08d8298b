using OaGen.Analysis;

namespace OaGen.Cli;

/// <summary>One call of <c>oagen run</c>: reads the sheet, does the runs, and says how they went.</summary>
internal sealed class RunJob(Terminal terminal, RunProgress progress, MeasureOptions options)
{
    /// <summary>A program that is broken fails in every run, and the file has all the reasons.</summary>
    private const int MostShown = 10;

    private int failures;

    public bool Locates { get; init; }

    /// <returns>The exit code.</returns>
    public int Run(string path, SheetOptions reading, string[] responses, string[] words, bool asJson)
    {
        TrialTable table = Input.Named(path, () => Load(path, reading, responses));
        var command = new CommandTemplate(words, table);
        var program = new ProgramTrial(command, responses);
        if (command.Columns.Length == 0)
        {
            terminal.Say("oagen: warning: The command has no {Name} in it, so every run is the same.");
        }

        // ~ alone and ~/ start a path.
        IEnumerable<string> given = Enumerable
            .Range(0, table.Memory is null ? table.Count : 0)
            .SelectMany(row => command.Columns.Select(column => table[row][column]));
        if (given.FirstOrDefault(cell => cell is ['~', not '/', ..]) is { } marked)
        {
            terminal.Say(
                $"oagen: warning: The program gets '{Wording.Excerpt(marked)}' with its ~, as no study says that the "
                    + "value is negative. To have the ~ taken off, build the suite as CSV, or give --study."
            );
        }

        Suite? suite = Locates ? Prepare(table, command) : null;
        using var interruption = new Interruption();
        var runner = new Runner(table, options) { Recorded = (row, outcome) => Show(table, command, row, outcome) };
        FailureCauses? causes;
        try
        {
            runner.Run((row, token) => program.Run(table[row], token), interruption.Token);
            progress.Say($"oagen: {Summary(table, runner)}");
            causes = suite?.Locate(runner, Passes);
        }
        catch (OperationCanceledException)
        {
            int done = runner.Outcomes.Count(outcome => outcome is { IsDone: true });
            progress.Say($"oagen: Stopped with {done} of {table.Count} runs done. The same command does the rest.");
            return interruption.ExitCode;
        }

        progress.Dispose();
        (string, Json?)[] counts = [("runs", table.Count), ("ran", runner.Pending.Length), ("failed", failures)];
        if (
            (asJson ? Json.Object([.. causes?.Members ?? [], .. counts]).ToIndented(2) : causes?.ToString()) is
            { } answer
        )
        {
            OutputFiles.Write(terminal, (null, StagedFiles.Text(text => text.WriteLine(answer))));
        }

        return (int)(failures > 0 ? ExitCode.FalseClaim : ExitCode.Done);

        bool Passes(string[] cells)
        {
            progress.CountFurtherRun();
            return runner.Attempt(token => program.Run(cells, token), interruption.Token).IsDone;
        }
    }

    private Suite Prepare(TrialTable table, CommandTemplate command)
    {
        var suite = new Suite(table, table.Memory?.Study, command.Columns);
        if (table.Memory is null)
        {
            string guess = suite.Rules > 0 ? " Further cases avoid the pairs of values that no case has." : "";
            terminal.Say($"oagen: warning: The sheet has no study, so its rules are not known.{guess}");
        }

        return suite;
    }

    private TrialTable Load(string path, SheetOptions reading, string[] responses)
    {
        List<string> warnings = [];
        SheetRows rows = SheetToRun.Read(path, Input.Bytes(path, terminal), reading, warnings);
        TrialTable table = rows.Table(responses, options.Shard);
        if (rows.HasDecimalCommas)
        {
            warnings.Add("Numbers with a decimal comma are passed on with a point.");
        }

        if (responses.Length == 0 && table.Memory?.Study.Responses is [_, ..] declared)
        {
            warnings.Add(
                $"Only passes and failures are recorded. To measure, add --response {string.Join(',', declared)}."
            );
        }

        warnings.ForEach(warning => terminal.Say($"oagen: warning: {Wording.Printable(warning)}"));
        return table;
    }

    private void Show(TrialTable table, CommandTemplate command, int row, TrialOutcome outcome)
    {
        if (!outcome.IsDone && ++failures <= MostShown)
        {
            string values = Wording.List(command.Columns.Select(at => $"{table.Headings[at]}={table[row][at]}"));
            progress.Say(Wording.Printable($"oagen: Row {table.Sources[row] + 1} ({values}) {outcome.Status}"));
        }
    }

    private string Summary(TrialTable table, Runner runner)
    {
        int earlier = table.Count - runner.Pending.Length;
        string verb = table.Responses.Length > 0 ? "have results" : "passed",
            summary = $"{table.Count - failures} of {Wording.Count(table.Count, "run")} {verb}, in {options.Journal}.";
        if (earlier > 0)
        {
            summary += $" {earlier} had been done before, and did not run again.";
        }

        if (runner.Recovered.Count > 0)
        {
            summary += $" {runner.Recovered.Count} had failed before.";
        }

        return failures == 0
            ? summary
            : $"{summary} {failures} failed: the column {table.StatusHeading} says why. The same command retries.";
    }
}
