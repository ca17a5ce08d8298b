using System.Xml.Linq;
using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Analysis;

public class PairPlotTests
{
    [Fact]
    public void An_array_and_a_hypercube_are_drawn_as_the_tool_draws_them()
    {
        var array = OrthogonalArray.Create(n: 27, m: 5, s: 3);
        Assert.Equal(Outcome.Of("plot -n 27 -m 5 -s 3 --columns 2,F4-F5").Text, PairPlot.ToSvg(array, "2,F4-F5"));
        LatinHypercube cube = LatinHypercube
            .Create(32, 2)
            .WithInputs(InputDistribution.Normal(200, 10), InputDistribution.Uniform(1, 2));
        Assert.Equal(
            Outcome.Of("plot -n 32 --input E=normal(200,10) --input r=uniform(1,2)").Text,
            PairPlot.ToSvg(cube, inputs: ["E", "r"])
        );
    }

    [Fact]
    public void A_design_has_a_dot_for_each_run_in_each_panel()
    {
        var design = ExperimentDesign.Create(new ArrayRequest { Levels = "3^2 2^1", Balance = LevelBalance.Covering });
        Assert.Equal(3 * design.Runs, Parts(PairPlot.ToSvg(design), "ellipse").Length);
        Assert.Throws<AnalysisException>(() => PairPlot.ToSvg(design, "1"));
        Assert.Throws<ArrayFormatException>(() => PairPlot.ToSvg(design, "1,4"));
    }

    [Fact]
    public void A_sheet_is_drawn_by_its_names_with_its_centre_points_and_without_its_results()
    {
        RunSheet sheet = new Study(Factor.Of("<Time>", 10, 20), Factor.Of("Heat", 1, 3)) { CenterPoints = 2 }.Plan();
        string svg = PairPlot.ToSvg(sheet.WithResults("Y", [3.1, 4.1, 5.9, 2.6, 5.3, 5.8]));
        Assert.Equal(6, Parts(svg, "ellipse").Length);
        Assert.Equal(["6 runs", "<Time>", "Heat", "10", "20", "1", "3"], Parts(svg, "text").Select(text => text.Value));
    }

    [Fact]
    public void Of_sampled_points_the_first_replicate_is_drawn()
    {
        Study study = new(Factor.Of("Grade", "A", "B"), Factor.Of("x", InputDistribution.Uniform(2, 7)))
        {
            Runs = 16,
            Replicates = 3,
        };
        string svg = PairPlot.ToSvg(study.Sample());
        Assert.Equal(16, Parts(svg, "ellipse").Length);
        Assert.Equal(
            ["16 points", "2", "7", "A", "B", "Grade", "x"],
            Parts(svg, "text").Select(text => text.Value).Order(StringComparer.Ordinal)
        );
    }

    private static XElement[] Parts(string svg, string kind) =>
        [.. XDocument.Parse(svg).Descendants().Where(part => part.Name.LocalName == kind)];
}
