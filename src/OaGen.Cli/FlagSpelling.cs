using System.Text;

namespace OaGen.Cli;

/// <summary>Spells arguments and requests as flags.</summary>
internal sealed class FlagSpelling : Spelling
{
    public static FlagSpelling Flags { get; } = new();

    public static string Of(ArrayRequest request) => Flags.Request(request);

    /// <summary>"-n" for N, and "--near-strength-three" for NearStrengthThree.</summary>
    public override string Name(Argument argument)
    {
        var flag = new StringBuilder(argument <= Argument.T ? "" : "-");
        foreach (char c in argument.ToString())
        {
            flag.Append(char.IsUpper(c) ? "-" : "").Append(char.ToLowerInvariant(c));
        }

        return flag.ToString();
    }

    public override string Setting(Argument argument, object value) =>
        Name(argument)
        + value switch
        {
            true => "",
            SurfaceDesign.BoxBehnken => " box-behnken",
            Enum member => $" {member.ToString().ToLowerInvariant()}",
            string text when !text.All(char.IsAsciiLetterOrDigit) => $" \"{text}\"",
            _ => $" {value}",
        };

    /// <summary>
    /// A request's interactions and rules are no longer in the user's words, so they are not spelled out.
    /// </summary>
    public override string Request(ArrayRequest request) =>
        string.Join(
            " ",
            (request.WithRulesOf(null) with { Interactions = null })
                .Given()
                .Select(given => Setting(given.Name, given.Value))
        )
        + (request.Interactions is null ? "" : ", with the same interactions")
        + (request.HasRules ? ", with the same rules" : "");
}
