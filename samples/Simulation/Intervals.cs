using OaGen;
using OaGen.Analysis;
using OaGen.Studies;

namespace Simulation;

/// <summary>Counts how often the intervals of the spread and the tails hold the truth, beside the usual ones.</summary>
internal static class Intervals
{
    private const int Seeds = 200;

    private const double Z = 1.96;

    public static void Print(params (int Runs, int Replicates)[] sizes)
    {
        // The last has the long tail of a lognormal distribution with a sigma of 1.
        var normal = InputDistribution.Normal(0, 0.5);
        TestFunction[] functions =
        [
            .. TestFunction.All.Where(each => each.Name is "Ishigami" or "Borehole" or "Robot arm" or "Morris"),
            new("Lognormal", 4, x => Math.Exp(x.Sum(normal.Quantile))),
        ];
        Console.WriteLine(
            $"95% intervals that hold the truth, in % of {Seeds} seeds: mean and least over {functions.Length} functions"
        );
        Table.Header(
            "Points × replicates",
            ["Deviation", "Median", "99th pct.", "Chance 5%", "Chance 0.1%", "Peer, 0.1%"]
        );
        double[][] truths = Array.ConvertAll(functions, function =>
            LatinHypercube
                .Create(1 << 20, function.Inputs)
                .ToArray()
                .Chunk(function.Inputs)
                .Select(function.At)
                .Order()
                .ToArray()
        );
        foreach ((int runs, int replicates) in sizes)
        {
            double[][] held = [.. functions.Zip(truths, (function, truth) => Count(function, truth, runs, replicates))];
            Table.Row(
                $"{runs} × {replicates}",
                held[0].Select((_, i) => $"{held.Average(row => row[i]):F0}, {held.Min(row => row[i]):F0}")
            );
        }
    }

    private static double[] Count(TestFunction function, double[] truth, int runs, int replicates)
    {
        double mean = truth.Average(),
            deviation = Math.Sqrt(truth.Average(y => (y - mean) * (y - mean)));
        var cube = LatinHypercube.Create(runs, function.Inputs);
        var held = new double[6];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var points = Enumerable
                .Range(0, replicates)
                .Select(copy => cube.WithSeed(seed).Replicate(copy).ToArray().Chunk(function.Inputs));
            SimulationAnalysis analysis = Analyze.Simulation(points, function.At);

            // The peer is the textbook interval of a proportion, p ± 1.96 √(p(1 − p)/n).
            double rare = analysis.Exceedance(Quantile(0.999)).Value;
            bool[] holds =
            [
                Holds(analysis.StandardDeviation, deviation),
                Holds(analysis.Quantile(0.5), Quantile(0.5)),
                Holds(analysis.Quantile(0.99), Quantile(0.99)),
                Holds(analysis.Exceedance(Quantile(0.95)), 0.05),
                Holds(analysis.Exceedance(Quantile(0.999)), 0.001),
                Math.Abs(rare - 0.001) <= Z * Math.Sqrt(rare * (1 - rare) / analysis.Runs),
            ];
            held = [.. held.Zip(holds, (sum, yes) => sum + (yes ? 100.0 / Seeds : 0))];
        }

        return held;

        double Quantile(double probability) => truth[(int)(probability * truth.Length)];
    }

    private static bool Holds(SimulationEstimate estimate, double truth) =>
        estimate.Interval is (double low, double high) && low <= truth && truth <= high;
}
