namespace OaGen.Analysis;

/// <summary>The runs of an experiment, whether they came from a sheet or from typed trials.</summary>
/// <param name="Factors">The factors that can be set.</param>
/// <param name="Order">Each run's place in time.</param>
/// <param name="Place">Names a run for a message, as in "line 7".</param>
internal sealed record RunTable(FactorColumn[] Factors, double[] Order, Func<int, string> Place)
{
    public int Count => Order.Length;

    public FactorColumn? Block { get; init; }

    /// <summary>
    /// The second level for a centre point and the first for any other run, if there are centre points.
    /// </summary>
    public FactorColumn? Curvature { get; init; }

    /// <summary>
    /// The whole plots of a split-plot design: groups of runs for which some factors were set only once.
    /// </summary>
    public FactorColumn? Plots { get; init; }

    /// <summary>The combinations that cannot be run, which the best setting must avoid.</summary>
    public (string Factor, string Label)[][] Forbidden { get; init; } = [];

    /// <summary>What reading the runs found, which every analysis of them warns of.</summary>
    public string[] Warnings { get; init; } = [];

    public RunTable Take(int[] runs) =>
        this with
        {
            Factors = Array.ConvertAll(Factors, factor => factor.Take(runs)),
            Order = Array.ConvertAll(runs, run => Order[run]),
            Place = run => Place(runs[run]),
            Plots = Plots?.Take(runs),
            Block = Block?.Take(runs),
            Curvature = Curvature?.Take(runs),
        };

    /// <summary>
    /// Whether a term stays the same within each whole plot, so that the error of single runs cannot test it.
    /// </summary>
    public bool VariesOnlyByPlot(ModelTerm term) =>
        Plots is { } plots
        && plots.Labels.Length < Count
        && plots.Levels.Zip(term.Cells).Distinct().Count() == plots.Labels.Length;

    /// <summary>The runs that are no centre points.</summary>
    public int[] Corners() =>
        [.. Enumerable.Range(0, Count).Where(run => Factors.All(factor => factor.Levels[run] != FactorColumn.Centre))];
}
