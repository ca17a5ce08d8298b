using OaGen;
using OaGen.Report;

// Measures the planner against tables of best known sizes. Every array counted here is built and verified.
bool listMissed = args.Contains("--missed");
string[] paths =
[
    .. args.Where(arg => arg != "--missed")
        .SelectMany(arg => Directory.Exists(arg) ? [.. Directory.GetFiles(arg, "*.tsv").Order()] : new[] { arg }),
];
if (paths.Length == 0 || !paths.All(File.Exists))
{
    Console.Error.WriteLine(
        "Usage: OaGen.Report [--missed] FILE-OR-FOLDER...   (tab-separated targets; docs/planner.md gives their columns)"
    );
    return 2;
}

int wronglyRefused = 0;
foreach (string path in paths)
{
    Console.WriteLine(Path.GetFileName(path));
    List<Outcome> outcomes;
    try
    {
        outcomes = SuiteTargets.Measure(path)
            ?? OptimalTargets.Measure(path)
            ?? DesignTargets.Measure(path)
            ?? [.. Targets.Measure(File.ReadLines(path))];
    }
    catch (Exception failure) when (failure is FormatException or KeyNotFoundException)
    {
        Console.Error.WriteLine($"{path}: {failure.Message}");
        return 2;
    }

    foreach (
        IGrouping<string, Outcome> group in outcomes
            .SelectMany(outcome => outcome.Groups, (outcome, name) => (outcome, name))
            .GroupBy(pair => pair.name, pair => pair.outcome)
    )
    {
        int met = group.Count(outcome => outcome.Met);
        Console.WriteLine($"  {group.Key}: {met} of {group.Count()} ({100.0 * met / group.Count():F1}%)");
    }

    if (
        outcomes.Where(outcome => outcome.Milliseconds is not null).OrderBy(outcome => outcome.Milliseconds).ToList()
        is [_, ..] timed
    )
    {
        Console.WriteLine(
            $"  warm time: median {timed[timed.Count / 2].Milliseconds:F1} ms, slowest {timed[^1].Milliseconds:F1} ms ({timed[^1].Target})"
        );
    }

    foreach (
        Outcome outcome in outcomes.Where(outcome =>
            !outcome.Met && (listMissed || outcome.Refused is not (null or RefusalKind.Unknown))
        )
    )
    {
        Console.WriteLine($"  missed\t{outcome.Target}\t{outcome.Reached}");
    }

    wronglyRefused += outcomes.Count(outcome => outcome.Refused is not (null or RefusalKind.Unknown));
}

return wronglyRefused == 0 ? 0 : 1;
