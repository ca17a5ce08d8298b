using System.Globalization;

namespace OaGen;

/// <summary>How one door writes the arguments in a <see cref="Sentence"/>. By default, as the attribute does.</summary>
internal abstract class Spelling
{
    public static Spelling Attribute { get; } = new AsDeclared();

    /// <summary>"n", or "Seed".</summary>
    public virtual string Name(Argument argument) =>
        argument <= Argument.T ? argument.ToString().ToLowerInvariant() : argument.ToString();

    /// <summary>An argument with its value, as in "n: 81" and "Seed = 7".</summary>
    public virtual string Setting(Argument argument, object value) =>
        Name(argument) + (char.IsLower(Name(argument)[0]) ? ": " : " = ") + Literal(value);

    /// <summary>Every argument that is given.</summary>
    public virtual string Request(ArrayRequest request) =>
        string.Join(", ", request.Given().Select(given => Setting(given.Name, given.Value)));

    private static string Literal(object value) =>
        value switch
        {
            int number => number.ToString(CultureInfo.InvariantCulture),
            double number => number.ToString("R", CultureInfo.InvariantCulture),
            string text => ((Json)text).ToString(),
            Enum member => $"{member.GetType().Name}.{member}",
            _ => "true",
        };

    private sealed class AsDeclared : Spelling;
}
