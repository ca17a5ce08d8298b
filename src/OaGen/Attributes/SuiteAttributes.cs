namespace OaGen;

/// <summary>
/// Values of a factor that are invalid on purpose, in an <see cref="ExperimentAttribute"/> with covering balance. No
/// trial has two such values, since one would hide the other, and the trials that have none cover the valid values.
/// </summary>
/// <param name="values">Constants of the parameter's type. Those that are not yet its levels are added to them.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class NegativeAttribute(params object?[] values) : Attribute
{
    /// <summary>The values.</summary>
    public IReadOnlyList<object?> Values { get; } = values ?? [null];
}

/// <summary>
/// Another strength than t for some factors of an <see cref="ExperimentAttribute"/> with covering balance. For several,
/// it holds among them. For one, it holds with any others.
/// </summary>
/// <param name="strength">How many factors' combinations are covered at once.</param>
/// <param name="factors">The names of the factors.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class MixedStrengthAttribute(int strength, params string[] factors) : Attribute
{
    /// <summary>The strength.</summary>
    public int Strength { get; } = strength;

    /// <summary>The names of the factors.</summary>
    public IReadOnlyList<string> Factors { get; } = factors;
}
