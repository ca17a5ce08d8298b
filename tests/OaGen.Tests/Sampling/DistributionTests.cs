using OaGen.Sampling;
using static OaGen.InputDistribution;

namespace OaGen.Tests.Sampling;

/// <summary>The expected quantiles are SciPy 1.10.1's.</summary>
public class DistributionTests
{
    [Theory]
    [InlineData(1e-300, -37.0470962993612)]
    [InlineData(1e-30, -11.464024688443613)]
    [InlineData(7.105427357601002e-15, -7.694445998448804)]
    [InlineData(1e-06, -4.753424308822899)]
    [InlineData(0.0059, -2.518069603370247)]
    [InlineData(0.0061, -2.5063059597918933)]
    [InlineData(0.025, -1.9599639845400545)]
    [InlineData(0.3, -0.5244005127080409)]
    [InlineData(0.5, 0)]
    [InlineData(0.5000000000009095, 2.2797651350911116e-12)]
    [InlineData(0.84, 0.994457883209753)]
    [InlineData(0.999, 3.090232306167813)]
    [InlineData(0.9999999999999999, 8.209536151601387)]
    public void The_normal_quantile_is_SciPy_s(double p, double z) => Near(z, Normal(0, 1).Quantile(p));

    [Theory]
    [InlineData(1e-09, 0.13548375874541155, 0.0010000000108197785, 1.0001264911064067)]
    [InlineData(0.2, 1.784591224660871, 0.008705505632961243, 2.7888543819998315)]
    [InlineData(0.9, 5.159170355622591, 16.94622638669916, 6.809109769979336)]
    public void The_other_quantiles_are_SciPy_s(double p, double logNormal, double logUniform, double triangular)
    {
        Near(logNormal, LogNormal(1, 0.5).Quantile(p));
        Near(logUniform, LogUniform(1e-3, 50).Quantile(p));
        Near(triangular, Triangular(1, 3, 9).Quantile(p));
    }

    [Fact]
    public void A_triangle_may_peak_at_either_end()
    {
        Near(0.5, Triangular(0, 1, 1).Quantile(0.25));
        Near(0.5, Triangular(0, 0, 1).Quantile(0.75));
    }

    [Fact]
    public void The_portable_logarithm_and_power_agree_with_the_platform_s()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            double x = ((2 * random.NextDouble()) - 1) * Math.Pow(700, random.NextDouble());
            Near(Math.Exp(x), PortableMath.Exp(x));
            Near(Math.Log(Math.Exp(x)), PortableMath.Log(Math.Exp(x)));
        }
    }

    [Theory]
    [InlineData(64)]
    [InlineData(100)]
    public void Inputs_are_the_quantiles_of_the_unit_points(int n)
    {
        InputDistribution[] inputs = [Uniform(-1, 3), Normal(200, 10), Triangular(0, 1, 4), Discrete(7, 5, 9)];
        var cube = LatinHypercube.Create(n, 4, seed: 8);
        double[] values = cube.WithInputs(inputs).ToArray();
        Assert.Equal(cube.ToArray().Select((p, i) => inputs[i % 4].Quantile(p)), values);
        Assert.All([7, 5, 9], value => Assert.Equal(n / 3.0, values.Chunk(4).Count(x => x[3] == value), 1.99));
    }

    [Fact]
    public void A_bad_parameter_is_named()
    {
        Assert.Throws<ArgumentException>("high", () => Uniform(1, 1));
        Assert.Throws<ArgumentException>("high", () => Uniform(-1e308, 1e308));
        Assert.Throws<ArgumentException>("mean", () => Normal(double.NaN, 1));
        Assert.Throws<ArgumentException>("standardDeviation", () => Normal(0, 0));
        Assert.Throws<ArgumentException>("standardDeviation", () => Normal(0, 1e308));
        Assert.Throws<ArgumentException>("mu", () => LogNormal(1000, 1));
        Assert.Throws<ArgumentException>("sigma", () => LogNormal(0, 100));
        Assert.Throws<ArgumentException>("low", () => LogUniform(0, 1));
        Assert.Throws<ArgumentException>("mode", () => Triangular(0, 2, 1));
        Assert.Throws<ArgumentException>("values", () => Discrete());
        Assert.Throws<ArgumentOutOfRangeException>("probability", () => Normal(0, 1).Quantile(1));
        Assert.Throws<ArgumentException>("inputs", () => LatinHypercube.Create(4, 2).WithInputs(Normal(0, 1)));
    }

    private static void Near(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-13 * Math.Abs(expected));
}
