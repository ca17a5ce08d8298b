using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace OaGen.CodeFixes;

/// <summary>Makes a declared type, or a type around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddPartialFix))]
[System.Composition.Shared]
public sealed class AddPartialFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("OAG001");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (
            root?.FindToken(context.Span.Start).Parent is not TypeDeclarationSyntax type
            || type.Modifiers.Any(SyntaxKind.PartialKeyword)
            || type.Modifiers.Any(SyntaxKind.FileKeyword)
        )
        {
            return;
        }

        // partial stands last, just before the keyword, and takes over whatever leads up to that.
        SyntaxToken partial = SyntaxFactory.Token(
            type.Keyword.LeadingTrivia,
            SyntaxKind.PartialKeyword,
            SyntaxFactory.TriviaList(SyntaxFactory.Space)
        );
        SyntaxNode changed = root.ReplaceNode(
            type,
            type.WithKeyword(type.Keyword.WithLeadingTrivia()).AddModifiers(partial)
        );
        context.RegisterCodeFix(
            CodeAction.Create(
                $"Make '{type.Identifier.Text}' partial",
                _ => Task.FromResult(context.Document.WithSyntaxRoot(changed)),
                nameof(AddPartialFix)
            ),
            context.Diagnostics
        );
    }
}
