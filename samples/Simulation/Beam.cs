using OaGen;

namespace Simulation;

internal enum Wood { Spruce, Oak }

[Simulation(n: 1024, Extensible = true)]
internal readonly partial record struct Beam(
    [Weibull(2, 500)] double Load,
    [Normal(2, 0.15, Low = 1.6)] double Depth,
    [Uniform(3.9, 4.1)] double Width,
    [Weighted(0.7, 0.3)] Wood Timber
);
