namespace OaGen.Sampling;

/// <summary>A distribution of numbers by name, for the tool's flags and the generator's attributes.</summary>
/// <param name="Name">As in <see cref="InputDistribution"/>.</param>
/// <param name="Parameters">The names of its parameters, in order. With none, it takes any number of values.</param>
/// <param name="Make">Makes it, or throws an <see cref="ArgumentException"/> that names a parameter.</param>
internal sealed record DistributionKind(string Name, string[] Parameters, Func<double[], InputDistribution> Make)
{
    public static IReadOnlyList<DistributionKind> All { get; } =
    [
        new("Uniform", ["low", "high"], x => InputDistribution.Uniform(x[0], x[1])),
        new("Normal", ["mean", "standardDeviation"], x => InputDistribution.Normal(x[0], x[1])),
        new("LogNormal", ["mu", "sigma"], x => InputDistribution.LogNormal(x[0], x[1])),
        new("LogUniform", ["low", "high"], x => InputDistribution.LogUniform(x[0], x[1])),
        new("Triangular", ["low", "mode", "high"], x => InputDistribution.Triangular(x[0], x[1], x[2])),
        new("Weibull", ["shape", "scale"], x => InputDistribution.Weibull(x[0], x[1])),
        new("Beta", ["a", "b"], x => InputDistribution.Beta(x[0], x[1])),
        new("Gamma", ["shape", "scale"], x => InputDistribution.Gamma(x[0], x[1])),
        new("Exponential", ["rate"], x => InputDistribution.Exponential(x[0])),
        new("Integer", ["low", "high"], x => InputDistribution.Integer(x[0], x[1])),
        new("Empirical", [], InputDistribution.Empirical),
    ];
}
