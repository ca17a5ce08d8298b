using System.Text.RegularExpressions;

namespace OaGen.Cli;

/// <summary>Cuts levels that are typed in one piece, such as "rye, wheat", "1,5 / 2,5" or "10, 20 and 30".</summary>
internal static partial class ListedLevels
{
    /// <summary>The levels in a table's cell, which is one level if it has no separator.</summary>
    public static string[] OfCell(string cell) =>
        ";,、/".Select(mark => Of(cell, mark)).FirstOrDefault(levels => levels.Length > 1) ?? [cell];

    /// <param name="text">The list.</param>
    /// <param name="separator">The file's separator, which yields to one that cuts the list into numbers.</param>
    public static string[] Of(string text, char separator)
    {
        string[] slashed = text.Split(" / ", StringSplitOptions.TrimEntries),
            levels =
                Array.Find([slashed, Factor.Cells(text, ';')], cells => cells.Length > 1 && cells.All(IsNumber))
                ?? Factor.Cells(text, separator);
        levels = levels.Length == 1 && slashed.Length > 1 && !text.AsSpan().ContainsAny(",;\"") ? slashed : levels;
        if (
            levels is [.., string last]
            && LastOfNumbers().Match(last) is { Success: true } end
            && levels[..^1].All(IsNumber)
        )
        {
            levels = [.. levels[..^1], .. end.Groups["level"].Captures.Select(level => level.Value)];
        }

        return FactorNumbers.Listed(levels);

        static bool IsNumber(string cell) => Label.IsNumber(cell.Replace(',', '.'));
    }

    /// <summary>Whether a level such as "oak or ash" may be meant as two.</summary>
    public static bool MayBeTwo(string level) => Joined().IsMatch(level);

    [GeneratedRegex(
        @"^(?:(?<level>[-+]?[\d.,]+) )?(?:and|or|und|oder|et|ou|y|e|&) (?<level>[-+]?[\d.,]*\d(?: \S+)?)\.?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LastOfNumbers();

    [GeneratedRegex(@"(?:^| )(?:and|or|und|oder) ", RegexOptions.IgnoreCase)]
    private static partial Regex Joined();
}
