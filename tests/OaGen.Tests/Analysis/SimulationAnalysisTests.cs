using System.Globalization;
using System.Text.Json;
using OaGen.Analysis;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

public class SimulationAnalysisTests
{
    [Fact]
    public void The_error_bar_comes_from_the_means_of_the_replicates()
    {
        var random = new Random(5);
        string sheet = Csv(
            "Replicate,F1,F2,y",
            Factorial(4, 10)
                .Select(at => new object[] { at[0] + 1, random.NextDouble(), random.NextDouble(), (2 * at[0]) + at[1] })
        );
        JsonElement y = Json(sheet, "--response y").Response();

        // The means are 4.5, 6.5, 8.5 and 10.5, and tables give t(0.975, 3) as 3.182446.
        double error = Math.Sqrt(20.0 / 3 / 4);
        AssertClose(7.5, y.Number("mean"));
        AssertClose(error, y.Number("standardError"));
        AssertClose(7.5 - (3.182446 * error), y.GetProperty("interval")[0].GetDouble(), 1e-6);
        Run(sheet, "--response y --goal larger").Refuses(2, "points of a simulation");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_indices_of_Ishigamis_function_are_within_a_fiftieth(int seed)
    {
        string sheet = Sampled($"-n 1024 -m 3 --replicates 8 --seed {seed}", cells =>
            Ishigami([.. cells[1..].Select(Parse)])
        );
        JsonElement y = Json(sheet, "--response y").Response();

        // The variances in closed form, for a = 7 and b = 0.1.
        double b = 0.1 * Math.Pow(Math.PI, 4),
            total = (49.0 / 8) + (b / 5) + (b * b / 18) + 0.5;
        double[] shares = [Math.Pow(1 + (b / 5), 2) / 2 / total, 49.0 / 8 / total, 0];
        Assert.Equal("F1 F2 F3", y.Names("indices"));
        Assert.All(y.All("indices").Zip(shares), each =>
            Assert.Equal(each.Second, each.First.Number("firstOrder")!.Value, 0.02)
        );
        Assert.Equal(8192, y.Number("runs"));
    }

    [Fact]
    public void The_interval_covers_the_true_mean_for_about_95_seeds_in_100()
    {
        const int seeds = 400;
        var cube = LatinHypercube.Create(n: 64, m: 3);
        int covered = Enumerable
            .Range(0, seeds)
            .Count(seed =>
            {
                var replicates = Enumerable.Range(8 * seed, 8).Select(Points);
                (double low, double high) = Analyze
                    .Simulation(replicates, at => Ishigami([at.X, at.Y, at.Z]))
                    .Interval!.Value;
                return low < 3.5 && 3.5 < high;
            });

        // Three standard deviations of a binomial count.
        Assert.InRange(covered, 367, 393);

        IEnumerable<Point> Points(int seed) =>
            cube.WithSeed(seed).ToArray().Chunk(3).Select(x => new Point(x[0], x[1], x[2]));
    }

    [Theory]
    [InlineData("-n 256 --replicates 4", true)]
    [InlineData("-n 256", false)]
    [InlineData("-n 30 --replicates 8", true)]
    [InlineData("-n 256 --replicates 4 --centered", true)]
    public void Inputs_may_be_named_skewed_and_listed(string flags, bool hasInterval)
    {
        string sheet = Sampled(
            $"{flags} --input Grade=soft,hard --input Load=lognormal(0,1) --input Size=normal(10,2) --seed 1",
            cells => (cells[^3] == "hard" ? 4 : 0) + Parse(cells[^1])
        );
        JsonElement y = Json(sheet, "--response y").Response();
        Assert.Equal("Grade Load Size", y.Names("indices"));
        Assert.All(y.All("indices").Zip([0.5, 0, 0.5]), each =>
            Assert.Equal(each.Second, each.First.Number("firstOrder")!.Value, 0.07)
        );
        Assert.Equal(hasInterval, y.Number("standardError") is not null);
        Assert.Equal(hasInterval, y.GetProperty("interval").ValueKind == JsonValueKind.Array);
        Assert.Equal(
            hasInterval ? 6 : 5,
            ReportTests.Body(Run(sheet, "--response y -o -").Exits(0).Text).Descendants("svg").Count()
        );
    }

    [Theory]
    [InlineData("-n 25 -m 2 --replicates 8")]
    [InlineData("-n 50 -m 12 --replicates 8")]
    [InlineData("-n 500 -m 20")]
    public void A_strong_input_lends_no_share_to_a_weak_one(string flags)
    {
        // The variance of a sum is shared as the squares of its weights: 1 to 9, and none for the other inputs.
        foreach (int seed in Enumerable.Range(1, 5))
        {
            string sheet = Sampled($"{flags} --seed {seed}", cells => Parse(cells[^1]) + (3 * Parse(cells[^2])));
            JsonElement[] indices = Json(sheet, "--response y").Response().All("indices");
            Assert.All(Enumerable.Reverse(indices).Zip([0.1, 0.9, .. new double[indices.Length]]), each =>
                Assert.Equal(each.Second, each.First.Number("firstOrder")!.Value, 0.03)
            );
        }
    }

    [Fact]
    public void An_input_with_a_long_tail_gets_its_whole_share()
    {
        string sheet = Sampled("-n 512 --input A=lognormal(0,1) --input B=uniform(0,1)", cells => Parse(cells[0]));
        JsonElement[] indices = Json(sheet, "--response y").Warns("no error bar").Response().All("indices");
        AssertClose(1, indices[0].Number("firstOrder"));
        Assert.InRange(indices[1].Number("firstOrder")!.Value, 0, 0.1);
    }

    [Fact]
    public void An_input_may_have_a_name_that_an_experiment_keeps_for_bookkeeping()
    {
        string sheet = Sampled(
            "-n 50 --input Run=normal(0,1) --input Block=a,b --input Id=uniform(0,1) --input X=normal(0,1)",
            cells => Parse(cells[0])
        );
        Assert.Equal("Run Block Id X", Json(sheet, "--response y").Response().Names("indices"));
    }

    [Fact]
    public void A_failed_point_gets_a_warning_and_a_mistyped_input_an_error()
    {
        string[] lines = Sampled("-n 16 -m 2 --replicates 2", cells => Parse(cells[1])).Split('\n');
        lines[3] = lines[3][..(lines[3].LastIndexOf(',') + 1)];
        Assert.Equal(
            31,
            Json(string.Join("\n", lines), "--response y").Warns("line 4").Warns("biased").Response().Number("runs")
        );
        lines[5] = "1,0.5,O.25,0.5";
        Run(string.Join("\n", lines), "--response y").Refuses(2, "Line 6, column 3");
    }

    private static double Parse(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static string Sampled(string flags, Func<string[], double> model) =>
        string.Join(
            "\n",
            Outcome
                .Of($"sample {flags}")
                .Exits(0)
                .Text.Trim()
                .Split('\n')
                .Select((line, i) => $"{line},{(i == 0 ? "y" : Cell(model(line.Split(','))))}")
        );

    /// <summary>Of a point in the unit cube. Its mean is 3.5.</summary>
    private static double Ishigami(double[] unit)
    {
        double[] x = [.. unit.Select(u => Math.PI * ((2 * u) - 1))];
        return (Math.Sin(x[0]) * (1 + (0.1 * Math.Pow(x[2], 4)))) + (7 * Math.Pow(Math.Sin(x[1]), 2));
    }

    private sealed record Point(double X, double Y, double Z);
}
