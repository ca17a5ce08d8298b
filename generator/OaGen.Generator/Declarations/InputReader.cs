using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>Finds the distribution of each parameter of a simulation of this many runs.</summary>
internal sealed class InputReader(int runs, List<Problem> problems, CancellationToken token)
{
    /// <summary>No point is nearer than this to an end of the unit range.</summary>
    private const double Margin = 1.0 / (1L << 47);

    /// <summary>The input, or null after a problem was added. What the compiler itself reports adds none.</summary>
    public Input? Read(IParameterSymbol parameter)
    {
        AttributeData[] given = [.. parameter.GetAttributes().Where(each => KindOf(each) is not null)];
        bool hasLevels = Site.Find(parameter, nameof(LevelsAttribute)) is not null;
        if (given.Length + (hasLevels ? 1 : 0) > 1)
        {
            return Fail(parameter, "has more than one distribution or list of levels. Keep one.", Syntax(given.Last()));
        }

        if (given is [AttributeData attribute])
        {
            return Continuous(parameter, attribute, KindOf(attribute)!);
        }

        if (!hasLevels && IsReal(parameter.Type) && Site.MisplacedTarget(parameter, token) is null)
        {
            string choices = string.Join(", ", DistributionKind.All.Select(kind => $"[{kind.Name}]"));
            return Fail(parameter, $"has no distribution. Put {choices} or [Levels] before it, as in [Uniform(0, 1)].");
        }

        return FactorReader.Read(parameter, problems, token) is Factor factor
            ? new Input(
                factor.Name,
                factor.Type,
                $"Discrete({Wording.Join(Enumerable.Range(0, factor.Values.Count))})",
                string.Join(", ", factor.Labels),
                factor.Values
            )
            : null;
    }

    public static DistributionKind? KindOf(AttributeData attribute) =>
        Site.IsOurs(attribute)
            ? DistributionKind.All.FirstOrDefault(kind => attribute.AttributeClass!.Name == kind.Name + "Attribute")
            : null;

    private static bool IsReal(ITypeSymbol type) =>
        type.SpecialType is SpecialType.System_Double or SpecialType.System_Single;

    /// <summary>The argument for a parameter of the attribute, which may be written by name.</summary>
    private static AttributeArgumentSyntax? ArgumentOf(AttributeSyntax? syntax, DistributionKind kind, string? name) =>
        syntax?.ArgumentList?.Arguments.FirstOrDefault(each => each.NameColon?.Name.Identifier.ValueText == name)
        ?? syntax?.ArgumentList?.Arguments.ElementAtOrDefault(Array.IndexOf(kind.Parameters, name));

    private Input? Continuous(IParameterSymbol parameter, AttributeData attribute, DistributionKind kind)
    {
        double[] numbers = [.. attribute.ConstructorArguments.Select(argument => argument.Value).OfType<double>()];
        if (numbers.Length != kind.Parameters.Length || parameter.Type.TypeKind == TypeKind.Error)
        {
            return null;
        }

        if (parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            return Fail(parameter, "is passed by reference, so it cannot be given a value. Take out 'ref' or 'out'.");
        }

        string label = $"{kind.Name}({string.Join(", ", numbers.Select(number => Numbers.Text(number)))})",
            type = parameter.Type.ToDisplayString();
        try
        {
            string? fault = IsReal(parameter.Type)
                ? Fault(kind.Make(numbers), parameter.Type)
                : $"its type is {type}. Make it a double or a float, or list its values with [Levels(...)].";
            return fault is null
                ? new Input(parameter.Name, type, $"{kind.Name}({Code(numbers)})", label)
                : Fail(parameter, $"cannot be {label}: {fault}", Syntax(attribute));
        }
        catch (ArgumentException refused)
        {
            SyntaxNode? at = ArgumentOf(Syntax(attribute), kind, refused.ParamName);
            return Fail(parameter, $"cannot be {label}: {InputDistribution.Reason(refused)}", at);
        }

        static string Code(double[] numbers) => string.Join(", ", numbers.Select(number => Literals.Of(number)));
    }

    private string? Fault(InputDistribution shape, ITypeSymbol type)
    {
        double reach = Math.Max(-shape.Quantile(Margin), shape.Quantile(1 - Margin));
        bool isLost = shape.Quantile(Margin) is > 0 and < float.Epsilon;
        if (type.SpecialType == SpecialType.System_Single && (reach > float.MaxValue || isLost))
        {
            return "its values do not fit a float. Make it a double.";
        }

        return shape.Range is (double low, double high) && Axis.Fault(low, high, runs) is string fault
            ? $"the range {fault}."
            : null;
    }

    private AttributeSyntax? Syntax(AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax(token) as AttributeSyntax;

    private Input? Fail(IParameterSymbol parameter, string reason, SyntaxNode? at = null)
    {
        Place place = Place.Of(at?.GetLocation() ?? parameter.Locations[0]);
        problems.Add(new(Rules.BadInput, $"The input '{parameter.Name}' {reason}", place));
        return null;
    }
}
