using OaGen;
using OaGen.Analysis;

namespace Simulation;

/// <summary>Gives the points of a seed in the unit cube, run by run.</summary>
internal delegate double[] Design(int seed);

/// <summary>The kinds of points that are compared, and their error. Each gives an unbiased estimate.</summary>
internal static class PointSets
{
    public static Design MonteCarlo(int runs, int factors) =>
        seed =>
        {
            var random = new Random(seed);
            return [.. Enumerable.Range(0, runs * factors).Select(_ => random.NextDouble())];
        };

    public static Design PlainHypercube(int runs, int factors) =>
        seed =>
        {
            var random = new Random(seed);
            var points = new double[runs * factors];
            int[] intervals = [.. Enumerable.Range(0, runs)];
            for (int factor = 0; factor < factors; factor++)
            {
                random.Shuffle(intervals);
                for (int run = 0; run < runs; run++)
                {
                    points[(run * factors) + factor] = (intervals[run] + random.NextDouble()) / runs;
                }
            }

            return points;
        };

    public static Design ScrambledSobol(int runs, int factors) => seed => Sobol.Points(runs, factors, new Random(seed));

    public static Design Searched(int runs, int factors) => Of(LatinHypercube.Create(runs, factors));

    public static Design Of(LatinHypercube cube) => seed => cube.WithSeed(seed).ToArray();

    /// <summary>The first stage of a design of twice the runs.</summary>
    public static Design FirstHalf(int runs, int factors)
    {
        Design whole = Searched(2 * runs, factors);
        return seed => whole(seed)[..(runs * factors)];
    }

    /// <summary>
    /// The mean of the seeds' estimates, and their standard deviation, which is the RMS error of one.
    /// </summary>
    /// <param name="design">The points.</param>
    /// <param name="function">What is averaged.</param>
    /// <param name="seeds">The number of estimates.</param>
    /// <param name="isDealt">Whether each seed deals the inputs to the columns at random.</param>
    public static (double Mean, double Error) Measure(Design design, TestFunction function, int seeds, bool isDealt)
    {
        var dealer = new Random(seeds);
        int[] columns = [.. Enumerable.Range(0, function.Inputs)];
        double[] x = new double[columns.Length],
            estimates = new double[seeds];
        for (int seed = 0; seed < seeds; seed++)
        {
            dealer.Shuffle(isDealt ? columns : []);
            double[] points = design(seed);
            for (int start = 0; start < points.Length; start += x.Length)
            {
                for (int input = 0; input < x.Length; input++)
                {
                    x[input] = points[start + columns[input]];
                }

                estimates[seed] += function.At(x) * x.Length / points.Length;
            }
        }

        // Each seed is a replicate, of which only the mean is kept.
        var analysis = Analyze.Simulation(estimates.Select(mean => new Average[] { new(mean) }), each => each.Mean);
        return (analysis.Mean, analysis.StandardError!.Value * Math.Sqrt(seeds));
    }

    private sealed record Average(double Mean);
}
