namespace OaGen.Generator.Tests;

public class SimulationTests
{
    private const string Inputs = """
        ([Uniform(3.9, 4.1)] double Width, [Normal(500, 100)] double Load, [LogNormal(0, 0.5)] double Wear,
         [LogUniform(1e-3, 10)] float Rate, [Triangular(0, 1, 4)] double Gap, Steel Grade, bool IsWet,
         [Levels(2, 4, 8)] int Bolts);
        public enum Steel { Mild = 5, Hard = 3, Cast = 9 }
        """;

    private const string Row =
        "new double[] { b.Width, b.Load, b.Wear, b.Rate, b.Gap, (int)b.Grade, b.IsWet ? 1 : 0, b.Bolts }";

    [Theory]
    [InlineData(1024, "", "Points(seed: 7)", 0)]
    [InlineData(100, "", "Points(7, replicate: 2)", 2)]
    [InlineData(5, ", Centered = true", "Points(7)", 0)]
    [InlineData(6, ", Criterion = HypercubeCriterion.MaxPro", "Points(7)", 0)]
    public void Typed_points_are_the_library_s(int n, string more, string call, int replicate)
    {
        LatinHypercube cube = LatinHypercube
            .Create(n, 8, seed: 7, centered: more.Length > 0)
            .Optimize(more.Contains("MaxPro", StringComparison.Ordinal) ? HypercubeCriterion.MaxPro : default)
            .Replicate(replicate)
            .WithInputs(
                InputDistribution.Uniform(3.9, 4.1),
                InputDistribution.Normal(500, 100),
                InputDistribution.LogNormal(0, 0.5),
                InputDistribution.LogUniform(1e-3, 10),
                InputDistribution.Triangular(0, 1, 4),
                InputDistribution.Discrete(5, 3, 9),
                InputDistribution.Discrete(0, 1),
                InputDistribution.Discrete(2, 4, 8)
            );
        double[] expected = [.. cube.ToArray().Select((x, i) => i % 8 == 3 ? (float)x : x)];
        var app = new Consumer($"[Simulation({n}{more})] public readonly partial record struct Beam{Inputs}");
        Assert.Equal(expected, app.Evaluate<double[]>($"Beam.{call}.SelectMany(b => {Row}).ToArray()"));
        Assert.Equal(expected[^8..], app.Evaluate<double[]>($"Beam.{call}[{n - 1}] is var b ? {Row} : null"));
    }

    [Theory]
    [InlineData("Extensible = true), Correlate(nameof(Life), nameof(Load), -0.5")]
    [InlineData("Centered = true), Correlate(nameof(Life), nameof(Load), 0.3), Correlate(\"Share\", \"Count\", 0.4")]
    [InlineData("Coupled = true")]
    [InlineData("NestedRuns = 12")]
    [InlineData("Slices = 9")]
    public void Every_kind_of_typed_points_is_that_of_its_study(string more)
    {
        var app = new Consumer(
            $$"""
            [Simulation(36, {{more}})]
            public partial record Part(
                [Weibull(2, 9, High = 12)] double Life, [Normal(1, 3, Low = 0)] double Load, [Beta(2, 5)] double Share,
                [Gamma(2, 3)] double Wait, [Exponential(4)] double Gap, [Integer(-2, 5)] int Count,
                [Uniform(0, 9, Low = 8)] double Cut, [Empirical(3, 1, 8)] double Seen, [Weighted(7, 1, 2)] Steel Grade,
                [Levels(2, 4, 8)] int Bolts, bool IsWet);
            public enum Steel { Mild = 5, Hard = 3, Cast = 9 }
            """
        );
        string[] both = app.Evaluate<string[]>(
            """
            new[]
            {
                string.Join("\n", Part.Points(7).Select(p => System.FormattableString.Invariant(
                    $"{p.Life},{p.Load},{p.Share},{p.Wait},{p.Gap},{p.Count},{p.Cut},{p.Seen},{p.Grade},{p.Bolts},{p.IsWet}"))),
                Part.Study.Sample(7).ToCsv(),
            }
            """
        );
        Assert.Equal(both[1].Trim().Split('\n').Skip(1), both[0].Split('\n'));
        Assert.All(both[0].Split('\n'), row => Assert.StartsWith("8.", row.Split(',')[6], StringComparison.Ordinal));
    }

    [Fact]
    public void A_lognormal_with_a_mean_and_deviation_for_arguments_gets_a_notice_and_its_points()
    {
        var app = new Consumer(
            "[Simulation(8)] partial record P([LogNormal(200, 10)] double E, [LogNormal(26, 1)] double F);"
        );
        Assert.Equal(
            DiagnosticSeverity.Info,
            app.Reports("OAG060", "LogNormal(200, 10)", "(5.29707, 0.0499688)").Severity
        );
        Assert.Single(app.Result.GeneratedSources);
    }

    [Fact]
    public void What_only_a_simulation_can_obey_is_an_error_elsewhere()
    {
        new Consumer("[Correlate(\"X\", \"Y\", 1)] record P(bool X, bool Y);").Reports(
            "OAG007",
            "Correlate(\"X\", \"Y\", 1)",
            "nothing would obey"
        );
        Assert.Contains(
            new Consumer("[Experiment] partial record P([Weighted(1, 2)] bool X, bool Y);").Generate(),
            each => each.Id == "OAG016"
        );
    }

    [Theory]
    [InlineData(8192)]
    [InlineData(5000)]
    public void Reading_the_points_allocates_less_than_a_byte_for_each(int n)
    {
        var app = new Consumer(
            $$"""
            [Simulation({{n}})] public readonly partial record struct Beam{{Inputs}}
            static class Meter
            {
                public static long Bytes(int seed)
                {
                    long before = System.GC.GetAllocatedBytesForCurrentThread();
                    var points = Beam.Points(seed);
                    int run = 0;
                    foreach (Beam beam in points) { if (beam.Load != points[run++].Load) return -1; }
                    return System.GC.GetAllocatedBytesForCurrentThread() - before;
                }
            }
            """
        );
        Assert.InRange(app.Evaluate<long[]>("new[] { Meter.Bytes(1), Meter.Bytes(2) }")[1], 0, 4096);
    }

    [Fact]
    public void Any_host_and_any_text_compile_and_stay_text()
    {
        var app = new Consumer(
            """
            partial class Outer<T>
            {
                [Simulation(4)]
                internal partial record @class(
                    [Levels("\"}; //", "</code>\n")] string x, bool? seed, [Uniform(0, 1)] double inputs);
            }
            """,
            LanguageVersion.CSharp9
        );
        string[] values = app.Evaluate<string[]>("Outer<int>.@class.Points().Select(p => p.x).Distinct().ToArray()");
        Assert.Equal(["\"}; //", "</code>\n"], values.Order(StringComparer.Ordinal));
        Assert.Contains("A Latin hypercube of 4 points", app.Hover("Outer`1+class").Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("(8)] partial record P(double X);", "OAG030", "X", "has no distribution")]
    [InlineData("(8)] partial record P([Normal(1, -2)] double X);", "OAG030", "-2", "standardDeviation is -2")]
    [InlineData("(8)] partial record P([Uniform(high: 1, low: 2)] double X);", "OAG030", "high: 1", "above low")]
    [InlineData("(8)] partial record P([Triangular(0, 5, 1)] double X);", "OAG030", "5", "mode is 5")]
    [InlineData("(8)] partial record P([Normal(double.NaN, 1)] double X);", "OAG030", "double.NaN", "mean")]
    [InlineData("(8)] partial record P([Uniform(1, 6)] int X);", "OAG030", "Uniform(1, 6)", "[Levels(...)]")]
    [InlineData("(8)] partial record P([Normal(0, 1e38)] float X);", "OAG030", "Normal(0, 1e38)", "fit a float")]
    [InlineData("(8)] partial record P([LogUniform(1e-60, 1)] float X);", "OAG030", "LogUniform(1e-60, 1)", "a float")]
    [InlineData("(9)] partial record P([Uniform(0, 1e-300)] double X);", "OAG030", "Uniform(0, 1e-300)", "narrow")]
    [InlineData("(8)] partial record P([Uniform(0, 1), Normal(0, 1)] double X);", "OAG030", "Normal(0, 1)", "Keep one")]
    [InlineData(
        "(8)] partial record P([Normal(0, 1, Low = 2, High = 1)] double X);",
        "OAG030",
        "High = 1",
        "above low"
    )]
    [InlineData("(8)] partial record P([Integer(0, 300)] byte X);", "OAG030", "Integer(0, 300)", "do not fit")]
    [InlineData("(8)] partial record P([Weighted(1, 2, 3)] bool X);", "OAG030", "Weighted(1, 2, 3)", "for each of")]
    [InlineData(
        "(8), Correlate(\"X\", \"Z\", 0.5)] partial record P(bool X);",
        "OAG007",
        "Correlate(\"X\", \"Z\", 0.5)",
        "no input"
    )]
    [InlineData("(8, NestedRuns = 3)] partial record P(bool X);", "OAG007", "NestedRuns = 3", "must divide")]
    [InlineData("(6, Coupled = true)] partial record P(bool X, bool Y);", "OAG003", "6", "n: 4 and n: 8")]
    [InlineData("(8)] partial record P(int X);", "OAG016", "X", "[Levels(...)]")]
    [InlineData("(8)] partial record P;", "OAG031", "P", "no inputs")]
    [InlineData("(8)] abstract partial record P(bool X);", "OAG031", "P", "abstract")]
    [InlineData("(8)] record P(bool X);", "OAG001", "P", "partial")]
    [InlineData("(8)] partial record P(bool Points);", "OAG002", "Points", "Rename")]
    [InlineData("(n: 0)] partial record P([Uniform(0, 1)] double X);", "OAG007", "n: 0", "at least 2")]
    [InlineData("(n: 1 << 21)] partial record P(bool X);", "OAG005", "n: 1 << 21", "1048576")]
    [InlineData("(5000, Criterion = HypercubeCriterion.Maximin)] partial record P(bool X);", "OAG005", "5000", "4096")]
    public void A_mistake_is_an_error_on_its_cause(string source, string id, string at, string says)
    {
        var app = new Consumer("[Simulation" + source);
        app.Reports(id, at, says);
        Assert.Empty(app.Result.GeneratedSources);
    }

    [Theory]
    [InlineData("[Simulation(] partial record P(bool X);")]
    [InlineData("[Simulation(8)] partial record P([Normal(1, )] double X);")]
    [InlineData("[Simulation(8)] partial record P([Normal] double X, [Uniform(a, \"b\")] Missing Y);")]
    public void A_half_typed_declaration_costs_no_other_its_points(string source)
    {
        Consumer app = new Consumer(source).Write("Good.cs", "[Simulation(8)] partial record Good(bool X);");
        app.Generate();
        Assert.StartsWith("Good.", Assert.Single(app.Result.GeneratedSources).HintName, StringComparison.Ordinal);
    }
}
