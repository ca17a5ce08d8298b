using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>A factor of a run sheet: its name, and the label of each level in order.</summary>
internal sealed record Factor(string Name, string[] Labels)
{
    public const int LongestText = 1000;

    /// <summary>Reads "Flour=rye,wheat". A label that holds a comma is put in double quotes.</summary>
    public static Factor Parse(string text) =>
        text.Split('=', 2) switch
        {
            [string name, string labels]
                when labels.Split(';') is [_, _, ..] parts && parts.All(Label.IsNumberWithAnyMark) =>
                throw new ToolException(
                    $"Factor '{Wording.Excerpt(name)}' has semicolons between its levels. Write them as 0.5,1.5; --decimal chooses the sheet's decimal mark."
                ),
            [string name, string labels] => Checked(name, Cells(labels, ',')),
            _ => throw new ToolException(
                $"--factor takes a name and its levels, such as \"Flour=rye,wheat\", not '{Wording.Excerpt(text)}'."
            ),
        };

    /// <summary>
    /// Refuses two levels that the reader would take for one, such as 1 and 1.0, as typed or as written in a style.
    /// </summary>
    public void RequireDistinctLevels(CsvStyle style)
    {
        foreach (CsvStyle spelling in (CsvStyle[])[CsvStyle.Plain, style])
        {
            int[] words = Vocabulary.Of(Array.ConvertAll(Labels, spelling.Cell));
            if (
                Labels
                    .Index()
                    .GroupBy(label => words[label.Index], label => label.Item)
                    .FirstOrDefault(same => same.Count() > 1)
                    ?.ToArray()
                is [string one, string other, ..]
            )
            {
                throw new ToolException(
                    $"Factor '{Wording.Excerpt(Name)}' has the same level twice: '{Wording.Excerpt(one)}' and '{Wording.Excerpt(other)}'."
                        + (
                            one != other && Label.IsNumber(one)
                                ? $" If they differ, make them text, such as v{one}."
                                : ""
                        )
                );
            }
        }
    }

    public static FactorTerms Terms(IReadOnlyList<Factor> factors) =>
        new([.. factors.Select(each => each.Name)], factor => factors[factor].Labels);

    public static void RequireDistinctNames(IEnumerable<string> names)
    {
        if (
            names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw new ToolException($"Two factors are named '{Wording.Excerpt(twice.Key)}'.");
        }
    }

    public static string[] Cells(string line, char separator)
    {
        List<Extent> cells = [];
        new Splitter(separator).Split(line, new Line(1, 0, line.Length), cells);
        return [.. cells.Select(cell => Splitter.Unquote(line.Substring(cell.Start, cell.Length)))];
    }

    public static Factor Checked(string name, string[] labels)
    {
        name = Trim(name);
        string? fault =
            name.Length == 0 ? "has no name"
            : Headings.IsReserved(name) ? "has a name that run sheets keep for their own columns. Choose another"
            : labels is [] or [_] ? "needs at least two levels, with commas between them"
            : labels.Length > Limits.Levels ? $"has more than the limit of {Limits.Levels} levels"
            : labels.Contains("") ? "has an empty level"
            : labels.Append(name).Any(text => text.Length > LongestText)
                ? $"has a name or level longer than the limit of {LongestText} characters"
            : labels.Append(name).Any(text => !text.EnumerateRunes().All(Label.IsPrintable))
                ? "has a line break, tab or other control character in its name or a level"
            : null;
        return fault is null
            ? new Factor(name, labels)
            : throw new ToolException(
                $"Factor '{Wording.Excerpt(name.Length > 0 ? name : "=" + string.Join(",", labels))}' {fault}."
            );
    }

    private static string Trim(string text) =>
        Splitter.Trim(text, 0, text.Length) is var content ? text.Substring(content.Start, content.Length) : text;
}
