using System.Globalization;
using System.Text;

namespace OaGen;

/// <summary>
/// Reads RFC 8259 text into <see cref="Json"/>. A member given twice is an error, since readers disagree on which one
/// counts.
/// </summary>
internal sealed class JsonParser(string text)
{
    private const int MaxDepth = 32;
    private int position = text.Length > 0 && text[0] == '\uFEFF' ? 1 : 0;

    private char Current => position < text.Length ? text[position] : '\0';

    public Json ParseDocument()
    {
        Json value = Value(0);
        SkipSpace();
        return position == text.Length ? value : throw Error("text follows the JSON value");
    }

    private Json Value(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Error(Invariant($"the JSON is nested deeper than {MaxDepth} levels"));
        }

        if (Take("{"))
        {
            var names = new HashSet<string>(StringComparer.Ordinal);
            return Json.Object(Sequence<(string, Json?)>("}", () =>
                {
                    string name = Take("\"") ? QuotedText() : throw Error("expected a member name in quotes");
                    return !names.Add(name) ? throw Error($"the member \"{name}\" is given twice")
                        : Take(":") ? (name, Value(depth + 1))
                        : throw Error("expected ':'");
                }));
        }

        return Take("[") ? Json.List(Sequence("]", () => Value(depth + 1)))
            : Take("\"") ? (Json)QuotedText()
            : Take("true") ? (Json)true
            : Take("false") ? (Json)false
            : Take("null") ? Json.Null
            : Number();
    }

    private List<T> Sequence<T>(string close, Func<T> item)
    {
        List<T> items = [];
        if (Take(close))
        {
            return items;
        }

        do
        {
            items.Add(item());
        } while (Take(","));
        return Take(close) ? items : throw Error($"expected ',' or '{close}'");
    }

    private Json Number()
    {
        int start = position;
        while (Current is (>= '0' and <= '9') or '-' or '+' or '.' or 'e' or 'E')
        {
            position++;
        }

        string literal = text.Substring(start, position - start);
        return double.TryParse(literal, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? Json.Number(literal)
            : throw Error("expected a JSON value");
    }

    private string QuotedText()
    {
        var result = new StringBuilder();
        for (; Current != '"'; position++)
        {
            if (Current < ' ')
            {
                throw Error("a string is not closed");
            }

            result.Append(Current == '\\' ? Escape() : Current);
        }

        position++;
        return result.ToString();
    }

    private char Escape()
    {
        position++;
        if (
            Current == 'u'
            && position + 4 < text.Length
            && ushort.TryParse(
                text.Substring(position + 1, 4),
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out ushort code
            )
        )
        {
            position += 4;
            return (char)code;
        }

        int known = "\"\\/bfnrt".IndexOf(Current);
        return known >= 0 ? "\"\\/\b\f\n\r\t"[known] : throw Error("unknown escape in a string");
    }

    private bool Take(string token)
    {
        SkipSpace();
        bool found = string.CompareOrdinal(text, position, token, 0, token.Length) == 0;
        position += found ? token.Length : 0;
        return found;
    }

    private void SkipSpace()
    {
        while (Current is ' ' or '\t' or '\r' or '\n')
        {
            position++;
        }
    }

    private ArrayFormatException Error(string reason)
    {
        int end = Math.Min(position, text.Length);
        int lineStart = end == 0 ? 0 : text.LastIndexOf('\n', end - 1) + 1;
        return new ArrayFormatException(reason + ".", text.Take(end).Count(c => c == '\n') + 1, end - lineStart + 1);
    }
}
