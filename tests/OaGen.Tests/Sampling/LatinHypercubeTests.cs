using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using OaGen.Sampling;
using OaGen.Testing;

namespace OaGen.Tests.Sampling;

public class LatinHypercubeTests
{
    private const string L9 = "E(column(3), column(3))";
    private const string L18 = "columns(augment(scheme(6, 3), factorial(3, 2)), [8, 1-7])";
    private const string Sliced = "E(sliced(4, 2, 1), column(4))";
    private const string Nested = "E(nested(4, 2, 2), column(4))";

    [Theory]
    [InlineData("3^4", 2)]
    [InlineData("3^40", 2)]
    [InlineData("7^8", 3)]
    [InlineData("2^5", 4)]
    [InlineData("2^1 3^7", 2)]
    [InlineData("2,3,4,5", 2)]
    [InlineData("256^3", 2)]
    [InlineData("5^1", 1)]
    public void Every_interval_holds_one_point_and_the_strength_is_kept(string levels, int strength)
    {
        var array = OrthogonalArray.Create(new ArrayRequest(t: strength) { Levels = levels });
        foreach (LatinHypercube cube in Cubes(array))
        {
            double[][] points = Strata.Points(cube);
            Assert.True(Strata.IsLatin(points));
            Assert.True(Strata.Hold(points, array.Levels, array.Strength));
        }
    }

    [Fact]
    public void Exactly_the_triples_that_are_balanced_in_the_array_are_stratified()
    {
        var array = OrthogonalArray.Create(new ArrayRequest(125, 9, 5) { NearStrengthThree = true });
        int[][] rows = BruteForce.Rows(array.Table, 9),
            cells = Strata.Cells(Strata.Points(new(array, seed: 5)), array.Levels);
        Assert.All(BruteForce.Subsets(9, 3), triple =>
            Assert.Equal(
                BruteForce.IsBalanced(rows, array.Levels, triple),
                BruteForce.IsBalanced(cells, array.Levels, triple)
            )
        );
    }

    [Theory]
    [InlineData(3, 4, 4, 2, null)]
    [InlineData(12, 4, 4, 2, null)]
    [InlineData(4, 9, 9, 3, null)]
    [InlineData(3, 8, 4, 4, "modulus")]
    [InlineData(3, 4, 4, 2, "1,0,0,1")]
    public void Each_slice_is_a_Latin_hypercube_that_is_stratified_on_the_collapsed_grid(
        int factors,
        int levels,
        int slices,
        int collapsed,
        string? projection
    )
    {
        var array = OrthogonalArray.Create(
            new ArrayRequest(m: factors, s: levels)
            {
                Slices = slices,
                CollapsedLevels = collapsed,
                Projection = projection,
            }
        );
        foreach (double[][] points in Cubes(array).Select(Strata.Points))
        {
            Assert.True(Strata.IsLatin(points) && Strata.Hold(points, levels, 2));
            Assert.All(points.Chunk(array.Runs / slices), slice =>
                Assert.True(Strata.IsLatin(slice) && Strata.Hold(slice, collapsed, 2))
            );
        }
    }

    [Theory]
    [InlineData(8, 4, 16, 2)]
    [InlineData(8, 8, 64, 4)]
    [InlineData(4, 9, 9, 3)]
    public void The_nested_points_are_stratified_on_the_collapsed_grid(
        int factors,
        int levels,
        int nested,
        int collapsed
    )
    {
        var array = OrthogonalArray.Create(
            new ArrayRequest(m: factors, s: levels) { NestedRuns = nested, CollapsedLevels = collapsed }
        );
        foreach (double[][] points in Cubes(array).Select(Strata.Points))
        {
            Assert.True(Strata.IsLatin(points) && Strata.Hold(points, levels, 2));
            Assert.True(Strata.Hold(points[..nested], collapsed, 2));
        }
    }

    [Theory]
    [InlineData(L18, 0)]
    [InlineData(Sliced, 4)]
    public void Every_range_of_runs_is_exactly_those_runs_of_the_whole(string recipe, int slices)
    {
        var cube = new LatinHypercube(Named(recipe, slices), seed: 3);
        double[] whole = cube.ToArray();
        for (int first = 0; first <= cube.Runs; first++)
        {
            for (int runs = 0; first + runs <= cube.Runs; runs++)
            {
                var part = new double[runs * cube.Factors];
                cube.FillRuns(first, runs, part);
                Assert.True(whole.AsSpan(first * cube.Factors, part.Length).SequenceEqual(part));
            }
        }
    }

    [Fact]
    public void A_slice_is_exactly_its_runs_of_the_whole()
    {
        var cube = new LatinHypercube(Named(Sliced, slices: 4), seed: 3);
        var part = new double[16 * cube.Factors];
        Assert.All(cube.ToArray().Chunk(part.Length), (expected, slice) =>
        {
            cube.FillSlice(slice, part);
            Assert.Equal(expected, part);
        });
    }

    [Fact]
    public void Centred_points_are_the_middles_of_the_intervals_that_jittered_points_are_in()
    {
        OrthogonalArray array = Named(L18);
        Assert.Equal(
            new LatinHypercube(array, 4).ToArray().Select(x => (Math.Floor(x * 18) + 0.5) / 18),
            new LatinHypercube(array, 4, centered: true).ToArray()
        );
    }

    [Fact]
    public void Ranges_scale_each_factor()
    {
        (double Low, double High)[] ranges = [(0.05, 0.15), (-5, 5), (-1e9, -1), (63070, 115600)];
        double[] unit = new LatinHypercube(Named(L9), 2).ToArray();
        Assert.Equal(
            unit.Select((x, i) => ranges[i % 4].Low + (x * (ranges[i % 4].High - ranges[i % 4].Low))),
            new LatinHypercube(Named(L9), 2, ranges: ranges).ToArray()
        );
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(49, 7)]
    [InlineData(2401, 49)]
    [InlineData(43046721, 81)]
    [InlineData((1 << 30) - 1, 231)]
    [InlineData(1 << 30, 256)]
    public void The_most_extreme_jitter_stays_inside_its_interval_on_every_grid_even_at_15_digits(int runs, int levels)
    {
        var axis = new Axis(0, 1, runs, centered: false);
        foreach ((int interval, ulong jitter) in Edges(runs, levels))
        {
            double exact = axis.At(interval, jitter);
            foreach (
                double x in (double[])
                    [
                        exact,
                        double.Parse(exact.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                    ]
            )
            {
                Assert.True(x * runs > interval && x * runs < interval + 1);
                Assert.Equal(interval / (runs / levels), Math.Floor(x * levels));
            }
        }
    }

    [Theory]
    [InlineData(0.05, 0.15)]
    [InlineData(15, 16)]
    [InlineData(30, 31)]
    [InlineData(1e9, 1e9 + 0.1)]
    [InlineData(-1000.001, -1000)]
    [InlineData(-8e307, 8e307)]
    [InlineData(0, 1e-280)]
    public void The_most_extreme_jitter_stays_inside_its_interval_of_a_range(double low, double high)
    {
        Assert.Null(Axis.Fault(low, high, 2401));
        var axis = new Axis(low, high, 2401, centered: false);
        foreach ((int interval, ulong jitter) in Edges(2401, 2401))
        {
            double x = axis.At(interval, jitter);
            Assert.True(x > low && x < high);
            Assert.Equal(interval, Math.Floor((x - low) / (high - low) * 2401));
        }
    }

    [Theory]
    [InlineData(L9, 0, 9)]
    [InlineData("sliced(4, 2, 1)", 4, 16)]
    public void Over_many_seeds_each_point_is_uniform_in_the_square(string recipe, int slices, int runs)
    {
        // Pearson's statistic on the grid of half intervals by intervals, against its mean plus five standard
        // deviations.
        OrthogonalArray array = Named(recipe, slices);
        int cells = 2 * runs * runs,
            seeds = 20 * cells;
        int[][] counts = [.. Enumerable.Range(0, runs).Select(_ => new int[cells])];
        for (int seed = 0; seed < seeds; seed++)
        {
            foreach ((int[] count, double[] point) in counts.Zip(Strata.Points(new(array, seed))))
            {
                count[((int)(point[0] * 2 * runs) * runs) + (int)(point[1] * runs)]++;
            }
        }

        Assert.All(counts, count =>
            Assert.InRange(
                count.Sum(found => (found - 20.0) * (found - 20.0) / 20),
                0,
                cells + (5 * Math.Sqrt(2 * cells))
            )
        );
    }

    [Theory]
    [InlineData(1, 1, "is empty")]
    [InlineData(2, 1, "is empty")]
    [InlineData(0, double.NaN, "finite")]
    [InlineData(0, double.PositiveInfinity, "finite")]
    [InlineData(-1e308, 1e308, "finite")]
    [InlineData(1e15, 1e15 + 1, "too narrow")]
    [InlineData(0, 1e-323, "too narrow")]
    public void A_range_that_cannot_hold_the_points_is_refused_by_its_factor(double low, double high, string cause)
    {
        string message = Assert
            .Throws<ArgumentException>(() =>
                new LatinHypercube(Named(L9), ranges: [(0, 1), (low, high), (0, 1), (0, 1)])
            )
            .Message;
        Assert.Contains("factor 2", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Arguments_that_do_not_fit_the_array_are_refused()
    {
        var cube = new LatinHypercube(Named(L9));
        Assert.Throws<ArgumentException>(() => new LatinHypercube(cube.Array, ranges: [(0, 1)]));
        Assert.Throws<ArgumentException>(() => cube.Fill(new double[35]));
        Assert.Throws<ArgumentOutOfRangeException>(() => cube.FillRuns(8, 2, new double[8]));
        Assert.Throws<ArgumentOutOfRangeException>(() => cube.FillRuns(-1, 1, new double[4]));
        Assert.Throws<ArgumentOutOfRangeException>(() => cube.FillRuns(1, int.MaxValue, []));
        Assert.Throws<InvalidOperationException>(() => cube.FillSlice(0, new double[36]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new LatinHypercube(Named(Sliced, slices: 4)).FillSlice(4, []));
        Assert.Throws<OperationCanceledException>(() => cube.ToArray(new CancellationToken(canceled: true)));
    }

    [Theory]
    [InlineData(L9, 0, 0, 0, false, "eea6f716dffe19ce165da73b31d35eda")]
    [InlineData(L18, 0, 0, -1, true, "5f9da2d759b6afb02bd69c2f6c15e685")]
    [InlineData("bush(7, 3)", 0, 0, long.MaxValue, false, "38ea06d2fc3d7d106dc18bf329146142")]
    [InlineData(Sliced, 4, 0, 7, false, "7352ec9acd8b0d78d09752e8071b5bc5")]
    [InlineData(Nested, 0, 16, 7, false, "35ceb24f23dec2e8164e422cf63f8fb9")]
    public void Released_points_keep_their_bits(
        string recipe,
        int slices,
        int nested,
        long seed,
        bool centered,
        string hash
    )
    {
        var cube = new LatinHypercube(Named(recipe, slices, nested), seed, centered);
        Assert.True(Strata.IsLatin(Strata.Points(cube)) && Strata.Hold(Strata.Points(cube), cube.Array.Levels, 2));
        Assert.Equal(hash, Hash(cube));
    }

    [Fact]
    public void Released_scaled_points_keep_their_bits() =>
        Assert.Equal(
            "e5fcfe4ae96d1e0c9668ed48cd31ad28",
            Hash(new(Named(L9), 1, ranges: [(0.05, 0.15), (-5, 5), (1e12, 1e12 + 1), (63070, 115600)]))
        );

    private static OrthogonalArray Named(string recipe, int slices = 0, int nested = 0) =>
        OrthogonalArray.Create(
            new ArrayRequest
            {
                Recipe = recipe,
                Slices = slices,
                NestedRuns = nested,
                CollapsedLevels = slices + nested > 0 ? 2 : 0,
            }
        );

    private static IEnumerable<LatinHypercube> Cubes(OrthogonalArray array) =>
        Enumerable.Range(-1, 4).Select(seed => new LatinHypercube(array, seed, centered: seed == 1));

    /// <summary>The first and last place in the first and last interval of each level.</summary>
    private static IEnumerable<(int Interval, ulong Jitter)> Edges(int runs, int levels) =>
        from level in Enumerable.Range(0, levels)
        from interval in new[] { level * (runs / levels), ((level + 1) * (runs / levels)) - 1 }
        from jitter in new[] { 0UL, ulong.MaxValue }
        select (interval, jitter);

    private static string Hash(LatinHypercube cube)
    {
        var bytes = new byte[8 * cube.Runs * cube.Factors];
        foreach ((int i, double x) in cube.ToArray().Index())
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(8 * i), x);
        }

        return Convert.ToHexStringLower(SHA256.HashData(bytes))[..32];
    }
}
