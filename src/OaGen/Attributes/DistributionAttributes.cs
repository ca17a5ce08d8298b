namespace OaGen;

/// <summary>A distribution that the named arguments <c>Low</c> and <c>High</c> truncate.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public abstract class TruncatableAttribute : Attribute
{
    private protected TruncatableAttribute() { }

    /// <summary>No value is lower.</summary>
    public double Low { get; set; } = double.NegativeInfinity;

    /// <summary>No value is higher.</summary>
    public double High { get; set; } = double.PositiveInfinity;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is uniform over a range.</summary>
/// <param name="low">The low end.</param>
/// <param name="high">The high end.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class UniformAttribute(double low, double high) : Attribute
{
    /// <summary>The low end.</summary>
    public double Low { get; set; } = low;

    /// <summary>The high end.</summary>
    public double High { get; set; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is normal.</summary>
/// <param name="mean">The mean.</param>
/// <param name="standardDeviation">The standard deviation.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class NormalAttribute(double mean, double standardDeviation) : TruncatableAttribute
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
public sealed class LogNormalAttribute(double mu, double sigma) : TruncatableAttribute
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
    public double Low { get; set; } = low;

    /// <summary>The high end.</summary>
    public double High { get; set; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that has a triangular density.</summary>
/// <param name="low">The low end.</param>
/// <param name="mode">The most likely value.</param>
/// <param name="high">The high end.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class TriangularAttribute(double low, double mode, double high) : Attribute
{
    /// <summary>The low end.</summary>
    public double Low { get; set; } = low;

    /// <summary>The most likely value.</summary>
    public double Mode { get; } = mode;

    /// <summary>The high end.</summary>
    public double High { get; set; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that has Weibull's distribution.</summary>
/// <param name="shape">The shape.</param>
/// <param name="scale">The scale.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class WeibullAttribute(double shape, double scale) : TruncatableAttribute
{
    /// <summary>The shape.</summary>
    public double Shape { get; } = shape;

    /// <summary>The scale.</summary>
    public double Scale { get; } = scale;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is beta, from 0 to 1.</summary>
/// <param name="a">The shape that draws it towards 1.</param>
/// <param name="b">The shape that draws it towards 0.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class BetaAttribute(double a, double b) : TruncatableAttribute
{
    /// <summary>The shape that draws it towards 1.</summary>
    public double A { get; } = a;

    /// <summary>The shape that draws it towards 0.</summary>
    public double B { get; } = b;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is gamma.</summary>
/// <param name="shape">The shape.</param>
/// <param name="scale">The scale, which is 1 over the rate.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class GammaAttribute(double shape, double scale) : TruncatableAttribute
{
    /// <summary>The shape.</summary>
    public double Shape { get; } = shape;

    /// <summary>The scale, which is 1 over the rate.</summary>
    public double Scale { get; } = scale;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is exponential.</summary>
/// <param name="rate">1 over the mean.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class ExponentialAttribute(double rate) : TruncatableAttribute
{
    /// <summary>1 over the mean.</summary>
    public double Rate { get; } = rate;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is any whole number of a range.</summary>
/// <param name="low">The lowest.</param>
/// <param name="high">The highest.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class IntegerAttribute(long low, long high) : Attribute
{
    /// <summary>The lowest.</summary>
    public long Low { get; } = low;

    /// <summary>The highest.</summary>
    public long High { get; } = high;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> that is drawn from measured values.</summary>
/// <param name="values">The values, each equally likely.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class EmpiricalAttribute(params double[] values) : Attribute
{
    /// <summary>The values, each equally likely.</summary>
    public IReadOnlyList<double> Values { get; } = values;
}

/// <summary>An input of a <see cref="SimulationAttribute"/> whose choices have unequal chances.</summary>
/// <param name="weights">One for each member of an enum, for false and true, or for each of the levels.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class WeightedAttribute(params double[] weights) : Attribute
{
    /// <summary>One for each member of an enum, for false and true, or for each of the levels.</summary>
    public IReadOnlyList<double> Weights { get; } = weights;
}
