using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>What a <c>[Simulation]</c> asks for, beside its size.</summary>
internal sealed record Simulation(HypercubeCriterion Criterion, bool IsCentered, EquatableArray<Input> Inputs);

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
);

/// <summary>Reads <c>[Simulation]</c>: each parameter of the record is an input.</summary>
internal static class SimulationReader
{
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
        bool isCentered = Site.Named<bool>(attribute, nameof(SimulationAttribute.Centered));
        var simulation = new Simulation(criterion, isCentered, [.. inputs]);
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
