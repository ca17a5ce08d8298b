using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>
/// Lenth's yardstick for a saturated two-level design, which takes the small effects for noise. Its members are null
/// where most effects are exactly zero.
/// </summary>
public sealed class LenthMargins
{
    internal LenthMargins(double[] effects)
    {
        double[] sizes = Array.ConvertAll(effects, Math.Abs);
        double s0 = 1.5 * sizes.Median();
        double pse = 1.5 * sizes.Where(size => size < 2.5 * s0).Median();
        if (pse > 0)
        {
            int m = effects.Length;
            PseudoStandardError = pse;
            Margin = pse * Tails.T(Tails.Alpha, m / 3.0);
            SimultaneousMargin = pse * Tails.T(1 - Math.Pow(1 - Tails.Alpha, 1.0 / m), m / 3.0);
        }
    }

    /// <summary>The estimate of an effect's standard error (PSE).</summary>
    public double? PseudoStandardError { get; }

    /// <summary>The size that one inactive effect stays under, with 95% confidence (ME).</summary>
    public double? Margin { get; }

    /// <summary>The size that all inactive effects together stay under, with 95% confidence (SME).</summary>
    public double? SimultaneousMargin { get; }
}
