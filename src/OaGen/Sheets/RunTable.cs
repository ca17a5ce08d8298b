namespace OaGen.Studies;

/// <summary>The runs of an experiment or the points of a simulation, from a sheet or from typed trials.</summary>
/// <param name="Factors">An experiment's factors. Sampled points have <see cref="Inputs"/> instead.</param>
/// <param name="Order">Each run's place in time.</param>
/// <param name="Place">Names a run for a message, as in "line 7".</param>
internal sealed record RunTable(FactorColumn[] Factors, double[] Order, Func<int, string> Place)
{
    public int Count => Order.Length;

    /// <summary>A simulation's inputs.</summary>
    public SampledInput[] Inputs { get; init; } = [];

    /// <summary>Whether the rows are the points of a simulation, and not the runs of an experiment.</summary>
    public bool IsSample => Inputs.Length > 0;

    public Response[] Responses { get; init; } = [];

    /// <summary>Each run's replicate, counted from 0 in order of appearance. With no such column all are 0.</summary>
    public int[] Replicates { get; init; } = new int[Order.Length];

    /// <summary>Each run's StdOrder as written, and 0 where it has no whole number. Null with no such column.</summary>
    public int[]? Ids { get; init; }

    public FactorColumn? Block { get; init; }

    /// <summary>
    /// The second level for a centre point and the first for any other run, if there are centre points.
    /// </summary>
    public FactorColumn? Curvature { get; init; }

    /// <summary>
    /// The whole plots of a split-plot design: groups of runs for which some factors were set only once.
    /// </summary>
    public FactorColumn? Plots { get; init; }

    /// <summary>The rules that every run keeps, and that the best setting must keep too.</summary>
    public SettingRule[] Rules { get; init; } = [];

    /// <summary>What reading the runs found, which every analysis of them warns of.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>The name of the file that held the runs, for the title of a report.</summary>
    public string? Source { get; init; }

    /// <summary>The files and the flags with which the tool reads the same runs, if they are a sheet's.</summary>
    public (string[] Files, string[] Flags)? Reading { get; init; }

    /// <summary>What the reader skipped or converted.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>The study that the sheet remembers, if that fits these runs.</summary>
    public Study? Study { get; init; }

    /// <summary>Gives a file's runs with all of their columns.</summary>
    public Func<SheetGrid>? Cells { get; init; }

    /// <summary>
    /// The factors as the runs show them. An input that is no list is taken to be uniform over its values.
    /// </summary>
    public IEnumerable<Factor> FoundFactors() =>
        [
            .. Factors.Select(column => Factor.Found(column.Name, column.Labels)),
            .. Inputs.Select(input =>
                input.Labels is null && input.Values.Min() < input.Values.Max()
                    ? Factor.Drawn(input.Name, InputDistribution.Uniform(input.Values.Min(), input.Values.Max()))
                    : Factor.Found(input.Name, input.Labels ?? [Label.Of(input.Values[0])])
            ),
        ];

    public RunTable Take(int[] runs) =>
        this with
        {
            Factors = Array.ConvertAll(Factors, factor => factor.Take(runs)),
            Inputs = Array.ConvertAll(Inputs, input => input.Take(runs)),
            Responses = Array.ConvertAll(Responses, response => response.Take(runs)),
            Replicates = Array.ConvertAll(runs, run => Replicates[run]),
            Ids = Ids is null ? null : Array.ConvertAll(runs, run => Ids[run]),
            Order = Array.ConvertAll(runs, run => Order[run]),
            Place = run => Place(runs[run]),
            Plots = Plots?.Take(runs),
            Block = Block?.Take(runs),
            Curvature = Curvature?.Take(runs),
        };

    /// <summary>The runs that are no centre points.</summary>
    public int[] Corners() =>
        [.. Enumerable.Range(0, Count).Where(run => Factors.All(factor => factor.Levels[run] != FactorColumn.Centre))];
}
