using System.Globalization;
using OaGen.Formats;
using OaGen.Sampling;

namespace OaGen.Studies;

/// <summary>Reads a simulation's inputs as flags and study files spell them.</summary>
internal static class InputText
{
    /// <summary>Reads "E=normal(200,10)" or "Grade=S235,S355". The name is "" where it is left out.</summary>
    public static Factor Parse(string text)
    {
        int equals = text.IndexOf('=');
        string name = text.Substring(0, Math.Max(equals, 0)).Trim(),
            value = text.Substring(equals + 1).Trim(),
            shown = name.Length > 0 ? name : value;

        // A heading that is a number would be read back as a point.
        if (Label.IsNumber(name) || Headings.IsReserved(name) || !Label.IsPrintable(name))
        {
            throw Refuse(shown, "a sheet cannot have an input of that name. Choose another.");
        }

        if (IsCall(value))
        {
            return Factor.Drawn(name, Distribution(shown, value));
        }

        string[] labels = Factor.Cells(value, ',');
        bool isMisspelt = value.Split('[', '{') is [string word, _, ..] && Kind(word) is not null;
        if (labels.Length < 2 || isMisspelt || (equals < 0 && value.Contains('(')))
        {
            throw Refuse(shown, "write a distribution, as in \"E=uniform(1,2)\", or a list, as in \"Grade=A,B,C\".");
        }

        return Factor.Of(name.Length > 0 ? name : "--input", labels).Named(name);
    }

    /// <summary>Reads "normal(200,10)". An error names the input as it is shown.</summary>
    public static InputDistribution Distribution(string shown, string call)
    {
        string word = call.Split('(')[0];
        string[] known = [.. DistributionKind.All.Select(each => each.Name.ToLowerInvariant())];
        DistributionKind kind = Kind(word)
            ?? throw Refuse(
                shown,
                $"'{Wording.Excerpt(word)}' is not one of the distributions {string.Join(", ", known)}."
                    + Wording.Suggest(word, known)
            );
        string[] texts = call.Substring(word.Length) is ['(', .. string inside, ')'] ? inside.Split(',') : [];
        if (texts.Length != kind.Parameters.Length)
        {
            string form = $"{kind.Name.ToLowerInvariant()}({string.Join(",", kind.Parameters)})";
            throw Refuse(shown, $"write {form}, not '{Wording.Excerpt(call)}'.");
        }

        double[] numbers = [.. texts.Zip(kind.Parameters, Number)];
        try
        {
            return kind.Make(numbers);
        }
        catch (ArgumentException refused)
        {
            throw Refuse(shown, $"in {Wording.Excerpt(call)}, {InputDistribution.Reason(refused)}");
        }

        double Number(string text, string parameter) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : throw Refuse(shown, $"{parameter} is '{Wording.Excerpt(text.Trim())}', but it must be a number.");
    }

    public static OrthogonalArrayException Refuse(string input, string reason) =>
        Refusal.Invalid(Argument.Factor, $"Input '{Wording.Excerpt(input)}': {reason}");

    /// <summary>
    /// A distribution's name and a parenthesis, or any one word and its only parenthesis, as in gamma(2,1).
    /// </summary>
    private static bool IsCall(string value) =>
        value.Split(['('], 2) is [string word, string rest]
        && (Kind(word) is not null || (word.TrimEnd().All(IsWordCharacter) && !rest.TrimEnd(')').Any("()".Contains)));

    private static bool IsWordCharacter(char c) => char.IsLetter(c) || c is '-' or '_';

    private static DistributionKind? Kind(string word) =>
        DistributionKind.All.FirstOrDefault(kind => Headings.Simplify(kind.Name) == Headings.Simplify(word));
}
