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

    /// <summary>Reads what <see cref="StepsAsJson"/> writes.</summary>
    public static Derivation Read(string recipe, Json steps)
    {
        IEnumerable<(int, string, string, string)> read =
            from step in steps.Items
            let depth = Math.Max(0, Math.Min(2 * Limits.RecipeDepth, step["depth"].Int32))
            select (depth, step["step"].Text, step["gives"].Text, step["reason"].Text);
        return new Derivation(recipe, [.. read]);
    }

    public Json StepsAsJson() =>
        Json.List(
            Steps.Select(step =>
                Json.Object(("depth", step.Depth), ("step", step.Step), ("gives", step.Gives), ("reason", step.Reason))
            )
        );

    public IEnumerable<string> Lines() =>
        Steps.Select(step => $"{new string(' ', 2 * step.Depth)}{step.Step}: {step.Gives}. {step.Reason}");
}
