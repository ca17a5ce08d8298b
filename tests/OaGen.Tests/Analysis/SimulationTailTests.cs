using System.Text.Json;
using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Analysis;

/// <summary>Total indices, the surrogate, tails, and the samples that must not be trusted.</summary>
public sealed class SimulationTailTests : IDisposable
{
    private static readonly InputDistribution Normal = InputDistribution.Normal(0, 1);

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Ishigamis_totals_and_pair_come_from_256_ordinary_points()
    {
        SimulationAnalysis analysis = Analyze.Simulation(Sets(LatinHypercube.Create(256, 3), 1), Ishigami);
        double b = 0.1 * Math.Pow(Math.PI, 4),
            all = (49.0 / 8) + (b / 5) + (b * b / 18) + 0.5,
            pair = 8 * b * b / 225 / all;
        double[] totals = [(Math.Pow(1 + (b / 5), 2) / 2 / all) + pair, 49.0 / 8 / all, pair];
        Assert.All(analysis.Indices.Zip(totals), each => Assert.Equal(each.Second, each.First.Total!.Value, 0.003));
        PairIndex found = Assert.Single(analysis.Pairs);
        Assert.Equal(("F1", "F3"), (found.First, found.Second));
        Assert.Equal(pair, found.SecondOrder, 0.003);
        Assert.Equal(Ishigami([0.2, 0.9, 0.4]), analysis.Surrogate!.Predict(0.2, 0.9, 0.4), 0.01);

        static double Ishigami(double[] unit)
        {
            double[] x = [.. unit.Select(u => Math.PI * ((2 * u) - 1))];
            return (Math.Sin(x[0]) * (1 + (0.1 * Math.Pow(x[2], 4)))) + (7 * Math.Pow(Math.Sin(x[1]), 2));
        }
    }

    [Fact]
    public void A_product_of_long_tailed_inputs_is_shared_out_by_its_closed_form()
    {
        var cube = LatinHypercube
            .Create(128, 5)
            .WithInputs([.. Enumerable.Repeat(InputDistribution.LogNormal(0, 0.5), 5)]);
        SimulationAnalysis analysis = Analyze.Simulation(Sets(cube, 2), x => Math.Sqrt(x[0] * x[1] * x[2]) * x[3]);

        // Each factor's mean square over its squared mean is exp(σ²).
        double[] ratios = [Math.Exp(0.0625), Math.Exp(0.0625), Math.Exp(0.0625), Math.Exp(0.25), 1];
        double whole = Math.Exp(0.4375);
        Assert.All(analysis.Indices.Zip(ratios), each =>
            Assert.Equal((whole - (whole / each.Second)) / (whole - 1), each.First.Total!.Value, 0.03)
        );
        Assert.Equal(3, analysis.Surrogate!.Predict(1, 2, 2, 1.5, 1), 0.01);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_surrogate_claims_what_it_explains_of_new_points_even_where_points_have_mirror_images(
        bool isExtensible
    )
    {
        var random = new Random(1);
        LatinHypercube cube = isExtensible ? LatinHypercube.CreateExtensible(512, 4) : LatinHypercube.Create(512, 4);
        SimulationAnalysis analysis = Analyze.Simulation(Sets(cube, 1), Rough);
        double[][] fresh =
        [
            .. Enumerable.Range(0, 4000).Select(_ => Enumerable.Range(0, 4).Select(_ => random.NextDouble()).ToArray()),
        ];
        double mean = fresh.Average(Rough),
            left =
                fresh.Sum(x => Math.Pow(Rough(x) - analysis.Surrogate!.Predict(x), 2))
                / fresh.Sum(x => Math.Pow(Rough(x) - mean, 2));
        Assert.Equal(1 - left, analysis.Surrogate!.Q2, 0.12);
        Assert.Contains(analysis.Warnings, warning =>
            warning.Contains("total indices and its predictions are rough", StringComparison.Ordinal)
        );

        // It is the same at a point and at its mirror image.
        static double Rough(double[] x) => x.Sum(u => (u - 0.5) * (u - 0.5)) < 0.3 ? 5 : 7;
    }

    [Fact]
    public void Correlated_inputs_get_their_own_shares_and_no_totals()
    {
        // A rank correlation of 0.786 is one of 0.8 between normal inputs, so A explains 1.8²/4.6 and C 1/4.6.
        var cube = LatinHypercube.Create(1024, 3).WithInputs(Normal, Normal, Normal).WithCorrelations((0, 1, 0.786));
        SimulationAnalysis analysis = Analyze.Simulation(Sets(cube, 2), x => x.Sum());
        Assert.All(analysis.Indices.Zip([0.704, 0.704, 0.217]), each =>
            Assert.Equal(each.Second, each.First.FirstOrder!.Value, 0.03)
        );
        Assert.All(analysis.Indices, index => Assert.Null(index.Total));
        Assert.Contains("F1 and F2 are not independent", analysis.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void The_mean_of_correlated_points_keeps_its_interval_in_spite_of_their_bias()
    {
        // The larger of two normal values with the correlation r has the mean √((1 − r)/π).
        double truth = Math.Sqrt((1 - (2 * Math.Sin(0.6 * Math.PI / 6))) / Math.PI);
        var cube = LatinHypercube.Create(100, 3).WithInputs(Normal, Normal, Normal).WithCorrelations((0, 1, 0.6));
        int held = Enumerable
            .Range(0, 100)
            .Select(seed => Analyze.Simulation(Sets(cube.WithSeed(seed), 8), x => Math.Max(x[0], x[1])).Interval!.Value)
            .Count(interval => interval.Low <= truth && truth <= interval.High);
        Assert.InRange(held, 85, 100);
    }

    [Fact]
    public void A_sequence_and_the_points_added_to_it_are_read_as_one()
    {
        foreach ((string name, string size) in new[] { ("first.csv", "-n 20"), ("more.csv", "-n 50 --after 20") })
        {
            Outcome.Of($"sample {size} -m 2 --extensible --replicates 2 -o", files[name]).Exits(0);
            RunSheet sheet = RunSheet.Load(files[name]);
            sheet.WithResults("Y", sheet.Runs.Select(run => run.Number("F1"))).Save(files[name]);
        }

        JsonElement all = Outcome
            .Of("analyze --response Y --json", files["first.csv"], files["more.csv"])
            .Exits(0)
            .Json;
        Assert.Equal(100, all.Response().Number("runs"));
        Assert.DoesNotContain("part", all.Warnings(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("disc", true)]
    [InlineData("sum", true)]
    [InlineData("one input", false)]
    public void Filtered_points_are_found_to_be_dependent(string filter, bool isDependent)
    {
        IEnumerable<double[]> kept = Sets(LatinHypercube.Create(1024, 8), 1)[0]
            .Where(x =>
                filter switch
                {
                    "disc" => double.Hypot(x[0] - 0.5, x[1] - 0.5) < 0.5,
                    "sum" => x.Sum() < 4,
                    _ => x[0] < 0.6,
                }
            );
        Assert.Equal(isDependent, Analyze.Simulation(kept, x => x[0] + x[1]).Indices[0].Total is null);
    }

    [Theory]
    [InlineData(0, 0, 0.003596)]
    [InlineData(2, 0.000237, 0.007037)]
    public void A_rare_failure_gets_the_exact_binomial_interval_and_blames_no_input(
        int failures,
        double low,
        double high
    )
    {
        double[][][] sets = Sets(LatinHypercube.Create(128, 3), 8);
        double limit = sets.SelectMany(set => set).Select(x => x[0] + x[1]).Order().ElementAt(1023 - failures);
        SimulationAnalysis failed = Analyze.Simulation(sets, x => x[0] + x[1] > limit ? 1 : 0);
        SimulationEstimate passing = Analyze.Simulation(sets, x => x[0] + x[1]).Exceedance(limit);
        Assert.All([failed.Interval!.Value, passing.Interval!.Value], interval =>
        {
            Assert.Equal(low, interval.Low, 2e-6);
            Assert.Equal(high, interval.High, 2e-6);
        });
        Assert.All(failed.Indices, index => Assert.Null(index.FirstOrder ?? index.Total));
        Assert.InRange(Analyze.Simulation(sets, x => 9 * Math.Max(0, x[0] + x[1] - limit)).Interval!.Value.Low, 0, 1);
    }

    [Theory]
    [InlineData(250, 8)]
    [InlineData(500, 1)]
    public void Intervals_of_the_spread_and_the_tails_hold_the_truth(int n, int replicates)
    {
        // The sum is normal with a deviation of 2. Its 95th percentile is 1.644854 of those.
        LatinHypercube cube = LatinHypercube.Create(n, 4).WithInputs(Normal, Normal, Normal, Normal);
        SimulationAnalysis[] all =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(seed => Analyze.Simulation(Sets(cube.WithSeed(seed), replicates), x => x.Sum())),
        ];
        AssertHolds(each => each.StandardDeviation, 2, 0.5);
        AssertHolds(each => each.Quantile(0.95), 3.289707, 1);
        AssertHolds(each => each.Exceedance(3.289707), 0.05, 0.05);
        Assert.Null(all[0].Quantile(0.9999).Interval);

        void AssertHolds(Func<SimulationAnalysis, SimulationEstimate> figure, double truth, double widest)
        {
            (double Low, double High)[] intervals = [.. all.Select(each => figure(each).Interval!.Value)];
            Assert.InRange(intervals.Count(each => each.Low <= truth && truth <= each.High), 89, 100);
            Assert.InRange(intervals.Average(each => each.High - each.Low), 0, widest);
        }
    }

    [Theory]
    [InlineData(50, false, false, "Only a part")]
    [InlineData(50, true, false, "The mean")]
    [InlineData(250, false, false, "The mean")]
    [InlineData(1000, false, true, "The points are centred")]
    public void The_conclusion_says_first_what_biases_it(int done, bool isExtensible, bool isCentred, string start)
    {
        RunSheet sheet = new Study(Factor.Of("A", Normal), Factor.Range("B", 0, 1))
        {
            Runs = 1000,
            Extensible = isExtensible,
            Centered = isCentred,
        }.Sample();
        sheet = sheet.WithResults("Y", sheet.Runs.Select((run, i) => i < done ? run.Number("A") : double.NaN));
        Assert.StartsWith(start, Analyze.Simulation(sheet, "Y").Conclusion, StringComparison.Ordinal);
        if (start != "The mean")
        {
            // With no study, the rows themselves show it.
            Assert.StartsWith(
                start,
                Analysed.Json(sheet.ToCsv(), "--response Y --columns A,B").Response().Text("conclusion"),
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void The_tool_gives_tails_totals_and_predictions()
    {
        RunSheet sheet = new Study(
            Factor.Of("Grade", InputDistribution.Weighted(("soft", 1), ("hard", 1))),
            Factor.Range("X", 0, 1)
        )
        {
            Runs = 256,
            Replicates = 8,
        }.Sample();
        sheet
            .WithResults("Y", sheet.Runs.Select(run => run.Number("X") + (run["Grade"] == "hard" ? 1 : 0)))
            .Save(files["y.csv"]);
        string settings = files.Write("new.csv", "X,Grade\n0.25,hard\n3,soft\n");
        JsonElement all =
                Outcome
                    .Of(
                        "analyze --response Y --json --quantiles 0.1,0.99 --above 1.5",
                        files["y.csv"],
                        "--predict",
                        settings
                    )
                    .Exits(0)
                    .Json,
            y = all.Warns("extrapolates beyond the points in row 2").Response();

        // Y is uniform from 0 to 2.
        Assert.Equal(Math.Sqrt(1.0 / 3), y.Number("standardDeviation")!.Value, 0.002);
        Assert.All(y.All("quantiles"), each =>
            Assert.Equal(2 * each.Number("probability")!.Value, each.Number("value")!.Value, 0.01)
        );
        Assert.Equal(0.25, y.GetProperty("exceedance").Number("probability")!.Value, 0.005);
        Assert.Equal([0.75, 0.25], y.All("indices").Select(each => Math.Round(each.Number("total")!.Value, 2)));
        Assert.Equal(1.25, y.All("predictions")[0].Number("predicted")!.Value, 1e-6);
        Assert.Equal(1, y.GetProperty("surrogate").Number("q2")!.Value, 1e-6);
        Assert.Equal(
            sheet.Runs[0].Number("X") + (sheet.Runs[0]["Grade"] == "hard" ? 1 : 0),
            Analyze.Simulation(RunSheet.Load(files["y.csv"]), "Y").Surrogate!.Predict(sheet.Runs[0]),
            1e-6
        );
        Outcome.Of("analyze --response Y -o -", files["y.csv"]).Prints("Histogram").Prints("First order");
        Outcome.Of("analyze --response Y --quantiles 99", files["y.csv"]).Refuses(2, "0.99 for the 99th percentile");
        Analysed.Run(Analysed.Square, "--response Y --above 3").Refuses(2, "for a simulation");
    }

    [Fact]
    public void The_surrogate_takes_the_records_that_were_analysed()
    {
        IEnumerable<Load> points = Sets(LatinHypercube.Create(64, 2), 1)[0].Select(x => new Load(x[0], x[1] < 0.5));
        Surrogate surrogate = Analyze.Simulation([points], load => load.IsWet ? 2 * load.Mass : load.Mass).Surrogate!;
        Assert.Equal(0.6, surrogate.Predict(new Load(0.3, true)), 1e-6);
        Assert.Throws<AnalysisException>(() => surrogate.Predict(0.3, 7));
    }

    private static double[][][] Sets(LatinHypercube cube, int replicates) =>
        [
            .. Enumerable
                .Range(0, replicates)
                .Select(copy => cube.Replicate(copy).ToArray().Chunk(cube.Factors).ToArray()),
        ];

    private sealed record Load(double Mass, bool IsWet);
}
