using System.Globalization;
using OaGen.Formats;
using OaGen.Sampling;

namespace OaGen.Studies;

/// <summary>Reads a simulation's inputs as flags and study files spell them.</summary>
internal static class InputText
{
    private const string Weighted = nameof(InputDistribution.Weighted);

    /// <summary>The named arguments that truncate a distribution.</summary>
    private static readonly string[] Ends = ["low", "high"];

    private static IEnumerable<string> Words => DistributionKind.All.Select(kind => kind.Name).Append(Weighted);

    /// <summary>Reads "E=normal(200,10)" or "Grade=S235,S355". The name is "" where it is left out.</summary>
    /// <param name="text">The text.</param>
    /// <param name="readColumn">Gives the numbers in a file's column, for empirical(FILE,COLUMN).</param>
    public static Factor Parse(string text, Func<string, string, double[]>? readColumn = null)
    {
        // In an input with no name, the first sign may be that of a named argument.
        int equals = text.IndexOf('=');
        bool isInCall =
            equals > 0
            && text.Substring(0, equals).Split('(') is [string lead, string rest]
            && Known(lead) is not null
            && !rest.Contains(')');
        equals = isInCall ? -1 : equals;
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
            return Factor.Drawn(name, Distribution(shown, value, readColumn));
        }

        if (
            value.Split([".."], StringSplitOptions.None) is [string low, string high]
            && Label.IsNumber(low)
            && Label.IsNumber(high)
        )
        {
            return Factor.Drawn(name, Distribution(shown, $"uniform({low},{high})"));
        }

        string[] labels = Factor.Cells(value, ',');
        bool isMisspelt = value.Split('[', '{') is [string word, _, ..] && Known(word) is not null;
        if (labels.Length < 2 || isMisspelt || (equals < 0 && value.Contains('(')))
        {
            throw Refuse(shown, "write a distribution, as in \"E=uniform(1,2)\", or a list, as in \"Grade=A,B,C\".");
        }

        return Factor.Of(name.Length > 0 ? name : "--input", labels).Named(name);
    }

    /// <summary>Reads "normal(200,10,low=0)". An error names the input as it is shown.</summary>
    public static InputDistribution Distribution(
        string shown,
        string call,
        Func<string, string, double[]>? readColumn = null
    )
    {
        if (call == InputDistribution.Custom)
        {
            return InputDistribution.Forgotten;
        }

        string word = call.Split('(')[0];
        string[] known = [.. Words.Select(each => each.ToLowerInvariant())];
        string name = Known(word)
            ?? throw Refuse(
                shown,
                $"'{Wording.Excerpt(word)}' is not one of the distributions {string.Join(", ", known)}."
                    + Wording.Suggest(word, known)
            );
        string[] arguments = call.Substring(word.Length) is ['(', .. string inside, ')'] ? Arguments(inside) : [];
        try
        {
            return DistributionKind.All.FirstOrDefault(kind => kind.Name == name) switch
            {
                null => OfChoices(shown, call, arguments),
                { Parameters: [] } => OfData(shown, call, arguments, readColumn),
                DistributionKind kind => OfParameters(shown, call, arguments, kind),
            };
        }
        catch (ArgumentException refused) when (refused is not OrthogonalArrayException)
        {
            throw Refuse(shown, $"in {Wording.Excerpt(call)}, {InputDistribution.Reason(refused)}");
        }
    }

    /// <summary>The choices of a weighted list must be fit for a sheet, as any levels must.</summary>
    public static void RequireChoices(string name, string[] choices) =>
        Factor.Checked(name, choices).RequireDistinctLevels(CsvStyle.Plain);

    public static OrthogonalArrayException Refuse(string input, string reason) =>
        Refusal.Invalid(Argument.Factor, $"Input '{Wording.Excerpt(input)}': {reason}");

    /// <summary>
    /// An argument with a name gives that parameter, if it is still open, or else an end to truncate at.
    /// </summary>
    private static InputDistribution OfParameters(string shown, string call, string[] arguments, DistributionKind kind)
    {
        string[] names = [.. kind.Parameters, .. Ends];
        var numbers = new double?[names.Length];
        string form = $"{kind.Name.ToLowerInvariant()}({string.Join(",", kind.Parameters)})";
        for (int i = 0; i < arguments.Length; i++)
        {
            string[] parts = arguments[i].Split(['='], 2);
            int place =
                parts.Length == 2 ? Open(parts[0].Trim())
                : i < kind.Parameters.Length ? i
                : -1;
            if (place < 0 || numbers[place] is not null)
            {
                throw Misspelt(
                    shown,
                    parts.Length == 2 ? $"{form}, and then low= or high= to truncate it" : form,
                    call
                );
            }

            numbers[place] = Number(shown, parts[parts.Length - 1], names[place]);
        }

        double[] given =
        [
            .. numbers.Take(kind.Parameters.Length).Select(each => each ?? throw Misspelt(shown, form, call)),
        ];
        (double? low, double? high) = (numbers[given.Length], numbers[given.Length + 1]);
        return (low ?? high) is null
            ? kind.Make(given)
            : kind.Make(given).Truncated(low ?? double.NegativeInfinity, high ?? double.PositiveInfinity);

        int Open(string name) =>
            Enumerable
                .Range(0, names.Length)
                .Where(place =>
                    numbers[place] is null
                    && Headings.Simplify(names[place]) == Headings.Simplify(name is "sd" ? "standardDeviation" : name)
                )
                .DefaultIfEmpty(-1)
                .First();
    }

    private static InputDistribution OfChoices(string shown, string call, string[] arguments)
    {
        (string Label, double Weight)[] choices = Array.ConvertAll(arguments, argument =>
            argument.LastIndexOf('=') is > 0 and int sign
                ? (
                    Splitter.Unquote(argument.Substring(0, sign).Trim()),
                    Number(shown, argument.Substring(sign + 1), "a weight")
                )
                : throw Misspelt(shown, "weighted(A=0.7,B=0.3)", call)
        );
        RequireChoices(shown, [.. choices.Select(choice => choice.Label)]);
        return InputDistribution.Weighted(choices);
    }

    private static InputDistribution OfData(
        string shown,
        string call,
        string[] arguments,
        Func<string, string, double[]>? readColumn
    )
    {
        if (arguments.Length > 1 && arguments.All(Label.IsNumber))
        {
            return InputDistribution.Empirical(arguments.Select(text => Label.Value(text)!.Value));
        }

        return arguments is [string file, string column] && readColumn is not null
            ? InputDistribution.Empirical(readColumn(Splitter.Unquote(file), Splitter.Unquote(column)))
            : throw Misspelt(shown, "empirical(FILE,COLUMN), or list the values", call);
    }

    /// <summary>Cuts at each comma that is not between double quotes.</summary>
    private static string[] Arguments(string text)
    {
        List<string> arguments = [];
        bool isQuoted = false;
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            if (end == text.Length || (text[end] == ',' && !isQuoted))
            {
                arguments.Add(text.Substring(start, end - start).Trim());
                start = end + 1;
            }
            else if (text[end] == '"')
            {
                isQuoted = !isQuoted;
            }
        }

        return [.. arguments];
    }

    private static double Number(string shown, string text, string parameter) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw Refuse(shown, $"{parameter} is '{Wording.Excerpt(text.Trim())}', but it must be a number.");

    private static OrthogonalArrayException Misspelt(string shown, string form, string call) =>
        Refuse(shown, $"write {form}, not '{Wording.Excerpt(call)}'.");

    /// <summary>
    /// A distribution's name and a parenthesis, or any one word and its only parenthesis, as in gauss(2,1). A list such
    /// as beta(1),beta(2) is neither.
    /// </summary>
    private static bool IsCall(string value) =>
        value.Split(['('], 2) is [string word, string rest]
        && !(Arguments(value) is [[.., ')'], _, ..])
        && (Known(word) is not null || (word.TrimEnd().All(IsWordCharacter) && !rest.TrimEnd(')').Any("()".Contains)));

    private static bool IsWordCharacter(char c) => char.IsLetter(c) || c is '-' or '_';

    private static string? Known(string word) =>
        Words.FirstOrDefault(name => Headings.Simplify(name) == Headings.Simplify(word));
}
