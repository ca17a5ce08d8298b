using System.Text.Json;
using OaGen.Analysis;
using OaGen.Studies;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>Counts, proportions and logarithms, against fits that have closed forms.</summary>
public class CountTests
{
    [Fact]
    public void Counts_in_a_full_table_are_fitted_by_the_product_of_their_margins()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            int[][] rows = Factorial(3, 4);
            double[] y = [.. rows.Select(row => 10.0 + (3 * row[0]) + random.Next(1 + seed))],
                fitted = [.. rows.Select(row => Total(0, row) * Total(1, row) / y.Sum())];
            string sheet = Csv("A,B,Y", rows.Select((row, run) => new object[] { $"a{row[0]}", $"b{row[1]}", y[run] }));
            JsonElement found = Json(sheet, "--response Y --counts --goal smaller").Response();
            double dispersion = y.Zip(fitted, (seen, mean) => Math.Pow(seen - mean, 2) / mean).Sum() / 6,
                gain = 2 * rows.Select((row, run) => y[run] * Math.Log(3 * Total(0, row) / y.Sum())).Sum();
            AssertClose(dispersion, found.Number("dispersion"), 1e-6);
            AssertClose(fitted.Min(), found.Number("best.predicted"), 1e-6);

            // With two degrees of freedom, the tail of χ² is an exponential.
            AssertClose(
                dispersion > 1 ? Tail(gain / 2 / dispersion, 2, 6) : Math.Exp(-gain / 2),
                found.Term("A").Number("p"),
                1e-5
            );

            double Total(int factor, int[] row) => y.Where((_, run) => rows[run][factor] == row[factor]).Sum();
        }
    }

    [Fact]
    public void Successes_out_of_trials_and_words_give_the_same_odds()
    {
        string grouped = "Glue,Held,Tried\nx,2,10\nx,1,5\ny,8,10\ny,4,5",
            single = Csv(
                "Glue,Held",
                Factorial(2, 15).Select(at => new object[] { "xy"[at[0]], at[1] < 3 + (9 * at[0]) ? "Pass" : "fail" })
            );
        JsonElement[] both =
        [
            Json(grouped, "--response Held --out-of Tried --goal larger").Response(),
            Json(single, "--response Held --goal larger").Warns("runs that are 'Pass'").Response(),
        ];
        Assert.All(both, y =>
        {
            AssertClose(Math.Log(16), y.Term("Glue").Number("effect"), 1e-6);
            AssertClose(
                60 * ((0.8 * Math.Log(1.6)) + (0.2 * Math.Log(0.4))),
                y.Term("Glue").Number("sumOfSquares"),
                1e-6
            );
            AssertClose(0.8, y.Number("best.predicted"), 1e-6);
        });
    }

    [Theory]
    [InlineData("x,0,10\nx,0,10\ny,10,10\ny,10,10", "--out-of N", 20.5 / 21)]
    [InlineData("x,3,10\nx,5,10\ny,10,10\ny,10,10", "--out-of N", 20.5 / 21)]
    [InlineData("x,0,1\nx,0,1\ny,7,1\ny,9,1", "--counts", 16.5 / 2)]
    public void Separation_gets_a_warning_and_Firths_estimate(string rows, string flags, double best)
    {
        JsonElement y = Json($"A,Y,N\n{rows}", $"--response Y --goal larger {flags}").Warns("separation").Response();
        AssertClose(best, y.Number("best.predicted"), 1e-6);
        Assert.InRange(y.Term("A").Number("effect")!.Value, 1, 10);
        Assert.InRange(y.Term("A").Number("p")!.Value, 0, 0.001);
    }

    [Theory]
    [InlineData("x,1.5,3", "--counts", "1.5 in line 2, but a count is a whole number")]
    [InlineData("x,4,3", "--out-of N", "more than the 3 that it is out of")]
    [InlineData("x,1,", "--out-of N", "what it is out of is not a whole number")]
    [InlineData("x,0,3", "--transform log", "only a positive result has a logarithm")]
    [InlineData("x,1,3", "--transform sqrt", "--transform is log")]
    [InlineData("x,1,3", "--counts --out-of N", "only one of")]
    [InlineData("x,pass,3", "", "is not a number")]
    public void A_result_that_does_not_suit_its_scale_is_refused(string row, string flags, string message) =>
        Run($"A,Y,N\n{row}\nx,2,3\ny,1,3\ny,3,3", $"--response Y --columns A {flags}").Refuses(2, message);

    [Fact]
    public void Effects_that_multiply_call_for_the_logarithm_which_predicts_a_geometric_mean()
    {
        var random = new Random(1);
        int[][] rows = Factorial(3, 10);
        double[] y = [.. rows.Select(row => Math.Exp((1.5 * row[0]) + (0.3 * random.Normal())))];
        string sheet = Csv("A,Y", rows.Select((row, run) => new object[] { $"a{row[0]}", y[run] }));
        Json(sheet).Warns("The spread of Y grows with its mean").Warns("--transform log");
        JsonElement root = Json(sheet, "--response Y --transform log --goal larger");
        Assert.Empty(root.Warnings());
        AssertClose(Math.Exp(y[20..].Average(Math.Log)), root.Response().Number("best.predicted"));
    }

    [Fact]
    public void Intervals_of_overdispersed_counts_hold_the_truth_95_times_in_100()
    {
        var random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            // Events come in threes, which triples the dispersion.
            var results = Factorial(2, 2, 4)
                .Select(at =>
                    (
                        new Board(at[0] == 1, at[1] == 1),
                        3.0 * Enumerable.Range(0, 400).Count(_ => random.Next(400) < 6 << at[0])
                    )
                );
            ExperimentAnalysis analysis = Analyze.Experiment(results, new() { Scale = ResponseScale.Counts });
            held += SurfaceTests.Holds(analysis.Predict(("IsFast", true), ("IsHot", false)).Interval, 36) ? 1 : 0;
        }

        Assert.InRange(held, 460, 490);
    }

    [Fact]
    public void Columns_side_by_side_can_be_replicates()
    {
        const string wide = "A,B,Y1,Y2\nlo,1,10,11\nhi,1,14,15\nlo,2,12,13\nhi,2,16,17";
        JsonElement y = Json(wide, "--response Y1,Y2 --as-replicates").Warns("count as replicates").Response();
        Assert.Equal(Json(Square).Response().GetRawText(), y.GetRawText());
    }

    private sealed record Board(bool IsFast, bool IsHot);
}
