namespace OaGen;

/// <summary>
/// Treats the parameters of a partial record as factors, and adds <c>Trials</c>: the runs of the smallest orthogonal array for them.
/// Enums and bools bring their own levels; other parameters take <see cref="LevelsAttribute"/>.
/// </summary>
/// <param name="t">The least strength: every combination of the levels of any t factors is tried equally often.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ExperimentAttribute(int t = 2) : Attribute
{
    /// <summary>The least strength.</summary>
    public int T { get; } = t;

    /// <summary>The number of trials; leave it out for the fewest. Giving it keeps the trials the same in every later release.</summary>
    public int Runs { get; set; }

    /// <summary>The edition of the planner whose best array is wanted, which may have a higher strength or less aberration.</summary>
    public int Edition { get; set; }
}
