using System.Globalization;
using System.Text.Json;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;

namespace OaGen.Tests.Analysis;

/// <summary>Sampled points with no study beside them are known by their values.</summary>
public class SampledSheetTests
{
    [Theory]
    [InlineData("Grade Shape Load", "uniform(2,9)")]
    [InlineData("Grade Load Shape", "normal(10,2)")]
    [InlineData("Load Shape Grade", "lognormal(0,1)")]
    public void Two_lists_and_one_continuous_input_are_points_in_any_order(string order, string load)
    {
        Dictionary<string, string> inputs = new()
        {
            ["Grade"] = "soft,hard",
            ["Shape"] = "rod,bar,tube",
            ["Load"] = load,
        };
        string[] names = order.Split(' ');
        string flags = string.Join(" ", names.Select(name => $"--input {name}={inputs[name]}"));
        foreach ((int n, int seed) in new[] { (60, 1), (60, 2), (36, 3), (30, 4) })
        {
            string[] lines = Outcome.Of($"sample -n {n} --seed {seed} {flags}").Exits(0).Text.Trim().Split('\n');
            IEnumerable<string> filled = lines.Select(
                (line, i) => $"{line},{(i == 0 ? "Y" : line.Split(',')[Array.IndexOf(names, "Load")])}"
            );
            JsonElement y = Json(string.Join("\n", filled)).Response();
            Assert.Equal(order, y.Names("indices"));
            AssertShare(y, "Load");
        }
    }

    [Theory]
    [InlineData(8, 3)]
    [InlineData(32, 5)]
    public void Points_that_are_cross_sampled_for_Sobol_indices_are_points(int n, int m)
    {
        var random = new Random(n);
        List<double[]> points = [];
        for (int pair = 0; pair < n; pair++)
        {
            double[] a = Draw(random, m),
                b = Draw(random, m);
            points.AddRange(
                [a, .. Enumerable.Range(0, m).Select(i => a.Select((x, j) => i == j ? b[j] : x).ToArray()), b]
            );
        }

        string names = string.Join(",", "pqrst".Take(m));
        JsonElement y = Json(Csv($"{names},Y", points.Select(x => x.Append(x[0]).Cast<object>()))).Response();
        Assert.Equal((names.Replace(',', ' '), n * (m + 2)), (y.Names("indices"), y.Number("runs")));
    }

    [Theory]
    [InlineData("# inflow area Y", " ")]
    [InlineData("# Run of May\n#inflow area Y", "\t")]
    [InlineData("# inflow,area,Y", ",")]
    [InlineData("# inflow area Y", ",")]
    public void NumPy_s_comment_names_the_columns_and_its_nan_is_missing(string header, string separator)
    {
        foreach (int failed in new[] { 0, 7, 19 })
        {
            var random = new Random(1);
            IEnumerable<string> lines = Enumerable
                .Range(0, 20)
                .Select(run => Draw(random, 3).Select((x, i) => run == failed && i == 2 ? "nan" : Exponent(x)))
                .Select(cells => string.Join(separator, cells));
            JsonElement y = Json(string.Join("\n", lines.Prepend(header))).Warns("missing in 1 run").Response();
            Assert.Equal(("inflow area", 19), (y.Names("indices"), y.Number("runs")));
        }

        static string Exponent(double value) => value.ToString("0.000000e+00", CultureInfo.InvariantCulture);
    }

    [Fact]
    public void An_earlier_output_beside_stratified_inputs_is_skipped_and_beside_random_ones_is_asked_about()
    {
        double[][] cube = [.. LatinHypercube.Create(n: 300, m: 2).WithSeed(1).ToArray().Chunk(2)];
        JsonElement y = Json(WithOutput(cube, x => x[0] + (2 * x[1]))).Warns("Skipped column 3 (Z)").Response();
        Assert.Equal("p q", y.Names("indices"));
        AssertShare(y, "p");
        Run(WithOutput(cube, x => Math.Sin(9 * x[0]) * x[1]), "--response Y").Refuses(2, "(Z). Pick the factors");

        var random = new Random(3);
        double[][] plain = [.. cube.Select(_ => Draw(random, 2))];
        Run(WithOutput(plain, x => x[0] + (2 * x[1])), "--response Y").Refuses(2, "the others are --columns 1-2,");
        Assert.Equal(
            "p q Z",
            Json(WithOutput(plain, x => x[0] + (2 * random.NextDouble()))).Response().Names("indices")
        );

        static string WithOutput(double[][] points, Func<double[], double> output) =>
            Csv("p,q,Z,Y", points.Select(x => new object[] { x[0], x[1], output(x), x[0] }));
    }

    [Theory]
    [InlineData("Oil,Heat,Y\n1.5,0.9,7\n2.5,0.7,9\n3.5,0.4,8\n4.5,0.2,12\n")]
    [InlineData("Run,Oil,Heat,Y\n1,30,150,7\n2,10,110,9\n3,50,190,8\n4,20,130,12\n5,40,170,11\n")]
    public void Runs_in_which_everything_changes_together_are_refused(string sheet) =>
        Run(sheet, "--response Y").Refuses(2, "all change together");

    private static double[] Draw(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Math.Round(random.NextDouble(), 6))];

    /// <summary>The response is that input itself.</summary>
    private static void AssertShare(JsonElement response, string input) =>
        Assert.InRange(
            response.All("indices").Single(each => each.Text("name") == input).Number("firstOrder")!.Value,
            0.95,
            1
        );
}
