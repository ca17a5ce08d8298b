namespace OaGen.Analysis;

/// <summary>
/// Fits E[y | x] for one input, as a straight line in each narrow bin of x. The lines matter in the long tail of a
/// skewed input, where a bin of equal counts is wide.
/// </summary>
internal sealed class MainEffect
{
    private readonly double[] x;

    /// <summary>The place of each sorted value among the points.</summary>
    private readonly int[] order;
    private readonly Range[] bins;

    public MainEffect(SampledInput input, int[] points)
    {
        x = Array.ConvertAll(points, point => input.Values[point]);
        order = [.. Enumerable.Range(0, x.Length)];
        Array.Sort(x, order);
        bins = [.. Bins(x, input.Labels is not null)];
        Degrees = bins.Sum(bin => x[bin.Start] < x[bin.End.Value - 1] ? 2 : 1) - 1;
    }

    /// <summary>The parameters of the fit, besides the mean.</summary>
    public int Degrees { get; }

    /// <summary>The least-squares fit at each point. A line is level where x is constant.</summary>
    public double[] Fit(double[] y)
    {
        var fit = new double[y.Length];
        foreach (Range bin in bins)
        {
            (double meanX, double meanY) = Means(bin, y);
            (int start, int end) = (bin.Start.Value, bin.End.Value);
            (double xx, double xy) = (0, 0);
            for (int i = start; i < end; i++)
            {
                xx += (x[i] - meanX) * (x[i] - meanX);
                xy += (x[i] - meanX) * (y[order[i]] - meanY);
            }

            double slope = x[start] < x[end - 1] && double.IsFinite(xy / xx) ? xy / xx : 0;
            for (int i = start; i < end; i++)
            {
                fit[order[i]] = meanY + (slope * (x[i] - meanX));
            }
        }

        return fit;
    }

    /// <summary>The mean input and the mean result in each bin.</summary>
    public (double Input, double Mean)[] Curve(double[] y) => Array.ConvertAll(bins, bin => Means(bin, y));

    private (double Input, double Mean) Means(Range bin, double[] y) =>
        (x[bin].Average(), order[bin].Average(point => y[point]));

    /// <summary>
    /// Cuts sorted values into bins of about equal counts, or of one value each. Equal values stay together.
    /// </summary>
    private static IEnumerable<Range> Bins(double[] x, bool areChoices)
    {
        // Wide bins blur the curve and narrow ones are noisy. Both errors shrink as the bins grow with the cube root.
        int count = Math.Max(2, Math.Min((int)(2 * Math.Cbrt(x.Length)), x.Length / 8));
        int size = areChoices || x.Distinct().Take(count + 1).Count() <= count ? 1 : x.Length / count;
        for (int start = 0, end = 1; end <= x.Length; end++)
        {
            if (end == x.Length || (end - start >= size && x.Length - end >= size && x[end] != x[end - 1]))
            {
                yield return start..end;
                start = end;
            }
        }
    }
}
