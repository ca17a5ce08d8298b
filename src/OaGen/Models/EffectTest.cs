using OaGen.Sampling;

namespace OaGen.Models;

/// <summary>
/// The F test of one main effect at the 5% level, and what it can find. It is the same on every runtime.
/// </summary>
/// <param name="Degrees">The degrees of freedom of the effect.</param>
/// <param name="ErrorDegrees">Those of its error. With none it finds nothing.</param>
/// <param name="Variance">That of the difference between two levels, where one run has variance 1.</param>
internal sealed record EffectTest(int Degrees, int ErrorDegrees, double Variance)
{
    public const double UsualPower = 0.8;
    public const double Level = 0.05;

    /// <summary>
    /// A noncentrality above this is not summed, but taken as this. That understates no power below 0.999999.
    /// </summary>
    private const double MostNoncentrality = 2e6;

    private double A => Degrees / 2.0;

    private double B => ErrorDegrees / 2.0;

    /// <summary>The test of a factor of s levels that are run equally often, and orthogonally to all else.</summary>
    public static EffectTest Balanced(int levels, long runs, long errorDegrees) =>
        new(levels - 1, (int)Math.Min(errorDegrees, 1 << 14), 2.0 * levels / runs);

    /// <summary>
    /// The probability of finding a difference of so many standard deviations between two levels, wherever the others
    /// lie.
    /// </summary>
    public double Power(double effect) => ErrorDegrees < 1 ? 0 : Beyond(Critical(), effect * effect / Variance);

    /// <summary>The smallest such difference that it finds with a probability.</summary>
    public double Smallest(double power)
    {
        double critical = ErrorDegrees < 1 ? 0 : Critical();
        return ErrorDegrees < 1
            ? double.PositiveInfinity
            : Math.Sqrt(Variance * Least(noncentrality => Beyond(critical, noncentrality) >= power));
    }

    /// <summary>The least positive number with a property that all greater ones have, to about nine digits.</summary>
    private static double Least(Func<double, bool> holds)
    {
        (double low, double high) = (0, 1);
        while (!holds(high) && high < MostNoncentrality)
        {
            (low, high) = (high, 2 * high);
        }

        for (int step = 0; step < 30; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>The regularised incomplete beta function, by the series that converges faster.</summary>
    private static double Beta(double x, double a, double b)
    {
        if (x > 0.5)
        {
            return 1 - Beta(1 - x, b, a);
        }

        double sum = 0;
        for (double term = PortableMath.Exp(LogStep(x, a, b)); term > 1e-17 * sum; a++)
        {
            sum += term;
            term *= x * (a + b) / (a + 1);
        }

        return sum;
    }

    /// <summary>The logarithm of I_x(a, b) − I_x(a + 1, b).</summary>
    private static double LogStep(double x, double a, double b) =>
        (a * PortableMath.Log(x)) + (b * PortableMath.Log(1 - x)) + LogGamma(a + b) - LogGamma(a + 1) - LogGamma(b);

    /// <summary>Stirling's series, from 16 up.</summary>
    private static double LogGamma(double x) =>
        x < 16
            ? LogGamma(x + 1) - PortableMath.Log(x)
            : ((x - 0.5) * PortableMath.Log(x))
                - x
                + (PortableMath.Log(2 * Math.PI) / 2)
                + ((1 - ((1 - (2 / (7 * x * x))) / (30 * x * x))) / (12 * x));

    private double Critical() => Least(f => Beyond(f, 0) <= Level);

    /// <summary>
    /// The upper tail of the noncentral F distribution, which is a Poisson mixture of beta distributions.
    /// </summary>
    private double Beyond(double f, double noncentrality)
    {
        double x = A * f / ((A * f) + B),
            mean = Math.Min(noncentrality, MostNoncentrality) / 2,
            below = Beta(x, A, B),
            logStep = LogStep(x, A, B),
            logWeight = -mean,
            sum = 0;
        for (int j = 0; j <= mean + (10 * Math.Sqrt(mean)) + 20 && below > 1e-12; j++)
        {
            sum += PortableMath.Exp(logWeight) * below;
            below = mean > 0 ? below - PortableMath.Exp(logStep) : 0;
            logStep += PortableMath.Log(x * (A + B + j) / (A + j + 1));
            logWeight += mean > 0 ? PortableMath.Log(mean / (j + 1)) : 0;
        }

        return 1 - sum;
    }
}
