using System.Text.Json;
using OaGen.Analysis;
using OaGen.Studies;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>Split plots, against the classical strata and a written-out likelihood.</summary>
public class SplitPlotTests
{
    [Fact]
    public void Balanced_studies_get_the_classical_tests()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            (int ovens, int repeats, int flours) = (random.Next(2, 4), random.Next(3, 5), random.Next(2, 5));
            int[][] rows = [.. Factorial(ovens * repeats, flours).Select(at => new[] { at[0], at[0] % ovens, at[1] })];
            double[] y = Results(rows, random, plotNoise: 20);
            JsonElement found = Json(Sheet(rows, y), "--response Y --whole-plot Day --interactions Oven:Flour")
                .Response();
            (int between, int within) = (ovens * (repeats - 1), ovens * (repeats - 1) * (flours - 1));
            double ofPlots = (Rest([1]) - Rest([0])) / between,
                ofRuns = Rest([0], [1, 2]) / within;
            Agrees("Oven", (Rest() - Rest([1])) / (ovens - 1) / ofPlots, between);
            Agrees("Flour", (Rest() - Rest([2])) / (flours - 1) / ofRuns, within);
            Agrees("Oven:Flour", (Rest([1], [2]) - Rest([1, 2])) / (ovens - 1) / (flours - 1) / ofRuns, within);

            double Rest(params int[][] terms) => Fit(rows, terms, y).Residuals.Sum(r => r * r);

            void Agrees(string name, double f, int degrees)
            {
                AssertClose(f, found.Term(name).Number("f"), 1e-5);
                AssertClose(degrees, found.Term(name).Number("errorDf"), 1e-5);
            }
        }
    }

    [Fact]
    public void With_lost_runs_the_variances_have_the_greatest_restricted_likelihood()
    {
        var random = new Random(3);
        int[][] rows =
        [
            .. Factorial(8, 3).Where((_, run) => run % 7 != 2).Select(at => new[] { at[0], at[0] % 2, at[1] }),
        ];
        double[] y = Results(rows, random, plotNoise: 2);
        JsonElement found = Json(Sheet(rows, y), "--response Y --whole-plot Day --columns Oven,Flour").Response();
        double ratio = found.Number("splitPlot.plotVariance")!.Value / found.Number("splitPlot.runVariance")!.Value;
        Assert.True(Deviance(ratio) < Math.Min(Deviance(0.99 * ratio), Deviance(1.01 * ratio)));
        AssertClose(Whitened(ratio).Left / (rows.Length - 4), found.Number("splitPlot.runVariance"), 1e-6);

        double Deviance(double lambda) =>
            ((rows.Length - 4) * Math.Log(Whitened(lambda).Left))
            + Whitened(lambda).LogDeterminant
            + rows.GroupBy(row => row[0]).Sum(plot => Math.Log(1 + (lambda * plot.Count())));

        // Taking a share of its plot's mean from each run leaves independent noise.
        (double Left, double LogDeterminant) Whitened(double lambda)
        {
            double[][] columns =
            [
                .. Indicators(rows, [1]).Concat(Indicators(rows, [2]).Skip(1)).Append(y).Select(White),
            ];
            for (int i = 0; i < columns.Length; i++)
            {
                foreach (double[] earlier in columns[..i])
                {
                    double part = Dot(columns[i], earlier) / Dot(earlier, earlier);
                    columns[i] = [.. columns[i].Zip(earlier, (own, other) => own - (part * other))];
                }
            }

            return (Dot(columns[^1], columns[^1]), columns[..^1].Sum(column => Math.Log(Dot(column, column))));

            double[] White(double[] column) =>
                [
                    .. column.Select(
                        (value, run) =>
                        {
                            double[] plot = [.. column.Where((_, other) => rows[other][0] == rows[run][0])];
                            return value - ((1 - (1 / Math.Sqrt(1 + (lambda * plot.Length)))) * plot.Average());
                        }
                    ),
                ];
        }
    }

    [Fact]
    public void With_lost_runs_tests_and_intervals_hold_their_levels()
    {
        var random = new Random(1);
        int[][] rows = [.. Factorial(8, 3).Where((_, run) => run % 7 != 2)];
        (int alarms, int ofMean, int ofRun) = (0, 0, 0);
        for (int trial = 0; trial < 600; trial++)
        {
            var results = rows.Zip(Results(rows, random, plotNoise: 1.5), (at, y) =>
                (new Loaf(at[0], at[0] % 2 == 0, at[1]), y)
            );
            ExperimentAnalysis analysis = Analyze.Experiment(results, new() { WholePlot = "Day", Pool = "Flour" });
            Prediction there = analysis.Predict(("IsHot", true));
            alarms += analysis["IsHot"].IsSignificant == true ? 1 : 0;
            ofMean += SurfaceTests.Holds(there.Interval, 0) ? 1 : 0;
            ofRun += SurfaceTests.Holds(there.PredictionInterval, (1.5 * random.Normal()) + random.Normal()) ? 1 : 0;
        }

        Assert.All([600 - alarms, ofMean, ofRun], held => Assert.InRange(held, 552, 586));
    }

    [Fact]
    public void With_one_plot_for_each_setting_its_factor_is_untested_and_is_not_drawn_as_significant()
    {
        int[][] rows = [.. Factorial(2, 4).Select(at => new[] { at[0], at[0], at[1] })];
        string sheet = Sheet(rows, Results(rows, new Random(1), plotNoise: 50));
        const string flags = "--response Y --whole-plot Day --goal larger";
        JsonElement y = Json(sheet, flags).Warns("No error is left that could test Oven").Response();
        Assert.Equal([true, false], y.All("terms").Select(term => term.Number("p") is null));
        Assert.Matches(@"Oven +\w+ +untested", Run(sheet, flags).Text);
        Run(sheet, $"{flags} -o -").Prints("Purple is untested");
    }

    [Fact]
    public void A_planned_split_plot_is_known_from_its_study()
    {
        var study = new Study(
            Factor.Of("Oven", 200, 240).As(FactorRole.HardToChange),
            Factor.Of("Flour", "rye", "wheat")
        )
        {
            Model = ModelKind.Linear,
            WholePlots = 6,
            Runs = 12,
        };
        var random = new Random(1);
        RunSheet sheet = study
            .Plan()
            .WithResults("Y", Enumerable.Range(0, 12).Select(run => (9 * (run / 2 % 4)) + random.Normal()));
        ExperimentAnalysis analysis = Analyze.Experiment(sheet, "Y");
        Assert.Equal([4, 5], analysis.Terms.Select(term => term.ErrorDegreesOfFreedom));
        Assert.Contains("split plot", analysis.Conclusion, StringComparison.Ordinal);
    }

    private static double[] Results(int[][] rows, Random random, double plotNoise)
    {
        double[] plots = [.. rows.Select(_ => plotNoise * random.Normal())];
        return [.. rows.Select(row => plots[row[0]] + random.Normal())];
    }

    private static string Sheet(int[][] rows, double[] y) =>
        Csv(
            "Day,Oven,Flour,Y",
            rows.Select((row, run) => new object[] { $"d{row[0]}", $"o{row[1]}", $"f{row[2]}", y[run] })
        );

    private sealed record Loaf(int Day, bool IsHot, int Flour);
}
