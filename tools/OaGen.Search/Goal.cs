namespace OaGen.Search;

/// <summary>
/// The array to find. <paramref name="Levels"/> is written as in the catalog, such as <c>2^13 3^1 4^1</c>.
/// </summary>
internal sealed record Goal(int Runs, string Levels, int Strength = 2, bool Resolvable = false)
{
    /// <summary>How many columns are wanted with each number of levels.</summary>
    public (int Levels, int Count)[] Groups { get; } =
    [
        .. Levels
            .Split(' ')
            .Select(term => term.Split('^').Select(Number).ToArray())
            .Select(term =>
                term is [> 1 and int levels, int count]
                    ? (levels, count)
                    : throw new FormatException($"Write the levels like '2^8 6^3', not '{Levels}'.")
            ),
    ];

    /// <summary>What follows the levels in its name.</summary>
    public string Suffix { get; init; } =
        (Strength > 2 ? Invariant($"-t{Strength}") : "") + (Resolvable ? "-resolvable" : "");

    public string Name => Invariant($"n{Runs}-{Levels.Replace(' ', '-')}{Suffix}");

    /// <summary>
    /// A goal for the orbit search, whose counters are bytes. The claim is a strength, or "resolvable".
    /// </summary>
    public static Goal Parse(string runs, string levels, string claim)
    {
        var goal = new Goal(Number(runs), levels, claim == "resolvable" ? 2 : Number(claim), claim == "resolvable");
        return
            goal.Runs <= 254
            && goal.Strength > 1
            && goal.Strength <= goal.Groups.Sum(group => (long)group.Count)
            && goal.Groups.All(group => goal.Runs % group.Levels == 0 && group.Count < goal.Runs)
            && goal.Groups.DistinctBy(group => group.Levels).Count() == goal.Groups.Length
            ? goal
            : throw new FormatException(
                "A hunt takes at most 254 runs, a strength from two to the number of columns, and distinct levels that divide the runs."
            );
    }

    public static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0
            ? number
            : throw new FormatException($"'{text}' is not a positive number.");

    public int Count(int levels) => Array.Find(Groups, group => group.Levels == levels).Count;
}
