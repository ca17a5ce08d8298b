using OaGen;

namespace Reaction;

public enum Solvent { Ethanol, Water }

/// <summary>Enough batches to find an effect of two standard deviations, four times in five.</summary>
[Experiment(Effect = 2)]
public readonly partial record struct Batch(
    [Between(60, 100)] double Celsius,
    [Between(20, 60)] double Minutes,
    [Between(1, 3)] double Catalyst,
    [Between(200, 600)] double Stirring,
    [Between(1, 3)] double Bar,
    Solvent Solvent);
