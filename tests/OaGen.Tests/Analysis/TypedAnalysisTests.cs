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

    private static double Height(Bake bake) =>
        90
        - (5 * (int)bake.Flour)
        + (bake.Steam ? 6 : 0)
        + (bake is { Steam: true, Vessel: "pot" } ? 8 : 0)
        + (40 * (double)bake.Water);

    [Experiment(Interactions = "Steam:Vessel")]
    private readonly record struct Bake(Flour Flour, bool Steam, [Levels("tin", "pot")] string Vessel, decimal Water);
}
