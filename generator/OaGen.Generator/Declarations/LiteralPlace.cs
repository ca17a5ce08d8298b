using Microsoft.CodeAnalysis.Text;

namespace OaGen.Generator;

/// <summary>Finds where some characters of a string stand in the literal that spells it.</summary>
internal static class LiteralPlace
{
    /// <summary>The place of a part of the value, or the whole expression if it is no one literal.</summary>
    public static Place Of(ExpressionSyntax expression, int start, int end)
    {
        if (expression is not LiteralExpressionSyntax { Token: { Value: string } literal })
        {
            return Place.Of(expression);
        }

        int first = Offset(literal, start);
        var span = new TextSpan(literal.SpanStart + first, Math.Max(1, Offset(literal, end) - first));
        return Place.Of(Location.Create(expression.SyntaxTree, span));
    }

    private static int Offset(SyntaxToken literal, int index)
    {
        string text = literal.Text;
        if (literal.IsKind(SyntaxKind.MultiLineRawStringLiteralToken))
        {
            // Each line has lost its indentation, so it is measured from its end.
            string[] before = literal.ValueText.Substring(0, index).Split('\n');
            int rest = literal.ValueText.Split('\n')[before.Length - 1].TrimEnd('\r').Length - before[^1].Length;
            string lines = string.Join("\n", text.Split('\n').Take(before.Length + 1));
            return lines.TrimEnd('\r').Length - Math.Max(0, rest);
        }

        if (literal.IsKind(SyntaxKind.SingleLineRawStringLiteralToken))
        {
            return ((text.Length - literal.ValueText.Length) / 2) + index;
        }

        int at = text.IndexOf('"') + 1;
        for (int read = 0; read < index; read++)
        {
            bool isPair =
                text[0] != '@' && text[at] == '\\' && text[at + 1] == 'U' && char.IsSurrogate(literal.ValueText[read]);
            at += text[0] == '@' ? (text[at] == '"' ? 2 : 1) : EscapeLength(text, at);
            read += isPair ? 1 : 0;
        }

        return at;
    }

    private static int EscapeLength(string text, int at) =>
        (text[at], text[at + 1]) switch
        {
            ('\\', 'u') => 6,
            ('\\', 'U') => 10,
            ('\\', 'x') => 2 + text.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
            ('\\', _) => 2,
            _ => 1,
        };
}
