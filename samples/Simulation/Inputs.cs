using OaGen;
using OaGen.Studies;

namespace Simulation;

/// <summary>Compares correlated, nested and coupled points with the usual ways to get them.</summary>
internal static class Inputs
{
    private const int Seeds = 200;

    public static void Print()
    {
        Table.Header($"Over {Seeds} seeds", ["OaGen", "Peer"]);
        var correlated = LatinHypercube.Create(1024, 6).WithCorrelations((0, 1, 0.6));
        Row("Worst miss of a correlation of 0.6", "F3", WorstMiss(PointSets.Of(correlated)), WorstMiss(NormalCopula));

        // The peer is Qian's nested hypercube (2009), whose nest is a plain Latin hypercube.
        TestFunction borehole = TestFunction.All.Single(function => function.Name == "Borehole");
        Design nested = PointSets.Of(LatinHypercube.CreateSliced(200, 8, slices: 10));
        Row(
            "Borehole, error of a nest of 20",
            "F2",
            PointSets.Measure(seed => nested(seed)[..(20 * 8)], borehole, Seeds, isDealt: true).Error,
            PointSets.Measure(PointSets.PlainHypercube(20, 8), borehole, Seeds, isDealt: true).Error
        );

        string[] lists = ["A", "B", "C"];
        var study = new Study([.. lists.Select(name => Factor.Of(name, 0, 1, 2)), Factor.Range("X", 0, 1)])
        {
            Runs = 27,
        };
        Design plain = PointSets.PlainHypercube(27, 3);
        Row(
            "Combinations of 3 lists missed, of 27",
            "F1",
            Missed(seed =>
                (study with { Coupled = true })
                    .Sample(seed)
                    .Runs.Select(run => string.Concat(lists.Select(name => run[name])))
            ),
            Missed(seed => plain(seed).Chunk(3).Select(x => string.Concat(x.Select(share => (int)(3 * share)))))
        );
    }

    private static void Row(string name, string format, params double[] figures) =>
        Table.Row(name, figures.Select(figure => figure.ToString(format, null)));

    private static double Missed(Func<int, IEnumerable<string>> combinations) =>
        Enumerable.Range(0, Seeds).Average(seed => 27 - combinations(seed).Distinct().Count());

    /// <summary>The peer: random normal scores, mixed so that their ranks have the correlation on average.</summary>
    private static double[] NormalCopula(int seed)
    {
        double[] points = Array.ConvertAll(
            PointSets.MonteCarlo(1024, 6)(seed),
            InputDistribution.Normal(0, 1).Quantile
        );
        double mixture = 2 * Math.Sin(0.6 * Math.PI / 6);
        for (int start = 0; start < points.Length; start += 6)
        {
            points[start + 1] = (mixture * points[start]) + (Math.Sqrt(1 - (mixture * mixture)) * points[start + 1]);
        }

        return points;
    }

    private static double WorstMiss(Design design) =>
        Enumerable.Range(0, Seeds).Max(seed => Math.Abs(Spearman([.. design(seed).Chunk(6)]) - 0.6));

    private static double Spearman(double[][] points)
    {
        IEnumerable<int> ranks = points
            .OrderBy(x => x[0])
            .Index()
            .OrderBy(each => each.Item[1])
            .Select(each => each.Index);
        double n = points.Length;
        return 1 - (6 * ranks.Select((first, second) => Math.Pow(first - second, 2)).Sum() / (n * ((n * n) - 1)));
    }
}
