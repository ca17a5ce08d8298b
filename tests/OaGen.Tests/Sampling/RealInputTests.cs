using System.Globalization;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Sampling;

/// <summary>The distributions of lifetimes, shares, counts and data; truncation; and rank correlation.</summary>
public sealed class RealInputTests : IDisposable
{
    private static readonly double[] Chances = [1e-12, 1e-6, 0.01, 0.3, 0.5, 0.8, 0.999, 1 - 1e-9];

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Quantiles_with_a_closed_form_agree_with_it()
    {
        foreach (double p in Chances)
        {
            double exponential = p < 1e-5 ? p + (p * p / 2) + (p * p * p / 3) : -Math.Log(1 - p);
            AssertNear(exponential / 4, InputDistribution.Exponential(4).Quantile(p));
            AssertNear(3 * Math.Pow(exponential, 1 / 1.5), InputDistribution.Weibull(1.5, 3).Quantile(p));
            AssertNear(2 * exponential, InputDistribution.Gamma(1, 2).Quantile(p));
            AssertNear(Math.Pow(p, 1 / 0.2), InputDistribution.Beta(0.2, 1).Quantile(p));
            AssertNear(Math.Pow(p, 1 / 700.0), InputDistribution.Beta(700, 1).Quantile(p));
            AssertNear(Math.Pow(Math.Sin(p * Math.PI / 2), 2), InputDistribution.Beta(0.5, 0.5).Quantile(p));

            // An exponential input has no memory, however far out it is cut.
            AssertNear(200 + exponential, InputDistribution.Exponential(1).Truncated(low: 200).Quantile(p));
        }
    }

    [Theory]
    [InlineData(2, 5)]
    [InlineData(7, 3)]
    [InlineData(40, 300)]
    public void Whole_shapes_agree_with_sums_of_Poisson_and_binomial_terms(int a, int b)
    {
        foreach (double p in Chances)
        {
            double x = InputDistribution.Gamma(a, 1).Quantile(p),
                share = InputDistribution.Beta(a, b).Quantile(p);
            int n = a + b - 1;
            AssertTail(p, 2000, k => (k * Math.Log(x)) - x - LogFactorial(k));
            AssertTail(p, n + 1, k =>
                LogFactorial(n)
                - LogFactorial(k)
                - LogFactorial(n - k)
                + (k * Math.Log(share))
                + ((n - k) * Math.Log(1 - share))
            );
        }

        // The chance to be below is that of at least a events.
        void AssertTail(double p, int count, Func<int, double> logTerm)
        {
            IEnumerable<int> events =
                p <= 0.5 ? Enumerable.Range(a, Math.Min(count, a + 300) - a) : Enumerable.Range(0, a);
            AssertNear(Math.Min(p, 1 - p), events.Sum(k => Math.Exp(logTerm(k))), 1e-9);
        }

        static double LogFactorial(int k) => Enumerable.Range(1, k).Sum(i => Math.Log(i));
    }

    [Theory]
    [InlineData(-1, 2)]
    [InlineData(9, 30)]
    [InlineData(-30, -6)]
    public void A_truncated_normal_has_the_right_area_below_each_quantile(double low, double high)
    {
        InputDistribution cut = InputDistribution.Normal(0, 1).Truncated(low, high);
        Assert.All([0.001, 0.4, 0.97], p => AssertNear(p, Area(cut.Quantile(p)) / Area(high), 1e-9));

        // Simpson's rule.
        double Area(double to) =>
            (to - low)
            * Enumerable
                .Range(0, 40_001)
                .Sum(i =>
                    (i % 40_000 == 0 ? 1 : 2 + (2 * (i % 2)))
                    * Math.Exp(-Math.Pow(low + ((to - low) * i / 40_000), 2) / 2)
                );
    }

    [Fact]
    public void Whole_numbers_weights_and_data_get_their_shares_of_the_points()
    {
        string data = files.Write("wind.csv", "Wind\n31\n4.5\nNA\n31\n7\n");
        string[][] columns = Columns(
            Outcome
                .Of(
                    "sample -n 120 --input K=integer(-1,4) --input",
                    "G=weighted(A=7,\"B,b\"=2,C=1)",
                    "--input",
                    $"W=empirical({data},Wind)"
                )
                .Text.Replace("\"B,b\"", "B", StringComparison.Ordinal)
        );
        Assert.Equal("-1:20 0:20 1:20 2:20 3:20 4:20", Counts(columns[0]));
        Assert.Equal("A:84 B:24 C:12", Counts(columns[1]));
        Assert.Equal("31:60 4.5:30 7:30", Counts(columns[2]));

        static string Counts(string[] cells) =>
            string.Join(
                " ",
                cells.CountBy(cell => cell).Select(each => $"{each.Key}:{each.Value}").Order(StringComparer.Ordinal)
            );
    }

    [Fact]
    public void Every_input_and_option_comes_back_from_the_study_file_and_fits_its_sheet()
    {
        var study = new Study(
            Factor.Of("A", InputDistribution.Weibull(2, 3).Truncated(high: 4).Truncated(low: 1)),
            Factor.Of("B", InputDistribution.Triangular(0, 1, 4).Truncated(0.5, 3)),
            Factor.Of("C", InputDistribution.Weighted(("a \"x\", y", 1.0), ("b=c", 3.0))),
            Factor.Of("D", InputDistribution.Empirical(3, 1.5, 9)),
            Factor.Of("E", InputDistribution.Integer(1, 6)),
            Factor.Range("F", 80, 90)
        )
        {
            Runs = 50,
            Extensible = true,
            Correlations = [("B", "A", -0.5)],
        };
        Assert.Equal(study.Sample().ToCsv(), Study.FromJson(study.ToJson()).Sample().ToCsv());
        Assert.All(study.Sample().Runs, run => Assert.InRange(run.Number("F"), 80.0001, 89.9999));
        study.Sample().Save(files["points.csv"]);
        Assert.Equal(study, RunSheet.Load(files["points.csv"]).Study);
    }

    [Fact]
    public void A_function_of_ones_own_is_stored_as_such_and_cannot_be_sampled_again()
    {
        var study = new Study(Factor.Of("X", InputDistribution.FromQuantile(p => p * p).Truncated(low: 0.25)))
        {
            Runs = 4,
            Centered = true,
        };
        Assert.All(study.Sample().Runs.Select(run => run.Number("X")).Order().Index(), each =>
            AssertNear(Math.Pow((9 + (2.0 * each.Index)) / 16, 2), each.Item)
        );
        study.Sample().Save(files["own.csv"]);
        Study stored = RunSheet.Load(files["own.csv"]).Study;
        Assert.Equal("X=custom", stored.ToString());
        Assert.Contains(
            "quantile function",
            Assert.Throws<OrthogonalArrayException>(() => stored.Sample()).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => InputDistribution.FromQuantile(p => -p));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--extensible")]
    public void Rank_correlations_are_met_within_a_fiftieth(string more)
    {
        string[][] cells = Columns(
            Outcome
                .Of(
                    $"sample -n 1024 --seed 3 {more} --input A=0..1 --input B=weibull(1,2) --input C=normal(0,1) --input D=integer(1,8) --correlate A:B=0.8 --correlate C:A=-0.4 --correlate D:C=0.5 --correlate B:C=-0.3"
                )
                .Exits(0)
                .Text
        );
        double[][] x =
        [
            .. cells.Select(column =>
                column.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
            ),
        ];
        (int, int, double)[] expected = [(0, 1, 0.8), (0, 2, -0.4), (2, 3, 0.5), (1, 2, -0.3), (0, 3, 0), (1, 3, 0)];
        Assert.All(expected, pair => Assert.Equal(pair.Item3, Spearman(x[pair.Item1], x[pair.Item2]), 0.02));
        if (more.Length == 0)
        {
            Assert.Equal(1024, x[1].Select(value => (int)(1024 * (1 - Math.Exp(-value / 2)))).Distinct().Count());
        }
    }

    [Theory]
    [InlineData(
        "-m 4 --correlate F1:F4=0.1 --correlate F1:F2=0.8 --correlate F2:F3=0.8",
        "among F1, F2 and F3 cannot hold"
    )]
    [InlineData("-m 2 --correlate F1:F2=0.1 --correlate F2:F1=0.2", "given twice")]
    [InlineData("-m 2 --correlate F1:F2=1.2", "from -1 to 1")]
    [InlineData("-m 2 --correlate F1:F3=0.2", "'F3', which is no input")]
    [InlineData("-m 2 --correlate F1=0.2", "as in A:B=0.6")]
    [InlineData("--input A=no,yes --input B=0..1 --correlate A:B=0.95", "at most 0.87")]
    [InlineData("-m 2 -s 4 --correlate F1:F2=0.2", "array's strata")]
    [InlineData("--input A=normal(0,1,low=50)", "leave some of the distribution")]
    [InlineData("--input A=normal(0,1,low=2,high=1)", "be above low")]
    [InlineData("--input A=normal(0,1,min=2)", "low= or high=")]
    [InlineData("--input A=integer(1,6,low=2)", "only a continuous")]
    [InlineData("--input A=integer(1,6.5)", "whole number")]
    [InlineData("--input A=weighted(x=1,y=-1)", "positive")]
    [InlineData("--input A=weighted(x=1,x=2)", "same level twice")]
    [InlineData("--input A=gamma(0,1)", "shape is 0")]
    [InlineData("--input A=empirical(1)", "empirical(FILE,COLUMN)")]
    public void What_cannot_be_sampled_is_refused_with_its_cause(string flags, string cause) =>
        Outcome.Of($"sample -n 16 {flags}").Refuses(2, cause);

    [Fact]
    public void Damaged_inputs_are_refused_or_give_finite_points()
    {
        string[] whole =
        [
            "normal(10,3,low=0,high=20)",
            "weighted(A=0.7,\"B,c\"=0.3)",
            "beta(2,b=5,high=0.4)",
            "empirical(1,2,9)",
            "gamma(2,1e3,low=9)",
            "1..2",
        ];
        var random = new Random(24);
        int sampled = 0;
        for (int round = 0; round < 1500; round++)
        {
            string text = whole[round % whole.Length];
            int at = random.Next(text.Length);
            text = text.Remove(at, random.Next(2))
                .Insert(
                    at,
                    random.GetItems<string>(["", ",", "=", "(", ")", "\"", "-", "e", "9", "e300", "NaN", "."], 1)[0]
                );
            try
            {
                string csv = new Study(InputText.Parse($"X={text}")) { Runs = 4 }
                    .Sample()
                    .ToCsv();
                Assert.False(
                    csv.Contains("Infinity", StringComparison.Ordinal)
                        || csv.Contains("\n\n", StringComparison.Ordinal),
                    text
                );
                sampled++;
            }
            catch (OrthogonalArrayException refused)
            {
                Assert.Contains("'X'", refused.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(sampled, 100, 1400);
    }

    private static string[][] Columns(string csv)
    {
        string[][] rows = [.. csv.Trim().Split('\n').Skip(1).Select(line => line.Split(','))];
        return [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];
    }

    private static double Spearman(double[] a, double[] b)
    {
        (double[] x, double[] y) = (Ranks(a), Ranks(b));
        return x.Zip(y, (p, q) => p * q).Sum() / Math.Sqrt(x.Sum(p => p * p) * y.Sum(q => q * q));

        static double[] Ranks(double[] values) =>
            [.. values.Select(own => (double)values.Sum(other => own.CompareTo(other)))];
    }

    private static void AssertNear(double expected, double actual, double share = 1e-10) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));
}
