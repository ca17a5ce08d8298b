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

    public BuildCommand(Terminal terminal)
        : base("build", "Build a design, verify it and write it, as a bare table or as a run sheet.")
    {
        this.terminal = terminal;
        studyFlags = new StudyFlags(this, terminal);
        Add(format);
        Add(output);
        Add(certificate);
        sheetFlags = new RunSheetFlags(this);
        SetAction(Run);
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

        Study study = studyFlags.Read(parsed);
        Study? laid = sheetFlags.Read(parsed, study, chosen);
        (StudyPlanner planner, ExperimentDesign design, _) = studyFlags.Build(parsed, laid ?? study);
        RunSheet? sheet = laid is null ? null : new PlannedRuns(laid, design, sheetFlags.OrderSeed(parsed), []).ToSheet();
        terminal.Say(sheet?.Remarks ?? []);

        var files = new SheetOutput(terminal, path) { Source = parsed.GetValue<string>("--factor-file") };
        if (parsed.GetValue(certificate) is { } proof)
        {
            string json = (sheet?.Certificate ?? design.Certificate).ToJson();
            files.Others.Add((proof, OutputFiles.Text(text => text.WriteLine(json))));
        }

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
