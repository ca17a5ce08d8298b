namespace OaGen;

/// <summary>
/// A combination of levels that no trial may hold. It goes with <see cref="LevelBalance.Covering"/>, and may be
/// repeated.
/// </summary>
/// <param name="combination">
/// The name of a factor and one of its values, for each factor of the combination:
/// <c>nameof(Os), Os.Linux, nameof(Browser), Browser.Safari</c>.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ForbidAttribute(params object?[] combination) : Attribute
{
    /// <summary>The names and values, in turns.</summary>
    public IReadOnlyList<object?> Combination { get; } = combination ?? [null];
}
