using Simulation;

namespace OaGen.Tests.Sampling;

public class SearchedHypercubeTests
{
    [Fact]
    public void Every_size_is_a_Latin_hypercube_and_so_is_each_of_its_stages()
    {
        foreach (int n in (int[])[.. Enumerable.Range(2, 68), 100, 210, 256, 500, 1001, 1024])
        {
            foreach (int m in (int[])[1, 3, 21])
            {
                var cube = LatinHypercube.Create(n, m, seed: n - m, centered: (n + m) % 3 == 0);
                double[][] points = Strata.Points(cube);
                Assert.Equal((n, m, n % 4 == 0 ? 4 : 2 - (n % 2)), (points.Length, points[0].Length, cube.Stages));
                for (int parts = 1; parts <= cube.Stages; parts *= 2)
                {
                    Assert.All(points.Chunk(n / parts), part => Assert.True(IsLatin(part), $"{n} × {m} in {parts}"));
                }
            }
        }
    }

    [Theory]
    [InlineData(2, 1000)]
    [InlineData(64, 1000)]
    [InlineData(75, 1000)]
    [InlineData(1 << 16, 2)]
    public void The_widest_and_long_designs_are_Latin_too(int n, int m) =>
        Assert.True(IsLatin(Strata.Points(LatinHypercube.Create(n, m, seed: 5))));

    [Theory]
    [InlineData(16, 3)]
    [InlineData(64, 6)]
    [InlineData(256, 2)]
    [InlineData(256, 9)]
    [InlineData(128, 40)]
    public void The_grids_are_exactly_those_that_a_plain_count_finds(int n, int m)
    {
        var cube = LatinHypercube.Create(n, m, seed: 11);
        double[][] points = Strata.Points(cube);
        Assert.NotEmpty(cube.Grids);
        Assert.All(cube.Grids, grid => Assert.True(Strata.Hold(points, grid.Levels, grid.Strength)));
        Assert.DoesNotContain(cube.Grids, grid =>
            grid.Strength < m && Strata.Hold(points, grid.Levels, grid.Strength + 1)
        );
        Assert.False(Strata.Hold(points, 2 * cube.Grids[0].Levels, 2));
        Assert.Equal(cube.Grids[0], (cube.Array.Levels[0], cube.Array.Strength));
    }

    [Fact]
    public void Points_without_a_grid_claim_none()
    {
        var cube = LatinHypercube.Create(101, 3);
        Assert.Empty(cube.Grids);
        Assert.Throws<InvalidOperationException>(() => cube.Array);
    }

    [Theory]
    [InlineData(64, 5)]
    [InlineData(60, 9)]
    [InlineData(45, 30)]
    [InlineData(8, 12)]
    public void Any_runs_are_those_of_the_whole_design(int n, int m)
    {
        var cube = LatinHypercube.Create(n, m, seed: -3);
        double[] whole = cube.ToArray();
        for (int first = 0; first < n; first++)
        {
            int runs = Math.Min(n - first, 1 + (first * 7 % 23));
            var part = new double[runs * m];
            cube.FillRuns(first, runs, part);
            Assert.Equal(whole[(first * m)..((first + runs) * m)], part);
        }
    }

    /// <summary>This is what makes an average unbiased. The bound is χ²'s upper 0.0001 point for 63 degrees.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(7)]
    public void Over_the_seeds_each_point_is_uniform_in_the_square(int n)
    {
        var cube = LatinHypercube.Create(n, 2);
        double[][][] designs = [.. Enumerable.Range(0, 3200).Select(seed => Strata.Points(cube.WithSeed(seed)))];
        for (int run = 0; run < n; run++)
        {
            var counts = designs.CountBy(points => ((int)(8 * points[run][0]), (int)(8 * points[run][1]))).ToList();
            Assert.Equal(64, counts.Count);
            Assert.InRange(counts.Sum(cell => Math.Pow(cell.Value - 50, 2) / 50), 0, 114);
        }
    }

    /// <summary>2.365 is Student's t for 7 degrees. Of 200 intervals, 190 should hold the mean.</summary>
    [Theory]
    [InlineData(64)]
    [InlineData(50)]
    public void The_error_bar_of_eight_replicates_holds_the_true_mean_as_often_as_it_should(int n)
    {
        var cube = LatinHypercube.Create(n, 5);
        int held = Enumerable
            .Range(0, 200)
            .Count(seed =>
            {
                double[] errors = [.. Enumerable.Range(0, 8).Select(i => Error(cube.WithSeed(seed).Replicate(i)))];
                double mean = errors.Average();
                return Math.Abs(mean) <= 2.365 * Math.Sqrt(errors.Sum(error => Math.Pow(error - mean, 2)) / 7 / 8);
            });
        Assert.InRange(held, 178, 199);

        static double Error(LatinHypercube cube) =>
            Strata.Points(cube).Average(x => Math.Exp(x.Sum())) - Math.Pow(Math.E - 1, 5);
    }

    [Fact]
    public void Replicates_share_no_point_with_each_other_or_with_those_of_the_next_seed()
    {
        var cube = LatinHypercube.Create(16, 2, seed: 1);
        Assert.Equal(cube.ToArray(), cube.Replicate(0).ToArray());
        IEnumerable<LatinHypercube> all = Enumerable.Range(0, 9).Select(i => cube.WithSeed(i / 3).Replicate(i % 3));
        Assert.Distinct(all.SelectMany(each => each.ToArray()));
        Assert.Throws<ArgumentOutOfRangeException>(() => cube.Replicate(-1));
    }

    /// <summary>As in the sample, no function counts for more than a tenth of Sobol's error.</summary>
    [Theory]
    [InlineData(100, 0.9)]
    [InlineData(256, 0.7)]
    [InlineData(500, 0.9)]
    public void An_average_has_less_error_than_with_scrambled_Sobol_points(int n, double most)
    {
        double log = TestFunction.All.Average(function =>
        {
            double ours = PointSets.Measure(PointSets.Searched(n, function.Inputs), function, 20, true).Error,
                sobol = PointSets.Measure(PointSets.ScrambledSobol(n, function.Inputs), function, 20, true).Error;
            return Math.Log(Math.Max(0.1, ours / sobol));
        });
        Assert.InRange(Math.Exp(log), 0.1, most);
    }

    /// <summary>Point 2,732 of SciPy 1.10.1's unscrambled Sobol' points, times 4,096.</summary>
    [Fact]
    public void The_baseline_is_SciPy_s_sequence() =>
        Assert.Equal(
            "2047 2321 2059 1279 889 2009 3351 2687 3791 1703 979 1859 "
                + "1793 243 3479 4021 1913 2813 1909 1653 1683 633 2631 967",
            string.Join(" ", Sobol.Points(4096, 24, null).Skip(2731 * 24).Take(24).Select(x => (int)(4096 * x)))
        );

    [Theory]
    [InlineData(1, 3, RefusalKind.Invalid, "at least 2 points")]
    [InlineData(8, 0, RefusalKind.Invalid, "at least 1 factor")]
    [InlineData((1 << 20) + 1, 3, RefusalKind.PastLimit, "1048576")]
    [InlineData(8, 1001, RefusalKind.PastLimit, "1000")]
    public void A_size_out_of_range_is_refused(int n, int m, RefusalKind kind, string cause)
    {
        Refusal refusal = Assert.Throws<OrthogonalArrayException>(() => LatinHypercube.Create(n, m)).Refusal;
        Assert.Equal(kind, refusal.Kind);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1 << 20)]
    [InlineData(1_000_000)]
    public void A_search_can_be_cancelled(int n) =>
        Assert.Throws<OperationCanceledException>(() => LatinHypercube.Create(n, 50, cancellationToken: new(true)));

    private static bool IsLatin(double[][] points) =>
        Enumerable
            .Range(0, points[0].Length)
            .All(factor =>
                points
                    .Select(x => (int)(x[factor] * points.Length))
                    .Order()
                    .SequenceEqual(Enumerable.Range(0, points.Length))
            );
}
