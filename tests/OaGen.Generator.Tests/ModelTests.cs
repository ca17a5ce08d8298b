namespace OaGen.Generator.Tests;

public class ModelTests
{
    private const string Usings = "using OaGen.Studies; ";
    private const string Ranges =
        "[Between(80, 90)] double Time, [Between(0.1, 0.7)] float Dose, [Between(-1, 2)] decimal Load";

    [Theory]
    [InlineData("Model = ModelKind.Quadratic, Runs = 14", "", 14)]
    [InlineData("Model = ModelKind.Quadratic, Criterion = DesignCriterion.D, Runs = 17, Blocks = 3", "", 17)]
    [InlineData(
        "Model = ModelKind.Linear, Runs = 9, Categorical = \"Lot\"",
        ", [Levels(3, 1, 2)] int Lot, [Levels(\"1\", \"2\", \"4\")] string Die",
        9
    )]
    [InlineData("Design = SurfaceDesign.Composite, Blocks = 2", "", 18)]
    [InlineData("Design = SurfaceDesign.BoxBehnken", ", [Levels(100, 200)] int Speed", 27)]
    [InlineData("Design = SurfaceDesign.Definitive", ", bool Stir", 10)]
    [InlineData(
        "HardToChange = \"Oven\", WholePlots = 6, Runs = 24, Blocks = 2",
        ", [Levels(160, 180, 200)] int Oven",
        24
    )]
    [InlineData("Effect = 2, Power = 0.8", "", 12)]
    [InlineData("Model = ModelKind.Auto", "", 4)]
    public void The_trials_are_the_rows_of_the_studys_sheet(string arguments, string more, int runs)
    {
        var app = new Consumer(
            $"{Usings}[Experiment({arguments})] public partial record struct Trial({Ranges}{more});"
        );
        string[] names = app.Evaluate<string[]>(
            "Trial.Study.Plan(5).ToCsv().Split('\\n')[0].Split(',').Skip(2).ToArray()"
        );
        IEnumerable<string> cells = names.Select(name =>
            name is "Block" or "WholePlot" ? $"{{t.{name} + 1}}" : $"{{t.{name}}}"
        );
        string[] trials = app.Evaluate<string[]>(
            $"Trial.Shuffled(5).Select(t => System.FormattableString.Invariant($\"{string.Join(",", cells)}\")).ToArray()"
        );
        string[] rows = app.Evaluate<string[]>("Trial.Study.Plan(5).ToCsv().Trim().Split('\\n').Skip(1).ToArray()");
        Assert.Equal(runs, trials.Length);
        Assert.Equal(rows.Select(row => Numbers(row).Skip(2)), trials.Select(Numbers));

        static IEnumerable<string> Numbers(string row) =>
            row.Split(',').Select(cell => cell.Contains('.') ? cell.TrimEnd('0').TrimEnd('.') : cell);
    }

    [Fact]
    public void The_embedded_design_is_proved_again_from_its_certificate()
    {
        var app = new Consumer(
            $"{Usings}[Experiment(Model = ModelKind.Interactions, Runs = 8)] public partial record Trial({Ranges});"
        );
        Assert.Equal(
            "2097152",
            app.Evaluate<string>("Trial.Design.ToExperimentDesign().Certificate.Determinant.ToString()")
        );
    }

    [Fact]
    public void A_forbidden_combination_needs_no_covering_balance()
    {
        var app = new Consumer(
            Usings
                + "[Experiment(Model = ModelKind.Linear, Runs = 7)] [Forbid(\"Hot\", true, \"Time\", 90.0)] "
                + "public partial record Trial(bool Hot, [Between(80, 90)] double Time);"
        );
        Assert.Empty(app.Generate());
        Assert.False(app.Evaluate<bool>("Trial.Trials.Any(t => t.Hot && t.Time == 90)"));
    }

    [Theory]
    [InlineData("Model = ModelKind.Quadratic, Runs = 8", Ranges, "Write Runs = 10")]
    [InlineData("HardToChange = \"Time\", WholePlots = 4, Runs = 10", Ranges, "Write Runs = 8 or Runs = 12")]
    [InlineData("HardToChange = \"Tim\", WholePlots = 4", Ranges, "No factor is called \"Tim\"")]
    [InlineData("Runs = 6", Ranges, "With Model = ModelKind.Linear, an optimal design has exactly 6 trials")]
    [InlineData("", "[Between(1, 2)] int A, bool B", "must be a double")]
    [InlineData("", "[Between(2, 1)] double A, bool B", "the lower first")]
    [InlineData(
        "Design = SurfaceDesign.Composite",
        "[Levels(1, 2)] int A, [Between(1, 2)] double B",
        "Make it a double"
    )]
    [InlineData("Model = (ModelKind)9", Ranges, "linear, interactions or quadratic")]
    public void A_mistake_is_one_error_that_says_what_to_write(string arguments, string parameters, string says)
    {
        var app = new Consumer($"{Usings}[Experiment({arguments})] public partial record Trial({parameters});");
        Diagnostic error = Assert.Single(app.Generate());
        Assert.Equal(DiagnosticSeverity.Error, error.Severity);
        Assert.Contains(says, error.GetMessage(System.Globalization.CultureInfo.InvariantCulture));
    }
}
