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
        "Continue a finished sheet: its runs stay, and a new block makes -n in all, fits --model, or folds them over. "
            + "With covering balance, start with the file's cases."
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
        var files = new SheetOutput(terminal, parsed.GetValue(output))
        {
            Source = parsed.GetValue<string>("--factor-file"),
        };
        if (parsed.GetValue(certificate) is { } proof)
        {
            string json = proved().ToJson();
            files.Others.Add((proof, StagedFiles.Text(text => text.WriteLine(json))));
        }

        return files;
    }

    private RunSheet Continue(ParseResult parsed, string path, string chosen)
    {
        RunSheet done = Continuation.Open(path, parsed, terminal);
        Study own = Continuation.StudyOf(done, path, parsed, terminal),
            asked = sheetFlags.Read(parsed, studyFlags.Read(parsed, own), chosen)!;
        ToolException.Require(
            own.Balance != LevelBalance.Covering || parsed.GetValue<string>("--balance") is not null,
            $"{Input.Name(path)} is a test suite. To grow it, give its model and --balance covering."
        );
        ToolException.Require(
            !SuiteFiles.IsForScripts(chosen),
            $"A continued sheet is written as csv or xlsx, not {chosen}."
        );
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

        bool isSuite = "covering".Equals(parsed.GetValue<string>("--balance"), StringComparison.OrdinalIgnoreCase);
        if (!isSuite && parsed.GetValue(augment) is { } done)
        {
            RunSheet continued = Continue(parsed, done, chosen);
            terminal.Say(continued.Remarks!);
            Output(parsed, () => continued.Certificate!)
                .Write(continued, chosen == "csv" ? sheetFlags.Style(parsed) : null);
            return;
        }

        Study study = studyFlags.Read(parsed);
        if (study is { Factors: [], Constants: [_, ..] })
        {
            WriteOnlyCase(parsed, study, chosen);
            return;
        }

        if (parsed.GetValue(augment) is { } given)
        {
            ToolException.Require(
                study is { Factors.Count: > 0, Choices: { Catalog: null, Recipe: null } },
                "To grow a test suite, name its factors with --factor or --factor-file, and name no table."
            );
            study = SuiteFiles.Augmented(study, given, terminal);
        }

        Study? laid = sheetFlags.Read(parsed, study, chosen);
        (StudyPlanner planner, ExperimentDesign design, _) = studyFlags.Build(parsed, laid ?? study);

        // Only a sheet of fresh cases is shuffled unasked.
        bool isForScripts = SuiteFiles.IsForScripts(chosen),
            isInOrder =
                sheetFlags.OrderSeed(parsed) is null
                && design.Certificate.Kind.IsSuite
                && (isForScripts || study.Cases.Length > 0);
        RunSheet? sheet = laid is null
            ? null
            : new PlannedRuns(laid, design, sheetFlags.OrderSeed(parsed), []) { IsInOrder = isInOrder }.ToSheet();
        terminal.Say(sheet?.Remarks ?? []);

        // Cases that only their model can read have the certificate of the table in the model's levels.
        bool needsModel = isForScripts && (chosen == "json" || !study.IsPlain);
        SheetOutput files = Output(parsed, () => (needsModel ? null : sheet?.Certificate) ?? design.Certificate);
        if (sheet is null)
        {
            files.Write(stream => ArrayWriter.Write(stream, chosen, design.Matrix, design.Certificate));
        }
        else if (isForScripts)
        {
            files.Write(SuiteFiles.Writer(CaseTable.Of(sheet), chosen), sheet);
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

    /// <summary>A model whose parameters all have one value needs no design.</summary>
    private void WriteOnlyCase(ParseResult parsed, Study study, string chosen)
    {
        ToolException.Require(
            study is { Balance: LevelBalance.Covering, Runs: <= 1 } && parsed.GetValue(certificate) is null,
            "Every parameter has one value. With --balance covering that is one case, which has no certificate."
        );
        new SheetOutput(terminal, parsed.GetValue(output)) { Source = parsed.GetValue<string>("--factor-file") }
            .Write(SuiteFiles.Writer(CaseTable.OfConstants(study), chosen));
    }
}
