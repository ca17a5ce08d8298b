using System.Diagnostics;
using OaGen.Studies;

namespace OaGen.Report;

/// <summary>Compares the sizes of suites with listed ones, for PICT models or for factors that are all alike.</summary>
internal static class SuiteTargets
{
    /// <summary>The outcomes, or null for another kind of table. Models are looked for beside the table.</summary>
    public static List<Outcome>? Measure(string path)
    {
        string[][] lines =
        [
            .. File.ReadLines(path).Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split('\t')),
        ];
        string folder = Path.GetDirectoryName(path)!;
        Func<string[], Target>? read = lines.FirstOrDefault() switch
        {
            ["t", "v", "k", "best", ..] => Uniform,
            ["name", "t", "best", ..] => row => Model(Path.Combine(folder, $"{row[0]}.pict"), row[1], row[2]),
            ["file", "pict", ..] => row => Model(Path.Combine(folder, row[0]), "2", row[1]),
            _ => null,
        };
        return read is null ? null : Compare([.. lines.Skip(1).Select(read)]);
    }

    private static Target Uniform(string[] row)
    {
        int t = Targets.Number(row[0]);
        var request = new ArrayRequest(0, Targets.Number(row[2]), Targets.Number(row[1]), t)
        {
            Balance = LevelBalance.Covering,
        };
        return new Target($"{row[1]}^{row[2]}", t, Targets.Number(row[3]), () => ExperimentDesign.Create(request).Runs);
    }

    private static Target Model(string path, string strength, string listed)
    {
        int t = Targets.Number(strength);
        Study Load() => FactorFile.Load(path).Study with { Balance = LevelBalance.Covering, Strength = t };
        return new Target(Path.GetFileName(path), t, Targets.Number(listed), () => Load().Plan().Runs.Count);
    }

    private static List<Outcome> Compare(Target[] targets)
    {
        List<Outcome> outcomes = [];
        List<(string Group, double Ratio)> ratios = [];
        foreach (Target target in targets)
        {
            long start = Stopwatch.GetTimestamp();
            int runs = target.Build();
            string group = target.Strength > 2 ? "past strength 2" : "strength 2";
            ratios.Add((group, (double)runs / target.Listed));
            outcomes.Add(
                new Outcome(
                    [$"at most the listed runs, {group}"],
                    $"{target.Name}, t = {target.Strength}",
                    runs <= target.Listed,
                    $"{runs} runs, not {target.Listed}",
                    Milliseconds: Stopwatch.GetElapsedTime(start).TotalMilliseconds
                )
            );
        }

        foreach (IGrouping<string, double> group in ratios.GroupBy(each => each.Group, each => each.Ratio))
        {
            Console.WriteLine($"  runs over the listed, {group.Key}: mean {group.Average():F3}, most {group.Max():F3}");
        }

        return outcomes;
    }

    private sealed record Target(string Name, int Strength, int Listed, Func<int> Build);
}
