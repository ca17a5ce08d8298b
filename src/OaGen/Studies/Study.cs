namespace OaGen.Studies;

/// <summary>
/// What is to be found out: the factors, the rules and interactions among them, the responses, and how many runs may be
/// spent. It is immutable; <c>with</c> gives a changed copy. Zero or null leaves a property out.
/// </summary>
public sealed record Study
{
    private readonly Factor[] factors;

    /// <summary>A study of these factors, in the order of their columns.</summary>
    /// <exception cref="OrthogonalArrayException">Two factors have one name.</exception>
    public Study(params Factor[] factors)
        : this((IEnumerable<Factor>)factors) { }

    /// <inheritdoc cref="Study(Factor[])"/>
    public Study(IEnumerable<Factor> factors)
    {
        this.factors = [.. Guard.NotNull(factors).Select(factor => Guard.NotNull(factor, nameof(factors)))];
        Factor.RequireDistinctNames(this.factors.Select(each => each.Name), StringComparer.Ordinal);
    }

    /// <summary>The factors.</summary>
    public IReadOnlyList<Factor> Factors => Array.AsReadOnly(factors);

    /// <summary>The conditions that every run must meet. They need covering balance.</summary>
    public IReadOnlyList<Rule> Rules
    {
        get;
        init => field = Copy(value);
    } = [];

    private static System.Collections.ObjectModel.ReadOnlyCollection<T> Copy<T>(IEnumerable<T> items)
        where T : class => Array.AsReadOnly([.. Guard.NotNull(items).Select(item => Guard.NotNull(item))]);
}
