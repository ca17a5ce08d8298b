using OaGen.Formats;
using OaGen.Sampling;

namespace OaGen.Cli;

/// <summary>One column of <c>oagen sample</c>.</summary>
/// <param name="Name">Its heading, or "" until it is given one.</param>
/// <param name="Shape">Its distribution. For a list, that of the places 0, 1, … in it.</param>
/// <param name="Labels">The list of values, or null.</param>
internal sealed record SampleInput(string Name, InputDistribution Shape, string[]? Labels = null)
{
    public static string DefaultName(int factor) => $"F{factor + 1}";

    /// <summary>Reads "E=normal(200,10)" or "Grade=S235,S355". The name may be left out.</summary>
    public static SampleInput Parse(string text)
    {
        int equals = text.IndexOf('=');
        string name = text[..Math.Max(equals, 0)].Trim(),
            value = text[(equals + 1)..].Trim(),
            shown = Wording.Excerpt(name.Length > 0 ? name : value);

        // A heading that is a number would be read back as a point.
        bool isNumber = RangeList.Number(name) is double number && double.IsFinite(number);
        if (isNumber || Headings.IsReserved(name) || !Label.IsPrintable(name))
        {
            throw Refuse(shown, "a sheet cannot have an input of that name. Choose another.");
        }

        if (IsCall(value))
        {
            return new SampleInput(name, Distribution(shown, value));
        }

        string[] labels = Factor.Cells(value, ',');
        if (labels.Length < 2 || (equals < 0 && value.Contains('(')))
        {
            throw Refuse(shown, "write a distribution, as in \"E=uniform(1,2)\", or a list, as in \"Grade=A,B,C\".");
        }

        Factor.Checked(name.Length > 0 ? name : "--input", labels).RequireDistinctLevels(CsvStyle.Plain);
        return new SampleInput(name, InputDistribution.Places(labels.Length), labels);
    }

    /// <summary>A named input for each factor of a design, from those given.</summary>
    public static SampleInput[] Spread(SampleInput[] given, int factors, int runs)
    {
        SampleInput[] all = given switch
        {
            [{ Name: "" } only] => [.. Enumerable.Repeat(only, factors)],
            _ when given.Length == factors => given,
            _ => throw RangeList.Miscounted("--input", given.Length, factors),
        };
        all = [.. all.Select((input, factor) => input.Name is "" ? input with { Name = DefaultName(factor) } : input)];

        // Case tells inputs apart, as it does the radii r and R.
        HashSet<string> names = [];
        foreach ((string name, InputDistribution shape, _) in all)
        {
            string? fault = shape.Range is (double low, double high) ? Axis.Fault(low, high, runs) : null;
            if (!names.Add(name) || fault is not null)
            {
                throw Refuse(Wording.Excerpt(name), fault is null ? "it is given twice." : $"its range {fault}.");
            }
        }

        return all;
    }

    /// <summary>
    /// A distribution's name and a parenthesis, or any one word and its only parenthesis, as in gamma(2,1).
    /// </summary>
    private static bool IsCall(string value) =>
        value.Split('(', 2) is [string word, string rest]
        && (Kind(word) is not null || (word.TrimEnd().All(IsWordCharacter) && !rest.TrimEnd(')').Any("()".Contains)));

    private static bool IsWordCharacter(char c) => char.IsLetter(c) || c is '-' or '_';

    private static DistributionKind? Kind(string word) =>
        DistributionKind.All.FirstOrDefault(kind => Headings.Simplify(kind.Name) == Headings.Simplify(word));

    private static InputDistribution Distribution(string shown, string call)
    {
        string word = call[..call.IndexOf('(')];
        string[] known = [.. DistributionKind.All.Select(each => each.Name.ToLowerInvariant())];
        DistributionKind kind = Kind(word)
            ?? throw Refuse(
                shown,
                $"'{Wording.Excerpt(word)}' is not one of the distributions {string.Join(", ", known)}."
                    + Wording.Suggest(word, known)
            );
        string[] texts = call.EndsWith(')') ? call[(word.Length + 1)..^1].Split(',') : [];
        if (texts.Length != kind.Parameters.Length)
        {
            string form = $"{kind.Name.ToLowerInvariant()}({string.Join(",", kind.Parameters)})";
            throw Refuse(shown, $"write {form}, not '{Wording.Excerpt(call)}'.");
        }

        try
        {
            return kind.Make([.. texts.Zip(kind.Parameters, Number)]);
        }
        catch (ArgumentException refused)
        {
            throw Refuse(shown, $"in {Wording.Excerpt(call)}, {InputDistribution.Reason(refused)}");
        }

        double Number(string text, string parameter) =>
            RangeList.Number(text)
            ?? throw Refuse(shown, $"{parameter} is '{Wording.Excerpt(text.Trim())}', but it must be a number.");
    }

    private static ToolException Refuse(string shown, string reason) => new($"Input '{shown}': {reason}");
}
