namespace OaGen;

/// <summary>
/// A condition that every trial of an <see cref="ExperimentAttribute"/> meets, in PICT's language with arithmetic:
/// <c>[Rule("[Threads] &lt;= 2 * [Cores]")]</c>. A mistake in it is a compile error.
/// </summary>
/// <param name="text">One rule, or several with semicolons between them.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class RuleAttribute(string text) : Attribute
{
    /// <summary>The rule.</summary>
    public string Text { get; } = text;
}
