using OaGen;

namespace Simulation;

internal enum Steel { Mild, Stainless }

[Simulation(n: 1024)]
internal readonly partial record struct Beam(
    [Uniform(3.9, 4.1)] double Width,
    [Normal(500, 100)] double Load,
    Steel Grade
);
