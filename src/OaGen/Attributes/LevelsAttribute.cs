namespace OaGen;

/// <summary>The values that one factor of an <see cref="ExperimentAttribute"/> takes.</summary>
/// <param name="values">
/// Two or more different constants of the parameter's type. A decimal is written as a number or a string.
/// </param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class LevelsAttribute(params object?[] values) : Attribute
{
    /// <summary>The values, in the order of their levels.</summary>
    public IReadOnlyList<object?> Values { get; } = values ?? [null];
}
