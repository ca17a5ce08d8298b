namespace Baking;

/// <summary>
/// A made-up model that stands in for baking and measuring. The vessel has no effect in it, which the analysis should
/// show.
/// </summary>
internal sealed class Kitchen
{
    private readonly Random noise = new(1);

    /// <summary>The loaf's height in millimetres.</summary>
    public double Measure(Bake bake) =>
        90
        + bake.Flour switch
        {
            Flour.Wheat => 12,
            Flour.Spelt => 3,
            _ => -15,
        }
        + (bake.Steam ? 6 : 0)
        + (0.05 * (bake.Celsius - 220))
        + (80 * ((double)bake.Hydration - 0.70))
        - (0.5 * Math.Pow(bake.ProofHours - 4.5, 2))
        + noise.NextDouble();
}
