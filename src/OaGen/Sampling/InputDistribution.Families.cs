using System.Globalization;
using OaGen.Sampling;

namespace OaGen;

// Lifetimes, shares, counts, weighted lists, data and users' own functions; and truncation.
public sealed partial class InputDistribution
{
    /// <summary>What a study file holds in the place of a user's own function.</summary>
    internal const string Custom = "custom";

    internal const int MostValues = 1 << 20;

    /// <summary>Larger whole numbers would be written with an exponent.</summary>
    private const long MostWhole = 999_999_999_999_999;

    /// <summary>A smaller tail counts as none.</summary>
    private const double LeastTail = 1e-300;

    /// <summary>Weibull's, as for lifetimes and strengths. The chance to pass x is exp(−(x/scale)^shape).</summary>
    /// <exception cref="ArgumentException">
    /// A parameter is not positive, or the values would not fit a double.
    /// </exception>
    public static InputDistribution Weibull(double shape, double scale)
    {
        RequirePositive(shape, nameof(shape));
        RequirePositive(scale, nameof(scale));
        return new InputDistribution(nameof(Weibull), [shape, scale], chance =>
            scale * PortableMath.Exp(PortableMath.Log(chance.ExponentialScore) / shape)
        ).Fitting(shape, nameof(shape));
    }

    /// <summary>Beta, from 0 to 1, with the mean a/(a + b).</summary>
    /// <exception cref="ArgumentException">A parameter is not from 0.001 to a million.</exception>
    public static InputDistribution Beta(double a, double b)
    {
        RequireShape(a, nameof(a));
        RequireShape(b, nameof(b));
        return new(nameof(Beta), [a, b], GammaFamily.Beta(a, b));
    }

    /// <summary>Gamma, with the mean shape × scale.</summary>
    /// <exception cref="ArgumentException">
    /// The shape is not from 0.001 to a million, or the scale is not positive.
    /// </exception>
    public static InputDistribution Gamma(double shape, double scale)
    {
        RequireShape(shape, nameof(shape));
        RequirePositive(scale, nameof(scale));
        Func<Chance, double> unit = GammaFamily.Gamma(shape);
        var gamma = new InputDistribution(nameof(Gamma), [shape, scale], chance => scale * unit(chance));
        return gamma.Fitting(scale, nameof(scale));
    }

    /// <summary>Exponential, with the mean 1/rate.</summary>
    /// <exception cref="ArgumentException">The rate is not positive, or the values would not fit a double.</exception>
    public static InputDistribution Exponential(double rate)
    {
        RequirePositive(rate, nameof(rate));
        var exponential = new InputDistribution(nameof(Exponential), [rate], chance => chance.ExponentialScore / rate);
        return exponential.Fitting(rate, nameof(rate));
    }

    /// <summary>
    /// Each whole number from <paramref name="low"/> to <paramref name="high"/>, both included, equally likely.
    /// </summary>
    /// <exception cref="ArgumentException">The range is empty, or an end has more than 15 digits.</exception>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "It is the tool's word.")]
    public static InputDistribution Integer(long low, long high) => Integer((double)low, high);

    /// <summary>
    /// Choices with unequal chances. A hypercube has a number as it is, and for any other choice its place in the list,
    /// from 0. A sheet has the choices themselves.
    /// </summary>
    /// <param name="choices">Each with its weight. The weights need not add up to 1.</param>
    /// <exception cref="ArgumentException">There are under two choices, or a weight is not positive.</exception>
    public static InputDistribution Weighted<T>(params (T Value, double Weight)[] choices)
    {
        double[] weights = [.. Guard.NotNull(choices).Select(choice => choice.Weight)];
        Require(weights.Length >= 2, weights.Length, "the number of choices", "be at least 2", nameof(choices));
        var upTo = new double[weights.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            Require(weights[i] > 0, weights[i], "a weight", "be positive", nameof(choices));
            upTo[i] = weights[i] + (i > 0 ? upTo[i - 1] : 0);
        }

        double total = upTo[upTo.Length - 1];
        Require(!double.IsInfinity(total), total, "the sum of the weights", "be finite", nameof(choices));
        bool areNumbers = choices.All(each =>
            each.Value is not Enum && Convert.GetTypeCode(each.Value) is >= TypeCode.SByte and <= TypeCode.Decimal
        );
        double[] values =
        [
            .. choices.Select(
                (each, place) => areNumbers ? Convert.ToDouble(each.Value, CultureInfo.InvariantCulture) : place
            ),
        ];
        Array.ForEach(values, value => RequireFinite(value, nameof(choices)));
        return new(nameof(Weighted), weights, chance => values[PlaceOf(chance.Below * total)])
        {
            Labels = [.. choices.Select(each => Spell(each.Value))],
        };

        int PlaceOf(double weight) => Array.FindIndex(upTo, sum => weight < sum || sum == total);
    }

    /// <summary>Draws from measured values, each equally likely. It gives no value between or beyond them.</summary>
    /// <exception cref="ArgumentException">There are under two or over 2^20 values, or one is not finite.</exception>
    public static InputDistribution Empirical(params double[] values)
    {
        // Adding 0 turns −0 into 0, which sorting could leave in any order.
        double[] sorted = [.. Guard.NotNull(values).Select(value => value + 0).OrderBy(value => value)];
        bool isCountable = sorted.Length is >= 2 and <= MostValues;
        Require(
            isCountable,
            sorted.Length,
            "the number of values",
            Invariant($"be from 2 to {MostValues}"),
            nameof(values)
        );
        Array.ForEach(sorted, value => RequireFinite(value, nameof(values)));
        return new(nameof(Empirical), sorted, chance => sorted[(int)(chance.Below * sorted.Length)]);
    }

    /// <inheritdoc cref="Empirical(double[])"/>
    public static InputDistribution Empirical(IEnumerable<double> values) => Empirical(Guard.NotNull(values).ToArray());

    /// <summary>A distribution of your own. A study file can hold only that there was one.</summary>
    /// <param name="quantile">The value that the input is below with a probability. It must never fall.</param>
    /// <exception cref="ArgumentException">
    /// At one of 99 probabilities tried, it is not finite or has fallen.
    /// </exception>
    public static InputDistribution FromQuantile(Func<double, double> quantile)
    {
        // The largest double below 1.
        const double highest = 1 - (1.0 / (1L << 53));
        Guard.NotNull(quantile);
        double before = double.MinValue;
        foreach (double probability in Enumerable.Range(1, 99).Select(percent => percent / 100.0))
        {
            double value = quantile(probability);
            bool rises = value >= before && value <= double.MaxValue;
            Require(
                rises,
                value,
                Invariant($"The quantile at {probability}"),
                "be finite and never fall",
                nameof(quantile)
            );
            before = value;
        }

        return new(Custom, [], chance => quantile(Math.Min(highest, chance.Below)));
    }

    /// <summary>The same distribution, given that its value lies in a range. Leave out an end that is open.</summary>
    /// <exception cref="ArgumentException">
    /// The distribution is not continuous, or has no chance in the range.
    /// </exception>
    public InputDistribution Truncated(double low = double.NegativeInfinity, double high = double.PositiveInfinity)
    {
        (double end, string name) = double.IsNegativeInfinity(low) ? (high, nameof(high)) : (low, nameof(low));
        Require(IsContinuous, end, name, "be left out, as only a continuous distribution can be truncated");
        Require(low < double.PositiveInfinity, low, nameof(low), "be a finite number");
        Require(high > low, high, nameof(high), Invariant($"be above low, {low}"));
        if (Cut is { } earlier)
        {
            return earlier.Whole.Truncated(Math.Max(low, earlier.Low), Math.Min(high, earlier.High));
        }

        (Chance from, Chance to) = (ChanceOf(low), ChanceOf(high));
        double kept = from.IsLow ? to.Below - from.Below : from.Above - to.Above;
        (end, name) = to.Below < from.Above ? (high, nameof(high)) : (low, nameof(low));
        Require(kept > 1e20 * LeastTail, end, name, "leave some of the distribution between low and high");
        var cut = new InputDistribution(Kind, Parameters, chance =>
        {
            double value = quantile(new(from.Below + (chance.Below * kept), to.Above + (chance.Above * kept)));
            return Math.Max(low, Math.Min(high, value));
        })
        { Cut = (this, low, high) };
        return double.IsInfinity(end) ? this : cut.Fitting(end, name);
    }

    /// <summary>Stands for a user's own function in a study that was read from a file.</summary>
    internal static InputDistribution Forgotten { get; } =
        new(Custom, [], _ => throw new InvalidOperationException("A study file holds no quantile function."));

    internal static InputDistribution Integer(double low, double high)
    {
        const string whole = "be a whole number of at most 15 digits";
        Require(Math.Abs(low) <= MostWhole && low % 1 == 0, low, nameof(low), whole);
        Require(Math.Abs(high) <= MostWhole && high % 1 == 0, high, nameof(high), whole);
        RequireRange(low, high);
        return new(nameof(Integer), [low, high], chance => low + (long)(chance.Below * (high - low + 1)));
    }

    /// <summary>The same, with the places 0, 1, … for the choices of a weighted list.</summary>
    internal InputDistribution ByPlace() =>
        Labels is null ? this : Weighted([.. Parameters.Select((weight, place) => (place, weight))]);

    private static void RequireShape(double value, string name) =>
        Require(
            value is >= GammaFamily.LeastShape and <= GammaFamily.MostShape,
            value,
            name,
            "be from 0.001 to 1000000"
        );

    private InputDistribution Fitting(double value, string name)
    {
        Require(quantile(Chance.OfAbove(1e-16)) <= double.MaxValue, value, name, "let the values fit a double");
        return this;
    }

    /// <summary>The distribution function, by bisection on the bits of the smaller tail.</summary>
    private Chance ChanceOf(double value)
    {
        bool isLow = value <= quantile(Chance.OfBelow(0.5));
        (long outer, long inner) = (BitConverter.DoubleToInt64Bits(LeastTail), BitConverter.DoubleToInt64Bits(0.5));
        if (double.IsInfinity(value))
        {
            return Tail(0);
        }

        while (inner - outer > 1)
        {
            long middle = outer + ((inner - outer) / 2);
            double found = quantile(Tail(middle));
            (outer, inner) = (isLow ? found >= value : found <= value) ? (outer, middle) : (middle, inner);
        }

        return Tail(inner);

        Chance Tail(long bits) =>
            isLow
                ? Chance.OfBelow(BitConverter.Int64BitsToDouble(bits))
                : Chance.OfAbove(BitConverter.Int64BitsToDouble(bits));
    }
}
