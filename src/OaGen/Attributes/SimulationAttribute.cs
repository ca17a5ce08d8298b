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
}
