namespace OaGen.Generator;

/// <summary>One use of <c>[OrthogonalArray]</c>, <c>[Experiment]</c> or <c>[Simulation]</c>, as plain values.</summary>
/// <param name="Host">The type that gets the members.</param>
/// <param name="Site">Where its parts stand.</param>
/// <param name="Request">What is asked, or null if <paramref name="Problems"/> leave nothing to build.</param>
/// <param name="Problems">The mistakes that show without building.</param>
internal sealed record Declaration(Host Host, Site Site, ArrayRequest? Request, EquatableArray<Problem> Problems)
{
    public string? File { get; init; }

    public ArrayFileOptions FileOptions { get; init; } = new();

    public TableStorage Storage { get; init; }

    /// <summary>The factors of an experiment; empty for a plain array.</summary>
    public EquatableArray<Factor> Factors { get; init; }

    public TestSupport Testing { get; init; } = TestSupport.None;

    /// <summary>The rest of a <c>[Simulation]</c>, whose request holds only its size.</summary>
    public Simulation? Simulation { get; init; }
}

/// <summary>One parameter of an experiment. Its type and values are C#; its labels are for people.</summary>
internal sealed record Factor(string Name, string Type, EquatableArray<string> Values, EquatableArray<string> Labels)
{
    public bool IsNumeric { get; init; }

    /// <summary>Whether the attribute says that its numbers are only names.</summary>
    public bool IsCategorical { get; init; }

    /// <summary>Whether it may be any number from its first level to its last.</summary>
    public bool IsRange { get; init; }

    public bool IsHard { get; init; }

    /// <summary>The levels that are invalid on purpose, in order.</summary>
    public EquatableArray<int> Negative { get; init; }
}
