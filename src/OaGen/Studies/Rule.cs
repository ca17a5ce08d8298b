namespace OaGen.Studies;

/// <summary>A condition that every run of a study must meet. It is immutable.</summary>
public sealed class Rule
{
    private readonly (string Factor, string Level)[] combination;

    private Rule((string, string)[] combination) => this.combination = combination;

    /// <summary>The forbidden combination, by names and labels.</summary>
    internal IReadOnlyList<(string Factor, string Level)> Combination => combination;

    /// <summary>No run may hold all of these levels: <c>Rule.Forbid(("Os", "Linux"), ("Browser", "Safari"))</c>.</summary>
    /// <exception cref="ArgumentException">No level is given.</exception>
    public static Rule Forbid(params (string Factor, object? Level)[] combination) =>
        Guard.NotNull(combination).Length > 0
            ? new(Array.ConvertAll(combination, each => (Guard.NotNull(each.Factor), Label.Of(each.Level))))
            : throw new ArgumentException("A forbidden combination needs a level.", nameof(combination));

    /// <summary>The rule in words.</summary>
    public override string ToString() =>
        "Not " + string.Join(" with ", combination.Select(each => $"{each.Factor}={each.Level}"));

    internal static Rule Forbid(IEnumerable<Setting> settings, IReadOnlyList<Factor> factors) =>
        new([.. settings.Select(each => (factors[each.Factor].Name, factors[each.Factor].Labels[each.Level]))]);

    /// <summary>The combination by the places of its factors and levels.</summary>
    /// <exception cref="OrthogonalArrayException">The rule names no factor, or no level of one.</exception>
    internal Setting[] In(FactorTerms terms) =>
        terms.Rule([
            .. from each in combination
            let factor = terms.Factor(each.Factor, Argument.Forbid)
            select new Setting(factor, terms.Level(factor, each.Level)),
        ]);
}
