namespace OaGen.Generator;

/// <summary>What an experiment and a simulation both need of their type: to create it from its parameters.</summary>
internal static class RecordShape
{
    public static IMethodSymbol? Primary(INamedTypeSymbol type, CancellationToken token) =>
        type.InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaringSyntaxReferences.Any(part => part.GetSyntax(token) is TypeDeclarationSyntax)
        );

    /// <summary>Why no instance can be created and listed, as the end of a sentence; or null.</summary>
    /// <param name="type">The type.</param>
    /// <param name="item">What an instance is called: "trial" or "point".</param>
    public static string? Unfit(INamedTypeSymbol type, string item) =>
        type.IsAbstract ? $"is abstract, so no {item} can be created. Take out 'abstract'."
        : type.IsRefLikeType ? $"is a ref struct, so its {item}s cannot be kept in a list. Take out 'ref'."
        : Required(type) is ISymbol member
            ? $"has the required member '{member.Name}', which a {item} would leave unset. "
                + "Make it a parameter, or take out 'required'."
        : null;

    private static ISymbol? Required(INamedTypeSymbol? type) =>
        type is null or { SpecialType: not SpecialType.None }
            ? null
            : type.GetMembers().FirstOrDefault(IsRequired) ?? Required(type.BaseType);

    private static bool IsRequired(ISymbol member) =>
        member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };
}
