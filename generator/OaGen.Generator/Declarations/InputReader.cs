using OaGen.Sampling;

namespace OaGen.Generator;

/// <summary>Finds the distribution of each parameter of a simulation of this many runs.</summary>
internal sealed class InputReader(int runs, List<Problem> problems, CancellationToken token)
{
    /// <summary>No point is nearer than this to an end of the unit range.</summary>
    private const double Margin = 1.0 / (1L << 47);

    /// <summary>The distribution of each input that was read, or of the places in its list.</summary>
    private readonly List<InputDistribution> shapes = [];

    /// <summary>The input, or null after a problem was added. What the compiler itself reports adds none.</summary>
    public Input? Read(IParameterSymbol parameter)
    {
        AttributeData[] given = [.. parameter.GetAttributes().Where(each => KindOf(each) is not null)];
        AttributeData? weights = Site.Find(parameter, nameof(WeightedAttribute));
        bool hasLevels = Site.Find(parameter, nameof(LevelsAttribute)) is not null;
        if (given.Length + (hasLevels || weights is not null ? 1 : 0) > 1)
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

        if (FactorReader.Read(parameter, problems, token) is not Factor factor)
        {
            return null;
        }

        if (weights is not null)
        {
            return Weighted(parameter, factor, weights);
        }

        shapes.Add(InputDistribution.Places(factor.Values.Count));
        string places = $"Discrete({Wording.Join(Enumerable.Range(0, factor.Values.Count))})";
        return new Input(factor.Name, factor.Type, places, string.Join(", ", factor.Labels), factor.Values);
    }

    /// <summary>The correlations of inputs that were all read, or none after a problem was added.</summary>
    public (int First, int Second, double Correlation)[] Correlations(AttributeData[] attributes, Input[] inputs)
    {
        string[] names = Array.ConvertAll(inputs, input => input.Name);
        List<(int, int, double)> pairs = [];
        AttributeData? current = null;
        try
        {
            foreach (AttributeData attribute in attributes)
            {
                current = attribute;
                if (attribute.ConstructorArguments is [var first, var second, { Value: double correlation }])
                {
                    pairs.Add(
                        (
                            Copula.PlaceOf(first.Value as string, names),
                            Copula.PlaceOf(second.Value as string, names),
                            correlation
                        )
                    );
                }
            }

            return [.. new Copula(pairs, shapes, input => names[input]).Pairs];
        }
        catch (OrthogonalArrayException refused)
        {
            Place? place = Syntax(current!) is { } syntax ? Place.Of(syntax) : null;
            problems.Add(new(Rules.For(refused.Refusal.Kind), refused.Refusal.Message, place));
            return [];
        }
    }

    public static bool HasStrayWeights(IParameterSymbol parameter) =>
        Site.Find(parameter, nameof(WeightedAttribute)) is not null
        && Site.Find(parameter.ContainingType, nameof(SimulationAttribute)) is null;

    public static DistributionKind? KindOf(AttributeData attribute) =>
        Site.IsOurs(attribute)
            ? DistributionKind.All.FirstOrDefault(kind => attribute.AttributeClass!.Name == kind.Name + "Attribute")
            : null;

    private static bool IsReal(ITypeSymbol type) =>
        type.SpecialType is SpecialType.System_Double or SpecialType.System_Single;

    /// <summary>The argument for a parameter of the attribute, which may be written by name, or for an end.</summary>
    private static AttributeArgumentSyntax? ArgumentOf(AttributeSyntax? syntax, DistributionKind kind, string? name) =>
        syntax?.ArgumentList?.Arguments.LastOrDefault(each =>
            string.Equals(
                (each.NameColon?.Name ?? each.NameEquals?.Name)?.Identifier.ValueText,
                name,
                StringComparison.OrdinalIgnoreCase
            )
        )
        ?? syntax?.ArgumentList?.Arguments.ElementAtOrDefault(Array.IndexOf(kind.Parameters, name));

    /// <summary>The numbers in an attribute's constructor, or null if the compiler has found fault with them.</summary>
    private static object[]? Constants(AttributeData attribute)
    {
        IEnumerable<TypedConstant> all = attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Array } list]
            ? list.IsNull
                ? Enumerable.Empty<TypedConstant>()
                : list.Values
            : attribute.ConstructorArguments;
        bool isWhole = attribute.AttributeConstructor is not null && all.All(each => each.Value is double or long);
        return isWhole ? [.. all.Select(each => each.Value!)] : null;
    }

    /// <summary>The values that a type of whole numbers holds, or null for another type.</summary>
    private static (double Low, double High)? WholeRange(ITypeSymbol type) =>
        type.SpecialType switch
        {
            SpecialType.System_Byte => (byte.MinValue, byte.MaxValue),
            SpecialType.System_SByte => (sbyte.MinValue, sbyte.MaxValue),
            SpecialType.System_Int16 => (short.MinValue, short.MaxValue),
            SpecialType.System_UInt16 => (ushort.MinValue, ushort.MaxValue),
            SpecialType.System_Int32 => (int.MinValue, int.MaxValue),
            SpecialType.System_UInt32 => (uint.MinValue, uint.MaxValue),
            SpecialType.System_Int64 => (long.MinValue, long.MaxValue),
            SpecialType.System_UInt64 => (ulong.MinValue, ulong.MaxValue),
            _ => null,
        };

    private Input? Weighted(IParameterSymbol parameter, Factor factor, AttributeData attribute)
    {
        if (Constants(attribute)?.Cast<double>().ToArray() is not { } weights)
        {
            return null;
        }

        if (weights.Length != factor.Values.Count)
        {
            string reason =
                $"needs a weight for each of {Wording.List(factor.Labels)}, and has "
                    + $"{Wording.Count(weights.Length, "weight")}.";
            return Fail(parameter, reason, Syntax(attribute));
        }

        try
        {
            shapes.Add(InputDistribution.Weighted([.. weights.Select((weight, place) => (place, weight))]));
        }
        catch (ArgumentException refused)
        {
            return Fail(parameter, $"cannot be weighted so: {InputDistribution.Reason(refused)}", Syntax(attribute));
        }

        string label = string.Join(
            ", ",
            factor.Labels.Zip(weights, (own, weight) => $"{own} = {Numbers.Text(weight)}")
        );
        return new Input(factor.Name, factor.Type, Code("int", place => Literals.Of(place)), label, factor.Values)
        {
            Choices = Code(factor.Type, place => factor.Values[place]),
        };

        string Code(string type, Func<int, string> value) =>
            $"Weighted<{type}>({string.Join(", ", weights.Select((weight, place) => $"({value(place)}, {Literals.Of(weight)})"))})";
    }

    private Input? Continuous(IParameterSymbol parameter, AttributeData attribute, DistributionKind kind)
    {
        if (Constants(attribute) is not { } constants || parameter.Type.TypeKind == TypeKind.Error)
        {
            return null;
        }

        if (parameter.RefKind is RefKind.Ref or RefKind.Out)
        {
            return Fail(parameter, "is passed by reference, so it cannot be given a value. Take out 'ref' or 'out'.");
        }

        (string Name, double Value)[] ends =
        [
            .. from named in attribute.NamedArguments
            where named.Value is { Kind: TypedConstantKind.Primitive, Value: double }
            select (named.Key, (double)named.Value.Value!),
        ];
        IEnumerable<string> shown = constants
            .Select(Numbers.Text)
            .Concat(ends.Select(end => $"{end.Name} = {Numbers.Text(end.Value)}"));
        string label = $"{kind.Name}({string.Join(", ", shown)})",
            code = $"{kind.Name}({string.Join(", ", constants.Select(Literals.Of))})";
        try
        {
            InputDistribution shape = kind.Make([
                .. constants.Select(each => each is long whole ? whole : (double)each),
            ]);
            if (ends.Length > 0)
            {
                (double low, double high) = (End("Low", double.NegativeInfinity), End("High", double.PositiveInfinity));
                (shape, code) = (
                    shape.Truncated(low, high),
                    $"{code}.Truncated({Literals.Of(low)}, {Literals.Of(high)})"
                );
            }

            if (Fault(shape, parameter.Type) is { } fault)
            {
                return Fail(parameter, $"cannot be {label}: {fault}", Syntax(attribute));
            }

            if (shape.Doubt is { } doubt && Syntax(attribute) is { } syntax)
            {
                problems.Add(new(Rules.DoubtfulInput, $"The input '{parameter.Name}' {doubt}", Place.Of(syntax)));
            }

            shapes.Add(shape);
            return new Input(parameter.Name, parameter.Type.ToDisplayString(), code, label);
        }
        catch (ArgumentException refused)
        {
            SyntaxNode? at = ArgumentOf(Syntax(attribute), kind, refused.ParamName) ?? (SyntaxNode?)Syntax(attribute);
            return Fail(parameter, $"cannot be {label}: {InputDistribution.Reason(refused)}", at);
        }

        double End(string name, double open) =>
            ends.Where(end => end.Name == name).Select(end => end.Value).Append(open).First();
    }

    private string? Fault(InputDistribution shape, ITypeSymbol type)
    {
        if (
            shape.Kind is nameof(InputDistribution.Integer) or nameof(InputDistribution.Empirical)
            && WholeRange(type) is var (least, most)
        )
        {
            bool fit = shape.Parameters.All(value => value >= least && value <= most && value % 1 == 0);
            return fit ? null : $"its values do not fit its type, {type.ToDisplayString()}.";
        }

        if (!IsReal(type))
        {
            return $"its type is {type.ToDisplayString()}. Make it a double or a float, or list its values with [Levels(...)].";
        }

        double reach = Math.Max(-shape.Quantile(Margin), shape.Quantile(1 - Margin));

        // Where a distribution starts at 0, it does no harm that its smallest values round to that.
        bool startsAtZero =
                shape.Kind
                is nameof(InputDistribution.Weibull)
                    or nameof(InputDistribution.Gamma)
                    or nameof(InputDistribution.Beta),
            isLost = shape.Quantile(startsAtZero ? 0.5 : Margin) is > 0 and < float.Epsilon;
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
