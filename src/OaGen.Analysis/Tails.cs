using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace OaGen.Analysis;

/// <summary>Tails of F and t, taken from the beta function so that a tiny p keeps its digits.</summary>
internal static class Tails
{
    /// <summary>The level of every test, and what every interval leaves out.</summary>
    public const double Alpha = 0.05;

    /// <summary>
    /// The chance of an F above <paramref name="f"/>. An infinite denominator gives χ² over its degrees.
    /// </summary>
    public static double AboveF(double f, double numerator, double denominator) =>
        double.IsPositiveInfinity(denominator)
            ? SpecialFunctions.GammaUpperRegularized(numerator / 2, Math.Min(numerator * f / 2, 1e6))
            : SpecialFunctions.BetaRegularized(
                denominator / 2,
                numerator / 2,
                denominator / (denominator + (numerator * f))
            );

    /// <summary>The size that t passes with a given chance. Under one degree it is huge, hence the logarithm.</summary>
    public static double T(double chance, double degrees) =>
        Math.Exp(Brent.FindRoot(log => AboveF(Math.Exp(2 * log), 1, degrees) - chance, 0, 20, 1e-10, 500));
}
