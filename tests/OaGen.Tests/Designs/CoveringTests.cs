using OaGen.Testing;

namespace OaGen.Tests.Designs;

/// <summary>Covering arrays, checked against a list of every run that the rules allow.</summary>
public class CoveringTests
{
    [Theory]
    [InlineData("3,3,4,5,6,2,2", 2, 30, true)]
    [InlineData("3^4", 2, 9, true)]
    [InlineData("2^10", 2, 6, false)]
    [InlineData("6^4", 2, 37, false)]
    [InlineData("2^11", 3, 12, false)]
    [InlineData("2^7", 6, 64, true)]
    public void Known_least_sizes_are_reached_and_called_the_fewest_only_at_the_bound(
        string levels,
        int t,
        int runs,
        bool isAtBound
    )
    {
        ExperimentDesign suite = Create(Counted.Levels(levels), t, []);
        Assert.Equal(runs, suite.Runs);
        Assert.Equal(isAtBound, suite.Certificate.ToString().Contains("the fewest possible", StringComparison.Ordinal));
    }

    [Fact]
    public void Random_rules_are_kept_and_all_that_they_allow_is_covered()
    {
        var random = new Random(15);
        int impossible = 0;
        for (int trial = 0; trial < 80; trial++)
        {
            int[] levels = [.. Enumerable.Range(0, random.Next(3, 7)).Select(_ => random.Next(2, 4))];
            string[][] rules =
            [
                .. from _ in Enumerable.Range(0, random.Next(1, trial % 8 == 0 ? 40 : 8))
                let factors = Enumerable
                    .Range(0, levels.Length)
                    .OrderBy(_ => random.Next())
                    .Take(random.Next(20) == 0 ? 1 : random.Next(2, 4))
                    .Order()
                select factors.Select(factor => $"F{factor + 1}={random.Next(levels[factor])}").ToArray(),
            ];
            if (Allowed(levels, rules).Length == 0)
            {
                impossible++;
                Assert.Equal(
                    RefusalKind.Impossible,
                    Assert.Throws<OrthogonalArrayException>(() => Create(levels, 2, rules)).Refusal.Kind
                );
                continue;
            }

            ExperimentDesign suite = Create(levels, 2 + (trial % 2), rules, blocks: trial % 10 == 0 ? 2 : 0);
            Assert.Equal(
                suite.Table,
                ExperimentDesign.FromCertificate(Certificate.FromJson(suite.Certificate.ToJson())).Table
            );
            Assert.Equal(suite.Levels, ExperimentDesign.FromCertificate(suite.Certificate, suite.Table).Levels);
        }

        Assert.InRange(impossible, 1, 20);
    }

    [Fact]
    public void What_the_rules_imply_is_not_required_and_is_listed()
    {
        ExperimentDesign suite = Create(
            [2, 2, 2],
            2,
            [
                ["F1=0", "F2=0"],
                ["F2=1", "F3=1"],
            ]
        );
        Assert.Equal("F1=0,F3=1", FactorTerms.Write(suite.Certificate.Consequences));
    }

    [Fact]
    public void A_suite_without_a_needed_run_fails_and_names_what_is_missing()
    {
        int[][] rows = Create([3, 3, 3, 3], 2, []).Matrix.Rows();
        Verdict verdict = Verifier.Check(
            Counted.Matrix(rows[1..], 3),
            new ArrayRequest { Balance = LevelBalance.Covering }
        );
        Assert.Equal(
            BruteForce.Covered([rows[0]], 4, 2).Order(),
            verdict.Refusal!.Missing.Select(missing => FactorTerms.Write([missing])).Order()
        );

        verdict = Verifier.Check(
            Counted.Matrix(rows, 3),
            new ArrayRequest { Balance = LevelBalance.Covering, Forbid = $"F1={rows[4][0]},F2={rows[4][1]}" }
        );
        Assert.Equal((4, 1), (verdict.Witness!.FirstRun, verdict.Witness.Found));
    }

    [Theory]
    [InlineData(29, RefusalKind.Impossible)]
    [InlineData(36, RefusalKind.Unknown)]
    public void Too_few_runs_get_the_fewest_that_were_found(int runs, RefusalKind kind)
    {
        Assert.False(
            ExperimentDesign.TryCreate(new(runs, 4, 6) { Balance = LevelBalance.Covering }, out _, out Refusal? refusal)
        );
        Assert.Equal((kind, 37), (refusal.Kind, refusal.Nearest[0].Runs));
        Assert.Equal(45, ExperimentDesign.Create(new(45, 4, 6) { Balance = LevelBalance.Covering }).Runs);
    }

    [Theory]
    [InlineData(LevelBalance.Equal)]
    [InlineData(LevelBalance.Proportional)]
    public void A_rule_with_another_balance_is_refused_and_covering_is_offered(LevelBalance balance)
    {
        Assert.False(
            ExperimentDesign.TryCreate(
                new(m: 3, s: 2) { Balance = balance, Forbid = "F1=0,F2=0" },
                out _,
                out Refusal? refusal
            )
        );
        Assert.Equal((RefusalKind.Invalid, LevelBalance.Covering), (refusal.Kind, refusal.Nearest[0].Balance));
    }

    [Theory]
    [InlineData(8, 2, 7)]
    [InlineData(200, 10, 4)]
    public void A_suite_past_a_limit_is_refused(int factors, int levels, int t)
    {
        Assert.False(
            ExperimentDesign.TryCreate(
                new(0, factors, levels, t) { Balance = LevelBalance.Covering },
                out _,
                out Refusal? refusal
            )
        );
        Assert.Equal(RefusalKind.PastLimit, refusal.Kind);
    }

    private static int[][] Allowed(int[] levels, string[][] rules) =>
        [
            .. BruteForce
                .Combinations(levels)
                .Where(run =>
                    !rules.Any(rule => rule.All(run.Select((level, factor) => $"F{factor + 1}={level}").Contains))
                ),
        ];

    private static ExperimentDesign Create(int[] levels, int t, string[][] rules, int blocks = 0)
    {
        var suite = ExperimentDesign.Create(
            new ArrayRequest(t: t)
            {
                Levels = string.Join(",", levels),
                Balance = LevelBalance.Covering,
                Blocks = blocks,
                Forbid = rules.Length > 0 ? string.Join(";", rules.Select(rule => string.Join(",", rule))) : null,
            }
        );
        int[] all = blocks > 0 ? [.. levels, blocks] : levels;
        int[][] allowed = Allowed(all, rules),
            rows = BruteForce.WithBlocks(suite.Matrix.Rows(), blocks);
        Assert.All(rows, row => Assert.Contains(allowed, row.SequenceEqual));
        HashSet<string> required = BruteForce.Covered(allowed, all.Length, t);
        Assert.True(required.SetEquals(BruteForce.Covered(rows, all.Length, t)));
        Assert.Equal(
            required
                .CountBy(combination => string.Concat(combination.Split(',').Select(part => part.Split('=')[0])))
                .Max(set => set.Value),
            suite.Certificate.LowerBound
        );
        return suite;
    }
}
