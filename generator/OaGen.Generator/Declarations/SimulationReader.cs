using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>What a <c>[Simulation]</c> asks for, beside its size.</summary>
internal sealed record Simulation(
    PointKind Kind,
    EquatableArray<Input> Inputs,
    EquatableArray<(int First, int Second, double Correlation)> Correlations
);

/// <summary>One parameter of a simulation.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type as C#.</param>
/// <param name="Distribution">The C# that makes its distribution, after the name of the class.</param>
/// <param name="Label">The distribution for people.</param>
/// <param name="Values">For a discrete input, each value as C#; the distribution is then that of their places.</param>
internal sealed record Input(
    string Name,
    string Type,
    string Distribution,
    string Label,
    EquatableArray<string> Values = default
)
{
    /// <summary>For a weighted list, the C# that makes the distribution of its values themselves.</summary>
    public string? Choices { get; init; }
}

/// <summary>Reads <c>[Simulation]</c>: each parameter of the record is an input.</summary>
internal static class SimulationReader
{
    /// <summary>Finds a <c>[Correlate]</c> on a type that is no simulation, where nothing would obey it.</summary>
    public static Problem? StrayCorrelation(GeneratorAttributeSyntaxContext context, CancellationToken token) =>
        Site.Find(context.TargetSymbol, nameof(SimulationAttribute)) is null
        && context.Attributes[0].ApplicationSyntaxReference?.GetSyntax(token) is SyntaxNode syntax
            ? new(
                Rules.Invalid,
                $"'{context.TargetSymbol.Name}' is no [Simulation], so nothing would obey [Correlate].",
                Place.Of(syntax)
            )
            : null;

    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken token)
    {
        if (Site.Bound(context, token) is not { ConstructorArguments: [{ Value: int runs }] } attribute)
        {
            return null;
        }

        var type = (INamedTypeSymbol)context.TargetSymbol;
        List<Problem> problems = [];
        var host = Host.Read(type, (TypeDeclarationSyntax)context.TargetNode, "Simulation", problems);
        var site = Site.Read(type, attribute, token);
        IMethodSymbol? primary = RecordShape.Primary(type, token);
        string? unfit = primary is { Parameters.Length: > 0 }
            ? RecordShape.Unfit(type, "point")
            : "has no parameters, so the simulation has no inputs. "
                + $"List them as in 'partial record struct {type.Name}([Normal(500, 100)] double Load, bool IsWet)'.";
        if (unfit is not null)
        {
            problems.Add(new(Rules.BadSimulation, $"'{type.Name}' {unfit}", Place.Of(type.Locations[0])));
            return new Declaration(host, site, null, [.. problems]);
        }

        var criterion = (HypercubeCriterion)Site.Named<int>(attribute, nameof(SimulationAttribute.Criterion));
        bool isKnown = criterion is >= HypercubeCriterion.None and <= HypercubeCriterion.Discrepancy;
        if (!isKnown)
        {
            problems.Add(new(Rules.Invalid, "Criterion is None, Maximin, MaxPro or Discrepancy."));
        }

        // A size that is out of range has its own error, and must not also fault the inputs.
        var reader = new InputReader(runs is >= 2 and <= SearchedLayout.MostRuns ? runs : 2, problems, token);
        Input[] inputs = [.. primary!.Parameters.Select(reader.Read).OfType<Input>()];
        bool isWhole = isKnown && inputs.Length == primary.Parameters.Length;
        AttributeData[] correlations =
        [
            .. type.GetAttributes()
                .Where(each => Site.IsOurs(each) && each.AttributeClass!.Name == nameof(CorrelateAttribute)),
        ];
        var kind = new PointKind
        {
            Centered = Site.Named<bool>(attribute, nameof(SimulationAttribute.Centered)),
            Criterion = criterion,
            Extensible = Site.Named<bool>(attribute, nameof(SimulationAttribute.Extensible)),
            Coupled = Site.Named<bool>(attribute, nameof(SimulationAttribute.Coupled)),
            NestedRuns = Site.Named<int>(attribute, nameof(SimulationAttribute.NestedRuns)),
            Slices = Site.Named<int>(attribute, nameof(SimulationAttribute.Slices)),
            IsCorrelated = correlations.Length > 0,
        };
        var simulation = new Simulation(
            kind,
            [.. inputs],
            [.. isWhole ? reader.Correlations(correlations, inputs) : []]
        );
        if (DeclaredStudy.IsNameFree(type, context.SemanticModel.Compilation, token))
        {
            host = host with { Study = DeclaredStudy.Of(simulation, runs) };
        }

        return new Declaration(host, site, isWhole ? new ArrayRequest(runs, inputs.Length) : null, [.. problems])
        {
            Simulation = simulation,
        };
    }
}
