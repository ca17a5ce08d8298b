using System.CommandLine;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>The flags that shape a run sheet.</summary>
internal sealed class RunSheetFlags
{
    private readonly Terminal terminal;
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
    private readonly Option<string> separator = Flags.Text(
        "--separator",
        "CHAR",
        "The run sheet's CSV separator: ',', ';', '|' or tab."
    );
    private readonly Option<string> decimalMark = Flags.Text(
        "--decimal",
        "CHAR",
        "The run sheet's CSV decimal mark: '.' or ','."
    );

    public RunSheetFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Array.ForEach<Option>(
            [responses, foldOver, centrePoints, noise, replicates, orderSeed, separator, decimalMark],
            command.Add
        );
    }

    /// <summary>
    /// Checks the flags, and returns what lays a design out as a sheet; null if no sheet is asked for.
    /// </summary>
    public Func<ExperimentDesign, RunSheet>? Read(ParseResult parsed, Study study, string format)
    {
        if (study.Factors is null && FirstGiven(parsed, responses, foldOver, centrePoints, noise) is null)
        {
            return FirstGiven(parsed, replicates, orderSeed, separator, decimalMark) is { } stray
                ? throw new ToolException(
                    $"{stray.Name} is for run sheets. Name the factors with --factor or --factor-file."
                )
                : null;
        }

        var style = CsvStyle.Of(parsed.GetValue(separator), parsed.GetValue(decimalMark));
        List<Factor> outer = [.. (parsed.GetValue(noise) ?? []).Select(Factor.Parse)];
        string[] results = [.. (parsed.GetValue(responses) ?? []).SelectMany(list => Factor.Cells(list, ','))];
        (int copies, int centres) = (parsed.GetValue(replicates) ?? 1, parsed.GetValue(centrePoints) ?? 0);
        outer.Concat(study.Factors ?? []).ToList().ForEach(each => each.RequireDistinctLevels(style));
        ToolException.Require(format is "csv" or "xlsx", $"A run sheet is written as csv or xlsx, not {format}.");
        ToolException.Require(
            format == "csv" || FirstGiven(parsed, separator, decimalMark) is null,
            "--separator and --decimal are for CSV. A workbook shows numbers as its reader likes them."
        );
        ToolException.Require(copies > 0, $"--replicates is {copies}, but it must be positive.");
        ToolException.Require(centres >= 0, $"--center-points is {centres}, but it cannot be negative.");
        RunSheet.RequireSize((Math.Max(study.Request.Runs, 1L) * copies) + centres, study.Factors?.Count ?? 1);
        return Lay;

        RunSheet Lay(ExperimentDesign design)
        {
            FactorTerms plain = FactorTerms.Plain(design.Levels);
            List<Factor> inner =
                    study.Factors
                    ?? [.. plain.Names.Select((name, factor) => Factor.Found(name, [.. plain.Labels(factor)]))],
                factors = [.. inner, .. outer];
            RequireNames(factors, results, design.Certificate.Blocks > 0);
            design = parsed.GetValue(foldOver) ? Fold(design, inner) : design;
            var sheet = new RunSheet(
                outer.Count > 0 ? SheetAdditions.Cross(design, outer) : design,
                factors,
                format == "csv" ? style : null
            )
            {
                Replicates = copies,
                Seed = parsed.GetValue(orderSeed) ?? study.Request.Seed,
                Centre = centres > 0 ? (centres, SheetAdditions.Centre(factors)) : (0, []),
                Responses = results,
            };
            RunSheet.RequireSize(sheet.Rows, factors.Count);
            if (factors.Find(each => each.Labels.Length == sheet.Rows) is { } lone)
            {
                terminal.Say(
                    $"oagen: warning: Each level of '{Wording.Excerpt(lone.Name)}' is run only once, so it looks like a response. To verify the sheet, give --columns {sheet.FactorColumns}."
                );
            }

            return sheet;
        }
    }

    private ExperimentDesign Fold(ExperimentDesign design, List<Factor> factors)
    {
        ExperimentDesign folded = SheetAdditions.FoldOver(design, factors);
        if (Measures.RepeatedRuns(folded.Matrix) == Measures.RepeatedRuns(design.Matrix) + design.Runs)
        {
            terminal.Say(
                "oagen: warning: The design already holds each run's mirror image, so --fold-over only repeats its runs."
            );
        }

        return folded;
    }

    private static Option? FirstGiven(ParseResult parsed, params Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    private static void RequireNames(List<Factor> factors, string[] responses, bool hasBlocks)
    {
        Factor.RequireDistinctNames(factors.Select(each => each.Name));
        foreach ((int i, string name) in responses.Index())
        {
            ToolException.Require(
                name.Length is > 0 and <= Factor.LongestText
                    && Label.IsPrintable(name)
                    && !Headings.IsReserved(name),
                $"--response takes a name of its own for each result, not '{Wording.Excerpt(name)}'."
            );
            ToolException.Require(
                !factors
                    .Select(each => each.Name)
                    .Concat(responses[..i])
                    .Contains(name, StringComparer.OrdinalIgnoreCase),
                $"Two columns are named '{Wording.Excerpt(name)}'."
            );
        }

        ToolException.Require(
            !hasBlocks || !factors.Select(each => each.Name).Concat(responses).Any(Headings.IsBlock),
            "With --blocks, the sheet keeps the name Block for its own column. Choose another."
        );
    }
}
