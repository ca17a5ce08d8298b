using OaGen;

namespace Simulation;

/// <summary>Prints what the search for each criterion reaches, beside the centred points that it starts from.</summary>
internal static class Surrogates
{
    private static readonly (HypercubeCriterion Criterion, Func<double[][], double> Measure)[] Criteria =
    [
        (HypercubeCriterion.Discrepancy, SpaceFilling.Discrepancy),
        (HypercubeCriterion.Maximin, SpaceFilling.LeastDistance),
        (HypercubeCriterion.MaxPro, SpaceFilling.MaxPro),
    ];

    public static void Print()
    {
        Table.Header("Before and after the search", ["Discrepancy", "Least distance", "MaxPro"]);
        foreach ((int runs, int factors) in new[] { (16, 4), (49, 8), (81, 10), (256, 16) })
        {
            Row($"{runs} × {factors}", LatinHypercube.Create(runs, factors, centered: true));
        }

        Row("81 × 10, inside 9 levels", new LatinHypercube(OrthogonalArray.Create(81, 10, 9), centered: true));
    }

    private static void Row(string name, LatinHypercube cube)
    {
        Table.Row(name, Criteria.Select(each => Change(cube, cube.Optimize(each.Criterion), each.Measure)));
    }

    private static string Change(LatinHypercube before, LatinHypercube after, Func<double[][], double> measure) =>
        $"{measure(Points(before)):G3} → {measure(Points(after)):G3}";

    private static double[][] Points(LatinHypercube cube) => [.. cube.ToArray().Chunk(cube.Factors)];
}
