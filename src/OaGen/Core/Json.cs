using System.Globalization;
using System.Text;

namespace OaGen;

/// <summary>A JSON value. Objects keep their order; numbers keep their text, so that none is rounded.</summary>
internal sealed class Json
{
    private readonly object? value;

    private Json(object? value) => this.value = value;

    public static Json Null { get; } = new(null);

    public IReadOnlyList<KeyValuePair<string, Json>> Members =>
        value as KeyValuePair<string, Json>[] ?? throw Expected("an object");

    public IReadOnlyList<Json> Items => value as Json[] ?? throw Expected("a list");

    public bool IsText => value is string;

    public bool IsNumber => value is Literal;

    public string Text => value as string ?? throw Expected("a string");

    public bool Boolean => value as bool? ?? throw Expected("true or false");

    public long Int64 =>
        value is Literal number
        && long.TryParse(number.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long result)
            ? result
            : throw Expected("a whole number");

    public int Int32 => Int64 is >= int.MinValue and <= int.MaxValue ? (int)Int64 : throw Expected("a smaller number");

    /// <summary>The member of an object, which must be there.</summary>
    public Json this[string name] =>
        Find(name) ?? throw new ArrayFormatException($"The JSON has no member \"{name}\".");

    public static implicit operator Json(string text) => new(text);

    public static implicit operator Json(long number) => Number(number.ToString(CultureInfo.InvariantCulture));

    public static implicit operator Json(bool truth) => new(truth);

    /// <summary>A member that is left out where there is no text.</summary>
    public static Json? Given(string? text) => text is null ? null : new Json(text);

    /// <summary>A member that is left out where it would be 0.</summary>
    public static Json? Given(int? number) => number is null or 0 ? null : (Json)number.Value;

    public static Json Number(string literal) => new(new Literal(literal));

    public static Json List(IEnumerable<Json> items) => new(items.ToArray());

    public static Json List(IEnumerable<int> numbers) => List(numbers.Select(number => (Json)number));

    /// <summary>An object of the members that have a value.</summary>
    public static Json Object(params IEnumerable<(string Name, Json? Value)> members) =>
        new(
            members
                .Where(member => member.Value is not null)
                .Select(member => new KeyValuePair<string, Json>(member.Name, member.Value!))
                .ToArray()
        );

    /// <exception cref="ArrayFormatException">The text is not JSON.</exception>
    public static Json Parse(string text) => new JsonParser(text).ParseDocument();

    public Json? Find(string name) => Members.FirstOrDefault(member => member.Key == name).Value;

    /// <summary>The text with no white space.</summary>
    public override string ToString() => Write(new StringBuilder(), 0, 0).ToString();

    /// <summary>
    /// The text with one member or item per line down to <paramref name="depth"/>; lists of plain values stay on one
    /// line.
    /// </summary>
    public string ToIndented(int depth) => Write(new StringBuilder(), 0, depth).ToString();

    /// <summary>The text with no white space and with every object's members in ordinal order.</summary>
    public string ToCanonical() => Sorted().ToString();

    private static void Quote(StringBuilder output, string text)
    {
        output.Append('"');
        foreach (char c in text)
        {
            _ = c switch
            {
                '"' or '\\' => output.Append('\\').Append(c),
                < ' ' or > '~' => output.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture)),
                _ => output.Append(c),
            };
        }

        output.Append('"');
    }

    private Json Sorted() =>
        value switch
        {
            Json[] items => List(items.Select(item => item.Sorted())),
            KeyValuePair<string, Json>[] members => Object(
                members
                    .OrderBy(member => member.Key, StringComparer.Ordinal)
                    .Select(member => (member.Key, (Json?)member.Value.Sorted()))
            ),
            _ => this,
        };

    private StringBuilder Write(StringBuilder output, int depth, int indentedDepth)
    {
        switch (value)
        {
            case string text:
                Quote(output, text);
                return output;
            case Json[] items:
                bool nested = items.Any(item => item.value is Json[] or KeyValuePair<string, Json>[]);
                return WriteAll('[', ']', items.Length, nested && depth < indentedDepth, i =>
                    items[i].Write(output, depth + 1, indentedDepth)
                );
            case KeyValuePair<string, Json>[] members:
                return WriteAll('{', '}', members.Length, depth < indentedDepth, i =>
                {
                    Quote(output, members[i].Key);
                    members[i].Value.Write(output.Append(indentedDepth > 0 ? ": " : ":"), depth + 1, indentedDepth);
                });
            default:
                return output.Append(
                    value switch
                    {
                        Literal number => number.Text,
                        true => "true",
                        false => "false",
                        _ => "null",
                    }
                );
        }

        StringBuilder WriteAll(char open, char close, int count, bool onLines, Action<int> write)
        {
            output.Append(open);
            for (int i = 0; i < count; i++)
            {
                output.Append(
                    i == 0 ? ""
                    : onLines || indentedDepth == 0 ? ","
                    : ", "
                );
                if (onLines)
                {
                    output.Append('\n').Append(' ', 2 * (depth + 1));
                }

                write(i);
            }

            return (onLines ? output.Append('\n').Append(' ', 2 * depth) : output).Append(close);
        }
    }

    private ArrayFormatException Expected(string kind)
    {
        string found = ToString();
        return new ArrayFormatException(
            $"The JSON has {(found.Length > 40 ? found.Substring(0, 40) + "..." : found)} where {kind} belongs."
        );
    }

    private sealed record Literal(string Text);
}
