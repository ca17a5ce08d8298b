using System.Globalization;
using System.Text.Json;
using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Analysis;

/// <summary>Sheets that remember their study, analysed in code and by the tool.</summary>
public sealed class StudyAnalysisTests : IDisposable
{
    private static readonly AnalysisOptions Larger = new() { Goal = Goal.Larger };

    private static readonly Study Bread = new(
        Factor.Of("Flour", "rye", "spelt", "wheat"),
        Factor.Of("Celsius", 200, 240),
        Factor.Of("Steam", "no", "yes")
    )
    {
        Interactions = "Celsius:Steam",
        Responses = ["Height"],
    };

    /// <summary>B and Damp interact, so that the best B at Damp's best level is not the best on average.</summary>
    private static readonly Study Robust = new(
        Factor.Of("A", 1, 2),
        Factor.Of("B", 1, 2),
        Factor.Of("Damp", 0, 1, 2).As(FactorRole.Noise)
    );

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_saved_sheet_is_analysed_with_the_interactions_that_it_was_planned_for()
    {
        RunSheet sheet = RunSheet.Load(Saved(Baked()));
        ExperimentAnalysis analysis = Analyze.Experiment(sheet, "Height");
        Assert.Equal(["Flour", "Celsius", "Steam", "Celsius:Steam"], analysis.Terms.Select(term => term.Name));
        double Mean(bool alike) =>
            sheet
                .Runs.Where(run => (run["Celsius"] == "240" == (run["Steam"] == "yes")) == alike)
                .Average(run => run.Number("Height"));
        Assert.Equal(Mean(true) - Mean(false), analysis["Celsius:Steam"].Effect!.Value, 1e-9);
        Assert.Equal(3, Analyze.Experiment(sheet, "Height", new() { Interactions = "" }).Terms.Count);
        Assert.Equal("Flour Celsius Steam", Tool(Saved(Baked()), "--interactions", "").Response().Names());
    }

    [Fact]
    public void The_library_writes_the_bytes_of_the_tool_in_any_culture()
    {
        string runs = Saved(Baked()),
            points = Saved(Sampled(), "points.csv");
        string[] meant =
        [
            Outcome.Of("analyze --goal larger -o -", runs).Exits(0).Text,
            Outcome.Of("analyze --goal larger --json", runs).Exits(0).Text,
            Outcome.Of("analyze --response y -o -", points).Exits(0).Text,
            Outcome.Of("analyze --response y --json", points).Exits(0).Text,
        ];
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            ExperimentAnalysis experiment = Analyze.Experiment(RunSheet.Load(runs), "Height", Larger);
            SimulationAnalysis simulation = Analyze.Simulation(RunSheet.Load(points), "y");
            string[] made = [experiment.ToHtml(), experiment.ToJson(), simulation.ToHtml(), simulation.ToJson()];
            Assert.Equal(meant, made);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_report_takes_the_responses_of_the_study_that_have_results()
    {
        RunSheet sheet = (Bread with { Responses = ["Height", "Crust, mm", "Taste"] }).Plan();
        sheet = With(With(sheet, "Height", Height), "Crust, mm", run => run.Number("StdOrder") % 5);
        AnalysisReport report = Analyze.Report(sheet);
        Assert.Equal(["Height", "Crust, mm"], report.Experiments.Select(each => each.Name));
        Assert.Contains("Taste has no results yet.", report.Warnings);
        Assert.Equal(report.ToJson(), Outcome.Of("analyze --json", Saved(sheet)).Exits(0).Text);
        Outcome.Of("analyze --signal-to-noise --goal larger", Saved(sheet)).Refuses(2, "Name one with --response");
    }

    [Fact]
    public void A_sheet_that_has_moved_is_given_its_study_by_name()
    {
        string text = File.ReadAllText(Saved(Baked())),
            study = folder["sheet.study.json"];
        JsonElement found = Analysed.Run(text, "--json --study", study).Json;
        Assert.Equal("Flour Celsius Steam Celsius:Steam", found.Response().Names());
        Analysed.Run(text, "").Refuses(2, "Name the results with --response");
        Analysed.Run(text, "--study", folder["none.json"]).Refuses(2, "none.json");
        Outcome.Of("analyze --json -o", study, folder["sheet.csv"]).Refuses(2, "would replace the sheet's study");
    }

    [Fact]
    public void The_best_setting_obeys_the_rules_of_the_study()
    {
        Study study = new(Factor.Of("A", 1, 2, 3), Factor.Of("B", 1, 2, 3), Factor.Of("C", 1, 2, 3))
        {
            Balance = LevelBalance.Covering,
            Rules = [Rule.Forbid(("A", 3), ("B", 3))],
            Replicates = 2,
        };
        RunSheet sheet = With(study.Plan(), "Y", at => (5 * at.Number("A")) + (2 * at.Number("B")) + at.Number("C"));
        BestSetting best = Analyze.Experiment(sheet, "Y", Larger).Best!;
        Assert.Equal(("3", "2", "3"), (best.Levels["A"], best.Levels["B"], best.Levels["C"]));

        // A pooled factor is still set, since a rule names it.
        Assert.Contains("A = 3", Analyze.Experiment(sheet, "Y", new() { Goal = Goal.Larger, Pool = "B" }).Conclusion);
    }

    [Fact]
    public void The_best_setting_averages_over_noise()
    {
        RunSheet sheet = With(Robust.Plan(), "Y", Yield);
        var analysis = Analyze.Experiment(sheet, "Y", new() { Goal = Goal.Larger, Interactions = "B:Damp" });
        var best = sheet.Runs.GroupBy(run => (A: run["A"], B: run["B"])).MaxBy(same => same.Average(Yield))!;
        Assert.NotEqual(best.Key.B, sheet.Runs.MaxBy(Yield)!["B"]);
        Assert.Equal(new Dictionary<string, string> { ["A"] = best.Key.A, ["B"] = best.Key.B }, analysis.Best!.Levels);
        Assert.Equal(best.Average(Yield), analysis.Best.Predicted, 1e-9);
        Assert.Contains("averaged over Damp", analysis.Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void A_rule_on_a_noise_factor_does_not_bind_the_best_setting_but_is_named()
    {
        Study study = Robust with { Balance = LevelBalance.Covering, Rules = [Rule.Forbid(("A", 2), ("Damp", 0))] };
        var runs = new RunTable(
            [new("A", ["1", "2"], [0, 0, 0, 1, 1]), new("Damp", ["0", "1", "2"], [0, 1, 2, 1, 2])],
            [1, 2, 3, 4, 5],
            run => $"run {run}"
        )
        {
            Study = study,
            Rules = SettingRule.Of(study, [.. study.Factors.Select(each => each.Name)], study.Terms.Level),
        };
        ExperimentAnalysis analysis = Anova.Of(runs, Response.Of("Y", [1, 2, 3, 7, 8]), Larger, Goal.Larger, []);
        Assert.Equal("2", Assert.Single(analysis.Best!.Levels).Value);
        Assert.Contains(analysis.Warnings, each => each.Contains("forbids the best setting for Y at Damp = 0"));
    }

    [Theory]
    [InlineData("Y")]
    [InlineData("Y,Z")]
    public void Rows_that_differ_only_in_noise_are_the_repeats(string responses)
    {
        RunSheet sheet = With(Robust.Plan(), "Y", Yield);
        sheet = responses == "Y" ? sheet : With(sheet, "Z", run => Yield(run) + 3);
        (ExperimentAnalysis ratio, ExperimentAnalysis mean) = Analyze.SignalToNoise(sheet, responses, Larger);
        double meant = sheet
            .Runs.Where(run => run["A"] == "1")
            .GroupBy(run => run["B"])
            .Select(same => same.SelectMany(run => responses.Split(',').Select(run.Number)))
            .Average(repeats => -10 * Math.Log10(repeats.Average(y => 1 / (y * y))));
        Assert.Equal(meant, ratio["A"].Levels[0].Mean, 1e-9);
        Assert.Equal(["A", "B"], mean.Terms.Select(term => term.Name));
        Assert.Equal(
            new AnalysisReport(ratio, mean).ToJson(),
            Outcome.Of($"analyze --json --signal-to-noise --goal larger --response {responses}", Saved(sheet)).Text
        );
    }

    [Fact]
    public void Points_with_list_inputs_are_a_simulation()
    {
        SimulationAnalysis analysis = Analyze.Simulation(Sampled(), "y");
        Assert.Equal(1, analysis.Indices.Single(index => index.Name == "x").FirstOrder!.Value, 0.01);
    }

    [Fact]
    public void Points_whose_inputs_are_all_lists_are_an_experiment_unless_a_simulation_is_asked_for()
    {
        Study study = new(Factor.Of("A", "a", "b"), Factor.Of("B", 1, 2, 3)) { Runs = 24 };
        RunSheet sheet = With(study.Sample(), "y", run => run.Number("B"));
        Assert.Equal("A B", Tool(Saved(sheet), "--response", "y", "--goal", "larger").Response().Names());
        Assert.Equal(2, Analyze.Simulation(sheet, "y").Mean);
    }

    [Fact]
    public void The_wrong_kind_of_sheet_is_refused_with_the_right_call()
    {
        Assert.Contains("Call Analyze.Simulation", Refusal(() => Analyze.Experiment(Sampled(), "y")));
        Assert.Contains("Call Analyze.Simulation", Refusal(() => Analyze.SignalToNoise(Sampled(), "y", Larger)));
        Assert.Contains("Call Analyze.Experiment", Refusal(() => Analyze.Simulation(Baked(), "Height")));
        Assert.Contains("Analyze.Report", Refusal(() => Analyze.Experiment(With(Baked(), "Z", Height), "Height,Z")));
        Assert.Contains("no results", Refusal(() => Analyze.Experiment(Bread.Plan(), "Height")));
        Assert.Contains("Name the columns", Refusal(() => Analyze.Report(Sampled())));

        static string Refusal(Func<object> analyse) => Assert.Throws<AnalysisException>(analyse).Message;
    }

    [Fact]
    public void What_is_doubtful_in_a_sheet_is_among_the_warnings_of_its_analysis()
    {
        string runs = Saved(Baked()),
            points = Saved(Sampled(), "points.csv");
        File.WriteAllLines(runs, File.ReadAllLines(runs)[..^1]);
        File.WriteAllLines(points, File.ReadAllLines(points)[..^1]);
        Assert.Contains(Analyze.Experiment(RunSheet.Load(runs), "Height").Warnings, each => each.Contains("planned"));
        Assert.Contains(Analyze.Simulation(RunSheet.Load(points), "y").Warnings, each => each.Contains("sampled"));
    }

    private static double Height(Run run) =>
        80
        + run["Flour"].Length
        + (run["Steam"] == "yes" ? run.Number("Celsius") / 10 : 0)
        + (run.Number("RunOrder") % 4 / 8);

    private static double Yield(Run run) =>
        20 + run.Number("A") + (run["B"] == "1" ? 5 : 4 * run.Number("Damp"));

    private static RunSheet With(RunSheet sheet, string name, Func<Run, double> result) =>
        sheet.WithResults(name, sheet.Runs.Select(result));

    private static RunSheet Baked() => With(Bread.Plan(orderSeed: 1), "Height", Height);

    private static RunSheet Sampled()
    {
        Study study = new(
            Factor.Of("Grade", "A", "B"),
            Factor.Of("Mill", "north", "south", "west"),
            Factor.Of("x", InputDistribution.Uniform(-1, 1))
        )
        {
            Runs = 60,
            Replicates = 2,
        };
        return With(study.Sample(), "y", run => 10 * run.Number("x"));
    }

    private static JsonElement Tool(string path, params string[] more) =>
        Outcome.Of("analyze --json", [path, .. more]).Exits(0).Json;

    private string Saved(RunSheet sheet, string name = "sheet.csv")
    {
        sheet.Save(folder[name]);
        return folder[name];
    }
}
