using OaGen.Sampling;

namespace OaGen.Studies;

// What a study asks of its sampled points.
public sealed partial record Study
{
    /// <inheritdoc cref="SimulationAttribute.Extensible"/>
    public bool Extensible { get; init; }

    /// <inheritdoc cref="SimulationAttribute.Coupled"/>
    public bool Coupled { get; init; }

    /// <inheritdoc cref="SimulationAttribute.NestedRuns"/>
    public int NestedRuns
    {
        get => Choices.NestedRuns;
        init => Choices = Choices with { NestedRuns = value };
    }

    /// <inheritdoc cref="SimulationAttribute.Slices"/>
    public int Slices
    {
        get => Choices.Slices;
        init => Choices = Choices with { Slices = value };
    }

    /// <summary>
    /// The rank correlations of sampled inputs, as <c>[("Load", "Wind", 0.6)]</c>. Other pairs have none.
    /// </summary>
    public IReadOnlyList<(string First, string Second, double Correlation)> Correlations
    {
        get;
        init => field = Array.AsReadOnly([.. Guard.NotNull(value)]);
    } = [];

    internal PointKind PointKind =>
        new()
        {
            Centered = Centered,
            Criterion = Criterion,
            Extensible = Extensible,
            Coupled = Coupled,
            NestedRuns = NestedRuns,
            Slices = Slices,
            IsCorrelated = Correlations.Count > 0,
        };

    /// <summary>The correlations, by the places of their factors.</summary>
    /// <exception cref="OrthogonalArrayException">One names no factor.</exception>
    internal (int First, int Second, double Correlation)[] CorrelatedPairs()
    {
        string[] names = Array.ConvertAll(factors, factor => factor.Name);
        return
        [
            .. Correlations.Select(pair =>
                (Copula.PlaceOf(pair.First, names), Copula.PlaceOf(pair.Second, names), pair.Correlation)
            ),
        ];
    }
}
