namespace OaGen.Generator;

/// <summary>
/// Where a declaration's parts stand. Only diagnostics depend on it, so moving a declaration builds and writes nothing.
/// </summary>
/// <param name="Attribute">The whole attribute.</param>
/// <param name="Arguments">Each argument that is written.</param>
/// <param name="Names">The user's names in the type that a generated member may need.</param>
internal sealed record Site(
    Place Attribute,
    EquatableArray<(Argument Name, Place Place)> Arguments,
    EquatableArray<UsedName> Names
)
{
    /// <summary>
    /// The attribute to read, or null if it is half typed or a repeat, which the compiler reports itself.
    /// </summary>
    public static AttributeData? Bound(GeneratorAttributeSyntaxContext context, CancellationToken token)
    {
        AttributeData attribute = context
            .TargetSymbol.GetAttributes()
            .First(each =>
                SymbolEqualityComparer.Default.Equals(each.AttributeClass, context.Attributes[0].AttributeClass)
            );
        SyntaxNode? syntax = attribute.ApplicationSyntaxReference?.GetSyntax(token);
        bool isWhole =
            attribute.AttributeConstructor is not null
            && syntax?.ContainsDiagnostics == false
            && attribute
                .ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value))
                .All(value => value.Kind != TypedConstantKind.Error);
        return
            isWhole
            && syntax!.Parent?.Parent == context.TargetNode
            && context.TargetSymbol is INamedTypeSymbol { Name.Length: > 0 }
            ? attribute
            : null;
    }

    public static Site Read(INamedTypeSymbol type, AttributeData attribute, CancellationToken token)
    {
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(token);
        IEnumerable<(Argument, Place)>? arguments = syntax.ArgumentList?.Arguments.Select(
            (argument, position) =>
            {
                string? name = (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText
                    ?? attribute.AttributeConstructor!.Parameters.ElementAtOrDefault(position)?.Name;
                return (
                    name == "Runs" ? Argument.N
                    : Enum.TryParse(name, ignoreCase: true, out Argument known) ? known
                    : Argument.None,
                    Place.Of(argument)
                );
            }
        );
        IEnumerable<ISymbol> named = [type, .. type.TypeParameters, .. type.GetMembers()];
        return new Site(
            Place.Of(syntax),
            [.. arguments ?? []],
            [
                .. named
                    .Where(symbol => Members.MayNeed(symbol.Name) && symbol.Locations.Any(at => at.IsInSource))
                    .Select(UsedName.Of),
            ]
        );
    }

    /// <summary>The value of a named argument, or the default if it is left out.</summary>
    public static T? Named<T>(AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(named => named.Key == name).Value
            is { Kind: not TypedConstantKind.Array, Value: T value }
            ? value
            : default;

    /// <summary>Whether an attribute is one of OaGen's own.</summary>
    public static bool IsOurs(AttributeData attribute) =>
        attribute.AttributeClass?.ContainingNamespace
            is { Name: nameof(OaGen), ContainingNamespace.IsGlobalNamespace: true };

    public static AttributeData? Find(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(each => IsOurs(each) && each.AttributeClass!.Name == name);

    /// <summary>
    /// "property" or "field", if that target sends one of OaGen's attributes away from a record's parameter.
    /// </summary>
    public static string? MisplacedTarget(IParameterSymbol parameter, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        return parameter
            .ContainingType.GetMembers()
            .Where(member => ((member as IFieldSymbol)?.AssociatedSymbol ?? member).Name == parameter.Name)
            .Where(member => member.GetAttributes().Any(IsOurs))
            .Select(member => member is IFieldSymbol ? "field" : "property")
            .FirstOrDefault();
    }

    public bool Has(Argument argument) => Arguments.Any(written => written.Name == argument);

    public Place Of(Argument argument) =>
        Arguments.FirstOrDefault(written => written.Name == argument && argument != Argument.None).Place ?? Attribute;
}
