using OaGen.Studies;

namespace OaGen.Tests;

public class SuitePropertyTests
{
    [Fact]
    public void A_random_model_gets_a_suite_that_a_plain_count_finds_complete()
    {
        var random = new Random(23);
        int built = 0;
        for (int round = 0; round < 40; round++)
        {
            int[] levels = [.. Enumerable.Range(0, random.Next(4, 6)).Select(_ => random.Next(2, 4))];
            var maker = new RandomRules(random, levels);
            var rules = Enumerable.Range(0, random.Next(0, 3)).Select(_ => maker.Rule()).ToArray();
            bool[] hasNegative = Array.ConvertAll(levels, _ => round % 2 == 0 && random.Next(2) == 0);
            int Negatives(int[] run) => run.Where((level, at) => hasNegative[at] && level == 0).Count();
            int[][] allowed =
            [
                .. RandomRules.AllRuns(levels).Where(run => Negatives(run) < 2 && rules.All(rule => rule.Holds(run))),
            ];
            string[][] labels =
            [
                .. levels.Select(
                    (_, at) =>
                        maker.Labels(at).Select((label, i) => (hasNegative[at] && i == 0 ? "~" : "") + label).ToArray()
                ),
            ];
            string model =
                string.Concat(labels.Select((own, at) => $"P{at}: {string.Join(", ", own)} ({1 + (round % 4)})\n"))
                + (round % 3 == 0 ? "{ P0, P1, P2 } @ 3\n" : "")
                + string.Concat(rules.Select(rule => rule.Text + ";\n"));
            Study study = FactorFile.Parse(model, FactorLayout.Pict).Study with { Balance = LevelBalance.Covering };
            Assert.Equal(study, Study.FromJson(study.ToJson()));
            if (allowed.All(run => Negatives(run) > 0))
            {
                Assert.Equal(
                    RefusalKind.Impossible,
                    Assert.Throws<OrthogonalArrayException>(() => study.Plan()).Refusal.Kind
                );
                continue;
            }

            RunSheet sheet = study.Plan();
            int[][] runs =
            [
                .. sheet.Runs.Select(run => labels.Select((own, at) => Array.IndexOf(own, run[$"P{at}"])).ToArray()),
            ];
            Assert.All(runs, run => Assert.Contains(run, allowed));
            IEnumerable<int[]> sets =
                from a in Enumerable.Range(0, levels.Length)
                from b in Enumerable.Range(0, a)
                select new[] { a, b };
            foreach (int[] set in round % 3 == 0 ? sets.Append([0, 1, 2]) : sets)
            {
                Assert.True(Held(allowed, set).SetEquals(Held(runs, set)), model);
                Assert.True(
                    Held(allowed.Where(run => Negatives(run) == 0), set)
                        .SetEquals(Held(runs.Where(run => Negatives(run) == 0), set)),
                    model
                );
            }

            built++;
        }

        Assert.InRange(built, 25, 40);

        static HashSet<string> Held(IEnumerable<int[]> runs, int[] set) =>
            [.. runs.Select(run => string.Concat(set.Select(at => run[at])))];
    }

    [Fact]
    public void A_damaged_model_is_read_or_refused_with_a_reason()
    {
        const string model = """
            A @ 3: 1, ~2 (4), 3 | three
            B, x, y, <A>
            C: 0.5, 1e1
            $R: ok, bad
            { A, B } @ 2
            IF IsNegative(A) OR NOT ([B] LIKE "x*" AND [A] IN {1, 3}) THEN [$R] = "bad" ELSE ([A] + 1) * -[C] / 2 <= [C];
            """;
        const string marks = "[]{}()\"\\|~@$#:;,<>=*/-. \n\t01eAx";
        var random = new Random(24);
        (int read, int refused) = (0, 0);
        for (int round = 0; round < 3000; round++)
        {
            string text = model;
            for (int edit = random.Next(1, 4); edit > 0; edit--)
            {
                int at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at))
                    .Insert(at, $"{marks[random.Next(marks.Length)]}");
            }

            try
            {
                Study study = FactorFile.Parse(text, round % 2 == 0 ? FactorLayout.Pict : FactorLayout.None).Study;
                Assert.Equal(study, Study.FromJson(study.ToJson()));
                read++;
            }
            catch (ArrayFormatException failure)
                when (!failure.StackTrace!.Contains("StudyJson", StringComparison.Ordinal))
            {
                refused++;
            }
        }

        Assert.True(read > 200 && refused > 200, $"{read} and {refused}");
    }
}
