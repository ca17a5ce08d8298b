using System.Globalization;
using OaGen.Studies;
using OaGen.Testing;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Sampling;

/// <summary>Sequences, slices and coupled designs, counted on their finished points.</summary>
public class PointKindTests
{
    [Fact]
    public void A_longer_sequence_begins_with_the_shorter_one_in_every_replicate()
    {
        LatinHypercube longest = LatinHypercube.CreateExtensible(70_000, 3, seed: 5).WithCorrelations((0, 2, 0.5));
        foreach (int n in (int[])[2, 37, 4096, 4097])
        {
            LatinHypercube start = LatinHypercube.CreateExtensible(n, 3, seed: 5).WithCorrelations((0, 2, 0.5));
            var expected = new double[3 * n];
            longest.Replicate(2).FillRuns(0, n, expected);
            Assert.Equal(expected, start.Replicate(2).ToArray());
        }
    }

    [Fact]
    public void After_gives_just_the_points_that_a_larger_sample_adds()
    {
        Assert.Equal(Lines("-n 25").Order(), Lines("-n 10").Concat(Lines("-n 25 --after 10")).Order());
        Outcome.Of("sample -n 25 -m 2 --after 10").Refuses(2, "needs --extensible");

        static IEnumerable<string> Lines(string flags) =>
            Outcome.Of($"sample {flags} -m 2 --extensible --replicates 3").Exits(0).Text.Trim().Split('\n').Skip(1);
    }

    [Fact]
    public void A_sequence_is_Latin_at_each_power_of_two_and_beats_random_points_between_them()
    {
        LatinHypercube cube = LatinHypercube.CreateExtensible(1024, 6);
        double[][] points = [.. cube.ToArray().Chunk(6)];
        Assert.All(Enumerable.Range(1, 10), bits => AssertLatin(points[..(1 << bits)]));

        // The product has mean 1 and variance (13/12)^6 − 1.
        double squares = Enumerable
            .Range(0, 50)
            .Average(seed =>
                Math.Pow(
                    cube.WithSeed(seed)
                        .ToArray()
                        .Chunk(6)
                        .Take(300)
                        .Average(x => x.Aggregate(1.0, (all, u) => all * (u + 0.5))) - 1,
                    2
                )
            );
        Assert.InRange(squares, 0, (Math.Pow(13.0 / 12, 6) - 1) / 300 / 10);
    }

    [Theory]
    [InlineData(100, 20, 8)]
    [InlineData(1024, 8, 5)]
    [InlineData(210, 7, 30)]
    [InlineData(6, 2, 3)]
    [InlineData(360, 90, 4)]
    public void A_nest_of_any_ratio_is_Latin_and_so_is_every_further_slice(int n, int nest, int m)
    {
        double[][] points = Numbers(Outcome.Of($"sample -n {n} -m {m} --nested-runs {nest} --seed 4"));
        Assert.All(points.Chunk(nest).Append(points), AssertLatin);
        Assert.Equal(points.SelectMany(point => point), LatinHypercube.CreateSliced(n, m, n / nest, seed: 4).ToArray());
        Assert.Equal(
            points[nest..(2 * nest)],
            Numbers(Outcome.Of($"sample -n {n} -m {m} --slices {n / nest} --slice 2 --seed 4"))
        );
    }

    [Theory]
    [InlineData(27, 3, "3 3 3")]
    [InlineData(18, 2, "3 3 3 3 3 3")]
    [InlineData(16, 3, "2 2 2 2 2 2")]
    [InlineData(36, 4, "2 3 2 3")]
    [InlineData(48, 2, "4 2 6")]
    [InlineData(100, 1, "5")]
    public void Coupled_lists_are_orthogonal_and_each_level_has_its_own_hypercube(int n, int strength, string lists)
    {
        int[] levels = [.. lists.Split(' ').Select(int.Parse)];
        var study = new Study([
            Factor.Range("X", 0, 1),
            .. levels.Select((count, i) => Factor.Of($"L{i}", Enumerable.Range(0, count))),
            Factor.Range("Y", 0, 1),
        ])
        {
            Runs = n,
            Coupled = true,
        };
        foreach (int seed in (int[])[0, 9])
        {
            IReadOnlyList<Run> runs = study.Sample(seed).Runs;
            int[][] table = [.. runs.Select(run => levels.Select((_, i) => (int)run.Number($"L{i}")).ToArray())];
            Assert.True(BruteForce.HasStrength(table, levels, strength));
            IEnumerable<IEnumerable<Run>> parts = levels.SelectMany((_, i) => runs.GroupBy(run => run[$"L{i}"]));
            Assert.All(parts.Append(runs), part =>
                AssertLatin([.. part.Select(run => new[] { run.Number("X"), run.Number("Y") })])
            );
        }
    }

    [Theory]
    [InlineData("-n 30 --input A=a,b,c --input B=a,b,c --input X=0..1 --coupled", 3, "-n 27 and -n 36")]
    [InlineData("-n 9 -m 4 --input a,b,c --coupled", 3, "nearest size that works is -n 18")]
    [InlineData("-n 16 -m 2 --coupled", 2, "needs an input that is a list")]
    [InlineData("-n 100 -m 2 --nested-runs 30", 2, "Use -n 120")]
    [InlineData("-n 16 -m 2 --extensible --centered", 2, "Keep one")]
    [InlineData("-n 16 -m 2 --extensible --nested-runs 4", 2, "Keep one")]
    public void A_size_or_a_mixture_with_no_design_is_refused(string flags, int code, string cause) =>
        Outcome.Of($"sample {flags}").Refuses(code, cause);

    [Theory]
    [InlineData("--rows 1-50", true)]
    [InlineData("--rows 251-500", false)]
    [InlineData("--rows 1-50 --extensible", false)]
    [InlineData("--rows 1-50 --nested-runs 50", false)]
    public void Rows_that_are_no_sample_on_their_own_get_a_warning(string flags, bool warns) =>
        Assert.Equal(
            warns,
            Outcome
                .Of($"sample -n 1000 -m 4 {flags}")
                .Exits(0)
                .Error.Contains("worse than random", StringComparison.Ordinal)
        );

    [Fact]
    public void An_experiment_cannot_be_planned_with_what_only_points_can_obey() =>
        Assert.Throws<OrthogonalArrayException>(() =>
            new Study(Factor.Of("A", 1, 2), Factor.Of("B", 1, 2)) { Correlations = [("A", "B", 0.5)] }.Plan()
        );

    private static double[][] Numbers(Outcome sampled) =>
        [
            .. sampled
                .Exits(0)
                .Text.Trim()
                .Split('\n')
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];

    private static void AssertLatin(double[][] points) =>
        Assert.All(Enumerable.Range(0, points[0].Length), factor =>
            Assert.Equal(
                Enumerable.Range(0, points.Length),
                points.Select(x => (int)(x[factor] * points.Length)).Order()
            )
        );
}
