using System.Xml.Linq;
using OaGen.Analysis;
using OaGen.Tests.Sampling;

namespace OaGen.Tests.Cli;

public class PlotTests
{
    private const string Sliced = "-n 64 -m 8 -s 4 --slices 4 --collapsed-levels 2 --seed 3";

    [Fact]
    public void Every_run_has_a_dot_of_its_own_in_each_pair_of_the_first_four_columns()
    {
        XElement[] dots = Shapes(Outcome.Of("plot -n 27 -m 13 -s 3"), "ellipse");
        Assert.Equal(6 * 27, dots.Length);
        Assert.Equal(dots.Length, dots.DistinctBy(Centre).Count());
    }

    [Theory]
    [InlineData("")]
    [InlineData("--sample")]
    public void The_dots_of_each_colour_fill_the_coarse_grid_evenly(string kind)
    {
        Outcome plot = Outcome.Of($"plot {Sliced} --columns 3,7 {kind}");
        XElement frame = Shapes(plot, "rect")[^1];
        double left = (double)frame.Attribute("x")!,
            top = (double)frame.Attribute("y")!,
            side = (double)frame.Attribute("width")!;
        double[][][] slices =
        [
            .. Shapes(plot, "ellipse")
                .Where(dot => Centre(dot).X < left + side)
                .GroupBy(dot => dot.Attribute("style")!.Value)
                .Select(colour =>
                    colour.Select(Centre).Select(dot => new[] { (dot.X - left) / side, (dot.Y - top) / side }).ToArray()
                ),
        ];
        Assert.Equal([16, 16, 16, 16], slices.Select(slice => slice.Length));
        Assert.All(slices, slice => Assert.True(Strata.Hold(slice, 2, 2)));
    }

    [Theory]
    [InlineData("sample", "--sample", "")]
    [InlineData("sample --range -5:20", "--range -5:20", "--range -5:20")]
    [InlineData("build", "", "")]
    [InlineData("build --format json", "", "")]
    public void A_file_is_drawn_as_its_request_is(string verb, string kind, string more)
    {
        Outcome built = Outcome.Of($"plot {Sliced} {kind}"),
            read = Outcome.Piped(
                Outcome.Of($"{verb} {Sliced}").Bytes,
                $"plot - --slices 4 --collapsed-levels 2 {more}"
            );
        Assert.Equal(Shapes(built, "ellipse").Select(Centre), Shapes(read, "ellipse").Select(Centre));
        Assert.Equal(Shapes(built, "polyline").Length, Shapes(read, "polyline").Length);
    }

    [Fact]
    public void A_hypercube_of_unknown_ranges_gets_its_grid_from_the_ranks() =>
        Assert.Equal(
            2 * 4,
            Shapes(
                Outcome.Piped(Outcome.Of("sample -n 25 -m 2 -s 5 --range 100:900").Bytes, "plot -"),
                "polyline"
            ).Length
        );

    [Theory]
    [InlineData("-n 2 -m 1", 2)]
    [InlineData("-n 2 -m 1000", 6 * 2)]
    [InlineData("-n 5 -m 3 --rows 5", 3)]
    [InlineData("-n 50 -m 3 --replicates 4", 3 * 50)]
    [InlineData("-n 5 -m 1 --replicates 3", 5)]
    [InlineData("-n 50 --input G=a,b", 50)]
    [InlineData("-n 2 --input G=a,b --input H=x,y,z", 2)]
    [InlineData("-n 50 --input G=a,b --input H=1,2,3 --replicates 2", 50)]
    [InlineData("-n 16 --input G=a,b --input H=x,y --input Yield=normal(0,1)", 3 * 16)]
    [InlineData("-n 300 --input Run=normal(0,1) --input Id=loguniform(1e-9,1)", 300)]
    [InlineData("-n 300 --range 1=0:1 --range 2=0:5", 300)]
    [InlineData("-n 1000 -m 2 --input normal(1e15,10)", 1000)]
    [InlineData("-n 4 -m 2 --centered --range -1:7 --replicates 2", 4)]
    public void Whatever_sample_writes_has_a_dot_for_each_point_of_its_first_replicate(string flags, int dots) =>
        Assert.Equal(
            dots,
            Shapes(Outcome.Piped(Outcome.Of($"sample {flags}").Exits(0).Bytes, "plot -"), "ellipse").Length
        );

    [Theory]
    [InlineData("-n 50 -m 3 --seed 2")]
    [InlineData("-n 7 -m 2 --criterion maximin")]
    [InlineData("-n 32 --input E=normal(200,10) --input G=1,2,3")]
    public void Searched_points_are_drawn_as_their_file_is(string flags) =>
        Assert.Equal(
            Shapes(Outcome.Piped(Outcome.Of($"sample {flags}").Bytes, "plot -"), "ellipse").Select(Centre),
            Shapes(Outcome.Of($"plot {flags}"), "ellipse").Select(Centre)
        );

    /// <summary>16 columns make 120 pairs, and 2^18 / 120 is 2,184.</summary>
    [Fact]
    public void Of_too_many_points_the_first_are_drawn_and_the_title_says_so()
    {
        var column = Scatter.OfRanks("x", [.. Enumerable.Range(0, 2200).Select(run => (double)run)]);
        Picture drawn = new Picture("file", [.. Enumerable.Repeat(column, 16)], new ArrayRequest()).Drawable();
        Assert.Equal(("First 2184 of 2200 points: file", 2184), (drawn.Title, drawn.Runs));
    }

    [Fact]
    public void Of_a_long_file_the_start_is_drawn()
    {
        string label = new('a', 990),
            lists = string.Concat(Enumerable.Repeat($" --input {label},b{label}", 18));
        var sampled = Outcome.Of($"sample -n 1000 --input normal(0,1) --input uniform(0,1){lists}");
        Outcome.Piped(sampled.Exits(0).Bytes, "plot - --columns 1,2").Exits(0).Prints(" points: standard input");
    }

    [Fact]
    public void An_array_that_repeats_no_level_is_still_an_array()
    {
        byte[] file = Outcome.Of("build -m 2 -s 4 -t 1").Bytes;
        Assert.Equal(2 * 3, Shapes(Outcome.Piped(file, "plot -"), "polyline").Length);
        Outcome.Piped(file, "plot - --range 0:4").Refuses(2, "--range is for a hypercube");
    }

    [Fact]
    public void Names_and_labels_stay_text()
    {
        byte[] sheet = Outcome
            .Of("build --factor", "<script>&x_{1}=<b>,é🍞", "--factor", "日本^{2}=a,b")
            .Exits(0)
            .Bytes;
        Assert.Superset(
            new HashSet<string> { "<script>&x_{1}", "<b>", "é🍞", "日本^{2}" },
            Shapes(Outcome.Piped(sheet, "plot -"), "text").Select(text => text.Value).ToHashSet()
        );
        Assert.Contains(Shapes(Outcome.Of("plot -m 2 -s 2 --range a\u0001\uFFFF=0:1 --range b=0:1"), "text"), text =>
            text.Value == "a\uFFFD\uFFFD"
        );
    }

    [Theory]
    [InlineData("plot", "Give a file")]
    [InlineData("plot -m 4 -s 3 --columns 2", "2 to 16 columns")]
    [InlineData("plot -m 40 -s 3 --columns 1-17", "2 to 16 columns")]
    [InlineData("plot -m 4 -s 3 --columns 1,5", "from 1 up to 4")]
    [InlineData("plot -m 4 -s 256", "past the limit")]
    [InlineData("plot -m 4 -s 3 -o plot.PNG", "would hold SVG, not PNG")]
    [InlineData("plot no-such-file.csv", "no such file")]
    [InlineData("plot - --sample", "drawn as it is")]
    [InlineData("plot - --slices 3 --collapsed-levels 2", "do not split")]
    [InlineData("plot - --range 0:0.5", "outside its range")]
    public void A_plot_that_cannot_be_drawn_is_refused_with_the_cause(string words, string cause) =>
        Outcome.Piped(Outcome.Of("sample -m 3 -s 2").Bytes, words).Refuses(2, cause);

    private static (double X, double Y) Centre(XElement dot) =>
        ((double)dot.Attribute("cx")!, (double)dot.Attribute("cy")!);

    private static XElement[] Shapes(Outcome plot, string name) =>
        [.. XDocument.Parse(plot.Exits(0).Text).Descendants(XName.Get(name, "http://www.w3.org/2000/svg"))];
}
