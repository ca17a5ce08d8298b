namespace OaGen.Search;

/// <summary>Checks a search's result and writes it to catalog/: its table, and its section of a catalog file.</summary>
internal static class ParentCatalog
{
    private const string Header =
        "oagen-catalog 1\n# Arrays that the planner cannot derive. Written by tools/OaGen.Search; see docs/search.md.";

    private static string Folder { get; } = Path.Combine(FindRoot(AppContext.BaseDirectory), "catalog");

    public static void Store(Find find, Result result)
    {
        Goal goal = find.Goal;
        List<string> lines =
        [
            $"[{goal.Name}]",
            Invariant($"runs = {goal.Runs}"),
            $"levels = {goal.Levels}",
            Invariant($"strength = {goal.Strength}"),
        ];
        if (goal.Resolvable)
        {
            lines.Add("resolvable = 1");
        }

        OrthogonalArray? built = result.Recipe is null ? null : OrthogonalArray.FromRecipe(result.Recipe);
        DesignMatrix table = built?.Matrix
            ?? Column.Table(
                result.Columns ?? throw new InvalidOperationException($"The search for {goal.Name} found nothing.")
            );
        Verdict verdict = Verifier.Check(
            table,
            new ArrayRequest(goal.Runs, t: goal.Strength) { Levels = goal.Levels, Resolvable = goal.Resolvable ? 1 : 0 }
        );
        if (!verdict.Holds)
        {
            throw new InvalidOperationException($"{goal.Name}: {verdict}");
        }

        string file = $"tables/{goal.Name}.txt";
        if (built is null)
        {
            Directory.CreateDirectory(Path.Combine(Folder, "tables"));
            File.WriteAllText(
                Path.Combine(Folder, file),
                string.Concat(table.Cells.Chunk(table.Factors).Select(run => string.Join(' ', run) + "\n"))
            );
        }

        lines.AddRange(
            built is null ? $"file = {file}" : $"recipe = {built.Recipe}",
            $"sha256 = {table.Sha256}",
            $"origin = {find.Origin}"
        );
        Rewrite(find.Shelf, string.Join('\n', lines));
    }

    /// <summary>Puts the new section among the others, one for each find, in order of runs.</summary>
    private static void Rewrite(string shelf, string section)
    {
        string path = Path.Combine(Folder, shelf + ".oacatalog");
        string[] sections = [section, .. File.Exists(path) ? File.ReadAllText(path).TrimEnd().Split("\n\n") : []];
        IEnumerable<string> kept = Finds
            .All.OrderBy(find => find.Goal.Runs)
            .ThenBy(find => find.Goal.Name, StringComparer.Ordinal)
            .SelectMany(find =>
                sections.Where(text => text.StartsWith($"[{find.Goal.Name}]", StringComparison.Ordinal)).Take(1)
            );
        Directory.CreateDirectory(Folder);
        File.WriteAllText(path, string.Join("\n\n", kept.Prepend(Header)) + "\n");
    }

    private static string FindRoot(string? folder) =>
        folder is null ? throw new InvalidOperationException("Run this program from a build inside the repository.")
        : File.Exists(Path.Combine(folder, "OaGen.sln")) ? folder
        : FindRoot(Path.GetDirectoryName(folder));
}
