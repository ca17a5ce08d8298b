using System.Text.RegularExpressions;

namespace OaGen.Rules;

/// <summary>A word, number, sign, [name] or "text" of a rule, and where it starts. It is "" past the end.</summary>
internal readonly record struct Token(string Text, int Start)
{
    public int End => Start + Text.Length;

    public bool IsName => Text is ['[', .., ']'];

    public bool IsText => Text is ['"', .., '"'];

    public bool IsNumber => Text is [>= '0' and <= '9', ..] or ['.', _, ..];

    /// <summary>
    /// What stands between its brackets or quotes. PICT joins a model's lines with nothing between them.
    /// </summary>
    public string Inner => Regex.Replace(Text.Substring(1, Text.Length - 2), @"\\([\\""\]])|[\r\n]", "$1");

    public bool Is(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The tokens of some rules, with the place of the next one and of whatever was wrong.</summary>
internal sealed class RuleTokens(string text)
{
    // As in PICT, a keyword needs no space after it, and the name in IsNegative(…) needs no brackets.
    private static readonly Regex Pattern = new(
        """
        \#[^\r\n]* | \[(?>\\.|[^\]\\])*\] | "(?>\\.|[^"\\])*" | <> | <= | >= | [=!]= | && | \|\|
        | IS(?:NEGATIVE|POSITIVE)\s*\([^)]*\)
        | (?=(?>IF|THEN|ELSE|AND|OR|NOT|IN|LIKE)+(?:IS(?:NEGATIVE|POSITIVE)|(?![a-z_])))
          (?:IF|THEN|ELSE|AND|OR|NOT|IN|LIKE)
        | (?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[-+]?[0-9]+)? | \w+ | [^\s\p{Cc}]
        """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.Singleline
    );

    private readonly Token[] tokens =
    [
        .. from Match match in Pattern.Matches(text)
        where match.Value[0] != '#'
        select new Token(match.Value, match.Index),
    ];

    private int at;

    public Token Next => Peek(0);

    public Token Last => tokens[at - 1];

    /// <summary>Where the last refusal points.</summary>
    public Token Fault { get; private set; }

    /// <summary>What follows the parenthesis that closes the next one.</summary>
    public Token AfterParentheses
    {
        get
        {
            int ahead = 1;
            for (int depth = 1; depth > 0 && at + ahead < tokens.Length; ahead++)
            {
                depth += Peek(ahead).Is("(") ? 1 : 0;
                depth -= Peek(ahead).Is(")") ? 1 : 0;
            }

            return Peek(ahead);
        }
    }

    public Token Peek(int ahead) =>
        at + ahead < tokens.Length ? tokens[at + ahead] : new("", tokens.Length > 0 ? tokens[^1].End : 0);

    public Token Take() => tokens[at++];

    public bool Take(string word)
    {
        bool isNext = Next.Is(word);
        at += isNext ? 1 : 0;
        return isNext;
    }

    public void Require(string word)
    {
        if (!Take(word))
        {
            throw Unexpected(word);
        }
    }

    /// <summary>The text from a token to the last one that was taken.</summary>
    public Token Since(Token first) => new(text.Substring(first.Start, Last.End - first.Start), first.Start);

    public OrthogonalArrayException Unexpected(string wanted)
    {
        string advice = Next.Text switch
        {
            "==" => " Write =.",
            "!=" => " Write <>.",
            "&&" => " Write AND.",
            "||" => " Write OR.",
            "!" => " Write NOT.",
            "'" => " A text stands in double quotes.",
            "\"" or "[" => " It is never closed.",
            _ => "",
        };
        string found = Next.Text.Length == 0 ? "ends here" : $"has '{Wording.Excerpt(Next.Text)}'";
        return Refuse(Next, $"The rule needs {wanted}, but {found}.{advice}");
    }

    public OrthogonalArrayException Refuse(Token place, string reason)
    {
        Fault = place;
        return Refusal.Invalid(Argument.Rule, reason);
    }
}
