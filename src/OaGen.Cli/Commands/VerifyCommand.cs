using System.CommandLine;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary><c>oagen verify</c>: checks claims about the arrays in files, and reports on each.</summary>
internal sealed class VerifyCommand : Command
{
    private const int LargeFile = 8 << 20;

    private readonly Terminal terminal;
    private readonly RequestFlags request;
    private readonly FactorFlags factors;
    private readonly ExperimentFlags experiment;
    private readonly ModelFlags model;
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Tables in any common layout, or workbooks; - reads standard input.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> columns = Flags.Text(
        "--columns",
        "LIST",
        "The factor columns, by number or name, such as 5-13 or 2,4,Speed."
    );
    private readonly Option<string> study = Flags.Text(
        "--study",
        "FILE",
        "The study file of a sheet that has moved away from it, which names the factor columns."
    );
    private readonly Option<int?> array = Flags.Number(
        "--array",
        "K",
        "Only the K-th array of a file that holds many."
    );
    private readonly Option<string> certificate = Flags.Text(
        "--certificate",
        "FILE",
        "Check this certificate against the table."
    );
    private readonly Option<int?> wordLength = Flags.Number(
        "--word-length",
        "K",
        "Count the word-length pattern up to A_K, even where that is slow."
    );
    private readonly Option<bool> triples = Flags.Switch(
        "--failing-triples",
        "List the triples of columns that are not 3-orthogonal."
    );
    private readonly Option<bool> canonical = Flags.Switch(
        "--canonical",
        "Add a hash that two tables share just when they are the same up to order and labels."
    );
    private readonly Option<bool> json = Flags.Switch("--json", "Write the report as JSON.");

    public VerifyCommand(Terminal terminal)
        : base(
            "verify",
            "Check tables from anywhere, and report size, levels, exact strength, word-length pattern and any witness. "
                + "The flags of build are claims here."
        )
    {
        this.terminal = terminal;
        Add(files);
        (request, factors, experiment) = (new(this, terminal), new(this, terminal), new(this));
        model = new(this, plans: false);
        foreach (Option option in (Option[])[columns, study, array, certificate, wordLength, triples, canonical, json])
        {
            Add(option);
        }

        SetAction(parsed => (int)Run(parsed));
    }

    /// <summary>
    /// The output of <c>--format bytes</c>, known by the zero that every array holds and by the claimed size.
    /// </summary>
    private static DesignMatrix? RawBytes(ReadOnlySpan<byte> bytes, Questions questions)
    {
        ArrayRequest claims = questions.Certificate?.Claims ?? questions.Claims!;
        int runs = questions.Original?.Runs ?? claims.Runs,
            factors = questions.Original?.Factors ?? RequestRules.Factors(claims);
        return (long)runs * factors == bytes.Length && bytes.Contains((byte)0)
            ? new DesignMatrix(runs, factors, bytes)
            : null;
    }

    private ExitCode Run(ParseResult parsed)
    {
        string[] paths = parsed.Operands(files);
        Questions asked = Ask(parsed),
            questions = asked;
        using StreamWriter text = StagedFiles.Writer(terminal.Out);
        JsonReport? report = parsed.GetValue(json) ? new JsonReport(text) : null;
        (int arrays, int failed, int errors) = (0, 0, 0);
        foreach (string path in paths)
        {
            Attempt(path, () =>
            {
                (var tables, questions) = Read(path, parsed, asked);
                tables.ForEach(table =>
                    Attempt(path, () =>
                        Examine(path, table.File, table.Matrix, tables.Count > 1 || table.File?.Number > 1)
                    )
                );
            });
        }

        report?.End(failed + errors == 0);
        text.Flush();
        if (report is null && arrays + errors > 1)
        {
            string rest = errors > 0 ? $"; {errors} more could not be checked" : "";
            terminal.Say($"{Wording.Count(arrays, "array")}: {arrays - failed} OK, {failed} failed{rest}.");
        }

        return errors > 0 ? ExitCode.BadInput
            : failed > 0 ? ExitCode.FalseClaim
            : ExitCode.Done;

        // One file's trouble does not keep the others from being checked.
        void Attempt(string path, Action work)
        {
            try
            {
                work();
            }
            catch (Exception failure) when (failure is ArrayFormatException or OrthogonalArrayException)
            {
                errors++;
                string message = Tool.Explain(failure).Message;
                terminal.Say($"oagen: {Input.Name(path)}: {message}");
                report?.AddError(path, message, failure as ArrayFormatException);
            }
        }

        void Examine(string path, ArrayFile? file, DesignMatrix matrix, bool numbered)
        {
            Finding finding;
            using (var progress = new ProgressLine(terminal, "Verifying"))
            {
                finding = new Finding(path, file, matrix, questions, progress.Effort);
            }

            if (report is null)
            {
                text.Write(arrays > 0 && !terminal.OutIsScreen ? "\n" : "");
                Print(text, finding, numbered);
            }
            else
            {
                report.Add(finding);
            }

            text.Flush();
            (arrays, failed) = (arrays + 1, failed + (finding.Failure is null ? 0 : 1));
            foreach (string warning in file?.Warnings ?? [])
            {
                terminal.Say($"oagen: warning: {Report.Heading(finding, numbered)}: {warning}");
            }
        }
    }

    private void Print(TextWriter text, Finding finding, bool numbered)
    {
        if (terminal.OutIsScreen)
        {
            ScreenReport.Write(text, finding, numbered);
        }
        else
        {
            Report.WritePlain(text, finding, numbered);
        }

        Report.WriteTriples(text, finding);
    }

    private Questions Ask(ParseResult parsed)
    {
        ArrayRequest claims = model.Read(parsed, experiment.Read(parsed, request.Read(parsed)));
        Study? list = factors.Read(parsed, claims);
        var ofModel = new ModelQuestion(claims, list, study => model.Mark(parsed, study));
        if (list is not null && !claims.HasModel)
        {
            list = SuiteFiles.Checkable(list.Asking(claims), terminal);
            claims = list.Claims([.. list.Factors]);
        }

        if (parsed.GetValue(wordLength) < 1 || parsed.GetValue(array) < 1)
        {
            throw new ToolException("--word-length and --array count from 1.");
        }

        Certificate? stated = parsed.GetValue(certificate) is { } path
            ? Input.Parse(path, terminal, Certificate.FromJson)
            : null;
        DesignMatrix? original = claims is { Catalog: null, Recipe: null }
            ? null
            : request.Build(parsed, new ArrayRequest(t: 1) { Catalog = claims.Catalog, Recipe = claims.Recipe }).Matrix;
        bool hasFlags = request.IsGiven(parsed) || experiment.IsGiven(parsed) || claims.HasModel || list is not null;
        return new Questions(
            stated is null || hasFlags ? claims : null,
            stated,
            original,
            parsed.GetValue(wordLength),
            parsed.GetValue(triples),
            list?.Factors.ToList(),
            ofModel
        )
        {
            IsOpen = stated is null && !hasFlags && parsed.GetValue(columns) is null,
            Suite = claims is { Balance: LevelBalance.Covering, Blocks: <= 1 } ? list : null,
            Canonical = parsed.GetValue(canonical),
            Catalog = request.OwnCatalog(parsed),
        };
    }

    private (List<(ArrayFile? File, DesignMatrix Matrix)>, Questions) Read(
        string path,
        ParseResult parsed,
        Questions questions
    )
    {
        var options = new ArrayFileOptions
        {
            Columns = parsed.GetValue(columns),
            Names = questions.Factors?.ConvertAll(factor => factor.Name),
            Array = parsed.GetValue(array) ?? 0,
            FileName = path,
            Encoding = terminal.Encoding,
            Claims = questions.Certificate?.Claims ?? questions.Claims,
        };
        ArrayFile? exact = null;
        (DesignMatrix? raw, Func<List<RawTable>>? read, int size) = Open();
        if (raw is not null)
        {
            return ([(exact, raw)], questions);
        }

        using var progress = new ProgressLine(terminal, "Reading");
        Release();
        List<RawTable> tables = read!();
        Release();
        ArrayFile[] arrays = ArrayFile.From(tables, options, default);
        Release();
        return ([.. arrays.Select(file => ((ArrayFile?)file, file.Matrix))], questions);

        (DesignMatrix?, Func<List<RawTable>>?, int) Open()
        {
            ArraySegment<byte> bytes = Input.Bytes(path, terminal);
            if (options.Columns is null && RawBytes(bytes, questions) is { } matrix)
            {
                return (matrix, null, 0);
            }

            if (options.Columns is null && questions.Suite is { } suite)
            {
                exact = SuiteFiles.Exact(bytes, suite, questions.Certificate, terminal);
            }

            if (exact is not null)
            {
                return (exact.Matrix, null, 0);
            }

            (Func<List<RawTable>> find, string? studyJson) = Input.Opened(bytes, options.Encoding);
            if (SheetFile.Remember(path, parsed.GetValue(study), studyJson) is { } memory)
            {
                questions = questions.For(memory.Study);
                options = options with
                {
                    Names = options.Names ?? memory.Layout.Factors,
                    SettleLevels = memory.Layout.SettleLevels,
                    Claims = questions.Certificate?.Claims ?? questions.Claims,
                };
            }

            return (null, find, bytes.Count);
        }

        // Each stage leaves scratch of about the file's size, which would otherwise add up.
        void Release()
        {
            if (size > LargeFile)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }
}
