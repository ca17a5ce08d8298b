namespace OaGen.Generator.Tests;

public class DeclaredRuleTests
{
    private const string Covering = "[Experiment(Balance = LevelBalance.Covering)]";
    private const string Setup = """
         public partial record struct R(Os Os, [Levels(1, 2, 4, 8)] int Threads, [Levels(2, 4)] int Cores,
            [Levels("en", "de")] string Language, bool Dark);
        public enum Os { Linux, Mac }
        """;
    private const string Invalid = """
         public partial record struct R([Levels(0, 1, 2), Negative(-1)] int A, [Levels("x", "y"), Negative("", null)] string B,
            [Negative(Os.Other)] Os Os);
        public enum Os { Other, Linux, Mac }
        """;

    [Fact]
    public void The_trials_hold_just_the_pairs_that_the_rules_allow()
    {
        var app = new Consumer(
            Covering
                + """"
                [Rule("[Threads] <= 3 * [Cores] - 3")]
                [Rule("""IF [Os] = "Mac" AND [Dark] = true THEN [Language] LIKE "e*" """)]
                """"
                + Setup
        );
        Assert.Equal(
            ["1/2", "1/4", "2/2", "2/4", "4/4", "8/4"],
            app.Evaluate<string[]>(
                """R.Trials.Select(t => $"{t.Threads}/{t.Cores}").Distinct().OrderBy(t => t).ToArray()"""
            )
        );
        Assert.Equal(
            ["en"],
            app.Evaluate<string[]>(
                """R.Trials.Where(t => t.Os == Os.Mac && t.Dark).Select(t => t.Language).Distinct().ToArray()"""
            )
        );
        Assert.Equal(3, app.Load("R+Design").Certificate.FormatVersion);
    }

    [Fact]
    public void No_trial_has_two_negative_values_and_the_others_cover_the_valid_pairs()
    {
        var app = new Consumer(Covering + Invalid);
        const string count = """(t.A < 0 ? 1 : 0) + (string.IsNullOrEmpty(t.B) ? 1 : 0) + (t.Os == Os.Other ? 1 : 0)""";
        Assert.Equal(1, app.Evaluate<int>($"R.Trials.Max(t => {count})"));
        Assert.Equal(
            3 * 2,
            app.Evaluate<int>($"R.Trials.Where(t => {count} == 0).Select(t => (t.A, t.B)).Distinct().Count()")
        );
        Assert.Equal((4 * 4) - 2, app.Evaluate<int>("R.Trials.Select(t => (t.A, t.B)).Distinct().Count()"));
    }

    [Fact]
    public void A_mixed_strength_covers_the_triples_of_its_factors()
    {
        var app = new Consumer(Covering + "[MixedStrength(3, nameof(Os), nameof(Threads), nameof(Dark))]" + Setup);
        Assert.Equal(16, app.Evaluate<int>("R.Trials.Select(t => (t.Os, t.Threads, t.Dark)).Distinct().Count()"));
        Assert.Equal(16, app.Evaluate<int>("R.Trials.Count()"));
    }

    [Theory]
    [InlineData(
        "[Rule(\"[Threads] <= [Cores] * 4\"), Forbid(\"Os\", Os.Mac, \"Dark\", true), MixedStrength(3, \"Os\")]" + Setup
    )]
    [InlineData("[Rule(\"IF IsNegative(B) THEN [A] > 0\"), Forbid(\"A\", -1, \"Os\", Os.Mac)]" + Invalid)]
    public void The_declared_study_plans_the_same_table(string declaration)
    {
        var app = new Consumer(Covering + declaration);
        Assert.Equal(
            app.Load("R+Design").Table,
            app.Evaluate<byte[]>(
                """
                R.Study.Plan().Runs.OrderBy(run => run.Number("StdOrder"))
                    .SelectMany(run => R.Study.Factors.Select(f => (byte)f.Levels.ToList().IndexOf(run[f.Name]))).ToArray()
                """
            )
        );
    }

    [Theory]
    [InlineData("""[Rule("[Os] = \"Mac\" AND [Thraeds] > 1")]""", "OAG040", "[Thraeds]", "Did you mean \"Threads\"")]
    [InlineData(
        """[Rule(@"[Os] = ""Mac"" OR [Os] = ""Max"" ")]""",
        "OAG040",
        "\"\"Max\"\"",
        "Its values are Linux, Mac"
    )]
    [InlineData(""""[Rule("""[Os] = "Mac" && [Cores] > 2""")]"""", "OAG040", "&&", "Write AND")]
    [InlineData(
        "[Rule(\"\"\"\r\n    [Cores] > 2;\r\n    [Os] * 2 < 4\r\n    \"\"\")]",
        "OAG040",
        "[Os]",
        "needs numbers"
    )]
    [InlineData("""[Rule("\u005BCores] IN {2, 3}")]""", "OAG040", "3", "Cores has no value 3")]
    [InlineData("""[Rule("[Cores] " + ">")]""", "OAG040", "\"[Cores] \" + \">\"", "ends here")]
    [InlineData("""[MixedStrength(3, "Os", "Dark")]""", "OAG007", "MixedStrength(3, \"Os\", \"Dark\")", "from 1 to 2")]
    public void A_mistake_is_reported_at_its_place(string attribute, string id, string at, string says) =>
        new Consumer(Covering + attribute + Setup).Reports(id, at, says);

    [Theory]
    [InlineData("[Rule(\"[Cores] > 2\")]" + Setup, "Rule(\"[Cores] > 2\")", "nothing would obey [Rule]")]
    [InlineData("record R([Negative(1)] int A);", "Negative(1)", "nothing would obey [Negative]")]
    [InlineData("[Experiment]" + Invalid, "Experiment", "Write Balance = LevelBalance.Covering")]
    public void Nothing_is_ignored_outside_a_suite(string declaration, string at, string says) =>
        new Consumer(declaration).Reports("OAG007", at, says);
}
