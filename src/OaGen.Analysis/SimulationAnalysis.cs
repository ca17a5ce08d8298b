namespace OaGen.Analysis;

/// <summary>What a simulation says about one response.</summary>
public sealed class SimulationAnalysis
{
    internal SimulationAnalysis(string name, RunTable points) => (Name, Points) = (name, points);

    /// <summary>The name of the response.</summary>
    public string Name { get; }

    /// <summary>The number of points that have a result.</summary>
    public int Runs { get; internal init; }

    /// <summary>The mean of the results.</summary>
    public double Mean { get; internal init; }

    /// <summary>The standard error of the mean, from the replicates' means; null with one replicate.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The 95% confidence interval of the mean, by Student's t; null with one replicate.</summary>
    public (double Low, double High)? Interval { get; internal init; }

    /// <summary>The sensitivity to each input, in the inputs' order.</summary>
    public IReadOnlyList<SensitivityIndex> Indices { get; internal init; } = [];

    /// <summary>What limits the trust that the figures deserve.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The mean and the inputs that matter, in a sentence or two.</summary>
    public string Conclusion => SimulationConclusion.Of(this);

    internal RunTable Points { get; }

    internal double[] ReplicateMeans { get; init; } = [];

    /// <summary>The sum of the first-order indices, if all are known.</summary>
    internal double? Explained => Indices.Aggregate((double?)0, (sum, index) => sum + index.FirstOrder);

    /// <summary>The standard deviation of the results.</summary>
    internal double Spread { get; init; }

    /// <summary>The page of <c>oagen analyze -o</c>: HTML with plots, no script and nothing to fetch.</summary>
    public string ToHtml() => new AnalysisReport(this).ToHtml();

    /// <summary>The figures as <c>oagen analyze --json</c> writes them.</summary>
    public string ToJson() => new AnalysisReport(this).ToJson();

    /// <summary>The conclusion, the tables and the warnings, as plain text.</summary>
    public override string ToString() => PlainText.Of([Conclusion], SimulationTables.Of(this), Warnings);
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

    internal SampledInput Input { get; }

    /// <summary>The mean input and the mean result in each bin.</summary>
    internal (double Input, double Mean)[] Curve { get; init; } = [];
}
