using Microsoft.CodeAnalysis.Text;

namespace OaGen.Generator;

/// <summary>A location as a plain value, which keeps no syntax tree alive.</summary>
/// <param name="Path">The file.</param>
/// <param name="Span">The characters.</param>
/// <param name="Lines">The same, as lines and columns.</param>
/// <param name="TreeLength">
/// The length of the C# file, which tells apart trees with one path; -1 for any other file.
/// </param>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines, int TreeLength = -1)
{
    public static Place Of(Location location) =>
        new(
            location.SourceTree!.FilePath,
            location.SourceSpan,
            location.GetLineSpan().Span,
            location.SourceTree.Length
        );

    public static Place Of(SyntaxNode node) => Of(node.GetLocation());

    public Location In(Compilation? compilation) =>
        TreeLength >= 0
        && compilation?.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == Path && tree.Length == TreeLength)
            is SyntaxTree source
            ? Location.Create(source, Span)
            : Location.Create(Path, Span, Lines);
}
