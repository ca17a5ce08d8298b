namespace OaGen.Studies;

/// <summary>A figure of a simulation's response, with how well the points determine it.</summary>
public sealed class SimulationEstimate
{
    internal SimulationEstimate(double value, (double Low, double High)? interval) =>
        (Value, Interval) = (value, interval);

    /// <summary>The figure.</summary>
    public double Value { get; }

    /// <summary>Its 95% confidence interval, or null if the points are too few to bound it.</summary>
    public (double Low, double High)? Interval { get; }

    /// <summary>The figure with its interval, as in "12.3 (95% interval 12.1 to 12.6)".</summary>
    public override string ToString() => Analysis.SimulationConclusion.Worded(this);
}

/// <summary>How much two inputs of a simulation interact.</summary>
public sealed class PairIndex
{
    internal PairIndex(string first, string second, double share) =>
        (First, Second, SecondOrder) = (first, second, share);

    /// <summary>The name of the earlier input.</summary>
    public string First { get; }

    /// <summary>The name of the later input.</summary>
    public string Second { get; }

    /// <summary>
    /// The share of the variance that the two explain together and not alone (Sobol's second-order index).
    /// </summary>
    public double SecondOrder { get; }
}
