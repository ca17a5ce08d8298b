using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace OaGen.Analysis;

/// <summary>What the surrogate's polynomials are polynomials in.</summary>
internal enum InputScale
{
    /// <summary>Each input itself, which suits sums and products of inputs.</summary>
    Plain,

    /// <summary>The logarithm of each positive input that is less skewed by it, which suits power laws.</summary>
    Logarithmic,

    /// <summary>The same with long tails drawn in, which suits a response that levels off.</summary>
    Bounded,
}

/// <summary>
/// Functions of one input that have mean 0 and variance 1 over its values, and are uncorrelated: polynomials by
/// Stieltjes's recurrence, or Helmert's contrasts for choices. They need no distribution but the points' own.
/// </summary>
internal sealed class InputBasis
{
    /// <summary>An even spread has a kurtosis of 1.8, and a normal one of 3.</summary>
    private const double LongTailed = 2.3;

    private const double Skewed = 0.3;

    private readonly bool isLogarithmic;
    private readonly bool isBounded;
    private readonly double mean;
    private readonly double deviation;

    // For each degree, what the recurrence subtracts and what it divides by.
    private readonly List<(double Centre, double Norm)> recurrence = [];

    // For each contrast: the choice that it sets against the earlier ones, its value there, and its value at those.
    private readonly List<(double Choice, double Own, double Earlier)> contrasts = [];

    public InputBasis(double[] values, bool areChoices, InputScale scale, int mostDegree)
    {
        (IsList, Low, High) = (areChoices, values.Min(), values.Max());
        if (areChoices)
        {
            FindContrasts(values);
            return;
        }

        isLogarithmic = scale != InputScale.Plain && LogarithmHelps(values);
        double[] scaled = isLogarithmic ? Array.ConvertAll(values, Math.Log) : values;
        isBounded = scale == InputScale.Bounded && HasLongTails(scaled);
        (mean, deviation) = scaled.MeanStandardDeviation();
        if (deviation is > 0 and < double.PositiveInfinity)
        {
            FindRecurrence(Array.ConvertAll(values, Scaled), mostDegree);
        }
    }

    public bool IsList { get; }

    public double Low { get; }

    public double High { get; }

    /// <summary>The number of functions.</summary>
    public int Degrees => IsList ? contrasts.Count : recurrence.Count;

    /// <summary>The scales that differ for these values.</summary>
    public static IEnumerable<InputScale> ScalesOf(double[] values)
    {
        bool logarithmHelps = LogarithmHelps(values);
        if (logarithmHelps)
        {
            yield return InputScale.Logarithmic;
        }

        if (HasLongTails(logarithmHelps ? Array.ConvertAll(values, Math.Log) : values))
        {
            yield return InputScale.Bounded;
        }
    }

    /// <summary>
    /// Whether the functions are defined at a value: a choice that occurs, or a number with a logarithm.
    /// </summary>
    public bool Takes(double value) =>
        IsList
            ? value == Low || contrasts.Exists(each => each.Choice == value)
            : double.IsFinite(value) && (value > 0 || !isLogarithmic);

    /// <summary>The functions at a value, by their degrees. That of degree 0 is 1.</summary>
    [MethodImpl(Hot.Loop)]
    public double[] At(double value)
    {
        var functions = new double[Degrees + 1];
        functions[0] = 1;
        double x = IsList ? value : Scaled(value);
        for (int k = 0; k < contrasts.Count; k++)
        {
            (double choice, double own, double earlier) = contrasts[k];
            functions[k + 1] =
                x < choice ? earlier
                : x == choice ? own
                : 0;
        }

        for (int k = 0; k < recurrence.Count; k++)
        {
            double back = k == 0 ? 0 : recurrence[k - 1].Norm * functions[k - 1];
            functions[k + 1] = (((x - recurrence[k].Centre) * functions[k]) - back) / recurrence[k].Norm;
        }

        return functions;
    }

    private static bool LogarithmHelps(double[] values) =>
        values.Min() > 0
        && values.Skewness() is > Skewed and double skew
        && Math.Abs(Array.ConvertAll(values, Math.Log).Skewness()) < skew;

    private static bool HasLongTails(double[] values) => values.Kurtosis() + 3 > LongTailed;

    /// <summary>This hyperbolic tangent spreads a normal input almost evenly.</summary>
    private double Scaled(double value)
    {
        double score = ((isLogarithmic ? Math.Log(value) : value) - mean) / deviation;
        return isBounded ? Math.Tanh(0.8 * score) : score;
    }

    [MethodImpl(Hot.Loop)]
    private void FindRecurrence(double[] x, int mostDegree)
    {
        double[] before = new double[x.Length],
            last = [.. Enumerable.Repeat(1.0, x.Length)];
        for (double back = 0; recurrence.Count < mostDegree; back = recurrence[^1].Norm)
        {
            (double centre, double squares, double largest) = (0, 0, 0);
            for (int i = 0; i < x.Length; i++)
            {
                centre += x[i] * last[i] * last[i];
            }

            centre /= x.Length;
            for (int i = 0; i < x.Length; i++)
            {
                before[i] = ((x[i] - centre) * last[i]) - (back * before[i]);
                squares += before[i] * before[i];
                largest = before[i] * before[i] > largest ? before[i] * before[i] : largest;
            }

            // Few values allow few degrees. And a polynomial that lives on one far point would only learn that point.
            double norm = Math.Sqrt(squares / x.Length);
            if (norm < 1e-6 || (recurrence.Count >= 2 && 3 * largest > squares))
            {
                return;
            }

            recurrence.Add((centre, norm));
            for (int i = 0; i < x.Length; i++)
            {
                before[i] /= norm;
            }

            (before, last) = (last, before);
        }
    }

    private void FindContrasts(double[] values)
    {
        double earlier = 0;
        foreach (IGrouping<double, double> choice in values.GroupBy(value => value).OrderBy(same => same.Key))
        {
            double own = (double)choice.Count() / values.Length,
                norm = Math.Sqrt(own * earlier * (own + earlier));
            if (earlier > 0)
            {
                contrasts.Add((choice.Key, earlier / norm, -own / norm));
            }

            earlier += own;
        }
    }
}
