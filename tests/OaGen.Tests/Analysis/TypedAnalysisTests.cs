using System.Globalization;
using OaGen.Analysis;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>The analysis in code. The package's tests run it on generated trials.</summary>
public class TypedAnalysisTests
{
    private static readonly Bake[] Trials =
    [
        .. Factorial(3, 2, 2, 2)
            .Select(at => new Bake((Flour)at[0], at[1] == 1, at[2] == 1 ? "pot" : "tin", at[3] == 1 ? 0.75m : 0.6m)),
    ];

    private enum Flour
    {
        Wheat,
        Spelt,
        Rye,
    }

    private enum Speed
    {
        Slow = 1,
        Fast = 0,
    }

    [Fact]
    public void Pairs_in_any_order_give_the_figures_of_the_same_sheet()
    {
        var random = new Random(3);
        (Bake Trial, double Result)[] results = [.. Trials.Select(bake => (bake, Height(bake) + random.Normal()))];
        string sheet = Analysed.Csv(
            "Flour,Steam,Vessel,Water,Y",
            results.Select(each =>
                new object[] { each.Trial.Flour, each.Trial.Steam, each.Trial.Vessel, each.Trial.Water, each.Result }
            )
        );
        random.Shuffle(results);
        ExperimentAnalysis<Bake> analysis = Analyze.Experiment(results, new() { Name = "Y", Goal = Goal.Larger });
        Assert.Equal(
            Analysed.Run(sheet, "--response Y --goal larger --interactions Steam:Vessel").Text.TrimEnd(),
            analysis.ToString()
        );
        Assert.Equal(new Bake(Flour.Wheat, true, "pot", 0.75m), analysis.BestTrial);
    }

    [Fact]
    public void A_function_is_called_once_for_each_trial_and_not_at_all_after_a_misspelt_option()
    {
        List<Bake> baked = [];
        Assert.Contains(
            "Stean",
            Assert
                .Throws<AnalysisException>(() => Analyze.Experiment(Trials, Measure, new() { Pool = "Stean" }))
                .Message,
            StringComparison.Ordinal
        );
        ExperimentAnalysis<Bake> analysis = Analyze.Experiment(Trials, Measure, new() { Interactions = "" });
        Assert.Equal(Trials, baked);
        Assert.Equal(["Flour", "Steam", "Vessel", "Water"], analysis.Terms.Select(term => term.Name));
        AssertClose(6 + 4, analysis["Steam"].Effect);
        Assert.Throws<InvalidOperationException>(() => analysis.BestTrial);

        double Measure(Bake bake)
        {
            baked.Add(bake);
            return Height(bake);
        }
    }

    [Fact]
    public void NaN_is_a_missing_result_and_infinity_is_refused()
    {
        var analysis = Analyze.Experiment(Trials, bake => bake == Trials[4] ? double.NaN : Height(bake));
        Assert.Equal(23, analysis.Runs);
        AssertClose(4, analysis["Steam:Vessel"].Effect);
        Assert.Contains("trial 5", analysis.Warnings[0], StringComparison.Ordinal);
        Assert.Throws<AnalysisException>(() => Analyze.Experiment(Trials, _ => double.PositiveInfinity));
        Assert.Throws<AnalysisException>(() => Analyze.Experiment([1, 2, 3], number => number));
    }

    [Fact]
    public void Trials_with_the_same_levels_are_the_repeats_of_a_ratio()
    {
        var results = Trials.SelectMany(bake =>
            new[] { -1, 1 }.Select(sign => (bake, 100.0 + (sign * (bake.Steam ? 1 : 10))))
        );
        var (ratio, mean) = Analyze.SignalToNoise(results, new() { Goal = Goal.Nominal });
        AssertClose(20, ratio["Steam"].Effect);
        Assert.True(ratio.BestTrial.Steam);
        Assert.Equal((24, 100, null), (mean.Runs, mean.Mean, mean.Best));
    }

    [Fact]
    public void The_text_is_the_same_in_every_culture()
    {
        string Text() =>
            Analyze.Experiment(Trials, bake => Math.Sqrt(Height(bake)), new() { Goal = Goal.Smaller }).ToString();
        (string before, CultureInfo own) = (Text(), CultureInfo.CurrentCulture);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(before, Text());
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Water")]
    public void The_best_trial_is_the_best_that_the_rules_allow(string? pool)
    {
        Ruled[] allowed =
        [
            .. Factorial(3, 2, 2)
                .Select(at => new Ruled((Flour)at[0], at[1] == 1, at[2] == 1 ? 0.75m : 0.6m))
                .Where(each =>
                    each is not ({ Flour: Flour.Wheat, Steam: true } or { Flour: Flour.Spelt, Water: 0.6m })
                ),
        ];
        double Rise(Ruled each) => (each.Steam ? 12 : 0) - (5 * (int)each.Flour);
        var analysis = Analyze.Experiment(allowed, Rise, new() { Goal = Goal.Larger, Pool = pool });
        Assert.Equal(allowed.MaxBy(Rise), analysis.BestTrial);
        AssertClose(allowed.Max(Rise), analysis.Best!.Predicted);
    }

    [Fact]
    public void A_type_that_changes_its_values_gives_a_trial_that_was_run_or_none()
    {
        Heated[] all = [.. Factorial(2, 2).Select(at => new Heated(at[0], at[1] == 1))];
        ExperimentAnalysis<Heated> Of(Heated[] trials) =>
            Analyze.Experiment(trials, each => each.Heat + (each.Fan ? 1 : 0), new() { Goal = Goal.Larger });
        Assert.Equal(new Heated(1, true), Of(all).BestTrial);
        Assert.Throws<InvalidOperationException>(() => Of([.. all.Except([new Heated(1, true)])]).BestTrial);
    }

    [Fact]
    public void Trials_that_lost_their_blocks_are_warned_of_and_enums_keep_their_declared_order()
    {
        Timed[] trials = [.. Factorial(2, 2).Select(at => new Timed((Speed)at[0]) { Block = at[1] })];
        double Time(Timed each) => each.Speed == Speed.Fast ? 7 : 10;
        var whole = Analyze.Experiment(trials, Time);
        var lost = Analyze.Experiment(trials.Select(each => new Timed(each.Speed)), Time);
        AssertClose(-3, whole["Speed"].Effect);
        Assert.DoesNotContain(whole.Warnings, warning => warning.Contains("Block", StringComparison.Ordinal));
        Assert.Contains(lost.Warnings, warning => warning.Contains("same Block", StringComparison.Ordinal));
    }

    private static double Height(Bake bake) =>
        90
        - (5 * (int)bake.Flour)
        + (bake.Steam ? 6 : 0)
        + (bake is { Steam: true, Vessel: "pot" } ? 8 : 0)
        + (40 * (double)bake.Water);

    [Experiment(Interactions = "Steam:Vessel")]
    private readonly record struct Bake(Flour Flour, bool Steam, [Levels("tin", "pot")] string Vessel, decimal Water);

    [Forbid("Flour", Flour.Wheat, "Steam", true)]
    [Forbid("Flour", Flour.Spelt, "Water", "0.60")]
    private readonly record struct Ruled(Flour Flour, bool Steam, decimal Water);

    private sealed record Heated(int Heat, bool Fan)
    {
        public int Heat { get; } = Heat + 273;
    }

    [Experiment(Blocks = 2)]
    private sealed record Timed(Speed Speed)
    {
        public int Block { get; init; }
    }
}
