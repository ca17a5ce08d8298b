using static OaGen.Sampling.PortableMath;

namespace OaGen.Sampling;

/// <summary>
/// The quantiles of the gamma and beta distributions, from the series and continued fractions of their distribution
/// functions (Abramowitz and Stegun, 6.5.29, 6.5.31 and 26.5.8). Released points depend on each step here.
/// </summary>
internal static class GammaFamily
{
    /// <summary>The shapes between which the quantiles keep ten digits, and come quickly.</summary>
    public const double LeastShape = 1e-3,
        MostShape = 1e6;

    /// <summary>From here on, Stirling's series is exact to a double's precision.</summary>
    private const double StirlingStart = 16;

    private const double Precision = 4e-16;
    private const int MostSteps = 200;
    private const int MostTerms = 20_000;

    private static readonly double LogRootTwoPi = Log(2 * Math.PI) / 2;

    /// <summary>Takes a scale of 1.</summary>
    public static Func<Chance, double> Gamma(double shape)
    {
        double logGamma = LogGamma(shape);
        return chance => Exp(Solve(chance, Log(shape), Math.Sqrt(1 / shape), log => GammaTail(shape, logGamma, log)));
    }

    public static Func<Chance, double> Beta(double a, double b)
    {
        double logBeta = LogBeta(Math.Min(a, b), Math.Max(a, b)),
            width = Math.Sqrt((1 / a) + (1 / b));
        return chance => Exp(LogShare(Solve(chance, Log(a / b), width, logit => BetaTail(a, b, logBeta, logit))));
    }

    /// <summary>The standard normal distribution function. Half of a squared normal value is gamma.</summary>
    public static double NormalBelow(double z)
    {
        double square = Math.Max(z * z / 2, double.Epsilon),
            beyond = Exp(GammaTail(0.5, Log(Math.PI) / 2, Log(square)).LogOf(isLow: false)) / 2;
        return z < 0 ? beyond : 1 - beyond;
    }

    /// <summary>
    /// Newton's method on the logarithm of the smaller tail. On the scales used here that logarithm is concave, so the
    /// method converges from anywhere. The first steps are kept short, as the way back from an overshoot is slow.
    /// </summary>
    private static double Solve(Chance chance, double start, double width, Func<double, Tail> tailAt)
    {
        double goal = Log(Math.Min(chance.Below, chance.Above)),
            at = start,
            longest = Math.Min(1, width);
        for (int i = 0; i < MostSteps; i++, longest *= 2)
        {
            Tail tail = tailAt(at);
            double log = tail.LogOf(chance.IsLow),
                step = (goal - log) * Exp(Math.Min(700, log - tail.LogDensity)) * (chance.IsLow ? 1 : -1);
            at += Math.Max(-longest, Math.Min(longest, step));
            if (Math.Abs(goal - log) < 1e-8 && Math.Abs(step) < 1e-7)
            {
                break;
            }
        }

        return at;
    }

    private static Tail GammaTail(double shape, double logGamma, double logX)
    {
        double x = Exp(logX),
            logDensity = (shape * logX) - x - logGamma;
        if (x >= shape + 1)
        {
            double fraction = Fraction(x + 1 - shape, k => (k * (shape - k), x + (2 * k) + 1 - shape));
            return new Tail(logDensity, logDensity - Log(fraction), IsLow: false);
        }

        double sum = 1;
        for (double term = 1, k = 1; term > Precision / 16; k++)
        {
            term *= x / (shape + k);
            sum += term;
        }

        return new Tail(logDensity, logDensity + Log(sum / shape), IsLow: true);
    }

    private static Tail BetaTail(double a, double b, double logBeta, double logit)
    {
        double logX = LogShare(logit),
            logRest = LogShare(-logit),
            logDensity = (a * logX) + (b * logRest) - logBeta;

        // The fraction converges below the mean. Above it, the mirror image is taken.
        bool isLow = Exp(logX) < (a + 1) / (a + b + 2);
        (double p, double q, double x) = isLow ? (a, b, Exp(logX)) : (b, a, Exp(logRest));
        return new Tail(logDensity, logDensity - Log(p * Fraction(1, Term)), isLow);

        (double, double) Term(int k)
        {
            int half = k / 2;
            double above = k % 2 == 0 ? half * (q - half) : -(p + half) * (p + q + half);
            return (above * x / ((p + k - 1) * (p + k)), 1);
        }
    }

    /// <summary>first + a1/(b1 + a2/(b2 + …)), by Lentz's method.</summary>
    private static double Fraction(double first, Func<int, (double A, double B)> term)
    {
        const double tiny = 1e-300;
        double value = first,
            ahead = first,
            behind = 0;
        for (int k = 1, settled = 0; k < MostTerms && settled < 2; k++)
        {
            (double a, double b) = term(k);
            behind = 1 / NotZero(b + (a * behind));
            ahead = NotZero(b + (a / ahead));
            value *= ahead * behind;
            settled = Math.Abs((ahead * behind) - 1) < Precision ? settled + 1 : 0;
        }

        return value;

        static double NotZero(double x) => Math.Abs(x) < tiny ? tiny : x;
    }

    /// <summary>The logarithm of the share that has this logit.</summary>
    private static double LogShare(double logit) => Math.Min(logit, 0) - LogOnePlus(Exp(-Math.Abs(logit)));

    private static double LogGamma(double x)
    {
        double product = 1;
        for (; x < StirlingStart; x++)
        {
            product *= x;
        }

        return ((x - 0.5) * Log(x)) - x + LogRootTwoPi + StirlingRest(x) - Log(product);
    }

    private static double LogBeta(double small, double large)
    {
        double sum = small + large;
        if (large < StirlingStart)
        {
            return LogGamma(small) + LogGamma(large) - LogGamma(sum);
        }

        // Two large logarithms would cancel, so their difference is taken term by term.
        double rise = ((large - 0.5) * LogOnePlus(small / large)) + (small * Log(sum)) - small;
        return LogGamma(small) - rise + StirlingRest(large) - StirlingRest(sum);
    }

    private static double StirlingRest(double x)
    {
        double s = 1 / (x * x);
        return ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / x;
    }

    /// <summary>The logarithms of the density at a point, and of the lower or the upper tail.</summary>
    private readonly record struct Tail(double LogDensity, double LogChance, bool IsLow)
    {
        public double LogOf(bool isLow) => isLow == IsLow ? LogChance : LogOnePlus(-Exp(LogChance));
    }
}
