using System.Text;

namespace OaGen.Generator;

/// <summary>The type that gets the generated members.</summary>
/// <param name="Name">Its bare name.</param>
/// <param name="FullName">Its name from <c>global::</c>.</param>
/// <param name="Headers">The lines that open its namespace, the types around it and itself, outermost first.</param>
/// <param name="IsDocumented">Whether the user wrote a doc comment for it.</param>
/// <param name="Kind">"Array", "Experiment" or "Simulation".</param>
internal sealed record Host(
    string Name,
    string FullName,
    EquatableArray<string> Headers,
    bool IsDocumented,
    string Kind
)
{
    /// <summary>Whether it is a struct whose fields may be laid out in any order.</summary>
    public bool IsPlainStruct { get; init; }

    /// <summary>Whether its own properties are set only when it is created.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>The C# that makes its study, or null if it is a plain array or that member's name is taken.</summary>
    public string? Study { get; init; }

    /// <summary>The line that opens the type itself.</summary>
    public string Header => Headers[Headers.Count - 1];

    /// <summary>
    /// The file's name. The hash tells apart types that differ only in namespace or case, and keeps paths short.
    /// </summary>
    public string HintName
    {
        get
        {
            string stem = string.Concat(Name.Take(60).Where(c => char.IsLetterOrDigit(c) || c == '_'));
            string hash = DesignMatrix.Hash(Encoding.UTF8.GetBytes(string.Join("\n", Headers)));
            return $"{stem}.{Kind}.{hash.Substring(0, 8)}.g.cs";
        }
    }

    public static Host Read(INamedTypeSymbol type, TypeDeclarationSyntax syntax, string kind, List<Problem> problems)
    {
        List<string> headers = [];
        foreach (TypeDeclarationSyntax part in syntax.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
        {
            string name = part.Identifier.Text;
            if (part.Modifiers.Any(SyntaxKind.FileKeyword))
            {
                problems.Add(
                    new(
                        Rules.NotPartial,
                        $"'{name}' is local to its file, so no generated file can add to it. Replace 'file' with "
                            + $"'internal'.",
                        Place.Of(part.Identifier.GetLocation())
                    )
                );
            }
            else if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                string reason =
                    part == syntax
                        ? "OaGen cannot add members to it"
                        : $"OaGen cannot add members to '{type.Name}' inside it";
                problems.Add(
                    new(
                        Rules.NotPartial,
                        $"'{name}' is not partial, so {reason}. Write 'partial {Keyword(part)} {name}'.",
                        Place.Of(part.Identifier.GetLocation())
                    )
                );
            }

            IEnumerable<string>? parameters = part.TypeParameterList?.Parameters.Select(parameter =>
                parameter.Identifier.Text
            );
            headers.Insert(
                0,
                $"partial {Keyword(part)} {name}{(parameters is null ? "" : $"<{string.Join(", ", parameters)}>")}"
            );
        }

        if (!type.ContainingNamespace.IsGlobalNamespace)
        {
            headers.Insert(0, "namespace " + type.ContainingNamespace.ToDisplayString());
        }

        bool isDocumented = syntax
            .GetLeadingTrivia()
            .Any(trivia =>
                trivia.HasStructure
                    ? !trivia.IsDirective
                    : trivia.ToString().StartsWith("///", StringComparison.Ordinal)
            );
        return new Host(
            type.Name,
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            [.. headers],
            isDocumented,
            kind
        )
        {
            IsPlainStruct =
                type.IsValueType
                && !type.GetAttributes().Any(each => each.AttributeClass?.Name == "StructLayoutAttribute"),
            IsReadOnly = type.IsReadOnly || type is { IsRecord: true, IsReferenceType: true },
        };
    }

    private static string Keyword(TypeDeclarationSyntax part) =>
        part.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : part.Keyword.Text;
}
