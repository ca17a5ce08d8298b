using System.Globalization;

namespace OaGen;

/// <summary>Phrases that several messages share.</summary>
internal static class Wording
{
    /// <summary>"OA(81, 40, 3, 2)", or "OA(18, 2^1 3^7, 2)" for mixed levels.</summary>
    public static string Array(long runs, IReadOnlyList<int> levels, int strength) =>
        Invariant($"OA({Size(runs, levels)}, {strength})");

    /// <summary>"81, 40, 3", or "18, 2^1 3^7" for mixed levels; "n" stands for runs not yet known.</summary>
    public static string Size(long runs, IReadOnlyList<int> levels)
    {
        bool isPure = levels.All(level => level == levels[0]);
        string factors = isPure ? Invariant($"{levels.Count}, {levels[0]}") : LevelList.Format(levels);
        return Invariant($"{(runs == 0 ? "n" : runs)}, {factors}");
    }

    /// <summary>What follows an array's name to give its further properties, such as ", 1-resolvable".</summary>
    public static string Properties(ArrayRequest request) =>
        (
            request.Interactions is string pairs
                ? $", with {Count(pairs.Count(c => c is ':' or '*' or '×'), "named interaction")}"
                : ""
        )
        + (request.Blocks > 1 ? $", in {Count(request.Blocks, "block")}" : "")
        + (
            request.Forbid is string rules
                ? $", with {Count(rules.Count(c => c == ';') + 1, "forbidden combination")}"
                : ""
        )
        + (request.Rules is string expressions ? $", with {Count(expressions.Split(';').Length, "rule")}" : "")
        + (request.Negative is string levels ? $", with {Count(levels.Split(';').Length, "negative value")}" : "")
        + (request.Strengths is null ? "" : ", of mixed strength")
        + (request.Resolvable > 0 ? Invariant($", {request.Resolvable}-resolvable") : "")
        + (
            request.Slices > 0
                ? Invariant($", in {Count(request.Slices, "balanced slice")} at {request.CollapsedLevels} levels")
                : ""
        )
        + (
            request.NestedRuns > 0
                ? Invariant($", with {request.NestedRuns} nested runs at {request.CollapsedLevels} levels")
                : ""
        )
        + (request.NearStrengthThree ? ", of near strength three" : "");

    public static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Join(IEnumerable<int> numbers, string separator = ", ") =>
        string.Join(separator, numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>"A, B and C", or "A, B and 5 more".</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        string[] all = [.. items];
        all = all.Length > most + 1 ? [.. all.Take(most), Invariant($"{all.Length - most} more")] : all;
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all, 0, all.Length - 1)} and {all[^1]}";
    }

    /// <summary>"column 3" or "columns 1, 2 and 5", from indices that count from 0.</summary>
    public static string Numbered(string noun, IReadOnlyList<int> indices) =>
        indices.Count == 1
            ? Invariant($"{noun} {indices[0] + 1}")
            : Invariant(
                $"{noun}s {Join(indices.Take(indices.Count - 1).Select(index => index + 1))} and {indices[indices.Count - 1] + 1}"
            );

    /// <summary>The text with a space for each control character.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? new string([.. text.Select(c => char.IsControl(c) ? ' ' : c)]) : text;

    /// <summary>A CSV file's text without the apostrophe that keeps it from being a formula.</summary>
    public static string Unguarded(string text) =>
        text is ['\'', '=' or '+' or '-' or '@', ..] ? text.Substring(1) : text;

    /// <summary>The start of a user's text, fit for one line of a message.</summary>
    public static string Excerpt(string text) =>
        text.Length > 60 ? Printable(text.Substring(0, 60)) + "..." : Printable(text);

    /// <summary>" Did you mean ...?" with the candidates that a few edits reach, or nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> candidates)
    {
        string[] near = [.. Nearest(typed, candidates).Select(name => $"\"{name}\"")];
        return near.Length == 0 ? "" : $" Did you mean {string.Join(" or ", near)}?";
    }

    private static IEnumerable<string> Nearest(string typed, IEnumerable<string> candidates)
    {
        string wanted = Excerpt(typed).ToUpperInvariant();
        return candidates
            .Distinct()
            .Select(name => (Name: name, Edits: Edits(wanted, Excerpt(name).ToUpperInvariant())))
            .Where(match =>
                match.Edits <= Math.Max(2, wanted.Length / 3)
                || wanted.Split(' ', '-', '_').Contains(match.Name.ToUpperInvariant())
            )
            .OrderBy(match => match.Edits)
            .Take(3)
            .Select(match => match.Name);
    }

    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (c == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[b.Length];
    }
}
