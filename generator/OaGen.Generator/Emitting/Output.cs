namespace OaGen.Generator;

/// <summary>Everything that one generated file depends on.</summary>
internal abstract record Product(Host Host);

/// <summary>The product of a simulation.</summary>
internal sealed record SimulationOutput(Host Host, Simulation Simulation, SearchedPoints Points) : Product(Host);

/// <summary>The product of an array or an experiment.</summary>
/// <param name="Host">The type that gets the members.</param>
/// <param name="Array">The verified array.</param>
/// <param name="IsEmbedded">Whether the table lies in the assembly.</param>
/// <param name="IsAuto">Whether its size decided that.</param>
/// <param name="Factors">The factors of an experiment; empty for a plain array.</param>
internal sealed record Output(
    Host Host,
    ExperimentDesign Array,
    bool IsEmbedded,
    bool IsAuto,
    EquatableArray<Factor> Factors
) : Product(Host)
{
    public TestSupport Testing { get; init; } = TestSupport.None;
}
