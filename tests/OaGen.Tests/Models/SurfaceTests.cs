using OaGen.Studies;
using static OaGen.Tests.Models.OptimalTests;

namespace OaGen.Tests.Models;

public class SurfaceTests
{
    /// <summary>
    /// The most runs are the textbooks': Box and Behnken's own, and the usual composites with their centre points.
    /// </summary>
    [Theory]
    [InlineData(SurfaceDesign.Composite, 2, 0, 13)]
    [InlineData(SurfaceDesign.Composite, 2, 2, 14)]
    [InlineData(SurfaceDesign.Composite, 3, 3, 20)]
    [InlineData(SurfaceDesign.Composite, 4, 3, 30)]
    [InlineData(SurfaceDesign.Composite, 5, 2, 33)]
    [InlineData(SurfaceDesign.Composite, 6, 3, 54)]
    [InlineData(SurfaceDesign.Composite, 8, 0, 90)]
    [InlineData(SurfaceDesign.BoxBehnken, 3, 0, 15)]
    [InlineData(SurfaceDesign.BoxBehnken, 4, 3, 27)]
    [InlineData(SurfaceDesign.BoxBehnken, 5, 2, 46)]
    [InlineData(SurfaceDesign.BoxBehnken, 6, 2, 54)]
    [InlineData(SurfaceDesign.BoxBehnken, 7, 2, 62)]
    [InlineData(SurfaceDesign.BoxBehnken, 8, 7, 120)]
    [InlineData(SurfaceDesign.BoxBehnken, 9, 4, 130)]
    [InlineData(SurfaceDesign.BoxBehnken, 10, 2, 170)]
    [InlineData(SurfaceDesign.BoxBehnken, 11, 0, 188)]
    [InlineData(SurfaceDesign.BoxBehnken, 12, 2, 204)]
    public void A_classical_design_fits_a_quadratic_within_its_ranges(
        SurfaceDesign design,
        int factors,
        int blocks,
        int most
    )
    {
        Study study = Alike(factors, "10..30") with { Design = design, Blocks = blocks };
        RunSheet sheet = study.Plan();
        double[][] rows = new PlainModel(study, ModelKind.Quadratic).Rows(sheet);
        Assert.InRange(rows.Length, 1, most);
        Assert.True(double.IsFinite(PlainModel.Invert(rows).LogDeterminant));
        Assert.All(rows, row => Assert.All(row[1..(factors + 1)], x => Assert.Contains(x, (double[])[-1, 0, 1])));
        Assert.Equal(ModelKind.Quadratic, sheet.Study.Model);

        // Each block holds every factor's ends equally often, and a centre point.
        foreach (IGrouping<string, Run> block in sheet.Runs.GroupBy(run => blocks > 0 ? run["Block"] : ""))
        {
            Assert.All(study.Factors, factor => Assert.Equal(20, block.Average(run => run.Number(factor.Name))));
            Assert.Contains(block, run => study.Factors.All(factor => run[factor.Name] == "20"));
        }
    }

    [Fact]
    public void Five_numbers_are_the_star_the_cube_and_the_centre()
    {
        RunSheet sheet = (
            Alike(2, "-1.414,-1,0,1,1.414") with
            {
                Design = SurfaceDesign.Composite,
                CenterPoints = 5,
            }
        ).Plan();
        double[] radii =
        [
            .. sheet.Runs.Select(run => Math.Round(double.Hypot(run.Number("X1"), run.Number("X2")), 3)).Order(),
        ];
        Assert.Equal([.. Enumerable.Repeat(0.0, 5), .. Enumerable.Repeat(1.414, 8)], radii);
    }

    [Theory]
    [InlineData(4, 0, 0, 9)]
    [InlineData(5, 0, 0, 13)]
    [InlineData(6, 0, 2, 14)]
    [InlineData(4, 2, 0, 14)]
    [InlineData(10, 0, 0, 21)]
    [InlineData(13, 2, 0, 34)]
    [InlineData(26, 0, 0, 53)]
    public void A_definitive_design_clears_main_effects_of_every_second_order_term(
        int numbers,
        int categories,
        int blocks,
        int runs
    )
    {
        var study = new Study([
            .. Alike(numbers, "0..4").Factors,
            .. Enumerable.Range(0, categories).Select(i => Factor.Of($"C{i}", "a", "b")),
        ])
        {
            Design = SurfaceDesign.Definitive,
            Blocks = blocks,
        };
        double[][] rows = new PlainModel(study, ModelKind.Quadratic).Rows(study.Plan());
        Assert.Equal(runs, rows.Length);
        int m = numbers + categories;
        for (int main = 1; main <= m; main++)
        {
            IEnumerable<int> others = Enumerable.Range(0, rows[0].Length).Where(column => column != main);
            Assert.All(others.Where(column => column > m || Math.Max(column, main) <= numbers), column =>
                Assert.Equal(0, rows.Sum(row => row[main] * row[column]), 9)
            );
        }
    }

    [Theory]
    [InlineData("A=1..2 B=x,y C=1..2", SurfaceDesign.Composite, "B has not")]
    [InlineData("A=1..2 B=x,y,z", SurfaceDesign.Definitive, "or two categories")]
    [InlineData("A=1..2 B=1..2", SurfaceDesign.BoxBehnken, "at least 3 factors")]
    public void Factors_that_do_not_suit_the_design_are_named(string factors, SurfaceDesign design, string says) =>
        Assert.Contains(says, Refused(Of(factors) with { Design = design }).Message);
}
