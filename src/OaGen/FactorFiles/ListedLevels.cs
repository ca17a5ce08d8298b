using System.Text.RegularExpressions;

namespace OaGen.Studies;

/// <summary>Cuts levels that are typed in one piece, such as "rye, wheat", "1,5 / 2,5" or "10, 20 and 30".</summary>
internal static class ListedLevels
{
    private static readonly Regex LastOfNumbers = new(
        @"^(?:(?<level>[-+]?[\d.,]+) )?(?:and|or|und|oder|et|ou|y|e|&) (?<level>[-+]?[\d.,]*\d(?: \S+)?)\.?$",
        FactorWords.AnyCase
    );

    private static readonly Regex Joined = new(@"(?:^| )(?:and|or|und|oder|et|ou) ", FactorWords.AnyCase);

    /// <summary>What parts "yes or no" and "on/off", and not "10 or later" or "GNU/Linux".</summary>
    private static readonly Regex Alternative = new(
        @" (?:or|oder|ou) (?!later|newer|more|less)|(?<=^(?:on|off|yes|no|true|false|low|high))/",
        FactorWords.AnyCase
    );

    /// <summary>The levels in a table's cell, which is one level if it has no separator.</summary>
    public static string[] OfCell(string cell) =>
        Of(cell, ';') is [_, _, ..] levels ? levels
        : Factor.Cells(cell, cell.Contains('|') ? '|' : '/') is [_, _, ..] parts ? FactorNumbers.Listed(parts)
        : [cell];

    /// <param name="text">The list.</param>
    /// <param name="separator">
    /// The file's separator. It yields to one that cuts the list into numbers, and to any other if it cuts nothing.
    /// </param>
    public static string[] Of(string text, char separator)
    {
        // The unit of "1,5; 2,5 h" is no reason to doubt the numbers.
        int space = text.LastIndexOf(' ');
        if (
            space > 0
            && !char.IsDigit(text[^1])
            && char.IsDigit(text[space - 1])
            && FactorWords.MayBeUnit(text[(space + 1)..])
            && Of(text[..space], separator) is [_, .., string final] numbers
            && numbers.All(Label.IsNumber)
        )
        {
            return [.. numbers.Take(numbers.Length - 1), final + text[space..]];
        }

        string[] levels = Cut(text, separator);
        if (
            levels is [.., string last]
            && LastOfNumbers.Match(last) is { Success: true } end
            && levels.Take(levels.Length - 1).All(Label.IsNumberWithAnyMark)
        )
        {
            IEnumerable<string> joined = end.Groups["level"].Captures.Cast<Capture>().Select(level => level.Value);
            levels = [.. levels.Take(levels.Length - 1), .. joined];
        }

        return FactorNumbers.Listed(levels);
    }

    /// <summary>Whether a level such as "oak or ash" may be meant as two.</summary>
    public static bool MayBeTwo(string level) => Joined.IsMatch(level);

    private static string[] Cut(string text, char separator)
    {
        string[] slashed = [.. text.Split([" / "], StringSplitOptions.None).Select(level => level.Trim())];
        string[][] numeric = [slashed, Factor.Cells(text, ';')];
        string[][] worded = text.Contains('"') ? [] : [slashed, Alternative.Split(text)];
        return numeric
            .Where(cells => cells.All(Label.IsNumberWithAnyMark))
            .Concat($"{separator};,，、；".Select(mark => Factor.Cells(text, mark)))
            .Concat(worded)
            .FirstOrDefault(cells => cells.Length > 1)
            ?? Factor.Cells(text, separator);
    }
}
