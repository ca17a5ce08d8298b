using System.CommandLine;

namespace OaGen.Cli;

/// <summary>The flags that shape a run sheet.</summary>
internal sealed class RunSheetFlags
{
    private readonly Option<string[]> responses = new("--response")
    {
        Description = "An empty column for a result. May be repeated, or list several.",
        HelpName = "NAME",
    };
    private readonly Option<bool> foldOver = Flags.Switch(
        "--fold-over",
        "Add each run's mirror image, which frees main effects of two-factor interactions."
    );
    private readonly Option<int?> centrePoints = Flags.Number(
        "--center-points",
        "K",
        "Add K runs, in each block, with every factor halfway between its two levels.",
        "--centre-points"
    );
    private readonly Option<string[]> noise = new("--noise-factor")
    {
        Description = "A factor of Taguchi's outer array, whose runs are crossed with the design's. May be repeated.",
        HelpName = "NAME=LEVELS",
    };
    private readonly Option<int?> replicates = Flags.Number(
        "--replicates",
        "R",
        "How often the run sheet repeats each run."
    );
    private readonly Option<int?> orderSeed = Flags.Number(
        "--order-seed",
        "SEED",
        "Picks the run order and leaves the array alone. The default is --seed."
    );
    private readonly CsvFlags csv = new();

    public RunSheetFlags(Command command) =>
        Array.ForEach<Option>(
            [responses, foldOver, centrePoints, noise, replicates, orderSeed, .. csv.All],
            command.Add
        );

    public int? OrderSeed(ParseResult parsed) => parsed.GetValue(orderSeed);

    public CsvStyle Style(ParseResult parsed) => csv.Read(parsed);

    /// <summary>The study with what these flags add to it, or null if no sheet is asked for.</summary>
    public Study? Read(ParseResult parsed, Study study, string format)
    {
        if (study.Factors.Count == 0 && FirstGiven(parsed, responses, foldOver, centrePoints, noise) is null)
        {
            return FirstGiven(parsed, [replicates, orderSeed, .. csv.All]) is { } stray
                ? throw new ToolException(
                    $"{stray.Name} is for run sheets. Name the factors with --factor or --factor-file."
                )
                : null;
        }

        CsvStyle style = Style(parsed);
        IEnumerable<Factor> outer = (parsed.GetValue(noise) ?? []).Select(Factor.Parse);
        study = study with
        {
            Factors = [.. study.Factors, .. outer.Select(factor => factor.As(FactorRole.Noise))],
            Responses = Flags.Names(parsed, responses),
            Replicates = Flags.Count(parsed, replicates),
            CenterPoints = parsed.GetValue(centrePoints) ?? 0,
            FoldOver = parsed.GetValue(foldOver),
        };
        if (SuiteFiles.IsForScripts(format))
        {
            ToolException.Require(
                FirstGiven(parsed, [responses, .. csv.All]) is null && study.Blocks <= 1 && study.WholePlots == 0,
                $"--format {format} holds the factors' exact values and nothing else. For responses, blocks, whole "
                    + "plots or another style, write a run sheet as csv or xlsx."
            );
            PlannedRuns.Require(study);
            return study;
        }

        foreach (Factor factor in study.Factors)
        {
            factor.RequireDistinctLevels(style);
        }

        ToolException.Require(
            format is "csv" or "xlsx",
            $"A run sheet is written as csv or xlsx, and its cases alone as tsv or json; not as {format}."
        );
        ToolException.Require(
            format == "csv" || FirstGiven(parsed, csv.All) is null,
            "--bom, --separator and --decimal are for CSV. A workbook shows numbers as its reader likes them."
        );
        PlannedRuns.Require(study);
        return study;
    }

    private static Option? FirstGiven(ParseResult parsed, params Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });
}
