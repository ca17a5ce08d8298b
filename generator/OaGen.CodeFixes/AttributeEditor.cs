using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace OaGen.CodeFixes;

/// <summary>Changes some arguments of an attribute, and leaves the others as the user wrote them.</summary>
internal static class AttributeEditor
{
    /// <param name="document">The file.</param>
    /// <param name="attribute">The attribute in it.</param>
    /// <param name="set">The arguments to add or replace, as C#.</param>
    /// <param name="remove">The names of the arguments to take out.</param>
    /// <param name="token">Cancels the work.</param>
    public static async Task<Document> ChangeAsync(
        Document document,
        AttributeSyntax attribute,
        string set,
        string[] remove,
        CancellationToken token
    )
    {
        SemanticModel? model = await document.GetSemanticModelAsync(token).ConfigureAwait(false);
        string[] parameters =
        [
            .. (model?.GetSymbolInfo(attribute, token).Symbol as IMethodSymbol)?.Parameters.Select(parameter =>
                parameter.Name
            ) ?? [],
        ];
        AttributeArgumentListSyntax list = attribute.ArgumentList ?? AttributeArgumentList();
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments = list.Arguments;

        // An attribute that is written with its namespace may stand in a file that does not use it.
        set = attribute.Name is QualifiedNameSyntax ? set.Replace("= LevelBalance.", "= OaGen.LevelBalance.") : set;
        foreach (AttributeArgumentSyntax wanted in ParseAttributeArgumentList($"({set})")!.Arguments)
        {
            arguments = IndexOf(NameOf(wanted)!) is int index and >= 0
                ? arguments.Replace(
                    arguments[index],
                    arguments[index].WithExpression(wanted.Expression.WithTriviaFrom(arguments[index].Expression))
                )
                : Insert(
                    arguments,
                    wanted.NameEquals is null
                        ? arguments.Count(argument => argument.NameEquals is null)
                        : arguments.Count,
                    wanted
                );
        }

        foreach (int index in remove.Select(IndexOf).Where(index => index >= 0))
        {
            // Taking out a positional argument would shift the later ones, so they get their names.
            for (int later = index + 1; later < arguments.Count && later < parameters.Length; later++)
            {
                if (NameOf(arguments[later]) is null)
                {
                    arguments = arguments.Replace(
                        arguments[later],
                        arguments[later]
                            .WithoutLeadingTrivia()
                            .WithNameColon(NameColon(parameters[later]).WithTrailingTrivia(Space))
                            .WithTriviaFrom(arguments[later])
                    );
                }
            }

            arguments = arguments.RemoveAt(index);
        }

        SyntaxNode root = await attribute.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        return document.WithSyntaxRoot(
            root.ReplaceNode(attribute, attribute.WithArgumentList(list.WithArguments(arguments)))
        );

        int IndexOf(string name) =>
            arguments
                .Select((argument, position) => NameOf(argument) ?? parameters.ElementAtOrDefault(position))
                .ToList()
                .IndexOf(name);
    }

    private static string? NameOf(AttributeArgumentSyntax argument) =>
        (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText;

    private static SeparatedSyntaxList<AttributeArgumentSyntax> Insert(
        SeparatedSyntaxList<AttributeArgumentSyntax> arguments,
        int index,
        AttributeArgumentSyntax argument
    )
    {
        SyntaxNodeOrToken comma = Token(TriviaList(), SyntaxKind.CommaToken, TriviaList(Space));
        SyntaxNodeOrTokenList items = arguments.GetWithSeparators();
        return SeparatedList<AttributeArgumentSyntax>(
            arguments.Count == 0 ? items.Add(argument)
            : index == 0 ? items.InsertRange(0, [argument, comma])
            : items.InsertRange((2 * index) - 1, [comma, argument])
        );
    }
}
