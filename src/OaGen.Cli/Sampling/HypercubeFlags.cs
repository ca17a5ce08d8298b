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
            + "loguniform(low,high), triangular(low,mode,high), weibull(shape,scale), beta(a,b), gamma(shape,scale), "
            + "exponential(rate), integer(low,high), weighted(A=0.7,B=0.3), empirical(FILE,COLUMN), or a list such as "
            + "A,B,C. Add low= or high= to truncate, as in normal(10,3,low=0). Give it once for each.",
        HelpName = "NAME=DISTRIBUTION",
    };
    private readonly Option<string> criterion = Flags.Text(
        "--criterion",
        "maximin|maxpro|discrepancy",
        "Search for centred points that fill space by this measure, for fitting a surrogate model."
    );
    private readonly Option<string[]> correlations = new("--correlate")
    {
        Description = "The rank correlation of two inputs, from -1 to 1. May be repeated; other pairs have none.",
        HelpName = "A:B=R",
    };
    private readonly Option<bool> extensible = Flags.Switch(
        "--extensible",
        "The first points of a sequence, so that you can stop anywhere, and a larger -n only adds to them."
    );
    private readonly Option<bool> coupled = Flags.Switch(
        "--coupled",
        "The lists form an orthogonal array, and the other inputs a Latin hypercube at each level of each list too."
    );

    public HypercubeFlags(Command command, RequestFlags request, Terminal terminal)
    {
        (this.request, this.terminal) = (request, terminal);
        centered.Aliases.Add("--centred");
        Array.ForEach<Option>([centered, ranges, inputs, criterion, correlations, extensible, coupled], command.Add);
    }

    public bool IsCentered(ParseResult parsed) => parsed.GetValue(centered);

    /// <summary>Whether a flag is given that only points still to be made can obey.</summary>
    public bool ChoosesPoints(ParseResult parsed) =>
        new Option[] { centered, inputs, criterion, correlations, extensible, coupled }.Any(option =>
            parsed.GetResult(option) is { Implicit: false }
        );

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
    /// <param name="complete">Adds to the study before any search for points, and may refuse its size.</param>
    public SampledPoints Read(ParseResult parsed, Func<Study, Study>? complete = null)
    {
        var givenRanges = Ranges(parsed);
        Factor[] given = Array.ConvertAll(parsed.GetValue(inputs) ?? [], text =>
            InputText.Parse(text, new DataColumn(terminal).Read)
        );
        ToolException.Require(
            given.Length == 0 || givenRanges.Length == 0,
            "--range and --input each give the factors. Write a range as NAME=uniform(LOW,HIGH)."
        );
        HypercubeCriterion measure = Criterion(parsed);
        (int Slices, int NestedRuns)? parts = request.PartsAlone(parsed);
        ArrayRequest asked = parts is null ? request.Read(parsed) : request.ReadSize(parsed);
        string[] names = [.. given.Select(input => input.Name), .. givenRanges.Select(range => range.Name)];
        if (asked is { Factors: 0, Levels: null, Catalog: null, Recipe: null } && names is not [""])
        {
            asked = asked with { Factors = names.Length };
        }

        OrthogonalArray? array =
            parts is null && request.NamesArray(parsed) ? request.BuildSeeded(parsed, asked) : null;
        (int runs, int factors) = array is null ? SizeOf(asked) : (array.Runs, array.Factors);
        IEnumerable<Factor> all =
            given.Length > 0
                ? Spread(given, factors)
                : RangeList
                    .Spread(givenRanges, factors, runs)
                    .Select(range => Factor.Drawn(range.Name, InputDistribution.Uniform(range.Low, range.High)));
        var study = new Study(all)
        {
            Runs = runs,
            Seed = asked.Seed,
            Centered = IsCentered(parsed),
            Criterion = measure,
            Extensible = parsed.GetValue(extensible),
            Coupled = parsed.GetValue(coupled),
            Slices = parts?.Slices ?? array?.Certificate.Slices ?? 0,
            NestedRuns = parts?.NestedRuns ?? array?.Certificate.NestedRuns ?? 0,
        };
        study = study with
        {
            Correlations = [.. (parsed.GetValue(correlations) ?? []).Select(text => Correlation(text, study))],
        };
        using var progress = new ProgressLine(terminal, "Searching");
        return new SampledPoints(complete?.Invoke(study) ?? study, array, progress.Effort);
    }

    /// <summary>Reads "A:B=0.6". A name may hold a colon too, so the one between two inputs is sought.</summary>
    private static (string, string, double) Correlation(string text, Study study)
    {
        int sign = text.LastIndexOf('=');
        (string First, string Second)[] cuts =
        [
            .. Enumerable
                .Range(0, Math.Max(0, sign))
                .Where(at => text[at] == ':')
                .Select(at => (text[..at].Trim(), text[(at + 1)..sign].Trim())),
        ];
        if (cuts.Length == 0 || RangeList.Number(text[(sign + 1)..]) is not double correlation)
        {
            throw new ToolException(
                $"--correlate takes two inputs and a number, as in A:B=0.6, not '{Wording.Excerpt(text)}'."
            );
        }

        (string first, string second) = cuts.FirstOrDefault(cut => IsInput(cut.First) && IsInput(cut.Second), cuts[0]);
        return (first, second, correlation);

        bool IsInput(string name) => study.Factors.Any(input => input.Name == name);
    }

    /// <summary>A named input for each factor of a design, from those given.</summary>
    private static Factor[] Spread(Factor[] given, int factors)
    {
        Factor[] all = given switch
        {
            [{ Name: "" } only] => [.. Enumerable.Repeat(only, factors)],
            _ when given.Length == factors => given,
            _ => throw RangeList.Miscounted("--input", given.Length, factors),
        };
        all = [.. all.Select((input, factor) => input.Name is "" ? input.Named($"F{factor + 1}") : input)];
        return all.GroupBy(input => input.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw InputText.Refuse(twice.Key, "it is given twice.")
            : all;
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
