namespace OaGen.Sampling;

/// <summary>
/// What the searches for averages share. Both minimize the sum over the runs of Π(1 + γ·φ(x)), which is the variance of
/// the estimate for a random function whose every further interacting factor multiplies a variance by γ.
/// Released points depend on each number here.
/// </summary>
internal static class Tuning
{
    /// <summary>The errors of the first half and the first quarter count a little, so that no stage is poor.</summary>
    public const double StageWeight = 0.02;

    /// <summary>γ. With many factors it shrinks, or interactions of high order would outweigh the pairs.</summary>
    public static double Gamma(int factors) => Math.Min(0.05, 1.2 / factors);

    /// <summary>
    /// Passes over all factors: up to four, as later ones gain little, and only while they are cheap.
    /// </summary>
    public static int Sweeps(long budget, long stepsEach) => (int)Math.Max(1, Math.Min(4, budget / stepsEach));
}
