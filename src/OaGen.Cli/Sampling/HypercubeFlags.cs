using System.CommandLine;
using OaGen.Sampling;

namespace OaGen.Cli;

/// <summary>The flags that, with those of a request, describe a Latin hypercube.</summary>
internal sealed class HypercubeFlags
{
    private readonly RequestFlags request;
    private readonly Terminal terminal;
    private readonly Option<bool> centered = Flags.Switch(
        "--centered",
        "Put each point at the middle of its interval, not at a random place in it."
    );
    private readonly Option<string[]> ranges = new("--range")
    {
        Description = "A factor's range, in place of 0:1. Give it once for all factors, or once for each.",
        HelpName = "[NAME=]LOW:HIGH",
    };
    private readonly Option<string[]> inputs = new("--input")
    {
        Description =
            "One input, in place of -m: uniform(low,high), normal(mean,sd), lognormal(mu,sigma), "
            + "loguniform(low,high), triangular(low,mode,high), or a list such as A,B,C. Give it once for each.",
        HelpName = "NAME=DISTRIBUTION",
    };
    private readonly Option<string> criterion = Flags.Text(
        "--criterion",
        "maximin|maxpro|discrepancy",
        "Search for centred points that fill space by this measure, for fitting a surrogate model."
    );

    public HypercubeFlags(Command command, RequestFlags request, Terminal terminal)
    {
        (this.request, this.terminal) = (request, terminal);
        centered.Aliases.Add("--centred");
        Array.ForEach<Option>([centered, ranges, inputs, criterion], command.Add);
    }

    public bool IsCentered(ParseResult parsed) => parsed.GetValue(centered);

    /// <summary>Whether a flag is given that only points still to be made can obey.</summary>
    public bool ChoosesPoints(ParseResult parsed) =>
        IsCentered(parsed) || parsed.GetValue(inputs) is [_, ..] || parsed.GetValue(criterion) is not null;

    /// <summary>The ranges as given. A range with no name has "".</summary>
    public (string Name, double Low, double High)[] Ranges(ParseResult parsed) =>
        Array.ConvertAll(parsed.GetValue(ranges) ?? [], RangeList.Parse);

    public HypercubeCriterion Criterion(ParseResult parsed) =>
        parsed.GetValue(criterion)?.ToLowerInvariant() switch
        {
            null => HypercubeCriterion.None,
            "maximin" => HypercubeCriterion.Maximin,
            "maxpro" => HypercubeCriterion.MaxPro,
            "discrepancy" => HypercubeCriterion.Discrepancy,
            string other => throw new ToolException(
                $"--criterion is maximin, maxpro or discrepancy, not '{Wording.Excerpt(other)}'."
            ),
        };

    /// <summary>Builds the array that the flags name, or else searches for the best points.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="checkSize">Hears the runs and factors before any search for points, and may refuse them.</param>
    public Sample Read(ParseResult parsed, Action<int, int>? checkSize = null)
    {
        var givenRanges = Ranges(parsed);
        SampleInput[] given = Array.ConvertAll(parsed.GetValue(inputs) ?? [], SampleInput.Parse);
        if (given.Length > 0 && givenRanges.Length > 0)
        {
            throw new ToolException(
                "--range and --input each give the factors. Write a range as NAME=uniform(LOW,HIGH)."
            );
        }

        HypercubeCriterion measure = Criterion(parsed);
        ArrayRequest asked = request.Read(parsed);
        string[] names = [.. given.Select(input => input.Name), .. givenRanges.Select(range => range.Name)];
        if (asked is { Factors: 0, Levels: null, Catalog: null, Recipe: null } && names is not [""])
        {
            asked = asked with { Factors = names.Length };
        }

        OrthogonalArray? array = request.NamesArray(parsed) ? request.BuildSeeded(parsed, asked) : null;
        (int runs, int factors) = array is null ? SizeOf(asked) : (array.Runs, array.Factors);
        CriterionSearch.RequireSize(runs, factors, measure);
        checkSize?.Invoke(runs, factors);
        SampleInput[] all =
            given.Length > 0
                ? SampleInput.Spread(given, factors, runs)
                : Array.ConvertAll(RangeList.Spread(givenRanges, factors, runs), range => new SampleInput(
                    range.Name,
                    InputDistribution.Uniform(range.Low, range.High)
                ));

        using var progress = new ProgressLine(terminal, "Searching");
        Layout layout = array is null ? SearchedLayout.Search(runs, factors, progress.Effort) : new ArrayLayout(array);
        LatinHypercube cube = new LatinHypercube(layout, asked.Seed, IsCentered(parsed), null)
            .Optimize(measure, progress.Effort)
            .WithInputs(Array.ConvertAll(all, input => input.Shape));
        return new Sample(cube, all);
    }

    private static (int Runs, int Factors) SizeOf(ArrayRequest asked)
    {
        if (asked.Runs == 0 || asked.Factors == 0)
        {
            throw new ToolException(
                asked.Runs == 0
                    ? "Give the number of points with -n, as in -n 500 -m 8, or name an array, as in -m 8 -s 7."
                    : "Give the number of factors with -m, or each of them with --input."
            );
        }

        SearchedLayout.RequireSize(asked.Runs, asked.Factors, Effort.Runtime(CancellationToken.None));
        return (asked.Runs, asked.Factors);
    }
}
