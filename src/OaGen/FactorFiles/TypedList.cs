using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Reads a list that someone typed, with lines such as <c>Celsius: 160, 180 and 200</c> or <c>Shell=bash,zsh</c>. Rules
/// may follow.
/// </summary>
internal static class TypedList
{
    /// <summary>The list, or null if the text is none.</summary>
    /// <exception cref="ArrayFormatException">A line makes no factor.</exception>
    public static FactorList? Read(Source source)
    {
        (List<Line> lines, var rules) = ModelSections.Split(source);
        (int Line, Match Match, string Text)[] head =
        [
            .. from line in lines
            let text = BulletOrRemark.Replace(source.Content(line).ToString(), "")
            select (line.Number, Parameter.Match(text), text),
        ];
        ILookup<bool, (int Line, Match Match, string Text)> aside = head
            .Zip(AreAside(head), (line, isAside) => (line, isAside))
            .ToLookup(each => each.isAside, each => each.line);
        var parameters = aside[false].ToArray();
        if (
            parameters.Length == 0
            || !parameters.All(line => line.Match.Success)
            || AreSymbolsBeforeNames(parameters.Select(line => line.Match))
        )
        {
            return null;
        }

        var list = new FactorList();
        foreach ((int line, _, string text) in aside[true])
        {
            list.Skip(line, text);
        }

        char separator = ";\t,".First(mark =>
            mark == ',' || 2 * parameters.Count(line => line.Match.Groups[2].Value.Contains(mark)) > parameters.Length
        );
        foreach ((int line, Match match, _) in parameters)
        {
            list.Add(
                line,
                match.Groups[1].Value,
                [.. Values(match, separator, line).SelectMany(value => Expand(value, line, list))],
                mayBeConstant: true
            );
        }

        list.Rules = rules;
        return list.Factors.Count > 0 ? list : throw FactorList.NoFactors();
    }

    /// <summary>
    /// Which lines hold no factors: leading prose, the titles "Factors" and "Responses", what stands above the first
    /// and
    /// below the second, and a line that lists the responses.
    /// </summary>
    private static IEnumerable<bool> AreAside((int Line, Match Match, string Text)[] head)
    {
        (bool IsParameter, string Name, string Values)[] lines = Array.ConvertAll(head, line =>
            line.Match.Success ? (true, line.Match.Groups[1].Value, line.Match.Groups[2].Value) : (false, line.Text, "")
        );
        string? firstTitle = Array
            .Find(lines, line => line.Values.Length == 0 && HeadingCell.KindOf(line.Name) == HeadingKind.Name)
            .Name;
        bool isAside = Headings.Simplify(firstTitle ?? "") == "factors",
            isProse = true;
        foreach ((bool isParameter, string name, string values) in lines)
        {
            var title = new HeadingCell(name);
            bool isBare = values.Length == 0 && !name.Any(",;\t|".Contains),
                isTitle = isBare && (title.IsNoFactor || title.Kind == HeadingKind.Name);
            isProse &= isBare && !isParameter;
            isAside = isTitle ? title.IsNoFactor : isAside;
            yield return isProse
                || isAside
                || isTitle
                || (Headings.Simplify(name) == "responses" && !values.Any(char.IsDigit));
        }
    }

    private static string[] Values(Match parameter, char separator, int line)
    {
        string text = parameter.Groups[2].Value.Trim(separator, ' ', '\t');

        // A list in YAML or Python has brackets, and may have single quotes.
        bool isList = text is ['[', .., ']'] && text.IndexOf(']') == text.Length - 1;
        string[] values =
        [
            .. from cell in ListedLevels.Of(isList ? text[1..^1] : text, separator)
            select isList && cell is ['\'', .. string inner, '\''] ? inner : cell,
        ];

        // In "800, 1,200" and "1,5, 2,0" not every comma parts two levels. The numbers then go up and down.
        double?[] numbers = Array.ConvertAll(values, value => FactorTerms.Number(value.Split(' ')[0]));
        return
            separator == ','
            && values.Length > text.Count(c => c == ',')
            && MixedCommas.IsMatch(text)
            && !numbers.Contains(null)
            && !numbers.SequenceEqual(numbers.OrderBy(number => number))
            && !numbers.SequenceEqual(numbers.OrderByDescending(number => number))
            ? throw new ArrayFormatException(
                "Some commas here may be inside numbers. Write those as 1200 or 1.5, and a space after each comma "
                    + "between levels.",
                line
            )
            : values;
    }

    /// <summary>Whether the lines are such as "A: Speed,10,20", where the colon belongs to the name.</summary>
    private static bool AreSymbolsBeforeNames(IEnumerable<Match> parameters)
    {
        string[][] values =
        [
            .. parameters.Select(match =>
                match.Groups[2].Value.Split(',', ';', '\t').Select(value => value.Trim()).ToArray()
            ),
        ];
        int named = values.Count(line =>
            line is [string first, _, _, ..]
            && first.Length > 0
            && !Label.IsNumber(first)
            && !FactorWords.IsSetting(first)
            && line.Skip(1).All(Label.IsNumber)
        );
        return 2 * named >= values.Length && !values.Any(line => Label.IsNumber(line[0]));
    }

    /// <summary>A value, or those of the parameter that &lt;Name&gt; refers to.</summary>
    private static string[] Expand(string value, int line, FactorList earlier)
    {
        string? feature =
            value is ['~', ..] ? "a negative value (~)"
            : value.Contains('|') ? "an alias (|)"
            : Weight.IsMatch(value) ? "a weight"
            : null;
        return feature is not null
                ? throw new ArrayFormatException(
                    $"'{Wording.Excerpt(value)}' has {feature}, which only a PICT model may have. Write the plain "
                        + $"value, or give --factor-layout pict.",
                    line
                )
            : value is ['<', .. string name, '>']
            && earlier.Factors.Find(factor => factor.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } same
                ? same.Labels
            : [value];
    }

    private static readonly Regex Parameter = new(@"^([^:：=,;\t|""]*[^:：=,;|""\s])\s*[:：=](?!=)(.*)$");

    private static readonly Regex BulletOrRemark = new(@"^(?:[-*•]|\d{1,2}[.)]) +|\s+#\s.*$");

    private static readonly Regex MixedCommas = new(@"^(?=.*\d, )(?=.*\d,\d)");

    private static readonly Regex Weight = new(@"\S\s*\(\d+\)$");
}
