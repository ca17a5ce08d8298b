using OaGen.Rules;
using static System.FormattableString;

namespace OaGen.Tests;

public class RuleSolverTests
{
    [Fact]
    public void The_solver_agrees_with_plain_enumeration()
    {
        var random = new Random(21);
        (int possible, int impossible) = (0, 0);
        for (int round = 0; round < 1500; round++)
        {
            int[] levels = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => random.Next(2, 5))];
            var maker = new RandomRules(random, levels);
            var rules = Enumerable.Range(0, random.Next(1, 6)).Select(_ => maker.Rule()).ToArray();
            string text = string.Join("; ", rules.Select(rule => rule.Text));
            int[][] allowed = [.. RandomRules.AllRuns(levels).Where(run => rules.All(rule => rule.Holds(run)))];

            // Every request goes through plain terms.
            RuleFactor[] factors = [.. levels.Select((_, at) => new RuleFactor($"P{at}", at, maker.Labels(at)))];
            string plain = PlainRules.Write(new RuleParser(text, factors).Read())!;
            Assert.Equal(plain, PlainRules.Write(PlainRules.Read(plain, levels)));
            var solver = new RuleSolver(levels, PlainRules.Read(plain, levels), Effort.Runtime(default));
            Assert.True(solver.HasRun == allowed.Length > 0, text);
            for (int free = 0; free < levels.Length; free++)
            {
                int others = allowed.Select(run => string.Concat(run.Where((_, at) => at != free))).Distinct().Count();
                Assert.True(solver.IsBound(free) || allowed.Length == others * levels[free], text);
            }

            for (int question = 0; question < 20; question++)
            {
                int[] part = Array.ConvertAll(levels, count => random.Next(2) == 0 ? -1 : random.Next(count)),
                    set = [.. Enumerable.Range(0, levels.Length).Where(factor => part[factor] >= 0)],
                    full = [.. part];
                bool expected = allowed.Any(run => set.All(factor => run[factor] == part[factor]));
                Assert.True(expected == solver.IsAllowed(set, [.. set.Select(at => part[at])], solver.OpenRun()), text);
                Assert.True(expected == solver.CanComplete(part), text);
                Assert.True(expected == solver.Complete(full, Array.ConvertAll(levels, random.Next)), text);
                Assert.True(
                    !expected || (rules.All(rule => rule.Holds(full)) && set.All(at => full[at] == part[at])),
                    text
                );
                (possible, impossible) = expected ? (possible + 1, impossible) : (possible, impossible + 1);
            }
        }

        Assert.True(possible > 5000 && impossible > 5000, $"{possible} and {impossible}");
    }

    [Fact]
    public void The_listed_combinations_forbid_what_the_rule_does()
    {
        var random = new Random(22);
        int listed = 0;
        for (int round = 0; round < 400; round++)
        {
            int[] levels = [3, 2, 4, 3];
            var maker = new RandomRules(random, levels);
            (string text, Func<int[], bool> holds) = maker.Rule();
            RuleFactor[] factors = [.. levels.Select((_, at) => new RuleFactor($"P{at}", at, maker.Labels(at)))];
            if (Combinations.Of(new RuleParser(text, factors).Read()) is { } all)
            {
                listed++;
                bool IsListed(int[] run) => all.Any(each => each.All(setting => run[setting.Factor] == setting.Level));
                Assert.True(RandomRules.AllRuns(levels).All(run => holds(run) != IsListed(run)), text);
            }
        }

        Assert.InRange(listed, 80, 400);
    }

    [Theory]
    [InlineData(0.1, 0.2, true)]
    [InlineData(0.1, 0.2000001, false)]
    [InlineData(0.1, double.NaN, null)]
    public void A_rule_judges_plain_numbers_as_the_decimals_that_they_stand_for(double a, double b, bool? expected)
    {
        Condition rule = new RuleParser("[A] + [B] <= 0.3", [new("A", 0, null), new("B", 1, null)]).Read()[0];
        Assert.Equal(expected, rule.Judge([a, b]));
        Assert.Equal(expected, PlainRules.Read(rule.ToString(), [0, 0])[0].Judge([a, b]));
    }

    [Fact]
    public void A_long_chain_of_comparisons_is_decided_within_the_limit()
    {
        int[] levels = [.. Enumerable.Repeat(200, 40)];
        string[] labels = [.. Enumerable.Range(0, 200).Select(level => Invariant($"{level}"))];
        string text = string.Join(";", Enumerable.Range(0, 39).Select(at => $"[P{at}] < [P{at + 1}]"));
        List<Condition> rules = new RuleParser(
            text,
            [.. levels.Select((_, at) => new RuleFactor($"P{at}", at, labels))]
        ).Read();
        var solver = new RuleSolver(levels, rules, Effort.Runtime(default));
        Assert.True(solver.IsAllowed([0, 39], [100, 139], solver.OpenRun()));
        Assert.False(solver.IsAllowed([0, 39], [100, 138], solver.OpenRun()));
    }
}
