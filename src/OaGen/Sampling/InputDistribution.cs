using System.Globalization;
using OaGen.Sampling;

namespace OaGen;

/// <summary>
/// How one input of a simulation is distributed. Points get it by the inverse of its distribution function, so they
/// keep their strata. Values have the same bits on every platform.
/// </summary>
public sealed partial class InputDistribution
{
    /// <summary>No point of a hypercube is this many standard deviations from the mean.</summary>
    private const double Reach = 8;

    /// <summary>The logarithm of a positive double of full precision is within this distance of 0.</summary>
    private const double MostLog = 708;

    private const string ReasonKey = "OaGen.Reason";

    private readonly Func<Chance, double> quantile;

    private InputDistribution(string kind, double[] parameters, Func<Chance, double> quantile) =>
        (Kind, Parameters, this.quantile) = (kind, parameters, quantile);

    /// <summary>The name of the method that made it.</summary>
    internal string Kind { get; }

    /// <summary>The arguments of that method.</summary>
    internal double[] Parameters { get; }

    /// <summary>The values of a discrete input.</summary>
    internal double[]? Choices => Kind == nameof(Discrete) ? Parameters : null;

    /// <summary>The choices of a weighted list, whose weights are its parameters.</summary>
    internal string[]? Labels { get; private init; }

    /// <summary>The ends of a uniform input, which <see cref="Axis"/> scales with more care.</summary>
    internal (double Low, double High)? Range =>
        Kind == nameof(Uniform) && Cut is null ? (Parameters[0], Parameters[1]) : null;

    /// <summary>Why the parameters may not be what was meant, or null.</summary>
    internal string? Doubt
    {
        get
        {
            // Medians past e^30, and deviations of a factor of e^3, are rare. As a mean and a deviation they are
            // common.
            if (Kind != nameof(LogNormal) || Parameters is not ([> 30, _] or [> 0, >= 3]))
            {
                return null;
            }

            (double mean, double ratio) = (Parameters[0], Parameters[1] / Parameters[0]);
            double variance = Math.Log(1 + (ratio * ratio));
            return Invariant($"has a median of {Math.Exp(mean):G3}, since mu and sigma describe its logarithm. ")
                + Invariant($"For a mean of {mean} and a deviation of {Parameters[1]}, ")
                + Invariant($"write ({Math.Log(mean) - (variance / 2):G6}, {Math.Sqrt(variance):G6}).");
        }
    }

    private bool IsContinuous =>
        Kind is not (nameof(Discrete) or nameof(Integer) or nameof(Weighted) or nameof(Empirical));

    /// <summary>What a truncated distribution was cut from, and where.</summary>
    private (InputDistribution Whole, double Low, double High)? Cut { get; init; }

    /// <summary>Uniform from <paramref name="low"/> to <paramref name="high"/>.</summary>
    /// <exception cref="ArgumentException">A parameter is not finite, or the range is empty.</exception>
    public static InputDistribution Uniform(double low, double high)
    {
        RequireRange(low, high);
        return new(nameof(Uniform), [low, high], chance => low + (chance.Below * (high - low)));
    }

    /// <summary>Normal, with this mean and standard deviation.</summary>
    /// <exception cref="ArgumentException">A parameter is not finite, or the deviation is not positive.</exception>
    public static InputDistribution Normal(double mean, double standardDeviation)
    {
        RequireFinite(mean, nameof(mean));
        RequirePositive(standardDeviation, nameof(standardDeviation));
        bool fits = !double.IsInfinity(Math.Abs(mean) + (Reach * standardDeviation));
        Require(fits, standardDeviation, nameof(standardDeviation), "be small enough for the values to fit a double");
        return new(nameof(Normal), [mean, standardDeviation], chance =>
            mean + (standardDeviation * chance.NormalScore)
        );
    }

    /// <summary>Positive, with a normal logarithm.</summary>
    /// <param name="mu">The mean of the natural logarithm.</param>
    /// <param name="sigma">The standard deviation of the natural logarithm.</param>
    /// <exception cref="ArgumentException">Sigma is not positive, or the values would not fit a double.</exception>
    public static InputDistribution LogNormal(double mu, double sigma)
    {
        const string fit = "be small enough for the values to fit a double: it describes their logarithm";
        RequireFinite(mu, nameof(mu));
        RequirePositive(sigma, nameof(sigma));
        Require(Math.Abs(mu) < MostLog, mu, nameof(mu), fit);
        Require(Math.Abs(mu) + (Reach * sigma) < MostLog, sigma, nameof(sigma), fit);
        return new(nameof(LogNormal), [mu, sigma], chance => PortableMath.Exp(mu + (sigma * chance.NormalScore)));
    }

    /// <summary>From <paramref name="low"/> to <paramref name="high"/>, with a uniform logarithm.</summary>
    /// <exception cref="ArgumentException">A parameter is not finite and positive, or the range is empty.</exception>
    public static InputDistribution LogUniform(double low, double high)
    {
        RequirePositive(low, nameof(low));
        RequireRange(low, high);
        double from = PortableMath.Log(low),
            width = PortableMath.Log(high) - from;
        return new(nameof(LogUniform), [low, high], chance =>
            Math.Max(low, Math.Min(high, PortableMath.Exp(from + (chance.Below * width))))
        );
    }

    /// <summary>From <paramref name="low"/> to <paramref name="high"/>, with its peak at the mode.</summary>
    /// <exception cref="ArgumentException">The range is empty or not finite, or the mode is outside it.</exception>
    public static InputDistribution Triangular(double low, double mode, double high)
    {
        RequireRange(low, high);
        Require(mode >= low && mode <= high, mode, nameof(mode), Invariant($"be from low, {low}, to high, {high}"));
        double width = high - low,
            below = (mode - low) / width,
            above = (high - mode) / width;
        return new(nameof(Triangular), [low, mode, high], chance =>
        {
            // Measured from the nearer end, with 1 − √y as (1 − y)/(1 + √y), so that nothing cancels.
            (double p, double q) = chance;
            double root = Math.Sqrt(p < below ? p * below : q * above),
                rest = (p < below ? q + (p * above) : p + (q * below)) / (1 + root);
            (double fromLow, double fromHigh) = p < below ? (root, rest) : (rest, root);
            return fromLow < fromHigh ? low + (width * fromLow) : high - (width * fromHigh);
        });
    }

    /// <summary>Each of k values equally likely. Of n points, each gets n/k, to within less than 2.</summary>
    /// <exception cref="ArgumentException">There is no value, or one is not finite.</exception>
    public static InputDistribution Discrete(params double[] values)
    {
        double[] own = [.. values ?? throw new ArgumentNullException(nameof(values))];
        Array.ForEach(own, value => RequireFinite(value, nameof(values)));
        return own.Length == 0
            ? throw new ArgumentException("A discrete input needs at least one value.", nameof(values))
            : new(nameof(Discrete), own, chance => own[(int)(chance.Below * own.Length)]);
    }

    /// <summary>The value that the input is below with this probability.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is not strictly between 0 and 1.</exception>
    /// <exception cref="InvalidOperationException">A function of your own gives no finite number.</exception>
    public double Quantile(double probability)
    {
        if (probability is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), "It must be above 0 and below 1.");
        }

        double value = quantile(Chance.OfBelow(probability));
        return Math.Abs(value) <= double.MaxValue || Kind != Custom
            ? value
            : throw new InvalidOperationException(
                Invariant($"The quantile function gives {value} at {probability:R}.")
            );
    }

    /// <summary>The distribution as <c>oagen sample</c> spells it, such as "normal(200,10)".</summary>
    public override string ToString()
    {
        List<string> parts =
        [
            .. Parameters.Select((value, i) => (Labels is null ? "" : Quoted(Labels[i]) + "=") + Spell(value)),
        ];
        if (Cut?.Low is > double.NegativeInfinity and double low)
        {
            parts.Add($"low={Spell(low)}");
        }

        if (Cut?.High is < double.PositiveInfinity and double high)
        {
            parts.Add($"high={Spell(high)}");
        }

        return Kind == Custom ? Custom : $"{Kind.ToLowerInvariant()}({string.Join(",", parts)})";

        static string Quoted(string label) =>
            label.Any(",=\"".Contains) || label != label.Trim() ? $"\"{label.Replace("\"", "\"\"")}\"" : label;
    }

    /// <summary>Takes the places 0, 1, … of a list equally often.</summary>
    internal static InputDistribution Places(int count) =>
        new(nameof(Places), [count], chance => (int)(chance.Below * count));

    /// <summary>Why a parameter was refused, without the words that the runtime adds to a message.</summary>
    internal static string Reason(ArgumentException refused) => refused.Data[ReasonKey] as string ?? refused.Message;

    private static string Spell(object? value) =>
        value is double or float
            ? ((IFormattable)value).ToString("R", CultureInfo.InvariantCulture)
            : Convert.ToString(value ?? "null", CultureInfo.InvariantCulture) ?? "";

    private static void RequireRange(double low, double high)
    {
        RequireFinite(low, nameof(low));
        RequireFinite(high, nameof(high));
        Require(high > low, high, nameof(high), Invariant($"be above low, {low}"));
        Require(!double.IsInfinity(high - low), high, nameof(high), "be a finite distance from low");
    }

    private static void RequirePositive(double value, string name)
    {
        RequireFinite(value, name);
        Require(value > 0, value, name, "be positive");
    }

    private static void RequireFinite(double value, string name) =>
        Require(!double.IsNaN(value) && !double.IsInfinity(value), value, name, "be a finite number");

    private static void Require(bool holds, double value, string name, string duty, string? parameter = null)
    {
        if (!holds)
        {
            string reason = Invariant($"{name} is {value}, but it must {duty}.");
            throw new ArgumentException(reason, parameter ?? name) { Data = { [ReasonKey] = reason } };
        }
    }
}
