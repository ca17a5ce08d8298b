namespace OaGen;

/// <summary>
/// Treats the parameters of a partial record as the inputs of a simulation, and adds <c>Points(seed)</c>: a Latin
/// hypercube that was searched for at compile time. A number takes a distribution, such as
/// <see cref="NormalAttribute"/>. Enums, bools and parameters with <see cref="LevelsAttribute"/> are discrete.
/// </summary>
/// <param name="n">The number of points, from 2 to 2^20.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class SimulationAttribute(int n) : Attribute
{
    /// <summary>The number of points.</summary>
    public int N { get; } = n;

    /// <summary>Puts each point at the middle of its interval, instead of at a random place in it.</summary>
    public bool Centered { get; set; }

    /// <summary>Searches for centred points that fill space by this measure, in place of points for averages.</summary>
    public HypercubeCriterion Criterion { get; set; }

    /// <summary>Takes the first points of a sequence, so that a larger number later only adds to them.</summary>
    public bool Extensible { get; set; }

    /// <summary>
    /// Makes the lists an orthogonal array, and the other inputs a Latin hypercube at each level of each list too.
    /// </summary>
    public bool Coupled { get; set; }

    /// <summary>
    /// Makes this many first points a Latin hypercube too, for a costlier model. It divides their number.
    /// </summary>
    public int NestedRuns { get; set; }

    /// <summary>Makes this many equal parts of the points each a Latin hypercube too.</summary>
    public int Slices { get; set; }
}

/// <summary>Gives two inputs of a <see cref="SimulationAttribute"/> a rank correlation (Spearman's).</summary>
/// <param name="first">The name of one input.</param>
/// <param name="second">The name of the other.</param>
/// <param name="correlation">From −1 to 1. Pairs that are not named have 0.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class CorrelateAttribute(string first, string second, double correlation) : Attribute
{
    /// <summary>The name of one input.</summary>
    public string First { get; } = first;

    /// <summary>The name of the other.</summary>
    public string Second { get; } = second;

    /// <summary>The rank correlation.</summary>
    public double Correlation { get; } = correlation;
}
