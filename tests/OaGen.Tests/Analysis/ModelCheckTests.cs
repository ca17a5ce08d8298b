using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using OaGen.Analysis;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>What an analysis finds wrong with its own model, and how it says so.</summary>
public class ModelCheckTests
{
    /// <summary>
    /// Three replicates of a 2 × 2 design, in which A helps at one level of B and hurts at the other.
    /// </summary>
    private static readonly string Crossed = Csv(
        "A,B,Y",
        Factorial(2, 2, 3)
            .Select(at =>
                new object[] { "xy"[at[0]], "uv"[at[1]], new[] { 10, 19, 18, 12 }[(2 * at[0]) + at[1]] + at[2] }
            )
    );

    [Theory]
    [InlineData("regular", 95)]
    [InlineData("three levels", 95)]
    [InlineData("Plackett-Burman", 80)]
    public void A_planted_interaction_is_found_and_additive_results_seldom_raise_an_alarm(string design, int percent)
    {
        const string generator = "++-+++---+-";
        int[][] rows = design switch
        {
            "regular" =>
            [
                .. Factorial(2, 2, 2, 2)
                    .Select(at => at.Append(at.Sum() % 2).Select(level => (2 * level) - 1).ToArray()),
            ],
            "three levels" =>
            [
                .. Factorial(3, 3, 3)
                    .Select(at =>
                        new[]
                        {
                            at[0] - 1,
                            at[1] - 1,
                            at[2] - 1,
                            (at.Sum() % 3) - 1,
                            ((at[0] + at[1] + (2 * at[2])) % 3) - 1,
                        }
                    ),
            ],
            _ =>
            [
                .. Factorial(12)
                    .Select(run =>
                        Factorial(5)
                            .Select(at => run[0] < 11 && generator[(run[0] + at[0]) % 11] == '+' ? 1 : -1)
                            .ToArray()
                    ),
            ],
        };
        var random = new Random(1);
        Assert.InRange(
            Enumerable.Range(0, 200).Count(_ => Better(2)?.Terms.Any(term => term.Name == "A:B") == true),
            2 * percent,
            200
        );
        Assert.InRange(Enumerable.Range(0, 400).Count(_ => Better(0) is not null), 1, 31);

        ExperimentAnalysis? Better(double planted) =>
            Analyze
                .Experiment(rows.Select(x => new Five(x[0], x[1], x[2], x[3], x[4])), x =>
                    (2 * x.A) - (1.5 * x.B) + x.C + (planted * x.A * x.B) + random.Normal()
                )
                .Better;
    }

    [Fact]
    public void The_better_model_leads_while_the_released_members_stay()
    {
        JsonElement y = Json(Crossed, "--response Y --goal larger")
            .Warns("leaves out A:B")
            .Warns("lack of fit")
            .Response();
        JsonElement better = y.GetProperty("better");
        Assert.Equal(("A B", "A B A:B"), (y.Names(), better.Names()));
        AssertClose(20, better.Number("best.predicted"));
        AssertClose(16.75, y.Number("best.predicted"));
        Assert.Matches("^The model of main effects leaves out A:B.* 20.00 ", y.Text("conclusion"));
        Assert.Matches(@"(?s)A:B +1 .*For comparison", Run(Crossed, "--response Y").Text);
    }

    [Fact]
    public void A_model_that_was_asked_for_stays_and_says_first_what_failed()
    {
        JsonElement y = Json(Crossed, "--response Y --model linear").Response();
        Assert.False(y.TryGetProperty("better", out _));
        Assert.Matches("^The model of main effects leaves out A:B.*lack of fit", y.Text("conclusion"));
        Assert.Equal("A B", Json(Crossed, "--response Y --model auto --pool A:B").Response().Names());
    }

    [Fact]
    public void Numbered_levels_that_follow_no_curve_stay_categories()
    {
        var random = new Random(1);
        int[][] rows = Factorial(5, 2, 2);
        double[] y = [.. rows.Select(at => (10 * (at[0] % 2)) + (8 * at[1] * at[2]) + (random.Normal() / 4))];
        string sheet = Csv("Site,A,B,Y", rows.Select(at => at.Select(level => level + 1.0).ToArray()), y);
        Assert.Equal(4, Json(sheet).Response().GetProperty("better").Term("Site").Number("df"));
    }

    [Theory]
    [InlineData("60,90,91,99", "larger", "over 100, which is impossible if it is a percentage")]
    [InlineData("0.6,0.9,0.91,0.99", "larger", "over 1, which is impossible if it is a proportion")]
    [InlineData("40,10,9,1", "smaller", "is negative, though no result is")]
    public void An_impossible_prediction_comes_first(string results, string goal, string words)
    {
        string sheet = Csv("A,B,Y", results.Split(',').Select((y, run) => new object[] { run % 2, run / 2, y }));
        Assert.Matches(
            $"^A prediction for Y .*{words}",
            Json(sheet, $"--response Y --goal {goal}").Response().Text("conclusion")
        );
    }

    [Fact]
    public void A_best_level_that_ties_with_the_next_is_not_called_clear()
    {
        const string sheet = "A,Y\nx,1\nx,2\ny,10\ny,11\nz,10.2\nz,11.2";
        Assert.Matches(
            "A +z +may tie with y",
            Run(sheet, "--response Y --goal larger").Prints("A = y may do as well").Text
        );
        Assert.Matches("A +x +clear", Run(sheet, "--response Y --goal smaller").Text);
    }

    [Fact]
    public void A_small_p_beside_no_effect_is_explained()
    {
        // A gains 10 at the common level of B, and loses 10 at the rare one.
        string sheet = Csv(
            "A,B,Y",
            Factorial(2, 12)
                .Select(at =>
                    new object[] { at[0], at[1] < 10 ? "u" : "v", (at[0] * (at[1] < 10 ? 10 : -10)) + (at[1] % 2) }
                )
        );
        JsonElement a = Json(sheet, "--response Y --interactions A:B")
            .Warns("its effect on Y may be zero")
            .Response()
            .Term("A");
        Assert.Equal((0, true), (a.Number("effect"), a.Number("p") < 1e-4));
    }

    [Theory]
    [InlineData(true, "all 4 runs at A = 1 with B = 1")]
    [InlineData(false, "6 of the 8 runs at A = 1")]
    public void Where_runs_fail_is_named_and_not_recommended(bool isPair, string words)
    {
        string sheet = Csv(
            "A,B,C,D,Y",
            Factorial(2, 2, 2, 2)
                .Select(
                    (at, run) =>
                        (object[])[.. at.Cast<object>(), Fails(run) ? "" : (5 * at[0]) + (4 * at[1]) + (run % 3 / 9.0)]
                )
        );
        JsonElement levels = Json(sheet, "--response Y --goal larger")
            .Warns(words)
            .Response()
            .GetProperty("best")
            .GetProperty("levels");
        Assert.Equal(isPair ? "10" : "01", levels.Text("A") + levels.Text("B"));

        bool Fails(int run) => isPair ? run >= 12 : run is 9 or 10 or 11 or 12 or 13 or 14;
    }

    [Fact]
    public void A_factor_with_one_level_that_works_keeps_it_while_the_others_are_analysed()
    {
        var results = Factorial(2, 2, 2, 2, 2)
            .Select(at =>
                (new Five(at[0], at[1], at[2], at[3], at[4]), at[0] == 0 ? double.NaN : at[1] + (at.Sum() % 2 / 9.0))
            );
        ExperimentAnalysis<Five> analysis = Analyze.Experiment(
            results,
            new() { Goal = Goal.Larger, Interactions = "A:B" }
        );
        Assert.StartsWith(
            "Result has no result in all 16 runs at A = 0.",
            analysis.Conclusion,
            StringComparison.Ordinal
        );
        Assert.Equal((1, 1), (analysis.BestTrial.A, analysis.BestTrial.B));
    }

    [Fact]
    public void The_report_maps_a_surface_and_ends_with_a_command_that_runs()
    {
        using var folder = new Scratch();
        var random = new Random(1);
        double[][] runs = [.. Factorial(3, 3, 2).Select(at => new[] { 10.0 * at[0], 5.0 * at[1] })];
        File.WriteAllText(
            folder["my runs.csv"],
            Csv("A,B,Y", runs, runs.Select(x => (x[0] * x[1] / 10) - Math.Pow(x[1] - 4, 2) + random.Normal()))
        );
        string html = Outcome.Of("analyze --response Y --model linear -o -", folder["my runs.csv"]).Exits(0).Text;
        Assert.Contains("Contours: A and B", html, StringComparison.Ordinal);
        string command = WebUtility.HtmlDecode(
            Regex.Match(html, "What to do next.*?<pre>(.*?)</pre>", RegexOptions.Singleline).Groups[1].Value
        );
        Assert.Equal("oagen analyze 'my runs.csv' --response Y --model auto", command);
    }

    [Fact]
    public void Any_small_sheet_with_any_flags_is_answered_or_refused()
    {
        string[][] choices =
        [
            [
                "",
                "",
                "--model linear",
                "--model quadratic",
                "--model auto",
                "--model interactions",
                "--interactions A:B",
            ],
            ["", "", "--counts", "--transform log", "--out-of N"],
            ["", "--goal larger", "--goal smaller", "--goal Y=1..3..9"],
            [
                "--columns A,B,C",
                "--columns A,B --whole-plot C",
                "--columns A,B,C --pool C",
                "--columns A,B,C --categorical A",
            ],
        ];
        int answered = 0,
            rounds = int.TryParse(Environment.GetEnvironmentVariable("OAGEN_FUZZ_ROUNDS"), out int asked) ? asked : 150;
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            int[] levels = [random.Next(2, 6), random.Next(2, 4), random.Next(2, 7)];
            (int spread, int gaps) = (1 << random.Next(5), random.Next(3));
            string sheet = Csv(
                "A,B,C,Y,N",
                random
                    .GetItems(Factorial(levels), random.Next(4, 30))
                    .Select(at =>
                        new object[]
                        {
                            at[0] * 2.5,
                            seed % 2 == 0 ? at[1] : $"b{at[1]}",
                            at[2],
                            random.Next(12) < gaps ? "" : random.Next(spread) + (at[0] * at[1] * (seed % 3)),
                            32,
                        }
                    )
            );
            string flags = string.Join(" ", choices.Select(each => each[random.Next(each.Length)]));
            Outcome outcome = Run(sheet, $"--response Y {flags} -o -");
            Assert.True(
                outcome.Code is 0 or 2 && !Regex.IsMatch(outcome.Text, "NaN|Infinity|∞"),
                $"{seed}: {flags}\n{outcome.Error}"
            );
            answered += outcome.Code == 0 ? 1 : 0;
        }

        Assert.InRange(answered, rounds / 3, rounds);
    }

    private sealed record Five(int A, int B, int C, int D, int E);
}
