using Simulation;

namespace OaGen.Tests.Sampling;

public class CriterionTests
{
    /// <summary>The bounds are what plain annealing reaches with 300,000 swaps.</summary>
    [Fact]
    public void Each_search_beats_plain_annealing()
    {
        (int n, int m, double discrepancy, double distance, double maxPro) = (16, 4, 0.0071, 0.58, 17.1);
        var cube = LatinHypercube.Create(n, m, seed: 4);
        Assert.InRange(SpaceFilling.Discrepancy(Searched(HypercubeCriterion.Discrepancy)), 0, discrepancy);
        Assert.InRange(SpaceFilling.LeastDistance(Searched(HypercubeCriterion.Maximin)), distance, m);
        Assert.InRange(SpaceFilling.MaxPro(Searched(HypercubeCriterion.MaxPro)), 0, maxPro);

        double[][] Searched(HypercubeCriterion criterion)
        {
            double[][] points = Strata.Points(cube.Optimize(criterion));
            Assert.True(Strata.IsLatin(points));
            Assert.All(points.SelectMany(x => x), x => Assert.Equal(0.5, x * n % 1, 1e-9));
            return points;
        }
    }

    [Fact]
    public void Six_points_in_the_square_reach_the_best_of_all_permutations()
    {
        double[][][] all =
        [
            .. Testing
                .BruteForce.Combinations(Testing.BruteForce.Fixed(6, 6))
                .Where(order => order.Distinct().Count() == 6)
                .Select(order => order.Select((y, x) => new[] { (x + 0.5) / 6, (y + 0.5) / 6 }).ToArray()),
        ];
        IsLeast(HypercubeCriterion.Discrepancy, SpaceFilling.Discrepancy);
        IsLeast(HypercubeCriterion.Maximin, points => -SpaceFilling.LeastDistance(points));
        IsLeast(HypercubeCriterion.MaxPro, SpaceFilling.MaxPro);

        void IsLeast(HypercubeCriterion criterion, Func<double[][], double> loss) =>
            Assert.Equal(all.Min(loss), loss(Strata.Points(LatinHypercube.Create(6, 2).Optimize(criterion))), 1e-10);
    }

    [Theory]
    [InlineData(HypercubeCriterion.Maximin)]
    [InlineData(HypercubeCriterion.Discrepancy)]
    public void The_search_improves_a_sliced_design_and_keeps_its_strata_and_slices(HypercubeCriterion criterion)
    {
        var array = OrthogonalArray.Create(new ArrayRequest(16, 3, 4) { Slices = 4, CollapsedLevels = 2 });
        var start = new LatinHypercube(array, seed: 2, centered: true);
        LatinHypercube found = start.Optimize(criterion);
        Func<double[][], double> loss =
            criterion == HypercubeCriterion.Maximin ? x => -SpaceFilling.LeastDistance(x) : SpaceFilling.Discrepancy;
        Assert.True(loss(Strata.Points(found)) < loss(Strata.Points(start)));
        foreach (double[][] points in new[] { found, found.WithSeed(9) }.Select(Strata.Points))
        {
            Assert.True(Strata.IsLatin(points) && Strata.Hold(points, 4, 2));
            Assert.All(points.Chunk(4), slice => Assert.True(Strata.IsLatin(slice) && Strata.Hold(slice, 2, 2)));
        }
    }

    [Fact]
    public void The_search_keeps_a_nest_strong_strata_and_mixed_levels()
    {
        var nested = OrthogonalArray.Create(new ArrayRequest(16, 3, 4) { NestedRuns = 4, CollapsedLevels = 2 });
        double[][] points = Strata.Points(new LatinHypercube(nested, seed: 1).Optimize(HypercubeCriterion.MaxPro));
        Assert.True(Strata.IsLatin(points) && Strata.Hold(points, 4, 2) && Strata.Hold(points[..4], 2, 2));

        var strong = OrthogonalArray.Create(new ArrayRequest(16, 3, 8) { Strong = "3" });
        points = Strata.Points(new LatinHypercube(strong).Optimize(HypercubeCriterion.MaxPro));
        Assert.True(Strata.IsLatin(points) && Strata.Hold(points, 2, 3));
        Assert.All(
            [
                [4, 2, 2],
                [2, 4, 2],
                [2, 2, 4],
            ],
            (int[] grid) => Assert.True(Strata.Hold(points, grid, 2))
        );

        var mixed = OrthogonalArray.Create(new ArrayRequest { Levels = "2,3,3" });
        points = Strata.Points(new LatinHypercube(mixed).Optimize(HypercubeCriterion.MaxPro));
        Assert.True(Strata.IsLatin(points) && Strata.Hold(points, [2, 3, 3], 2));
    }

    [Fact]
    public void Another_seed_gives_other_points_of_the_same_measure_and_no_replicates()
    {
        List<double> shares = [];
        LatinHypercube found = LatinHypercube.Create(9, 3).Optimize(HypercubeCriterion.MaxPro, new Listener(shares));
        Assert.NotEqual(found.ToArray(), found.WithSeed(1).ToArray());
        double measure = SpaceFilling.MaxPro(Strata.Points(found));
        Assert.Equal(measure, SpaceFilling.MaxPro(Strata.Points(found.WithSeed(1))), 1e-9);
        Assert.Throws<InvalidOperationException>(() => found.Replicate(1));
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.99, 1);
    }

    [Fact]
    public void A_search_past_the_limit_or_cancelled_does_not_run()
    {
        var large = new LatinHypercube(OrthogonalArray.Create(8192, 2, 2));
        var refused = Assert.Throws<OrthogonalArrayException>(() => large.Optimize(HypercubeCriterion.Maximin));
        Assert.Equal(RefusalKind.PastLimit, refused.Refusal.Kind);
        var small = LatinHypercube.Create(9, 3);
        Assert.Throws<OperationCanceledException>(() => small.Optimize(HypercubeCriterion.Maximin, null, new(true)));
        Assert.Throws<ArgumentOutOfRangeException>(() => small.Optimize((HypercubeCriterion)9));
    }

    private sealed class Listener(List<double> shares) : IProgress<double>
    {
        public void Report(double value) => shares.Add(value);
    }
}
