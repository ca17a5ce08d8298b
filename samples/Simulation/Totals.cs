using OaGen;
using OaGen.Analysis;

namespace Simulation;

/// <summary>
/// Compares the error of the total indices with that of Saltelli's scheme, and checks the surrogate's Q².
/// </summary>
internal static class Totals
{
    /// <summary>The runs of Saltelli's scheme that give the indices which count as true.</summary>
    private const int ReferenceRuns = 1 << 21;

    /// <summary>A lower ratio counts as this, so that a function which comes out exact cannot carry the mean.</summary>
    private const double LeastRatio = 0.05;

    public static void Print(int seeds, params int[] sizes)
    {
        Console.WriteLine(
            $"RMS error of the total indices over that of Saltelli's scheme, {seeds} seeds; Q² claimed and found"
        );
        Table.Header("Function (inputs), at runs", sizes.SelectMany(size => new[] { $"{size}", "claimed", "found" }));
        List<double[]> ratios = [];
        foreach (TestFunction function in TestFunction.All)
        {
            double[] truth = Saltelli.Totals(function, ReferenceRuns, 0);
            (double Ratio, double Claimed, double Found)[] row = Array.ConvertAll(sizes, size =>
                Measure(function, truth, size, seeds)
            );
            Table.Row(
                $"{function.Name} ({function.Inputs})",
                row.SelectMany(each => new[] { $"{each.Ratio:F2}", $"{each.Claimed:F3}", $"{each.Found:F3}" })
            );
            ratios.Add(Array.ConvertAll(row, each => Math.Max(LeastRatio, each.Ratio)));
        }

        Table.Row(
            "Geometric mean",
            sizes.SelectMany((_, i) => new[] { $"{Math.Exp(ratios.Average(row => Math.Log(row[i]))):F2}", "", "" })
        );
    }

    private static (double Ratio, double Claimed, double Found) Measure(
        TestFunction function,
        double[] truth,
        int runs,
        int seeds
    )
    {
        var cube = LatinHypercube.Create(runs, function.Inputs);
        double[][] fresh = [.. PointSets.MonteCarlo(4000, function.Inputs)(runs).Chunk(function.Inputs)];
        double mean = fresh.Average(function.At),
            variance = fresh.Average(x => Math.Pow(function.At(x) - mean, 2));
        (double ours, double theirs, double claimed, double found) = (0, 0, 0, 0);
        for (int seed = 1; seed <= seeds; seed++)
        {
            int[] columns = [.. Enumerable.Range(0, function.Inputs)];
            new Random(seed).Shuffle(columns);
            IEnumerable<double[]> points = cube.WithSeed(seed)
                .ToArray()
                .Chunk(function.Inputs)
                .Select(x => Array.ConvertAll(columns, column => x[column]));
            SimulationAnalysis analysis = Analyze.Simulation(points, function.At);

            // An index that is withheld counts as 0.
            ours += Squares(analysis.Indices.Select(index => index.Total ?? 0));
            theirs += Squares(Saltelli.Totals(function, runs, seed));
            claimed += analysis.Surrogate!.Q2 / seeds;
            found +=
                (1 - (fresh.Average(x => Math.Pow(function.At(x) - analysis.Surrogate.Predict(x), 2)) / variance))
                / seeds;
        }

        return (Math.Sqrt(ours / theirs), claimed, found);

        double Squares(IEnumerable<double> totals) => totals.Zip(truth, (a, b) => (a - b) * (a - b)).Sum();
    }
}
