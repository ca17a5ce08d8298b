using System.Collections;
using System.Collections.Immutable;
using OaGen.Analysis;

namespace OaGen.Tests.Analysis;

/// <summary>Simulations whose points are lists of numbers, or whose results are stored.</summary>
public class PlainPointTests
{
    private static readonly double[][][] Sets =
    [
        .. Enumerable.Range(1, 4).Select(seed => LatinHypercube.Create(256, 3, seed).ToArray().Chunk(3).ToArray()),
    ];

    private static readonly Point[][] Records = As(x => new Point(x[0], x[1], x[2]));

    [Fact]
    public void Arrays_give_the_mean_and_the_shares_of_a_linear_model()
    {
        // The variances of x and 2y are as 1 to 4.
        SimulationAnalysis analysis = Analyze.Simulation(Sets, Linear);
        Assert.Equal(["F1", "F2", "F3"], analysis.Indices.Select(index => index.Name));
        Assert.Equal(Sets.SelectMany(set => set).Average(Linear), analysis.Mean, 1e-12);
        Assert.All(
            analysis.Indices.Zip([0.2, 0.8, 0]),
            pair => Assert.Equal(pair.Second, pair.First.FirstOrder!.Value, 0.02)
        );
        Assert.NotNull(analysis.Interval);
    }

    [Fact]
    public void Every_form_of_the_same_points_gives_the_same_analysis()
    {
        string[] names = ["X", "Y", "Z"];
        string meant = Analyze.Simulation(Records, p => p.X + (2 * p.Y)).ToJson();
        SimulationAnalysis[] forms =
        [
            Analyze.Simulation(Sets, x => x[0] + (2 * x[1]), "Result", names),
            Analyze.Simulation(As(x => x.ToList()), Linear, "Result", names),
            Analyze.Simulation(As(x => x.AsReadOnly()), Linear, "Result", names),
            Analyze.Simulation(As(x => x.ToImmutableArray()), x => Linear(x), "Result", names),
            Analyze.Simulation(As(x => new ArraySegment<double>(x)), x => Linear(x), "Result", names),
            Analyze.Simulation(As<IReadOnlyList<double>>(x => x), Linear, "Result", names),
            Analyze.Simulation(As(x => new Vector(x)), Linear, "Result", names),
            Analyze.Simulation(As(x => new Named(x[0], x[1], x[2])), Linear),
            Analyze.Simulation(As(x => (x, Linear(x))), inputs: names),
            Analyze.Simulation(Records.Select(set => set.Select(p => (p, p.X + (2 * p.Y))))),
        ];
        Assert.All(forms, form => Assert.Equal(meant, form.ToJson()));
    }

    [Fact]
    public void One_set_has_no_error_bar_whether_stored_or_run()
    {
        SimulationAnalysis run = Analyze.Simulation(Sets[0], x => x[0] + (2 * x[1]), "Load");
        Assert.Equal((256, null), (run.Runs, run.StandardError));
        Assert.Equal(run.ToJson(), Analyze.Simulation(Sets[0].Zip(Sets[0].Select(Linear)), "Load").ToJson());
    }

    [Fact]
    public void A_model_that_ignores_its_point_still_takes_replicates()
    {
        Assert.Equal(1024, Analyze.Simulation(Records, _ => 1).Runs);
        Assert.Equal(1024, Analyze.Simulation(Sets, _ => 1).Runs);
    }

    [Fact]
    public void A_model_may_overwrite_its_point()
    {
        SimulationAnalysis analysis = Analyze.Simulation(As(x => x.ToArray()), x =>
        {
            double result = Linear(x);
            Array.Clear(x);
            return result;
        });
        Assert.Equal(Analyze.Simulation(Sets, Linear).ToJson(), analysis.ToJson());
    }

    [Fact]
    public void Points_and_names_that_do_not_fit_are_refused_before_the_model_runs()
    {
        double[] reused = [1, 2];
        Refused([[1, 2], [3]], null, "Point 2 has 1 number, but the first has 2");
        Refused([[1, 2], [3, double.NaN]], null, "Point 2 is a list, but not one of finite numbers");
        Refused([reused, reused], null, "the same list");
        Refused([[1, 2], [3, 4]], ["a"], "2 inputs, so they need as many names, not 1");
        Refused([[1, 2], [3, 4]], ["a", "a"], "given twice");
        Refused([], null, "no results");

        static void Refused(double[][] points, string[]? names, string part) =>
            Assert.Contains(
                part,
                Assert
                    .Throws<AnalysisException>(() =>
                        Analyze.Simulation(points, _ => throw new InvalidOperationException(), "Y", names)
                    )
                    .Message,
                StringComparison.Ordinal
            );
    }

    [Fact]
    public void A_list_is_no_trial_with_a_factor_named_capacity()
    {
        List<int>[] trials = [[0, 0], [0, 1], [1, 0], [1, 1]];
        var refusal = Assert.Throws<AnalysisException>(() => Analyze.Experiment(trials, trial => trial[0]));
        Assert.Contains("has no factors", refusal.Message, StringComparison.Ordinal);
    }

    private static double Linear(IReadOnlyList<double> x) => x[0] + (2 * x[1]);

    private static T[][] As<T>(Func<double[], T> make) => [.. Sets.Select(set => set.Select(make).ToArray())];

    public sealed record Point(double X, double Y, double Z);

    private class Vector(double[] values) : IReadOnlyList<double>
    {
        public int Count => values.Length;

        public double this[int index] => values[index];

        public IEnumerator<double> GetEnumerator() => values.AsEnumerable().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    /// <summary>A list that also names its inputs, and so keeps the names.</summary>
    private sealed class Named(double X, double Y, double Z) : Vector([X, Y, Z])
    {
        public double X { get; } = X;

        public double Y { get; } = Y;

        public double Z { get; } = Z;
    }
}
