namespace OaGen.Analysis;

/// <summary>
/// What a simulation says about one response. The indices and the surrogate are found when first asked for.
/// </summary>
public sealed class SimulationAnalysis
{
    private static readonly double[] UsualQuantiles = [0.05, 0.5, 0.95];

    private readonly Lazy<Causes> causes;

    internal SimulationAnalysis(string name, RunTable points, Outputs outputs, Lazy<Causes> causes) =>
        (Name, Points, Outputs, this.causes) = (name, points, outputs, causes);

    /// <summary>The name of the response.</summary>
    public string Name { get; }

    /// <summary>The number of points that have a result.</summary>
    public int Runs => Outputs.Count;

    /// <summary>The mean of the results.</summary>
    public double Mean => Outputs.Mean;

    /// <summary>The standard error of the mean, from the replicates' means; null with one replicate.</summary>
    public double? StandardError => Outputs.StandardError;

    /// <summary>
    /// The 95% confidence interval of the mean, by Student's t; null with one replicate. For a rare event it is
    /// binomial.
    /// </summary>
    public (double Low, double High)? Interval => Outputs.MeanInterval(IsReordered());

    /// <summary>The standard deviation of the response.</summary>
    public SimulationEstimate StandardDeviation => new(Math.Sqrt(Outputs.Variance), Outputs.DeviationInterval());

    /// <summary>The sensitivity to each input, in the inputs' order.</summary>
    public IReadOnlyList<SensitivityIndex> Indices => Causes.Indices.AsReadOnly();

    /// <summary>
    /// The pairs of inputs that interact, the strongest first. There are none where there are no totals.
    /// </summary>
    public IReadOnlyList<PairIndex> Pairs => Causes.Pairs.AsReadOnly();

    /// <summary>A polynomial that predicts the response. Null for a constant response or under 16 points.</summary>
    public Surrogate? Surrogate => Causes.Surrogate;

    /// <summary>What limits the trust that the figures deserve.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. SampleWarnings, .. Causes.Warnings, .. Unbounded(), .. PredictionWarnings];

    /// <summary>The mean and the inputs that matter, in a few sentences.</summary>
    public string Conclusion => SimulationConclusion.Of(this);

    internal RunTable Points { get; }

    internal Outputs Outputs { get; }

    internal Causes Causes => causes.Value;

    internal string[] SampleWarnings { get; init; } = [];

    /// <summary>Whether the points may be hypercubes whose values were dealt again to correlate them.</summary>
    internal Func<bool> IsReordered { get; init; } = () => false;

    internal bool IsCutShort { get; init; }

    /// <summary>The number of points that were run and gave no result.</summary>
    internal int Failures { get; init; }

    internal bool IsCentred { get; init; }

    /// <summary>The probabilities whose quantiles were asked for, or null.</summary>
    internal double[]? Asked { get; private set; }

    internal double? Threshold { get; private set; }

    /// <summary>The surrogate's value at each of some settings that were given, or null.</summary>
    internal SimulationEstimate[]? Predictions { get; private set; }

    internal IEnumerable<(double Probability, SimulationEstimate Estimate)> Quantiles =>
        (Asked ?? UsualQuantiles).Select(probability => (probability, Quantile(probability)));

    /// <summary>The sum of the first-order indices, if all are known and do not overlap.</summary>
    internal double? Explained =>
        Causes.Dependent.Length > 0 ? null : Indices.Aggregate((double?)0, (sum, index) => sum + index.FirstOrder);

    private string[] PredictionWarnings { get; set; } = [];

    /// <summary>The value that the response is below with a probability: 0.99 gives the 99th percentile.</summary>
    /// <exception cref="AnalysisException">The probability is not between 0 and 1.</exception>
    public SimulationEstimate Quantile(double probability) => Outputs.Quantile(Checked(probability));

    /// <summary>The chance that the response is above a threshold.</summary>
    /// <exception cref="AnalysisException">The threshold is no finite number.</exception>
    public SimulationEstimate Exceedance(double threshold) => Outputs.Exceedance(Finite(threshold));

    /// <summary>The same analysis, whose text, JSON and page give these tails.</summary>
    /// <param name="quantiles">The probabilities of the quantiles. The default is 0.05, 0.5 and 0.95.</param>
    /// <param name="above">The threshold whose chance of being passed is wanted.</param>
    /// <exception cref="AnalysisException">
    /// A probability is not between 0 and 1, or the threshold is not finite.
    /// </exception>
    public SimulationAnalysis WithTails(IEnumerable<double>? quantiles = null, double? above = null)
    {
        var copy = (SimulationAnalysis)MemberwiseClone();
        (copy.Asked, copy.Threshold) = (
            quantiles?.Select(Checked).ToArray(),
            above is { } given ? Finite(given) : null
        );
        return copy;
    }

    /// <summary>The page of <c>oagen analyze -o</c>: HTML with plots, no script and nothing to fetch.</summary>
    public string ToHtml() => new AnalysisReport(this).ToHtml();

    /// <summary>The figures as <c>oagen analyze --json</c> writes them.</summary>
    public string ToJson() => new AnalysisReport(this).ToJson();

    /// <summary>The conclusion, the tables and the warnings, as plain text.</summary>
    public override string ToString() => PlainText.Of([Conclusion], SimulationTables.Of(this), Warnings);

    /// <summary>The same analysis, with the surrogate's prediction for each row of some settings.</summary>
    internal SimulationAnalysis WithPredictions(SheetGrid settings)
    {
        Surrogate surrogate = Surrogate
            ?? throw new AnalysisException(
                $"{Name} is constant or has too few results, so it has no surrogate to predict with."
            );
        int[] columns = Array.ConvertAll(Points.Inputs, input => Array.IndexOf(settings.Headings, input.Name)
                is >= 0
                    and int exact
                ? exact
            : Array.FindIndex(settings.Headings, name => name.Equals(input.Name, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int near
                ? near
            : throw new AnalysisException($"The rows to predict have no column {input.Name}."));
        double[][] rows = [.. settings.Rows(Cell.Plain).Select(Read)];
        string[] outside =
        [
            .. Enumerable
                .Range(0, rows.Length)
                .Where(row => !surrogate.IsInside(rows[row]))
                .Select(row => Invariant($"row {row + 1}")),
        ];
        var copy = (SimulationAnalysis)MemberwiseClone();
        copy.Predictions = Array.ConvertAll(rows, row => surrogate.Around(surrogate.At(row)));
        copy.PredictionWarnings =
            outside.Length == 0
                ? []
                :
                [
                    Wording.Printable(
                        $"The prediction of {Name} extrapolates beyond the points in {Wording.List(outside)}."
                    ),
                ];
        return copy;

        double[] Read(Cell[] cells, int row) =>
            [
                .. columns.Select(
                    (column, input) =>
                        surrogate.ValueOf(
                            input,
                            cells[column].ToString(),
                            cells[column].Number,
                            Invariant($"Row {row + 1} to predict")
                        )
                ),
            ];
    }

    private static double Checked(double probability) =>
        probability is > 0 and < 1
            ? probability
            : throw new AnalysisException(
                Invariant(
                    $"A quantile's probability is above 0 and below 1, as 0.99 for the 99th percentile, not {probability}."
                )
            );

    private static double Finite(double threshold) =>
        double.IsFinite(threshold) ? threshold : throw new AnalysisException("The threshold must be a finite number.");

    private IEnumerable<string> Unbounded() =>
        from quantile in Quantiles
        where Asked is not null && quantile.Estimate.Interval is null
        select Wording.Printable(
            $"Too few points lie beyond the {SimulationConclusion.Percentile(quantile.Probability)} of {Name} "
                + "to bound it, so it has no interval and may lie much farther out. "
                + Invariant($"That takes {Outputs.PointsToBound(quantile.Probability)} independent points.")
        );
}

/// <summary>How much one input of a simulation matters.</summary>
public sealed class SensitivityIndex
{
    internal SensitivityIndex(SampledInput input) => Input = input;

    /// <summary>The name of the input.</summary>
    public string Name => Input.Name;

    /// <summary>
    /// The share of the variance that the input explains alone, from 0 to 1 (Sobol's first-order index). Null for a
    /// constant response or too few points.
    /// </summary>
    public double? FirstOrder { get; internal init; }

    /// <summary>
    /// Its share with all of its interactions (the total index): an input near 0 does not matter at all. It comes from
    /// the surrogate, and is null where there is none, or where the inputs are not independent.
    /// </summary>
    public double? Total { get; internal init; }

    internal SampledInput Input { get; }

    /// <summary>The mean input and the mean result in each bin.</summary>
    internal (double Input, double Mean)[] Curve { get; init; } = [];
}
