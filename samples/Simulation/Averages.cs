using System.Text.Json;
using OaGen;

namespace Simulation;

/// <summary>Compares the error of a mean with that of scrambled Sobol' points, over the test functions.</summary>
internal sealed class Averages
{
    private const int Seeds = 100;

    /// <summary>A lower ratio counts as this, so that a function which comes out exact cannot carry the mean.</summary>
    private const double LeastRatio = 0.1;

    private static readonly int[] AllSizes = [100, 256, 500, 600, 1000, 1024, 1100, 4096];

    private readonly int[] sizes;
    private readonly (double Mean, double Error)[][] sobol;
    private readonly (double Mean, double Error)[][] ours;

    private Averages(int[] sizes, Func<int, int, Design> kind)
    {
        this.sizes = sizes;
        sobol = Measure(PointSets.ScrambledSobol);
        ours = Measure(kind);
    }

    /// <summary>The first columns of the comparison, which take little time.</summary>
    public static void PrintSmall()
    {
        new Averages(AllSizes[..2], PointSets.Searched).PrintComparison();
        Console.WriteLine($"\nThe argument 'averages' goes on to {AllSizes[^1]} points, and lists each function.");
        Console.WriteLine(
            "'extensible', 'totals', 'intervals' and 'inputs' set the other figures beside their peers'."
        );
    }

    public static void PrintAll()
    {
        var averages = new Averages(AllSizes, PointSets.Searched);
        averages.PrintComparison();
        averages.PrintDetails();
    }

    /// <summary>The first points of the extensible sequence, beside as many of Sobol's.</summary>
    public static void PrintExtensible(params int[] sizes)
    {
        var averages = new Averages(sizes, (runs, factors) =>
            PointSets.Of(LatinHypercube.CreateExtensible(runs, factors))
        );
        Table.Header("RMS error over Sobol's, at points", sizes.Select(size => $"{size}"));
        averages.Summary("OaGen, extensible", Ratios(averages.ours, averages.sobol));
    }

    /// <summary>The unscrambled points, and the error of the scrambled ones, for comparing with SciPy's.</summary>
    public static void PrintBaseline()
    {
        TestFunction borehole = TestFunction.All.Single(function => function.Name == "Borehole");
        Dictionary<int, double> errors = AllSizes.ToDictionary(
            size => size,
            size => PointSets.Measure(PointSets.ScrambledSobol(size, borehole.Inputs), borehole, 1000, false).Error
        );
        Console.WriteLine(JsonSerializer.Serialize(new { points = Sobol.Points(4096, 24, null), errors }));
    }

    private static double[][] Ratios((double Mean, double Error)[][] of, (double Mean, double Error)[][] to) =>
        [.. of.Zip(to, (above, below) => above.Zip(below, (a, b) => a.Error / b.Error).ToArray())];

    private void PrintComparison()
    {
        Console.WriteLine($"RMS error over that of Sobol' points: {TestFunction.All.Count} functions, {Seeds} seeds");
        Table.Header("Points", sizes.Select(size => $"{size}"));
        Summary("Monte Carlo", Ratios(Measure(PointSets.MonteCarlo), sobol));
        Summary("Plain Latin hypercube", Ratios(Measure(PointSets.PlainHypercube), sobol));
        Summary("Scrambled Sobol'", Ratios(sobol, sobol));
        Summary("OaGen", Ratios(ours, sobol));
    }

    private void PrintDetails()
    {
        Summary(
            "OaGen, inputs in listed order",
            Ratios(Measure(PointSets.Searched, isDealt: false), Measure(PointSets.ScrambledSobol, isDealt: false))
        );
        Summary("OaGen, first half of twice as many", Ratios(Measure(PointSets.FirstHalf), sobol));

        Console.WriteLine();
        Table.Header("OaGen by function (inputs)", sizes.Select(size => $"{size}"));
        foreach ((TestFunction function, double[] row) in TestFunction.All.Zip(Ratios(ours, sobol)))
        {
            Table.Row($"{function.Name} ({function.Inputs})", row.Select(ratio => $"{ratio:F2}"));
        }

        double gap = ours.SelectMany(row => row)
            .Zip(sobol.SelectMany(row => row), (a, b) => Math.Abs(a.Mean - b.Mean) / double.Hypot(a.Error, b.Error))
            .Max();
        Console.WriteLine($"\nThe means are at most {gap * Math.Sqrt(Seeds):F1} standard errors from Sobol's.");
    }

    private (double Mean, double Error)[][] Measure(Func<int, int, Design> kind, bool isDealt = true)
    {
        return [.. TestFunction.All.AsParallel().AsOrdered().Select(Row)];

        (double, double)[] Row(TestFunction function) =>
            Array.ConvertAll(sizes, size => PointSets.Measure(kind(size, function.Inputs), function, Seeds, isDealt));
    }

    private void Summary(string name, double[][] ratios) =>
        Table.Row(
            name,
            sizes.Select((_, i) => $"{Math.Exp(ratios.Average(row => Math.Log(Math.Max(LeastRatio, row[i])))):F2}")
        );
}
