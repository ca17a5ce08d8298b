namespace OaGen;

/// <summary>
/// Makes a double, float or decimal of an <see cref="ExperimentAttribute"/> a continuous factor. No trial lies outside
/// its range, and a design with no model takes only its ends.
/// </summary>
/// <param name="low">The least value.</param>
/// <param name="high">The greatest value.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class BetweenAttribute(double low, double high) : Attribute
{
    /// <summary>The least value.</summary>
    public double Low { get; } = low;

    /// <summary>The greatest value.</summary>
    public double High { get; } = high;
}
