using System.CommandLine;
using System.Globalization;
using OaGen.Sampling;

namespace OaGen.Cli;

/// <summary><c>oagen sample</c>: writes a Latin hypercube, its replicates, or some of their rows.</summary>
internal sealed class SampleCommand : Command
{
    private const string Help =
        "Write a Latin hypercube as CSV: with -n and -m alone the best for an average, "
        + "and otherwise one that keeps an array's stratification. --seed picks the points.";

    private readonly Terminal terminal;
    private readonly HypercubeFlags hypercube;
    private readonly Option<int?> replicates = Flags.Number(
        "--replicates",
        "R",
        "R independent scrambles, one after another, for an error bar. The first column numbers them."
    );
    private readonly Option<int?> slice = Flags.Number(
        "--slice",
        "K",
        "Only the K-th slice of a sliced design, counted from 1."
    );
    private readonly Option<string> rows = Flags.Text(
        "--rows",
        "A-B",
        "Only rows A to B of the whole output, counted from 1."
    );
    private readonly Option<int?> after = Flags.Number(
        "--after",
        "N",
        "Only the points after the first N of each replicate: those to add to an extensible sample of N."
    );
    private readonly Option<string[]> responses = new("--response")
    {
        Description = "An empty column for a result. May be repeated, or list several.",
        HelpName = "NAME",
    };
    private readonly CsvFlags csv = new();
    private readonly Option<string> output = Flags.Output();

    public SampleCommand(Terminal terminal)
        : base("sample", Help)
    {
        this.terminal = terminal;
        hypercube = new HypercubeFlags(this, new RequestFlags(this, terminal), terminal);
        Array.ForEach<Option>([replicates, slice, rows, after, responses, .. csv.All, output], Add);
        SetAction(Run);
    }

    /// <summary>Rows from 1, both ends included. The last is null for "to the end".</summary>
    private static (int First, int? Last) ParseRows(string text)
    {
        return text.Split('-', StringSplitOptions.TrimEntries) switch
        {
            [string only] when Row(only) is int row => (row, row),
            [string from, ""] when Row(from) is int first => (first, null),
            [string from, string to] when Row(from) is int first && Row(to) is int last && first <= last => (
                first,
                last
            ),
            _ => throw new ToolException(
                "--rows takes a first and a last row, counted from 1, such as 1-100, 101- or 7, "
                    + $"not '{Wording.Excerpt(text)}'."
            ),
        };

        static int? Row(string text) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int row) && row > 0 ? row : null;
    }

    /// <summary>The same slice of every replicate.</summary>
    private static IEnumerable<(int, int, int)> Slices(int slice, LatinHypercube cube, int copies)
    {
        if (slice < 1 || slice > cube.Slices)
        {
            throw new ToolException(
                cube.Slices > 0
                    ? $"There is no slice {slice}: the slices go from 1 to {cube.Slices}."
                    : "--slice needs a sliced design. Ask for one with --slices, or take any rows with --rows."
            );
        }

        int size = cube.Runs / cube.Slices;
        return Enumerable.Range(0, copies).Select(copy => (copy, (slice - 1) * size, slice * size));
    }

    /// <summary>The share that each replicate has of the rows from start up to end.</summary>
    private static IEnumerable<(int, int, int)> Rows(int start, int end, int runs) =>
        Enumerable
            .Range(start / runs, ((end - 1) / runs) - (start / runs) + 1)
            .Select(copy => (copy, Math.Max(0, start - (copy * runs)), Math.Min(runs, end - (copy * runs))));

    private void Run(ParseResult parsed)
    {
        string[] choosing =
        [
            .. new Option[] { slice, rows, after }
                .Where(IsGiven)
                .Select(option => option.Name),
        ];
        ToolException.Require(choosing.Length < 2, $"{Wording.List(choosing)} each choose the rows. Keep one.");
        int done = Flags.Count(parsed, after);
        FileExtensions.Require(parsed.GetValue(output), "csv", "Name it .csv.");
        (int first, int? last) = ParseRows(parsed.GetValue(rows) ?? "1-");
        int copies = Flags.Count(parsed, replicates);
        CsvStyle style = csv.Read(parsed);
        SampledPoints points = hypercube.Read(parsed, Complete);
        LatinHypercube cube = points.Cube;
        RunSheet sheet = points.ToSheet(
            parsed.GetValue(slice) is int number ? Slices(number, cube, points.Copies)
            : done > 0 ? Enumerable.Range(0, points.Copies).Select(copy => (copy, done, cube.Runs))
            : Rows(first - 1, last ?? (points.Copies * cube.Runs), cube.Runs)
        );
        if (cube.Layout.Given is null)
        {
            terminal.Say(
                HypercubeFacts.Of(cube.Layout, Effort.Runtime(CancellationToken.None), cube.Layout is CorrelatedLayout)
            );
        }

        terminal.Say(sheet.Remarks!);
        new SheetOutput(terminal, parsed.GetValue(output)).Write(sheet, style);

        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };

        Study Complete(Study study)
        {
            ToolException.Require(
                done == 0 || (study.Extensible && done < study.Runs),
                $"--after {done} needs --extensible, as the first sample did, and an -n above {done}."
            );
            long all = Math.Max(1L, copies) * study.Runs;
            ToolException.Require(
                (last ?? first) <= all,
                $"There is no row {last ?? first}: the rows go from 1 to {all}."
            );
            return study with
            {
                Replicates = copies,
                Responses = Flags.Names(parsed, responses),
            };
        }
    }
}
