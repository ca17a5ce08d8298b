using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using OaGen.Generator;

namespace OaGen.CodeFixes;

/// <summary>
/// Takes the nearest request that works, or pins the table that was built. The generator puts each change in the
/// diagnostic's properties.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ChangeArgumentsFix))]
[System.Composition.Shared]
public sealed class ChangeArgumentsFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create("OAG003", "OAG004", "OAG005", "OAG006", "OAG007", "OAG019", "OAG020");

    /// <summary>None: each of these changes a design, and deserves its own look.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (
            root?.FindToken(context.Span.Start).Parent?.FirstAncestorOrSelf<AttributeSyntax>()
            is not AttributeSyntax attribute
        )
        {
            return;
        }

        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            for (int i = 0; diagnostic.Properties.TryGetValue(FixProperties.Title(i), out string? title); i++)
            {
                (string set, string remove) = (
                    diagnostic.Properties[FixProperties.Set(i)]!,
                    diagnostic.Properties[FixProperties.Remove(i)]!
                );
                context.RegisterCodeFix(
                    CodeAction.Create(
                        title!,
                        token =>
                            AttributeEditor.ChangeAsync(context.Document, attribute, set, remove.Split(','), token),
                        title
                    ),
                    diagnostic
                );
            }
        }
    }
}
