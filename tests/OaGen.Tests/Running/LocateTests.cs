using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;
using Xunit.Abstractions;

namespace OaGen.Tests.Running;

public sealed class LocateTests(ITestOutputHelper log)
{
    private const int Plantings = 200;

    private static readonly int[] Levels = [4, 4, 3, 3, 3, 3, 2, 2, 2, 2];

    private static readonly Lazy<RunSheet> Suite = new(() =>
        new Study(Levels.Select((count, factor) => Factor.Of($"P{factor}", Enumerable.Range(0, count))))
        {
            Balance = LevelBalance.Covering,
            Rules = ["IF [P0] = 0 THEN [P2] <> 1", "[P3] + [P4] <= 3"],
        }.Plan()
    );

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(2, 0.05)]
    public async Task Planted_causes_are_found_exactly_with_allowed_cases(int count, double flakiness)
    {
        var random = new Random(count);
        (int exact, List<int> runs) = (0, []);
        for (int planting = 0; planting < Plantings; planting++)
        {
            Dictionary<string, string>[] planted = Plant(count, random);
            int forbidden = 0;
            FailureCauses found = await Measure.LocateAsync(Suite.Value.Runs, Passes);
            Assert.Equal(0, forbidden);
            exact += Spell(found.Causes).SequenceEqual(Spell(planted)) ? 1 : 0;
            runs.Add(found.FurtherRuns);

            Task<bool> Passes(Run run, CancellationToken token)
            {
                forbidden += (run["P0"], run["P2"]) is ("0", "1") || run.Number("P3") + run.Number("P4") > 3 ? 1 : 0;
                bool hasCause = planted.Any(cause => cause.All(each => run[each.Key] == each.Value));
                return Task.FromResult(!hasCause && random.NextDouble() >= flakiness);
            }
        }

        log.WriteLine(
            $"{Suite.Value.Runs.Count} cases. {count} causes, {flakiness} flaky: {exact} exact, "
                + $"{runs.Average():F0} further runs, at most {runs.Max()}"
        );
        Assert.InRange(exact, 0.97 * Plantings, Plantings);
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(2, 0.5)]
    [InlineData(10, 0.5)]
    public async Task A_combination_that_fails_only_sometimes_is_flaky_and_not_blamed(int size, double chance)
    {
        var random = new Random(size);
        (int blamed, List<int> runs) = (0, []);
        for (int planting = 0; planting < Plantings; planting++)
        {
            Run source = Suite.Value.Runs[random.Next(Suite.Value.Runs.Count)];
            string[] names = [.. Names().OrderBy(_ => random.Next()).Take(size)];
            bool hasFailed = false;
            FailureCauses found = await Measure.LocateAsync(Suite.Value.Runs, Passes);
            blamed += found.Causes.Count > 0 ? 1 : 0;
            Assert.True(found.Causes.Count > 0 || found.Flaky.Count > 0 == hasFailed);
            Assert.All(found.Flaky, flaky => Assert.All(names, name => Assert.Equal(source[name], flaky[name])));
            runs.Add(found.FurtherRuns);

            Task<bool> Passes(Run run, CancellationToken token)
            {
                bool fails = names.All(name => run[name] == source[name]) && random.NextDouble() < chance;
                hasFailed |= fails;
                return Task.FromResult(!fails);
            }
        }

        log.WriteLine(
            $"{size} values that fail with chance {chance}: {blamed} blamed, "
                + $"{runs.Average():F0} further runs, at most {runs.Max()}"
        );
        Assert.InRange(blamed, 0, 0.01 * Plantings);
    }

    [Fact]
    public async Task Typed_cases_keep_their_rules_and_an_exception_is_a_failure()
    {
        Setup[] cases =
        [
            new("a", 1, true),
            new("a", 2, false),
            new("b", 2, true),
            new("b", 4, false),
            new("", 1, false),
            new("", 4, true),
        ];
        List<Setup> seen = [];
        FailureCauses found = await Measure.LocateAsync(
            cases,
            (setup, _) =>
            {
                seen.Add(setup);
                return setup is { Os: "b", Touch: true }
                    ? throw new InvalidOperationException()
                    : Task.FromResult(true);
            }
        );
        Assert.Equal(["Os=b Touch=True"], Spell(found.Causes));
        Assert.Equal(cases.Length + found.FurtherRuns, seen.Count);
        Assert.DoesNotContain(seen, setup => setup is { Os: "a", Cores: 4 } or { Os: "b", Cores: 1 });
    }

    [Fact]
    public async Task A_suite_that_always_fails_blames_no_value_and_one_that_passes_runs_no_more()
    {
        FailureCauses red = await Measure.LocateAsync(Suite.Value.Runs, (_, _) => Task.FromResult(false));
        Assert.Empty(Assert.Single(red.Causes));
        FailureCauses green = await Measure.LocateAsync(Suite.Value.Runs, (_, _) => Task.FromResult(true));
        Assert.Equal((0, 0), (green.Causes.Count, green.FurtherRuns));
    }

    [UnixTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_tool_prints_the_causes_and_the_analysis_lists_them_among_the_suspects(bool hasStudy)
    {
        using var folder = new Scratch();
        const string factors =
            "--factor Os=Linux,Mac,Win --factor Browser=Edge,Safari,Lynx --factor A=1,2,3 --factor B=x,y";
        Outcome
            .Of($"build {factors} --balance covering --forbid Os=Win,Browser=Safari -o", folder["suite.csv"])
            .Exits(0);
        File.Delete(folder[hasStudy ? "none" : "suite.study.json"]);
        string script =
            $"echo {{Os}}{{Browser}} {{A}}{{B}} {{RunOrder}} >> {folder["seen"]}; [ {{Os}}{{Browser}} != LinuxSafari ]";
        Outcome found = Outcome.Of(
            "run --locate --json",
            folder["suite.csv"],
            "-o",
            folder["results.csv"],
            "--",
            "sh",
            "-c",
            script
        );
        Assert.Equal(
            """[{"Os":"Linux","Browser":"Safari"}]""",
            System.Text.Json.JsonSerializer.Serialize(found.Exits(1).Json.GetProperty("causes"))
        );
        Assert.DoesNotContain("WinSafari", File.ReadAllText(folder["seen"]), StringComparison.Ordinal);
        Assert.Equal(File.ReadAllLines(folder["suite.csv"]).Length, File.ReadAllLines(folder["results.csv"]).Length);
        Outcome.Of("analyze", folder["results.csv"]).Exits(0).Prints("  Os=Linux, Browser=Safari");
    }

    [Fact]
    public void The_suspects_are_the_smallest_combinations_that_no_passed_case_holds()
    {
        var random = new Random(1);
        string[] names = ["A", "B", "C", "D", "E"];
        for (int trial = 0; trial < 50; trial++)
        {
            (string[] Labels, bool HasPassed)[] cases =
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(i => (random.GetItems<string>(["x", "y"], 5), i == 0 || random.Next(4) > 0)),
            ];
            IEnumerable<string> expected =
                from failed in cases
                from set in Enumerable.Range(1, 31)
                where int.PopCount(set) <= 3 && !IsCleared(failed.Labels, set)
                where Enumerable.Range(0, set).All(part => (part & set) != part || IsCleared(failed.Labels, part))
                select string.Join(",", Members(set).Select(at => $"\"{names[at]}\":\"{failed.Labels[at]}\""));
            Assert.Equal(
                expected.Distinct().Select(text => $"{{{text}}}").Order(),
                new Suspects(names, cases).ToJson()["suspects"].Items.Select(each => each["values"].ToString()).Order()
            );

            bool IsCleared(string[] labels, int set) =>
                cases.Any(each => each.HasPassed && Members(set).All(at => each.Labels[at] == labels[at]));
        }

        static IEnumerable<int> Members(int set) => Enumerable.Range(0, 5).Where(at => ((set >> at) & 1) == 1);
    }

    private static IEnumerable<string> Names() => Levels.Select((_, factor) => $"P{factor}");

    private static IEnumerable<string> Spell(IEnumerable<IReadOnlyDictionary<string, string>> causes) =>
        causes.Select(cause => string.Join(" ", cause.Select(each => $"{each.Key}={each.Value}").Order())).Order();

    /// <summary>
    /// Causes of one to three values, each taken from a case of the suite. None has only factors that another has,
    /// since two such may amount to one smaller cause.
    /// </summary>
    private static Dictionary<string, string>[] Plant(int count, Random random)
    {
        List<Dictionary<string, string>> planted = [];
        while (planted.Count < count)
        {
            Run source = Suite.Value.Runs[random.Next(Suite.Value.Runs.Count)];
            var cause = Names()
                .OrderBy(_ => random.Next())
                .Take(random.Next(1, 4))
                .ToDictionary(name => name, name => source[name]);
            if (planted.All(other => !other.Keys.All(cause.ContainsKey) && !cause.Keys.All(other.ContainsKey)))
            {
                planted.Add(cause);
            }
        }

        return [.. planted];
    }

    [Forbid(nameof(Os), "a", nameof(Cores), 4)]
    [Rule("IF [Os] = \"b\" THEN [Cores] > 1")]
    private sealed record Setup(string Os, int Cores, bool Touch);
}
