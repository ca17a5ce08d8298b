namespace OaGen.Sampling;

/// <summary>The inverse of the standard normal distribution function, solved for from its series.</summary>
internal static class NormalQuantile
{
    /// <summary>
    /// The tail beyond about 2.5. Nearer the middle the power series is accurate, and there the fraction.
    /// </summary>
    private const double Tail = 0.006;

    /// <summary>Both iterations need at most five.</summary>
    private const int MostIterations = 12;

    private static readonly double RootTwoPi = Math.Sqrt(2 * Math.PI);

    /// <summary>Takes a probability strictly between 0 and 1.</summary>
    public static double Of(double p)
    {
        double beyond = Math.Min(p, 1 - p),
            x = beyond < Tail ? InTail(beyond) : InMiddle(0.5 - beyond);
        return p < 0.5 ? -x : x;
    }

    /// <summary>The x with this probability between 0 and x.</summary>
    private static double InMiddle(double between)
    {
        // The start takes the square [−x, x]² for a disc of the same area.
        double x = Math.Sqrt(Math.Abs(Math.PI / 2 * PortableMath.Log(1 - (4 * between * between))));
        for (int i = 0; i < MostIterations; i++)
        {
            // The probability up to x, over the density at x, is x + x³/3 + x⁵/(3·5) + ...
            double square = x * x,
                sum = x;
            for (double term = x, odd = 3; term > 1e-17 * sum; odd += 2)
            {
                term *= square / odd;
                sum += term;
            }

            // Taylor's series of the inverse, to the fourth power of Newton's step.
            double t = (between * RootTwoPi * PortableMath.Exp(square / 2)) - sum;
            x += t * (1 + (t * ((x / 2) + (t * (((1 + (2 * square)) / 6) + (t * x * (7 + (6 * square)) / 24))))));
            if (Math.Abs(t) < 3e-4)
            {
                break;
            }
        }

        return x;
    }

    /// <summary>The x with this probability above it, by Newton's method on the probability's logarithm.</summary>
    private static double InTail(double beyond)
    {
        double log = PortableMath.Log(beyond),
            x = Math.Sqrt((-2 * log) - PortableMath.Log(-4 * Math.PI * log));
        for (int i = 0; i < MostIterations; i++)
        {
            // The density over the tail is Laplace's fraction x + 1/(x + 2/(x + ...)). It needs fewer terms further
            // out.
            double hazard = x;
            for (int k = 12 + (int)(400 / (x * x)); k > 0; k--)
            {
                hazard = x + (k / hazard);
            }

            double step = (-(x * x / 2) - PortableMath.Log(hazard * RootTwoPi) - log) / hazard;
            x += step;
            if (Math.Abs(step) < 1e-8)
            {
                break;
            }
        }

        return x;
    }
}
