using System.Globalization;

namespace OaGen;

/// <summary>The text of a list of levels: "2^1 3^7" or "2,3,3,4".</summary>
internal static class LevelList
{
    public static string Format(IReadOnlyList<int> levels) => Profile.Of(levels).ToString();

    /// <exception cref="OrthogonalArrayException">The text is malformed or past a limit.</exception>
    public static int[] Parse(string text)
    {
        List<int> levels = [];
        string tight = string.Join("^", text.Split('^').Select(part => part.Trim()));
        foreach (
            string term in tight.Split(
                [' ', '\t', '\r', '\n', ',', ';', 'x', '*', '×'],
                StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            string[] parts = term.Split('^');
            long level = Number(parts[0]),
                count = parts.Length == 2 ? Number(parts[1])
                : parts.Length == 1 ? 1
                : -1;
            if (level < 2 || count < 1)
            {
                throw Refusal.Invalid(
                    Argument.Levels,
                    $"'{Wording.Excerpt(term)}' is not a number of levels (2 or more) or levels^count. Write a list "
                        + $"such as \"2^1 3^7\" or \"2,3,3,4\"."
                );
            }

            if (level > Limits.Levels || levels.Count + count > Limits.Factors)
            {
                throw Refusal.PastLimit(
                    Argument.Levels,
                    $"'{Wording.Excerpt(term)}' is past the limit of {Limits.Levels} levels and {Limits.Factors} "
                        + $"factors."
                );
            }

            levels.AddRange(Enumerable.Repeat((int)level, (int)count));
        }

        return levels.Count > 0
            ? [.. levels]
            : throw Refusal.Invalid(
                Argument.Levels,
                "The list of levels is empty. Write one such as \"2^1 3^7\" or \"2,3,3,4\"."
            );
    }

    private static long Number(string text) =>
        text.Length == 0 || text.Any(c => c is < '0' or > '9') ? -1
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : int.MaxValue;
}
