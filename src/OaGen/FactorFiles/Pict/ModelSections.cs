using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Tells the parts of a PICT model apart, and other tools' models from it.</summary>
internal static class ModelSections
{
    /// <summary>
    /// The start of a rule, which may run over lines. It also takes what is only meant as one, for the rules' parser to
    /// refuse.
    /// </summary>
    private static readonly Regex RuleStart = new(
        """
        \G[^\S\r\n]*(?:
          (?>(?:(?:IF|NOT|\()(?>(?:\s|\#[^\r\n]*){0,256})){1,256}) (?:\[|Is(?:Negative|Positive)\b)
        | (?>(?:IF|NOT|[-+*/(\d.\ \t])*) \[(?>\\.|[^\]\r\n\\])*\]
          (?>(?:\s|\#[^\r\n]*){0,256}) (?:[=<>]|(?:IN|LIKE|NOT)\b)
        | IF[^\S\r\n]*(?:[\r\n]|$) | IF\b[^:\r\n]*\bTHEN\b | Is(?:Negative|Positive)\s*\(
        | (?>(?:IF|NOT|[-+*/(\d.\ \t])*) \[[^\]\r\n]*\] [^\S\r\n]* [-+*/] (?=[^\r\n]*[=<>])
        | (?>(?:IF|NOT|[-+*/()\d.\ \t])*) (?<=[\d)][\ \t]*) [<=>]{1,2} (?>[-+*/(\d.\ \t]*) \[[^\],\r\n]*\]
        | (?>[^:;,"\r\n\[{]*) [\[{] (?=[^\r\n]*[=<>}]) [^\r\n]* ;[^\S\r\n]*(?:[\r\n]|$)
        | [^:;,"\r\n]+[=>]\s*"[^"\r\n]*"[^\S\r\n]*;[^\S\r\n]*(?:[\r\n]|$))
        """,
        FactorWords.AnyCase | RegexOptions.IgnorePatternWhitespace
    );

    /// <summary>
    /// The lines of parameters and sub-models, without comments; and the rules, with their first line.
    /// </summary>
    public static (List<Line> Head, (string Text, int Line)? Rules) Split(Source source)
    {
        List<Line> lines = [.. source.Lines.Where(line => source.Content(line) is not ['#', ..])];
        int end = lines.FindIndex(line => RuleStart.IsMatch(source.Text, line.Start));
        return end < 0 ? (lines, null) : (lines.GetRange(0, end), (source.Text[lines[end].Start..], lines[end].Number));
    }

    public static bool IsSubModel(string line) => line is ['{', ..] && line.Contains('}');

    /// <exception cref="ArrayFormatException">The text is another tool's model, whose rules would be lost.</exception>
    public static void RefuseOthers(Source source)
    {
        HashSet<string> titles = [.. source.Lines.Select(line => source.Content(line).ToString().ToUpperInvariant())];
        string? tool =
            titles.Contains("[PARAMETER]") || titles.Any(line => line.StartsWith("<SYSTEM", StringComparison.Ordinal))
                ? "NIST's ACTS"
            : titles.Contains("PARAMETERS:") && titles.Any(line => line.Contains(": {") || line.Contains(": BOOLEAN"))
                ? "CTWedge"
            : null;
        if (tool is not null)
        {
            throw new ArrayFormatException(
                $"The file is a model for {tool}, which OaGen does not read. Write it as a PICT model: a line such as "
                    + "Os: Linux, Mac for each parameter, and then rules such as IF [Os] = \"Mac\" THEN [Cores] > 1;"
            );
        }
    }
}
