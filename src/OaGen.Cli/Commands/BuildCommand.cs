using System.CommandLine;

namespace OaGen.Cli;

/// <summary><c>oagen build</c>: writes a verified array and, if asked, its certificate.</summary>
internal sealed class BuildCommand : Command
{
    private readonly Terminal terminal;
    private readonly StudyFlags studyFlags;
    private readonly RunSheetFlags sheetFlags;
    private readonly Option<string> format = Flags.Text(
        "--format",
        string.Join("|", ArrayWriter.Formats),
        "The default is csv, or what an output file named .json, .oa or .xlsx implies."
    );
    private readonly Option<string> output = Flags.Output();
    private readonly Option<string> certificate = Flags.Text(
        "--certificate",
        "FILE",
        "Also write the certificate, as JSON."
    );
    private readonly Option<string> augment = Flags.Text(
        "--augment",
        "FILE",
        "Continue a finished sheet: its runs stay, and a new block makes -n in all, fits --model, or folds them over."
    );

    public BuildCommand(Terminal terminal)
        : base("build", "Build a design, verify it and write it, as a bare table or as a run sheet.")
    {
        this.terminal = terminal;
        studyFlags = new StudyFlags(this, terminal);
        Add(format);
        Add(output);
        Add(certificate);
        Add(augment);
        sheetFlags = new RunSheetFlags(this);
        SetAction(Run);
    }

    private SheetOutput Output(ParseResult parsed, Func<Certificate> proved)
    {
        var files = new SheetOutput(terminal, parsed.GetValue(output)) { Source = parsed.GetValue<string>("--factor-file") };
        if (parsed.GetValue(certificate) is { } proof)
        {
            string json = proved().ToJson();
            files.Others.Add((proof, OutputFiles.Text(text => text.WriteLine(json))));
        }

        return files;
    }

    private RunSheet Continue(ParseResult parsed, string path, string chosen)
    {
        RunSheet done = Continuation.Open(path, parsed, terminal);
        Study own = Continuation.StudyOf(done, path, parsed, terminal),
            asked = sheetFlags.Read(parsed, studyFlags.Read(parsed, own), chosen)!;
        return Input.Named(path, () => Continuation.Continue(done, own, asked, parsed, sheetFlags.OrderSeed(parsed)));
    }

    private void Run(ParseResult parsed)
    {
        string? path = parsed.GetValue(output);
        string chosen = ArrayWriter.Choose(parsed.GetValue(format), path);
        if (parsed.GetValue(format) is null && chosen == "csv")
        {
            FileExtensions.Require(path, chosen, "Name it .csv, .xlsx, .json or .oa, or give --format.");
        }

        if (ArrayWriter.IsBinary(chosen))
        {
            OutputFiles.RequireBinarySink(terminal, path);
        }

        if (parsed.GetValue(augment) is { } done)
        {
            RunSheet continued = Continue(parsed, done, chosen);
            terminal.Say(continued.Remarks!);
            Output(parsed, () => continued.Certificate!).Write(continued, chosen == "csv" ? sheetFlags.Style(parsed) : null);
            return;
        }

        Study study = studyFlags.Read(parsed);
        Study? laid = sheetFlags.Read(parsed, study, chosen);
        (StudyPlanner planner, ExperimentDesign design, _) = studyFlags.Build(parsed, laid ?? study);
        RunSheet? sheet = laid is null ? null : new PlannedRuns(laid, design, sheetFlags.OrderSeed(parsed), []).ToSheet();
        terminal.Say(sheet?.Remarks ?? []);

        SheetOutput files = Output(parsed, () => sheet?.Certificate ?? design.Certificate);
        if (sheet is null)
        {
            files.Write(stream => ArrayWriter.Write(stream, chosen, design.Matrix, design.Certificate));
        }
        else
        {
            files.Write(sheet, chosen == "csv" ? sheetFlags.Style(parsed) : null);
        }

        ArrayRequest asked = planner.Request;
        if (asked.Optimize && design.Certificate.Recipe is { Length: > 0 } recipe)
        {
            ArrayRequest again = asked.WithoutPlanning() with
            {
                Seed = sheet is null ? 0 : asked.Seed,
                Catalog = null,
                Recipe = recipe,
            };
            terminal.Say($"To get this array again without the search: {FlagSpelling.Of(again)}");
        }
    }
}
