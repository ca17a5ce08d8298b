using OaGen.Studies;

namespace OaGen;

/// <summary>
/// Treats the parameters of a partial record as factors, and adds <c>Trials</c>: the runs of the smallest orthogonal
/// array for them. Enums and bools bring their own levels; other parameters take <see cref="LevelsAttribute"/>
/// or <see cref="BetweenAttribute"/>.
/// </summary>
/// <param name="t">The least strength: every combination of the levels of any t factors is tried equally often.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ExperimentAttribute(int t = 2) : Attribute
{
    /// <summary>The least strength.</summary>
    public int T { get; } = t;

    /// <summary>
    /// The number of trials; leave it out for the fewest. Giving it keeps the trials the same in every later release.
    /// </summary>
    public int Runs { get; set; }

    /// <summary>
    /// How evenly combinations occur. Proportional balance takes fewer trials, and covering, for tests, the fewest.
    /// </summary>
    public LevelBalance Balance { get; set; }

    /// <summary>
    /// The two-factor interactions to estimate, by the names of the parameters: "Flour:Celsius, Flour:Steam".
    /// </summary>
    public string? Interactions { get; set; }

    /// <summary>
    /// The number of equal blocks, such as days or batches. Each trial gets a <c>Block</c>, counted from 0.
    /// </summary>
    public int Blocks { get; set; }

    /// <summary>
    /// The terms to plan for and to fit. <see cref="Runs"/> may then be any number that can estimate them.
    /// </summary>
    public ModelKind Model { get; set; }

    /// <summary>What the search for a model's design makes best.</summary>
    public DesignCriterion Criterion { get; set; }

    /// <summary>A classical design for a response surface, to take in place of searching for one.</summary>
    public SurfaceDesign Design { get; set; }

    /// <summary>The parameters whose numbers are only names to a model, as "Machine, Lot".</summary>
    public string? Categorical { get; set; }

    /// <summary>The parameters that are set only once for each of the <see cref="WholePlots"/>, as "Oven".</summary>
    public string? HardToChange { get; set; }

    /// <summary>
    /// The number of equal whole plots of a split plot. Each trial gets a <c>WholePlot</c>, counted from 0.
    /// </summary>
    public int WholePlots { get; set; }

    /// <summary>
    /// Asks for the fewest trials that find, at the 5% level, each main effect of this many standard deviations between
    /// two levels.
    /// </summary>
    public double Effect { get; set; }

    /// <summary>The probability with which such an <see cref="Effect"/> must be found. The default is 0.8.</summary>
    public double Power { get; set; }

    /// <summary>
    /// The edition of the planner whose best array is wanted, which may have a higher strength or less aberration.
    /// </summary>
    public int Edition { get; set; }
}
