using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using OaGen.Models;
using OaGen.Studies;
using OaGen.Tests.Cli;
using static OaGen.Tests.Models.OptimalTests;

namespace OaGen.Tests.Models;

public class PowerTests
{
    [Theory]
    [InlineData(1, 1, 8)]
    [InlineData(1, 4, 12)]
    [InlineData(2, 2, 60)]
    [InlineData(5, 17, 20)]
    [InlineData(40, 3, 300)]
    [InlineData(1, 3000, 7.85)]
    public void Power_is_that_of_the_noncentral_F_distribution(int degrees, int error, double noncentrality)
    {
        var test = new EffectTest(degrees, error, 1);
        double power = Power(degrees, error, noncentrality);
        Assert.Equal(power, test.Power(Math.Sqrt(noncentrality)), 1e-6);
        Assert.Equal(Math.Sqrt(noncentrality), test.Smallest(power), 1e-3);
    }

    [Theory]
    [InlineData(6, "a,b", 2, 0.8, 16)]
    [InlineData(6, "a,b", 1, 0.9, 48)]
    [InlineData(4, "a,b,c", 2, 0.8, 27)]
    public void An_effect_gets_the_smallest_array_that_finds_it(
        int factors,
        string levels,
        double effect,
        double power,
        int runs
    )
    {
        int s = levels.Split(',').Length;
        Assert.Equal(runs, (Alike(factors, levels) with { Effect = effect, Power = power }).Plan().Runs.Count);
        Assert.True(At(runs) >= power && At(runs - (s * s)) < power);

        double At(int n) => Power(s - 1, n - 1 - (factors * (s - 1)), effect * effect * n / (2 * s));
    }

    [Theory]
    [InlineData(ModelKind.Linear, SurfaceDesign.None)]
    [InlineData(ModelKind.Quadratic, SurfaceDesign.None)]
    [InlineData(ModelKind.Linear, SurfaceDesign.Definitive)]
    [InlineData(ModelKind.Quadratic, SurfaceDesign.BoxBehnken)]
    public void An_effect_gets_the_fewest_runs_of_a_models_design_that_find_it(ModelKind model, SurfaceDesign design)
    {
        Study study = Alike(3, "0..1") with { Model = model, Design = design };
        RunSheet sheet = (study with { Effect = 2 }).Plan();
        Assert.InRange(Least(sheet), 0.8, 1);
        Assert.InRange(Least((study with { Runs = sheet.Runs.Count - 1 }).Plan()), 0, 0.8);

        // An effect of 2 between the ends is a coefficient of 1.
        double Least(RunSheet planned)
        {
            double[][] rows = new PlainModel(study, model).Rows(planned);
            double[,] inverse = PlainModel.Invert(rows).Inverse;
            return Enumerable.Range(1, 3).Min(i => Power(1, rows.Length - rows[0].Length, 1 / inverse[i, i]));
        }
    }

    [Fact]
    public void Explain_lists_the_sizes_between_and_the_surface_designs()
    {
        Assert.Matches(@"\n  Strength 2 +12 +4 +2\.2 ", Outcome.Of("explain -m 7 -s 2").Exits(0).Text);
        Outcome.Of("explain -m 6 -s 2").Exits(0).Prints("is found 18% of the time");
        Assert.Matches(
            @"(?s)Quadratic +14 .*Composite +17 .*Box-Behnken +15 .*Definitive +9 ",
            Outcome.Of("explain --factor A=1..2 --factor B=1..2 --factor C=1..2").Exits(0).Text
        );
    }

    [Fact]
    public void A_refused_size_offers_a_smaller_array_and_the_optimal_design()
    {
        Outcome.Of("build -n 50 -m 8 -s 7").Refuses(3, "(-n 98 -m 8 -s 7) and (-n 49 -m 8 -s 7)");
        Outcome.Of("build -n 14 -m 6 -s 2").Refuses(3, "With --model linear, an optimal design has exactly 14 runs");
        Assert.Equal(14, Outcome.Of("build -n 14 -m 6 -s 2 --model linear").Exits(0).Rows.Length);
    }

    private static double Power(int degrees, int error, double noncentrality)
    {
        (double a, double b) = (degrees / 2.0, error / 2.0);
        double x = Beta.InvCDF(a, b, 0.95);
        return 1
            - Enumerable
                .Range(0, 1000)
                .Sum(j => Poisson.PMF(noncentrality / 2, j) * SpecialFunctions.BetaRegularized(a + j, b, x));
    }
}
