namespace Simulation;

/// <summary>How well points fill the unit cube, straight from the definitions.</summary>
internal static class SpaceFilling
{
    /// <summary>The squared centred L2 discrepancy (Hickernell 1998). Lower is better.</summary>
    public static double Discrepancy(double[][] points)
    {
        double withCube = points.Average(x => Product(x.Select(a => 1 + (Off(a) * (1 - Off(a)) / 2)))),
            withOthers = points.Average(x => points.Average(y => Product(x.Zip(y, Pair))));
        return Math.Pow(13.0 / 12, points[0].Length) - (2 * withCube) + withOthers;

        static double Off(double a) => Math.Abs(a - 0.5);

        static double Pair(double a, double b) => 1 + ((Off(a) + Off(b) - Math.Abs(a - b)) / 2);
    }

    /// <summary>The least distance between two points. Higher is better.</summary>
    public static double LeastDistance(double[][] points) => Math.Sqrt(Gaps(points).Min(squares => squares.Sum()));

    /// <summary>
    /// The m-th root of the mean over pairs of 1/Π(x − y)² (Joseph, Gul and Ba 2015). Lower is better.
    /// </summary>
    public static double MaxPro(double[][] points) =>
        Math.Pow(Gaps(points).Average(squares => 1 / Product(squares)), 1.0 / points[0].Length);

    private static IEnumerable<IEnumerable<double>> Gaps(double[][] points) =>
        points.SelectMany((x, i) => points.Take(i).Select(y => x.Zip(y, (a, b) => (a - b) * (a - b))));

    private static double Product(IEnumerable<double> terms) => terms.Aggregate((a, b) => a * b);
}
