using OaGen.Kinds;
using OaGen.Testing;

namespace OaGen.Tests.Designs;

/// <summary>Edition 3's search for suites, checked by plain counts.</summary>
public class SmallerSuiteTests
{
    // The sizes are those of Colbourn's tables of covering arrays, November 2024.
    [Theory]
    [InlineData(2, 7, 10, 61)] // A starter that fixes one level
    [InlineData(3, 2, 20, 18)] // Doubling
    [InlineData(3, 4, 8, 88)] // The affine group
    [InlineData(4, 3, 10, 159)] // A hash family
    public void The_constructions_reach_the_best_known_sizes(int t, int s, int k, int runs)
    {
        int[][] rows = Rows(new ArrayRequest(0, k, s, t) { Balance = LevelBalance.Covering });
        Assert.InRange(rows.Length, 1, runs);
        Assert.Equal(BruteForce.Subsets(k, t).Count() * Math.Pow(s, t), BruteForce.Covered(rows, k, t).Count);
    }

    [Fact]
    public void A_construction_serves_with_rules_and_with_smaller_factors_beside_it()
    {
        var request = new ArrayRequest(t: 3) { Levels = "2 4^8 2", Balance = LevelBalance.Covering };
        request.Forbid = "F1=0,F10=0";
        int[][] rows = Rows(request),
            released = Rows(request with { Edition = 2 });
        Assert.InRange(rows.Length, 1, released.Length * 9 / 10);
        Assert.True(BruteForce.Covered(released, 10, 3).SetEquals(BruteForce.Covered(rows, 10, 3)));
    }

    [Fact]
    public void The_orbits_of_every_symmetry_are_what_its_starters_cover()
    {
        var random = new Random(3);
        foreach ((int k, int s, int t) in ((int, int, int)[])[(6, 2, 4), (6, 3, 3), (4, 4, 3), (5, 6, 2)])
        {
            foreach (Symmetry group in Symmetry.For(k, s, t))
            {
                var sets = new UniformSets(group.Columns, t);
                var orbits = new Orbits(group, sets, s, t);
                int[] starter = [.. Enumerable.Range(0, group.Columns).Select(_ => random.Next(s))];
                List<int[]> rows = (group with { Constants = 0 }).Develop([starter]);
                IEnumerable<int> held = sets.All.Select(
                    (set, number) => Enumerable.Reverse(set).Aggregate(number, (sum, i) => (sum * s) + starter[i])
                );
                Assert.Equal(0, group.Order % rows.Count);
                Assert.Equal(
                    BruteForce.Covered(rows, group.Columns, t).Count,
                    held.Select(each => orbits.Of[each]).Distinct().Sum(orbit => orbits.Members(orbit).Length)
                );
            }
        }
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, null)]
    [InlineData(5, null)]
    [InlineData(2, "{F1,F3,F4,F6}@3")]
    public void The_ledger_keeps_the_gaps_and_losses_of_a_plain_count(int t, string? strengths)
    {
        var random = new Random(t);
        int[] levels = [2, 4, 3, 2, 5, 3];
        var request = new ArrayRequest(t: t) { Balance = LevelBalance.Covering, Strengths = strengths };
        var claims = new SuiteClaims(request, levels, Effort.Runtime(default));
        List<int[]> runs = [.. Enumerable.Range(0, 12).Select(_ => Array.ConvertAll(levels, random.Next))];
        int[][] sets = [.. claims.Sets.All().Select(set => set.ToArray())];
        IEnumerable<string> Held(int[] run) => sets.Select(set => Text(set.Select(i => new Setting(i, run[i]))));
        HashSet<string> required = [.. runs.SelectMany(Held)];

        var ledger = new Ledger(new CoverGoal(levels, claims.Sets, claims.Solver()), runs, Effort.Runtime(default));
        ledger.Remove(11);
        for (int move = 0; move < 100; move++)
        {
            int column = random.Next(levels.Length);
            ledger.Change(random.Next(11), column, random.Next(levels[column]));
            Dictionary<string, int> counts = ledger.Runs.Take(11).SelectMany(Held).CountBy(each => each).ToDictionary();
            Assert.Equal(required.Except(counts.Keys).Order(), ledger.Gaps.Select(gap => Text(gap.Settings)).Order());

            int run = random.Next(11);
            IEnumerable<string> alone = Held(ledger.Runs[run]).Where(each => counts[each] == 1).Intersect(required);
            Assert.Equal(alone.Count(each => each.Contains($"F{column + 1}=")), ledger.Losses[run][column]);
        }
    }

    [Fact]
    public void Edition_3_covers_the_same_in_fewer_runs_or_keeps_the_released_suite()
    {
        var random = new Random(21);
        int smaller = 0;
        for (int trial = 0; trial < 16; trial++)
        {
            int[] levels = [.. Enumerable.Range(0, 12).Select(_ => random.Next(2, 6))];
            Setting[][] rules = [.. Enumerable.Range(0, 20).Select(_ => Rule(random, levels))];
            var request = new ArrayRequest(t: 2)
            {
                Levels = string.Join(",", levels),
                Balance = LevelBalance.Covering,
                Forbid = string.Join(";", rules.Select(Text)),
                Strengths = trial % 4 == 1 ? "{F1,F2,F3,F4,F5}@3" : null,
            };
            if (trial % 4 == 2)
            {
                request.FirstRuns = [.. Rows(request).Take(6).Select(run => (int[])[.. run[..9], -1, -1, -1])];
            }

            int[][] released = Rows(request with { Edition = 2 }),
                rows = Rows(request);
            Assert.DoesNotContain(rows, run => rules.Any(rule => rule.All(each => run[each.Factor] == each.Level)));
            Assert.True(BruteForce.Covered(released, 12, 2).SetEquals(BruteForce.Covered(rows, 12, 2)));
            Assert.All(request.FirstRuns ?? [], (given, run) => Assert.Equal(given[..9], rows[run][..9]));
            if (request.Strengths is not null)
            {
                Assert.True(BruteForce.Covered(released, 5, 3).SetEquals(BruteForce.Covered(rows, 5, 3)));
            }

            Assert.Equal(released, Rows(request with { Runs = released.Length }));
            if (rows.Length >= released.Length)
            {
                Assert.Equal(released, rows);
                continue;
            }

            smaller++;
            Assert.Equal(rows, Rows(request with { Runs = rows.Length }));
            Assert.Equal(rows, Rows(request with { Edition = 3 }));
        }

        Assert.InRange(smaller, 3, 16);
    }

    // Level 0 is in no rule, so some run is always allowed.
    private static Setting[] Rule(Random random, int[] levels) =>
        [
            .. Enumerable
                .Range(0, levels.Length)
                .OrderBy(_ => random.Next())
                .Take(2)
                .Select(factor => new Setting(factor, random.Next(1, levels[factor]))),
        ];

    private static string Text(IEnumerable<Setting> settings) =>
        string.Join(",", settings.Select(each => $"F{each.Factor + 1}={each.Level}"));

    private static int[][] Rows(ArrayRequest request) => ExperimentDesign.Create(request).Matrix.Rows();
}
