namespace OaGen.Verification;

/// <summary>
/// How a table was made, as plain text for its certificate. The verifier records it and relies on none of it.
/// </summary>
/// <param name="Recipe">The recipe, or "" for a table that was supplied.</param>
/// <param name="Steps">
/// The tree of steps, parents first: each one's depth, its text, the size of its result, and why it works.
/// </param>
internal sealed record Derivation(
    string Recipe,
    IReadOnlyList<(int Depth, string Step, string Gives, string Reason)> Steps
)
{
    public static Derivation Supplied(DesignMatrix matrix, string origin) =>
        new("", [(0, "table", Size(matrix.Runs, Profile.Of(matrix.LevelCounts)), origin)]);

    public static string Size(int runs, Profile levels) =>
        Invariant($"{runs} runs, {Wording.Excerpt(levels.ToString())}");

    public IEnumerable<string> Lines() =>
        Steps.Select(step => $"{new string(' ', 2 * step.Depth)}{step.Step}: {step.Gives}. {step.Reason}");
}
