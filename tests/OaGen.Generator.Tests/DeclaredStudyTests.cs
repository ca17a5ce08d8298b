namespace OaGen.Generator.Tests;

public class DeclaredStudyTests
{
    private const string Factors = """
        (Os Os, bool Touch, [Levels(320, 768)] int Width, [Levels("a,b", "=c", null)] string Tag, [Levels("2.50", 3)] decimal Dose);
        public enum Os { Windows, Linux, Mac }
        """;

    [Theory]
    [InlineData("[Experiment]")]
    [InlineData("[Experiment(3)]")]
    [InlineData("[Experiment(Interactions = \"Touch:Width\", Blocks = 2)]")]
    [InlineData("[Experiment(Balance = LevelBalance.Proportional, Runs = 16)]")]
    [InlineData("[Experiment(Balance = LevelBalance.Covering)] [Forbid(\"Os\", Os.Mac, \"Tag\", null)]")]
    public void The_sheet_of_a_declared_experiment_holds_its_shuffled_trials(string attributes)
    {
        var app = new Consumer($"{attributes} public partial record Setup{Factors}");
        string[] trials = app.Evaluate<string[]>(
            """Setup.Shuffled(5).Select(t => System.FormattableString.Invariant($"{t.Os}|{t.Touch}|{t.Width}|{t.Tag ?? "null"}|{t.Dose}")).ToArray()"""
        );
        string[] rows = app.Evaluate<string[]>(
            """Setup.Study.Plan(5).Runs.Select(r => string.Join("|", Setup.Study.Factors.Select(f => r[f.Name]))).ToArray()"""
        );
        Assert.Equal(trials, rows);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", Centered = true")]
    [InlineData(", Criterion = HypercubeCriterion.Maximin")]
    public void The_sheet_of_a_declared_simulation_holds_its_points(string more)
    {
        var app = new Consumer(
            $"[Simulation(12{more})] public partial record Beam([Normal(5, 1)] double Load, [Levels(2, 4, 8)] int Bolts);"
        );
        Assert.Equal(
            app.Evaluate<double[]>("Beam.Points(3).SelectMany(b => new[] { b.Load, b.Bolts }).ToArray()"),
            app.Evaluate<double[]>(
                """Beam.Study.Sample(3).Runs.SelectMany(r => new[] { r.Number("Load"), r.Number("Bolts") }).ToArray()"""
            )
        );
    }

    [Theory]
    [InlineData("public partial record Trial(bool A, bool Study);")]
    [InlineData("public partial class Trial(bool A, bool Study) { public bool Both => A && Study; }")]
    [InlineData("public partial record Trial(bool A, bool B) { public static int Study => 1; }")]
    [InlineData(
        "public partial record Trial(bool A, Study B) { public bool Is => B == Study.X; } public enum Study { X, Y }"
    )]
    [InlineData("public partial record Trial(bool A, bool B) : Base; public record Base { public int Study => 1; }")]
    [InlineData("public partial record Trial(bool A, bool B); public record More() : Trial(true, true) { public int Study => 1; }")]
    [InlineData("public partial record Study(bool A, bool B);")]
    public void Code_that_uses_the_name_Study_compiles_as_it_did(string declaration)
    {
        var app = new Consumer($"[Experiment] {declaration}");
        Assert.Empty(app.Generate());
        Assert.Empty(
            app.Output.GetDiagnostics()
                .Where(each => each is { Severity: >= DiagnosticSeverity.Warning, Id: not "CS1591" })
        );
        Assert.DoesNotContain("Studies.Study", app.Result.GeneratedSources[0].SourceText.ToString());
    }
}
