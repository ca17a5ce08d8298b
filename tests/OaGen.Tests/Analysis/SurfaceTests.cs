using System.Globalization;
using System.Text.Json;
using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;
using static OaGen.Tests.Analysis.PlainStatistics;

namespace OaGen.Tests.Analysis;

/// <summary>Models that take numbers for numbers, against plain fits and searches of a grid.</summary>
public class SurfaceTests
{
    /// <summary>A central composite design about A = 20 and B = 5, with steps of 10 and 2.</summary>
    private static readonly double[][] Composite =
    [
        [10, 3],
        [30, 3],
        [10, 7],
        [30, 7],
        [6, 5],
        [34, 5],
        [20, 2.2],
        [20, 7.8],
        [20, 5],
        [20, 5],
        [20, 5],
    ];

    [Fact]
    public void Random_quadratics_agree_with_nested_fits_and_no_point_of_a_grid_beats_their_best()
    {
        string[] names = ["A", "B", "A:B", "A^2", "B^2"];
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            double[][] runs =
            [
                .. Enumerable.Range(0, 24).Select(_ => new[] { 10.0 + random.Next(7), random.Next(5) / 4.0 }),
            ];
            double[] y = [.. runs.Select(x => ((x[0] - 13) * x[1]) - (seed % 3 * x[1] * x[1]) + random.Normal())];
            double[][] columns = [.. names.Select((_, term) => runs.Select(x => Row(x)[term]).ToArray())];
            JsonElement found = Json(
                    Csv("A,B,Y", runs, y),
                    "--response Y --columns A,B --model quadratic --goal larger"
                )
                .Response();
            double error = Left(columns, y);
            for (int term = 0; term < names.Length; term++)
            {
                double[][] others =
                [
                    .. columns.Where((_, other) => !names[other].Contains(names[term], StringComparison.Ordinal)),
                ];
                double f = (Left(others, y) - Left([.. others, columns[term]], y)) / (error / 18);
                AssertClose(f, found.Term(names[term]).Number("f"), 1e-6);
            }

            var groups = runs.Zip(y).GroupBy(run => (run.First[0], run.First[1]), run => run.Second).ToArray();
            double pure = groups.Sum(group => Left([], [.. group]));
            AssertClose(1 - (error / Left([], y)), found.Number("rSquared"));
            AssertClose(
                (error - pure) / (groups.Length - 6) / (pure / (24 - groups.Length)),
                found.Number("lackOfFit.f"),
                1e-6
            );

            double[] best = [found.Number("best.levels.A")!.Value, found.Number("best.levels.B")!.Value];
            double radius = runs.Max(Distance) + 1e-6;
            AssertClose(Predict(best), found.Number("best.predicted"), 1e-6);
            AssertClose(Predict(best), Evaluate(found.Text("equation"), best), 1e-5);
            Assert.InRange(Distance(best), 0, radius);
            Assert.All(
                Factorial(9, 9)
                    .Select(at => new[] { Between(0, at[0] / 8.0), Between(1, at[1] / 8.0) })
                    .Where(x => Distance(x) < radius),
                x => Assert.True(Predict(x) <= Predict(best) + 1e-5)
            );

            double Between(int axis, double share) =>
                double.Lerp(runs.Min(x => x[axis]), runs.Max(x => x[axis]), share);

            double Distance(double[] x) =>
                x.Select(
                        (value, axis) =>
                            Math.Pow((value - Between(axis, 0.5)) / (Between(axis, 1) - Between(axis, 0.5)), 2)
                    )
                    .Sum();

            // The fitted value is the result that would add nothing to the error, were it run too.
            double Predict(double[] x)
            {
                double Residual(double result) =>
                    Fit(
                        columns.Select((column, term) => (double[])[.. column, Row(x)[term]]),
                        [.. y, result]
                    ).Residuals[^1];
                return 100 * Residual(0) / (Residual(0) - Residual(100));
            }
        }

        static double[] Row(double[] x) => [x[0], x[1], x[0] * x[1], x[0] * x[0], x[1] * x[1]];
    }

    [Theory]
    [InlineData(-1, -1, "maximum")]
    [InlineData(1, 1, "minimum")]
    [InlineData(1, -1, "saddle")]
    public void The_stationary_point_is_in_the_users_units(int a, int b, string kind)
    {
        string sheet = Sheet(x =>
            7 + (a * Math.Pow(x[0] - 23, 2)) + (b * 9 * Math.Pow(x[1] - 4, 2)) + ((x[0] - 23) * (x[1] - 4))
        );
        JsonElement point = Json(sheet, "--response Y --model quadratic").Response().GetProperty("stationary");
        Assert.Equal(kind, point.Text("kind"));
        AssertClose(23, point.Number("levels.A"));
        AssertClose(4, point.Number("levels.B"));
        AssertClose(7, point.Number("predicted"), 1e-6);
    }

    [Fact]
    public void A_composite_design_needs_no_flag_and_its_best_setting_stays_among_the_runs()
    {
        JsonElement root = Json(Sheet(x => (x[0] / 10) + (x[1] / 2)), "--response Y --goal larger")
            .Warns("taken as numbers");
        Assert.DoesNotMatch("confounded|only once", root.Warnings());

        // The corners are the farthest runs, and the slopes point straight at one.
        AssertClose(30, root.Response().Number("best.levels.A"), 1e-5);
        AssertClose(7, root.Response().Number("best.levels.B"), 1e-5);
        Run(Sheet(x => x[0]), "--response Y --categorical A,B").Refuses(2, "is confounded with");
    }

    [Fact]
    public void A_studys_model_is_the_default_and_its_rules_bind_numbers_between_the_levels()
    {
        var study = new Study(Factor.Range("A", 0, 10), Factor.Range("B", 0, 10))
        {
            Model = ModelKind.Quadratic,
            Runs = 12,
            Rules = ["[A] + [B] <= 12"],
        };
        RunSheet sheet = study.Plan();
        sheet = sheet.WithResults(
            "Y",
            sheet.Runs.Select(run => -Math.Pow(run.Number("A") - 8, 2) - Math.Pow(run.Number("B") - 7, 2))
        );
        BestSetting best = Analyze.Experiment(sheet, "Y", new() { Goal = Goal.Larger }).Best!;
        AssertClose(6.5, double.Parse(best.Levels["A"], CultureInfo.InvariantCulture), 1e-3);
        AssertClose(-4.5, best.Predicted, 1e-4);
    }

    [Fact]
    public void A_compromise_is_no_worse_than_any_point_of_a_grid()
    {
        string sheet = Csv("A,B,Y,Z", Composite.Select(x => (double[])[.. x, Gain(x)]), Composite.Select(Cost));
        const string flags = "--response Y,Z --model quadratic --goal Y=larger:20..60 --goal ";
        JsonElement found = Json(sheet, $"{flags}Z=5..12..30").GetProperty("compromise");
        double[] at = [found.Number("levels.A")!.Value, found.Number("levels.B")!.Value];
        AssertClose(Wanted(at), found.Number("desirability"), 1e-6);
        AssertClose(Cost(at), found.Number("predicted.Z"), 1e-6);
        Assert.All(Factorial(41, 41), step =>
            Assert.True(Wanted([10 + (step[0] / 2.0), 3 + (step[1] / 10.0)]) <= Wanted(at) + 1e-6)
        );
        Run(sheet, $"{flags}Z=smaller:-9..-8").Exits(0).Prints("No setting among the runs meets every goal");
        Assert.All(["Z=9..5..7", "Z=larger:1", "Z=", "Z=smaller:1..2:3", "Z=a..b..c", "Z=nominal"], goal =>
            Run(sheet, flags + goal).Refuses(2, "cannot be read")
        );
        Run(sheet, $"{flags}W=larger").Refuses(2, "the responses are Y and Z");
        Run(sheet, $"{flags}y=smaller").Refuses(2, "Y has two goals");

        static double Gain(double[] x) => x[0] + (x[1] * x[1] / 2);

        static double Cost(double[] x) => x[0] * x[1] / 8;

        static double Wanted(double[] x) =>
            Math.Sqrt(
                Math.Clamp((Gain(x) - 20) / 40, 0, 1) * Math.Max(0, Math.Min((Cost(x) - 5) / 7, (30 - Cost(x)) / 18))
            );
    }

    [Theory]
    [InlineData("A,B\n25,4\n90,5\n", null)]
    [InlineData("b;Remark;A\n4,0;x;25\n5;y;90\n", null)]
    [InlineData("25,4\n", "needs a heading with the factors' names: A and B")]
    [InlineData("A\n25\n", "to predict needs one value of B")]
    [InlineData("A,B\n25,4\n25,\n", "to predict needs one value of B")]
    [InlineData("A,B\nhot,4\n", "'hot' for A, which needs a number")]
    [InlineData("A,B\n25,4,5\n25,4,5\n", "3 cells")]
    public void Each_row_of_a_file_gets_a_prediction(string settings, string? refusal)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["new.csv"], settings);
        Outcome outcome = Run(
            Sheet(x => x[0] * x[1]),
            "--response Y --model interactions --json --predict",
            folder["new.csv"]
        );
        if (refusal is not null)
        {
            outcome.Refuses(2, refusal);
            return;
        }

        JsonElement y = outcome.Exits(0).Json.Warns("extrapolates beyond the runs in row 2").Response();
        Assert.Equal([100, 450], y.All("predictions").Select(each => Math.Round(each.Number("predicted")!.Value, 6)));
    }

    [Fact]
    public void Damaged_goals_and_settings_are_answered_or_refused()
    {
        using var folder = new Scratch();
        var random = new Random(1);
        string sheet = Sheet(x => x[0] * x[1]);
        HashSet<int> codes = [];
        for (int round = 0; round < 200; round++)
        {
            (string goal, string settings) = ("Y=20..90..200", "A,B\n25,4\n12,6\n");
            (goal, settings) = round % 2 == 0 ? (Damaged(goal), settings) : (goal, Damaged(settings));
            const string flags = "--response Y --model linear --json --goal";
            codes.Add(Run(sheet, flags, goal, "--predict", folder.Write("new.csv", settings)).Code);
        }

        Assert.Equal([0, 2], codes.Order());

        string Damaged(string text) =>
            text.Remove(random.Next(text.Length), 1)
                .Insert(random.Next(text.Length), new(random.GetItems<char>("=:.,;\"\n e9-", random.Next(4))));
    }

    [Fact]
    public void Intervals_hold_the_truth_95_times_in_100()
    {
        var random = new Random(1);
        (int ofMean, int ofRun) = (0, 0);
        for (int trial = 0; trial < 1000; trial++)
        {
            var results = Composite.Select(x => (new Pair(x[0], x[1]), (x[0] * x[1] / 9) + random.Normal()));
            Prediction there = Analyze
                .Experiment(results, new() { Model = ModelKind.Quadratic })
                .Predict(("A", 27), ("B", 4));
            ofMean += Holds(there.Interval, 12) ? 1 : 0;
            ofRun += Holds(there.PredictionInterval, 12 + random.Normal()) ? 1 : 0;
        }

        Assert.All([ofMean, ofRun], held => Assert.InRange(held, 930, 970));
    }

    [Fact]
    public void The_best_trial_may_lie_between_the_levels()
    {
        ExperimentAnalysis<Pair> analysis = Analyze.Experiment(
            Composite.Select(x => new Pair(x[0], x[1])),
            pair => Math.Pow(pair.A - 22.5, 2) + Math.Pow(pair.B - 4.25, 2),
            new() { Goal = Goal.Smaller }
        );
        AssertClose(22.5, analysis.BestTrial.A, 1e-5);
        AssertClose(4.25, analysis.BestTrial.B, 1e-5);
    }

    [Fact]
    public void The_model_and_the_categories_of_a_trials_attribute_are_the_defaults()
    {
        var random = new Random(1);
        var trials = Factorial(3, 3, 2).Select(at => new Declared(10.0 * at[0], at[1]));
        Assert.Equal(
            [("Heat", 1), ("Site", 2), ("Heat:Site", 2), ("Heat^2", 1)],
            Analyze.Experiment(trials, _ => random.Normal()).Terms.Select(term => (term.Name, term.DegreesOfFreedom))
        );
    }

    internal static bool Holds((double Low, double High)? interval, double value) =>
        interval!.Value.Low < value && value < interval.Value.High;

    private static string Sheet(Func<double[], double> response) => Csv("A,B,Y", Composite, Composite.Select(response));

    private static double Evaluate(string equation, double[] x) =>
        equation["Y = ".Length..]
            .Replace("- ", "+ -", StringComparison.Ordinal)
            .Split(" + ")
            .Sum(part =>
                part.Split('*')
                    .Aggregate(1.0, (product, factor) =>
                        product
                        * (
                            factor[0] is 'A' or 'B'
                                ? Math.Pow(x[factor[0] - 'A'], factor.Length > 1 ? 2 : 1)
                                : double.Parse(factor, CultureInfo.InvariantCulture)
                        )
                    )
            );

    [Experiment(Model = ModelKind.Quadratic, Categorical = "Site")]
    private sealed record Declared(double Heat, int Site);

    private sealed record Pair(double A, double B);
}
