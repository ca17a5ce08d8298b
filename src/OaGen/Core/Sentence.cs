using System.Globalization;
using System.Runtime.CompilerServices;

namespace OaGen;

/// <summary>
/// A message that keeps its values until a door words it. Written as an interpolated string, it holds an
/// <see cref="Argument"/>, an argument with its value such as <c>{(Argument.T, 3)}</c>, a request or another sentence
/// as they are, for a <see cref="Spelling"/>. Numbers never depend on the culture.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Sentence(int literalLength, int formattedCount)
{
    private readonly List<object?> parts = new((2 * formattedCount) + Math.Min(1, literalLength));

    public static implicit operator Sentence(string text) => $"{text}";

    public void AppendLiteral(string text) => parts.Add(text);

    public void AppendFormatted(object? value) => parts.Add(value);

    public string In(Spelling spelling) => string.Concat(parts.Select(part => Spell(part, spelling)));

    /// <summary>The sentence as the attribute and the library spell it.</summary>
    public override string ToString() => In(Spelling.Attribute);

    private static string? Spell(object? part, Spelling spelling) =>
        part switch
        {
            Sentence inner => inner.In(spelling),
            Argument argument => spelling.Name(argument),
            ValueTuple<Argument, int> setting => spelling.Setting(setting.Item1, setting.Item2),
            ValueTuple<Argument, string> setting => spelling.Setting(setting.Item1, setting.Item2),
            ValueTuple<Argument, Enum> setting => spelling.Setting(setting.Item1, setting.Item2),
            ArrayRequest request => spelling.Request(request),
            _ => Convert.ToString(part, CultureInfo.InvariantCulture),
        };
}
