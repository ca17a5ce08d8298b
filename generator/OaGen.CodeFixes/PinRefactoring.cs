using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;

namespace OaGen.CodeFixes;

/// <summary>
/// Pins a working declaration to its table, by copying the generated Recipe and Sha256 into the attribute.
/// </summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(PinRefactoring))]
[System.Composition.Shared]
public sealed class PinRefactoring : CodeRefactoringProvider
{
    /// <inheritdoc/>
    public override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (
            root?.FindToken(context.Span.Start).Parent?.FirstAncestorOrSelf<AttributeSyntax>()
                is not { Parent.Parent: TypeDeclarationSyntax declaration } attribute
            || await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false)
                is not SemanticModel model
            || model.GetTypeInfo(attribute, context.CancellationToken).Type?.ToDisplayString()
                != "OaGen.OrthogonalArrayAttribute"
            || model.GetDeclaredSymbol(declaration, context.CancellationToken) is not INamedTypeSymbol type
        )
        {
            return;
        }

        bool namesTable = Has("Recipe") || Has("Catalog") || Has("File");
        string[] names = namesTable ? ["Sha256"] : ["Recipe", "Sha256"];
        if (!names.All(Has) && names.All(name => Constant(name) is not null))
        {
            string set = string.Join(
                ", ",
                names.Select(name => $"{name} = {SymbolDisplay.FormatLiteral(Constant(name)!, quote: true)}")
            );
            string title = namesTable ? "Pin the table's hash" : "Pin the table's recipe and hash";
            context.RegisterRefactoring(
                CodeAction.Create(
                    title,
                    token =>
                        AttributeEditor.ChangeAsync(
                            context.Document,
                            attribute,
                            set,
                            ["Seed", "Optimize", "Edition"],
                            token
                        ),
                    nameof(PinRefactoring)
                )
            );
        }

        bool Has(string name) =>
            attribute.ArgumentList?.Arguments.Any(argument => argument.NameEquals?.Name.Identifier.ValueText == name)
            == true;

        string? Constant(string name) =>
            type.GetMembers(name).OfType<IFieldSymbol>().FirstOrDefault()?.ConstantValue as string;
    }
}
