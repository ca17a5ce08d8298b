using OaGen;

namespace Simulation;

/// <summary>Estimates the mean flow through a borehole from 512 points, on arrays and without one.</summary>
internal static class Arrays
{
    private const int Runs = 512, Factors = 8, Seeds = 1000;

    public static void Print()
    {
        (string Name, Design Design)[] designs =
        [
            ("Monte Carlo", PointSets.MonteCarlo(Runs, Factors)),
            ("Plain Latin hypercube", PointSets.PlainHypercube(Runs, Factors)),
            ("Strength 3, 8 levels", On(new(Runs, Factors, s: 8, t: 3))),
            ("Strength 2, 16 levels", On(new(Runs, Factors, s: 16))),
            ("Strong strength 3, 64 levels", On(new(Runs, Factors, s: 64) { Strong = "3" })),
            ("Scrambled Sobol'", PointSets.ScrambledSobol(Runs, Factors)),
            ("No array named", PointSets.Searched(Runs, Factors)),
        ];
        TestFunction borehole = TestFunction.All.Single(function => function.Name == "Borehole");
        Table.Header($"Borehole, {Runs} points, {Seeds} seeds", ["RMS error"]);
        foreach ((string name, Design design) in designs)
        {
            Table.Row(name, [$"{PointSets.Measure(design, borehole, Seeds, isDealt: true).Error:F3}"]);
        }
    }

    private static Design On(ArrayRequest request) => PointSets.Of(new LatinHypercube(OrthogonalArray.Create(request)));
}
