namespace OaGen.Generator;

/// <summary>One value of a factor.</summary>
/// <param name="Value">What is compared to find duplicates.</param>
/// <param name="Code">The value as C#.</param>
/// <param name="Label">The value for people.</param>
internal sealed record Level(object? Value, string Code, string Label)
{
    /// <summary>
    /// The levels that a type brings itself. An enum's members come in their declared order, two names for one value
    /// count once, and null comes last.
    /// </summary>
    public static IEnumerable<Level> AllOf(ITypeSymbol type) =>
        type.SpecialType == SpecialType.System_Boolean ? [Plain(false), Plain(true)]
        : type.TypeKind == TypeKind.Enum
            ? Members(type).Select(member => member.ConstantValue!).Distinct().Select(value => OfEnum(type, value))
        : !SymbolEqualityComparer.Default.Equals(Bare(type), type) && AllOf(Bare(type)).Any()
            ? [.. AllOf(Bare(type)), Plain(null)]
        : [];

    /// <summary>Whether any constant other than null can be a value of the type.</summary>
    public static bool HasConstants(ITypeSymbol type) =>
        Bare(type)
            is { TypeKind: TypeKind.Enum }
                or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String }
                or { Name: nameof(Type) };

    /// <summary>A constant as a value of the type, or null if the type cannot hold it exactly.</summary>
    public static Level? Convert(TypedConstant constant, ITypeSymbol type)
    {
        ITypeSymbol bare = Bare(type);
        if (constant.IsNull)
        {
            return type.IsReferenceType || !SymbolEqualityComparer.Default.Equals(bare, type) ? Plain(null) : null;
        }

        if (
            bare.SpecialType != SpecialType.System_Object
            && !SymbolEqualityComparer.Default.Equals(constant.Type, bare)
        )
        {
            return
                constant.Kind == TypedConstantKind.Primitive
                && Numbers.Convert(constant.Value!, bare.SpecialType) is object number
                ? Plain(number)
                : null;
        }

        return constant.Value is ITypeSymbol named
                ? new Level((named.ToDisplayString(), "typeof"), $"typeof({FullName(named)})", named.ToDisplayString())
            : constant.Kind == TypedConstantKind.Enum ? OfEnum(constant.Type!, constant.Value!)
            : Plain(constant.Value);
    }

    private static ITypeSymbol Bare(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    private static Level Plain(object? value) =>
        new(value, Literals.Of(value), value is IFormattable ? Numbers.Text(value) : Literals.Of(value));

    private static Level OfEnum(ITypeSymbol type, object value)
    {
        // An obsolete member is written as its number, since naming it can be an error.
        IFieldSymbol? member = Members(type).FirstOrDefault(field => value.Equals(field.ConstantValue));
        bool byName =
            member is not null
            && !member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ObsoleteAttribute));
        string code = byName
            ? $"{FullName(type)}.{(SyntaxFacts.GetKeywordKind(member!.Name) == SyntaxKind.None ? "" : "@")}{member.Name}"
            : $"({FullName(type)})({Numbers.Text(value)})";
        return new Level((FullName(type), value), code, member?.Name ?? Numbers.Text(value));
    }

    private static IEnumerable<IFieldSymbol> Members(ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => field.ConstantValue is not null);

    private static string FullName(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}
