using System.Globalization;
using OaGen.Tests.Sampling;

namespace OaGen.Tests.Cli;

public class SampleTests
{
    private const string Sliced = "sample -n 64 -m 8 -s 4 --slices 4 --collapsed-levels 2 --seed 9";

    [Fact]
    public void The_CSV_has_one_header_row_and_parses_back_to_the_library_s_bits()
    {
        Outcome sampled = Outcome.Of("sample -n 81 -m 10 -s 3 --seed 7").Exits(0);
        Assert.StartsWith("F1,F2,F3,", sampled.Text, StringComparison.Ordinal);
        Assert.Equal(
            Strata.Points(new(OrthogonalArray.Create(new ArrayRequest(81, 10, 3) { Seed = 7 }), 7)),
            Points(sampled)
        );
        Assert.True(Strata.IsLatin(Points(sampled)) && Strata.Hold(Points(sampled), 3, 2));
    }

    [Fact]
    public void A_design_of_several_batches_is_the_library_s_too() =>
        Assert.True(
            new LatinHypercube(OrthogonalArray.Create(2187, 500, 3))
                .ToArray()
                .SequenceEqual(Points(Outcome.Of("sample -n 2187 -m 500 -s 3")).SelectMany(point => point))
        );

    [Fact]
    public void Slices_count_from_one_and_join_up_to_the_whole()
    {
        double[][][] slices =
        [
            .. Enumerable.Range(1, 4).Select(slice => Points(Outcome.Of($"{Sliced} --slice {slice}"))),
        ];
        Assert.Equal(Points(Outcome.Of(Sliced)), slices.SelectMany(slice => slice));
        Assert.All(slices, slice => Assert.True(Strata.IsLatin(slice) && Strata.Hold(slice, 2, 2)));
    }

    [Theory]
    [InlineData("1-64", 0, 64)]
    [InlineData("10-20", 9, 20)]
    [InlineData("60-", 59, 64)]
    [InlineData("7", 6, 7)]
    public void Rows_count_from_one_and_include_both_ends(string rows, int start, int end) =>
        Assert.Equal(Points(Outcome.Of(Sliced))[start..end], Points(Outcome.Of($"{Sliced} --rows {rows}")));

    [Fact]
    public void Beside_a_named_table_the_seed_picks_the_points_alone() =>
        Assert.Equal(
            Strata.Points(new(OrthogonalArray.FromRecipe("factorial(2,3)"), 5, centered: true)),
            Points(Outcome.Of("sample --recipe factorial(2,3) --seed 5 --centered"))
        );

    [Fact]
    public void Ranges_name_and_scale_the_columns()
    {
        Outcome sampled = Outcome.Of("sample -m 2 -s 2 --centred --range a,b=0:8 --range -4:0");
        Assert.StartsWith("\"a,b\",F2\n", sampled.Text, StringComparison.Ordinal);
        Assert.Equal([1, 3, 5, 7], Points(sampled).Select(point => point[0]).Order());
        Assert.Equal([-3.5, -2.5, -1.5, -0.5], Points(sampled).Select(point => point[1]).Order());
        Assert.All(Points(Outcome.Of("sample -m 2 -s 2 --range 10:11")).SelectMany(point => point), x =>
            Assert.InRange(x, 10, 11)
        );
    }

    [Theory]
    [InlineData(500, "No grid is claimed")]
    [InlineData(64, "verified as an orthogonal array of strength 2 on ")]
    public void With_no_array_named_the_points_are_the_searched_ones(int n, string said)
    {
        Outcome sampled = Outcome.Of($"sample -n {n} -m 5 --seed 3");
        Assert.Equal(Strata.Points(LatinHypercube.Create(n, 5, seed: 3)), Points(sampled));
        Assert.Contains(said, sampled.Error, StringComparison.Ordinal);
        Assert.Equal(Points(sampled)[9..40], Points(Outcome.Of($"sample -n {n} -m 5 --seed 3 --rows 10-40")));
    }

    [Theory]
    [InlineData("sample -n 64 -m 8 --seed 9")]
    [InlineData(Sliced)]
    public void Replicates_are_numbered_from_one_and_rows_run_through_them(string words)
    {
        Outcome sampled = Outcome.Of($"{words} --replicates 3");
        double[][] rows = Points(sampled);
        Assert.StartsWith("Replicate,F1,", sampled.Text, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Range(0, 192).Select(row => 1.0 + (row / 64)), rows.Select(row => row[0]));
        double[][] points = [.. rows.Select(row => row[1..])];
        Assert.Equal(Points(Outcome.Of(words)), points[..64]);
        Assert.All(points.Chunk(64), copy => Assert.True(Strata.IsLatin(copy) && Strata.Hold(copy, 2, 2)));
        Assert.Distinct(points.Select(point => point[0]));
        Assert.Equal(rows[59..130], Points(Outcome.Of($"{words} --replicates 3 --rows 60-130")));
    }

    [Fact]
    public void A_slice_is_taken_from_every_replicate() =>
        Assert.Equal(
            Points(Outcome.Of($"{Sliced} --replicates 2")).Where((_, row) => row % 64 / 16 == 2),
            Points(Outcome.Of($"{Sliced} --replicates 2 --slice 3"))
        );

    [Fact]
    public void A_criterion_gives_the_library_s_points()
    {
        Assert.Equal(
            Strata.Points(LatinHypercube.Create(7, 3, seed: 2).Optimize(HypercubeCriterion.MaxPro)),
            Points(Outcome.Of("sample -n 7 -m 3 --seed 2 --criterion maxpro"))
        );
        Assert.Equal(
            Strata.Points(new LatinHypercube(OrthogonalArray.Create(9, 2, 3)).Optimize(HypercubeCriterion.Maximin)),
            Points(Outcome.Of("sample -m 2 -s 3 --criterion maximin"))
        );
    }

    [Fact]
    public void Inputs_name_and_shape_the_columns()
    {
        Outcome sampled = Outcome.Of(
            "sample -n 30 --input E=normal(200,10) --input lognormal(0,1) --input k=2,4,8 --input",
            "t = Triangular(0, 1, 4)"
        );
        LatinHypercube cube = LatinHypercube
            .Create(30, 4)
            .WithInputs(
                InputDistribution.Normal(200, 10),
                InputDistribution.LogNormal(0, 1),
                InputDistribution.Discrete(2, 4, 8),
                InputDistribution.Triangular(0, 1, 4)
            );
        Assert.StartsWith("E,F2,k,t\n", sampled.Text, StringComparison.Ordinal);
        Assert.Equal(Strata.Points(cube), Points(sampled));
    }

    [Fact]
    public void Listed_values_stay_text()
    {
        string[] lines = Outcome.Of("sample -n 3 --input", "G=steel (hard),\"a,b\",=1+1").Exits(0).Text.Split('\n');
        Assert.Equal(["\"a,b\"", "'=1+1", "steel (hard)"], lines[1..^1].Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Inputs_and_named_ranges_take_the_place_of_m_for_an_array_too()
    {
        double[][] points = Points(Outcome.Of("sample -s 3 --input a=uniform(0,1) --input b=uniform(0,1)"));
        Assert.Equal(Points(Outcome.Of("sample -m 2 -s 3")), points);
        Assert.Equal(
            Points(Outcome.Of("sample -n 5 -m 2")),
            Points(Outcome.Of("sample -n 5 --range a=0:1 --range b=0:1"))
        );
    }

    [Theory]
    [InlineData("-s 8 --strong 3", 2, 3)]
    [InlineData("-s 9 --strong 2+", 3, 2)]
    public void A_strong_array_keeps_its_finer_strata(string flags, int s, int strength)
    {
        double[][] points = Points(Outcome.Of($"sample -m 7 {flags} --seed 5"));
        Assert.True(Strata.IsLatin(points) && Strata.Hold(points, s, strength));
        Assert.All(Enumerable.Range(1, 6), other =>
            Assert.True(Strata.Hold([.. points.Select(x => new[] { x[0], x[other] })], [s * s, s], 2))
        );
    }

    [Theory]
    [InlineData("sample -m 3", 2, "-n")]
    [InlineData("sample -n 30", 2, "-m")]
    [InlineData("sample -n 1 -m 3", 2, "-n is 1")]
    [InlineData("sample -n 1048577 -m 3", 2, "limit of 1048576")]
    [InlineData("sample -n 8 -m 1001", 2, "limit of 1000")]
    [InlineData("sample -n 1048576 -m 1000 --replicates 2", 2, "cells")]
    [InlineData("sample -n 1048576 -m 1000 --criterion maximin", 2, "4096 points")]
    [InlineData("sample -n 1048576 -m 1000 --rows 1048577", 2, "There is no row")]
    [InlineData("sample -n 8 -m 3 --criterion best", 2, "maximin, maxpro or discrepancy")]
    [InlineData("sample -n 8 -m 3 --criterion maxpro --replicates 2", 2, "no honest error bar")]
    [InlineData("sample -n 8 -m 3 --replicates 0", 2, "--replicates is 0")]
    [InlineData("sample -n 8 -m 3 --slice 1", 2, "needs a sliced design")]
    [InlineData("sample -n 8 -m 3 --input a=1,2 --input b=1,2", 2, "--input is given for 2")]
    [InlineData("sample -n 8 --input a=1,2 --range 0:1", 2, "--range and --input")]
    [InlineData("sample -n 8 --input a=1,2 --input a=3,4", 2, "Input 'a': it is given twice")]
    [InlineData("sample -n 8 --input E=normal(200,-1)", 2, "standardDeviation is -1")]
    [InlineData("sample -n 8 --input E=normal(x,1)", 2, "mean is 'x'")]
    [InlineData("sample -n 8 --input E=normal(200)", 2, "write normal(mean,standardDeviation)")]
    [InlineData("sample -n 8 --input E=normal(200,10", 2, "write normal(mean,standardDeviation)")]
    [InlineData("sample -n 8 --input E=norml(200,10)", 2, "Did you mean \"normal\"")]
    [InlineData("sample -n 8 --input E=uniform(1,1.0000000000000002)", 2, "too narrow")]
    [InlineData("sample -n 8 --input E=200", 2, "write a distribution")]
    [InlineData("sample -n 8 --input E=1,1.0", 2, "same level twice")]
    [InlineData("sample -n 8 --input Replicate=1,2", 2, "Choose another")]
    [InlineData("sample -n 8 --input 1=normal(0,1)", 2, "Choose another")]
    [InlineData("sample -n 8 --range Replicate=0:1 --replicates 2", 2, "no factor can have that name")]
    [InlineData(Sliced + " --slice 0", 2, "the slices go from 1 to 4")]
    [InlineData(Sliced + " --slice 5", 2, "the slices go from 1 to 4")]
    [InlineData(Sliced + " --slice 1 --rows 1-2", 2, "Keep one")]
    [InlineData(Sliced + " --rows 0-2", 2, "counted from 1")]
    [InlineData(Sliced + " --rows 5-2", 2, "counted from 1")]
    [InlineData(Sliced + " --rows 60-65", 2, "There is no row 65")]
    [InlineData(Sliced + " --rows 65-", 2, "There is no row 65")]
    [InlineData(Sliced + " --range 0:1 --range 0:2", 2, "--range is given for 2")]
    [InlineData(Sliced + " --range 2:1", 2, "is empty")]
    [InlineData(Sliced + " --range 0:NaN", 2, "finite")]
    [InlineData(Sliced + " --range wide", 2, "LOW:HIGH")]
    [InlineData("sample -m 2 -s 2 --range a=0:1 --range a=0:2", 2, "given twice")]
    [InlineData("sample -m 4 -s 3 -o points.xlsx", 2, "would hold CSV, not XLSX")]
    [InlineData("sample -m 4 -s 3 --slice 1", 2, "needs a sliced design")]
    [InlineData("sample -n 9 -m 5 -s 3", 3, "cannot exist")]
    public void A_request_that_cannot_be_met_writes_nothing_and_names_the_cause(string words, int code, string cause) =>
        Outcome.Of(words).Refuses(code, cause);

    private static double[][] Points(Outcome outcome) =>
        [
            .. outcome
                .Exits(0)
                .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
}
