using System.CommandLine;

namespace OaGen.Cli;

/// <summary>Continues an experiment's finished sheet, as <c>oagen build --augment</c> asks.</summary>
internal static class Continuation
{
    private static readonly string[] Foreign =
    [
        .. "-m -s -t --levels --strong --near-strength-three --resolvable --slices --nested-runs --optimize".Split(' '),
        .. "--edition --catalog --recipe --sha256 --balance --blocks --whole-plots --effect --power".Split(' '),
        .. "--replicates --center-points --noise-factor".Split(' '),
    ];

    public static RunSheet Open(string path, ParseResult parsed, Terminal terminal) => Input.Named(path, () =>
        {
            (Func<List<Formats.RawTable>> tables, string? studyJson) = Input.Opened(
                Input.Bytes(path, terminal),
                terminal.Encoding
            );
            return RunSheet.Open(
                path,
                tables,
                new SheetOptions { Columns = parsed.GetValue<string>("--columns") },
                studyJson
            );
        });

    /// <summary>
    /// The study that the sheet remembers, or else the factors that its rows show beside the responses.
    /// </summary>
    public static Study StudyOf(RunSheet done, string path, ParseResult parsed, Terminal terminal) =>
        Input.Named(path, () =>
        {
            string[] responses = parsed.GetValue<string[]>("--response") ?? [];
            if (done.Origin.Memory is null && parsed.GetValue<string[]>("--factor") is [_, ..])
            {
                return new Study();
            }

            RunTable runs =
                responses.Length > 0 || done.Origin.Memory is not null ? done.Read(responses) : throw done.NoResponse();
            terminal.Say([.. runs.Warnings.Select(warning => new Remark(warning, IsWarning: true))]);
            ToolException.Require(
                !runs.IsSample,
                "--augment continues experiments, and this sheet holds the points of a simulation."
            );
            return runs.Study ?? new Study(runs.FoundFactors());
        });

    /// <param name="done">The sheet.</param>
    /// <param name="own">Its study.</param>
    /// <param name="asked">What the flags ask, over that study's factors unless they name others.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="orderSeed">Picks the order of the new runs.</param>
    public static RunSheet Continue(RunSheet done, Study own, Study asked, ParseResult parsed, int? orderSeed)
    {
        if (
            Array.Find(Foreign, flag =>
                parsed.GetResult(flag) is System.CommandLine.Parsing.OptionResult { Implicit: false }
            ) is
            { } foreign
        )
        {
            throw new ToolException(
                $"{foreign} makes no sense with --augment, which adds one block of runs to a sheet."
            );
        }

        ToolException.Require(
            asked.Design is SurfaceDesign.None or SurfaceDesign.Composite,
            "Only --design composite can continue a sheet. For any other runs, ask for --model quadratic."
        );
        ToolException.Require(
            !asked.FoldOver || asked is { Runs: 0, Design: SurfaceDesign.None },
            "--fold-over doubles the runs, so it makes no sense with -n or --design. Keep one."
        );

        // What the flags leave unsaid stays as the sheet remembers it.
        string[] names = [.. asked.Factors.Select(factor => factor.Name)];
        IEnumerable<string> pairs =
            from pair in own.Pairs
            where names.Contains(own.Factors[pair.First].Name) && names.Contains(own.Factors[pair.Second].Name)
            select own.Terms.Name(pair.First, pair.Second);
        Study study = asked with
        {
            Factors = [.. asked.Factors.Select(AsRemembered)],
            Interactions = string.Join(",", pairs.Append(asked.Interactions).OfType<string>()),
            Rules = [.. own.Rules.Union(asked.Rules)],
            Model = asked.Model == ModelKind.None ? own.Model : asked.Model,
            Responses = asked.Responses.Count > 0 ? asked.Responses : own.Responses,
        };
        return asked.FoldOver ? done.FoldOver(study, orderSeed) : done.Augment(study, asked.Runs, orderSeed);

        Factor AsRemembered(Factor factor) =>
            own.Factors.FirstOrDefault(old => old.Name == factor.Name) is { Role: not FactorRole.Control } same
                ? factor.As(same.Role)
                : factor;
    }
}
