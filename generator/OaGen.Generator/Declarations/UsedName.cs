namespace OaGen.Generator;

/// <summary>A name that the user gave to the type, or to something in it.</summary>
/// <param name="Name">The name.</param>
/// <param name="Signature">For a method, its name and parameter types, such as "Run(int)".</param>
/// <param name="Place">Where it is declared.</param>
internal sealed record UsedName(string Name, string? Signature, Place Place)
{
    public static UsedName Of(ISymbol symbol) =>
        new(
            symbol.Name,
            symbol is IMethodSymbol method
                ? $"{method.Name}{(method.IsGenericMethod ? "<>" : "")}({string.Join(", ", method.Parameters.Select(Spell))})"
                : null,
            Place.Of(symbol.Locations.First(location => location.IsInSource))
        );

    /// <summary>
    /// Whether a generated member, such as "Runs" or "Run(int)", cannot stand beside this name. Overloads can.
    /// </summary>
    public bool Blocks(string member) =>
        member == Name
        || (Signature is null ? member.StartsWith(Name + "(", StringComparison.Ordinal) : member == Signature);

    public Problem Taken(Host host) =>
        new(
            Rules.NameTaken,
            Name == host.Name
                ? $"OaGen adds a member called '{Name}', and a member cannot have the name of its type. Rename the "
                    + $"type."
                : $"OaGen adds a member called '{Name}' to '{host.Name}', which already uses that name. Rename yours.",
            Place
        );

    private static string Spell(IParameterSymbol parameter) =>
        (parameter.RefKind == RefKind.None ? "" : "ref ") + parameter.Type.ToDisplayString();
}
