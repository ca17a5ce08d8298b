using OaGen.Testing;

namespace OaGen.Tests.Sampling;

/// <summary>Counts points in the cells of grids, in the double arithmetic that a user would write.</summary>
internal static class Strata
{
    public static double[][] Points(LatinHypercube cube) => [.. cube.ToArray().Chunk(cube.Factors)];

    public static int[][] Cells(double[][] points, IReadOnlyList<int> grid) =>
        [.. points.Select(point => point.Select((x, factor) => (int)Math.Floor(x * grid[factor])).ToArray())];

    public static bool Hold(double[][] points, IReadOnlyList<int> grid, int strength) =>
        BruteForce.HasStrength(Cells(points, grid), grid, strength);

    public static bool Hold(double[][] points, int grid, int strength) =>
        Hold(points, BruteForce.Fixed(points[0].Length, grid), strength);

    public static bool IsLatin(double[][] points) =>
        points.All(point => point.All(x => x is > 0 and < 1)) && Hold(points, points.Length, 1);
}
