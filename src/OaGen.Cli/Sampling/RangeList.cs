using System.Globalization;
using OaGen.Sampling;

namespace OaGen.Cli;

/// <summary>Reads the values of <c>--range</c>.</summary>
internal static class RangeList
{
    /// <summary>Reads "radius=0.05:0.15". A range with no name has "".</summary>
    public static (string Name, double Low, double High) Parse(string text)
    {
        int equals = text.LastIndexOf('=');
        return Array.ConvertAll(text[(equals + 1)..].Split([':', ',']), Number) is [double low, double high]
            ? (text[..Math.Max(equals, 0)].Trim(), low, high)
            : throw new ToolException(
                $"--range takes LOW:HIGH or NAME=LOW:HIGH, such as radius=0.05:0.15, not '{Wording.Excerpt(text)}'."
            );
    }

    /// <summary>The name and range of each factor of a design, from those given.</summary>
    public static (string Name, double Low, double High)[] Spread(
        (string Name, double Low, double High)[] given,
        int factors,
        int runs
    )
    {
        (string Name, double Low, double High)[] all = given switch
        {
            [] => [.. Enumerable.Repeat(("", 0.0, 1.0), factors)],
            [("", _, _) only] => [.. Enumerable.Repeat(only, factors)],
            _ when given.Length == factors => [.. given],
            _ => throw Miscounted("--range", given.Length, factors),
        };
        HashSet<string> names = [];
        for (int factor = 0; factor < factors; factor++)
        {
            (string name, double low, double high) = all[factor];
            name = all[factor].Name = name is "" ? $"F{factor + 1}" : name;
            if ((names.Add(name) ? Axis.Fault(low, high, runs) : "is given twice") is { } fault)
            {
                throw new ToolException($"The range of '{Wording.Excerpt(name)}' {fault}.");
            }
        }

        return all;
    }

    public static ToolException Miscounted(string flag, int given, int factors) =>
        new(
            $"The design has {Wording.Count(factors, "factor")}, but {flag} is given for {given}. "
                + "Give it once for each factor, or once with no name for all."
        );

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
}
