namespace OaGen;

/// <summary>An input of a <see cref="SimulationAttribute"/> that is uniform over a range.</summary>
/// <param name="low">The low end.</param>
/// <param name="high">The high end.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class UniformAttribute(double low, double high) : Attribute
{
    /// <summary>The low end.</summary>
    public double Low { get; } = low;

    /// <summary>The high end.</summary>
    public double High { get; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is normal.</summary>
/// <param name="mean">The mean.</param>
/// <param name="standardDeviation">The standard deviation.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class NormalAttribute(double mean, double standardDeviation) : Attribute
{
    /// <summary>The mean.</summary>
    public double Mean { get; } = mean;

    /// <summary>The standard deviation.</summary>
    public double StandardDeviation { get; } = standardDeviation;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that has a normal logarithm.</summary>
/// <param name="mu">The mean of the natural logarithm.</param>
/// <param name="sigma">The standard deviation of the natural logarithm.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class LogNormalAttribute(double mu, double sigma) : Attribute
{
    /// <summary>The mean of the natural logarithm.</summary>
    public double Mu { get; } = mu;

    /// <summary>The standard deviation of the natural logarithm.</summary>
    public double Sigma { get; } = sigma;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that has a uniform logarithm.</summary>
/// <param name="low">The low end, above 0.</param>
/// <param name="high">The high end.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class LogUniformAttribute(double low, double high) : Attribute
{
    /// <summary>The low end, above 0.</summary>
    public double Low { get; } = low;

    /// <summary>The high end.</summary>
    public double High { get; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that has a triangular density.</summary>
/// <param name="low">The low end.</param>
/// <param name="mode">The most likely value.</param>
/// <param name="high">The high end.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class TriangularAttribute(double low, double mode, double high) : Attribute
{
    /// <summary>The low end.</summary>
    public double Low { get; } = low;

    /// <summary>The most likely value.</summary>
    public double Mode { get; } = mode;

    /// <summary>The high end.</summary>
    public double High { get; } = high;
}
