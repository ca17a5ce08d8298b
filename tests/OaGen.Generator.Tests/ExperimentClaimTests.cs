using OaGen.Cli;

namespace OaGen.Generator.Tests;

public class ExperimentClaimTests
{
    private const string Types = "enum Os { Linux, Mac } enum Browser { Safari, Edge, Firefox } ";
    private const string Setup =
        " partial record struct R(Os Os, Browser Browser, [Levels(0.5, \"2.50\", 3)] decimal Zoom, bool? Dark);";
    private const string Covering = "[Experiment(Balance = LevelBalance.Covering)]";

    [Theory]
    [InlineData("[Experiment(Balance = LevelBalance.Proportional)]", "--balance proportional")]
    [InlineData("[Experiment(Interactions = \"Browser:Os\", Blocks = 3)]", "--interactions F1:F2 --blocks 3")]
    [InlineData(
        "[Experiment(Balance = LevelBalance.Proportional, Blocks = 2, Runs = 32)]",
        "--balance proportional --blocks 2 -n 32"
    )]
    [InlineData(
        Covering + "[Forbid(\"Os\", Os.Linux, \"Browser\", Browser.Safari)][Forbid(\"Zoom\", 2.5, \"Dark\", null)]",
        "--balance covering --forbid F1=0,F2=0 --forbid F3=1,F4=2"
    )]
    public void The_generator_gives_the_bytes_and_the_certificate_of_the_tool(string attributes, string flags)
    {
        Declared design = new Consumer(Types + attributes + Setup).Load("R+Design");
        using var output = new MemoryStream();
        Assert.Equal(
            0,
            Tool.Run(
                ["build", "--format", "bytes", "--levels", "2,3,3,3", .. flags.Split(' ')],
                new Terminal(Stream.Null, output, Stream.Null)
            )
        );
        Assert.Equal(output.ToArray(), design.Table);
        Assert.Equal(design.Table, ExperimentDesign.FromCertificate(design.Certificate).Table);
    }

    [Theory]
    [InlineData("readonly partial record struct")]
    [InlineData("partial record struct")]
    [InlineData("partial record")]
    public void A_trial_knows_its_block_and_is_shuffled_within_it(string kind)
    {
        var app = new Consumer($"[Experiment(Blocks = 2)] {kind} R(bool A, bool B, bool C);");
        Assert.Equal("00001111", app.Evaluate<string>("string.Concat(R.Shuffled(3).Select(trial => trial.Block))"));
        Assert.True(app.Evaluate<bool>("!R.Shuffled(3).SequenceEqual(R.Trials) && R.Design.Block(1).Length == 12"));
        Assert.Equal(1, app.Evaluate<int>("(new R(true, true, true) { Block = 1 }).Block"));
    }

    [Theory]
    [InlineData(
        "[Experiment(Interactions = \"Os:Brwser\")]",
        "OAG007",
        "Interactions = \"Os:Brwser\"",
        "The factors are Os, Browser, Zoom, Dark"
    )]
    [InlineData("[Experiment(Runs = 18, Interactions = \"Zoom:Browser\")]", "OAG003", "Runs = 18", "Runs = 54")]
    [InlineData(Covering + "[Forbid(\"Oss\", Os.Mac)]", "OAG007", "\"Oss\"", "The factors are Os,")]
    [InlineData(Covering + "[Forbid(\"Os\", Browser.Edge)]", "OAG007", "Browser.Edge", "Its levels are Linux, Mac")]
    [InlineData(Covering + "[Forbid(\"Os\", \"Mac\")]", "OAG007", "\"Mac\"", "has the type Os")]
    [InlineData("[Forbid(\"Os\", Os.Mac)]", "OAG007", "Forbid(\"Os\", Os.Mac)", "is no experiment")]
    [InlineData("[Simulation(8), Forbid(\"Os\", Os.Mac)]", "OAG007", "Forbid(\"Os\", Os.Mac)", "is no experiment")]
    [InlineData(Covering + "[Forbid(\"Zoom\", 7)]", "OAG007", "7", "0.5, 2.50, 3")]
    [InlineData(Covering + "[Forbid(\"Os\")]", "OAG007", "Forbid(\"Os\")", "one of its values")]
    [InlineData(
        Covering + "[Forbid(\"Os\", Os.Mac)]",
        "OAG021",
        "Experiment(Balance = LevelBalance.Covering)",
        "Os is Mac"
    )]
    [InlineData(
        Covering + "[Forbid(\"Os\", Os.Mac)][Forbid(\"Os\", Os.Linux)]",
        "OAG003",
        "Experiment(Balance = LevelBalance.Covering)",
        "leave no run"
    )]
    [InlineData(
        "[Experiment][Forbid(\"Os\", Os.Mac, \"Dark\", true)]",
        "OAG007",
        "Experiment",
        "Write Balance = LevelBalance.Covering"
    )]
    public void A_mistake_is_reported_at_its_place(string attributes, string id, string at, string says) =>
        new Consumer(Types + attributes + Setup).Reports(id, at, says);

    [Fact]
    public void A_factor_takes_no_distribution() =>
        new Consumer("[Experiment] partial record R([Normal(0, 1)] bool A);").Reports("OAG016", "A", "[Simulation]");

    [Fact]
    public void A_costly_balance_gets_a_notice_unless_it_was_chosen()
    {
        const string factors =
            " partial record R(bool A, [Levels(1, 2, 3)] int B, [Levels(1, 2, 3, 4, 5)] int C, [Levels(1, 2, 3, 4)] int D);";
        Diagnostic notice = new Consumer("[Experiment]" + factors).Reports(
            "OAG020",
            "Experiment",
            "120 trials",
            "25 trials"
        );
        Assert.Equal(DiagnosticSeverity.Info, notice.Severity);
        Assert.Contains("Balance = LevelBalance.Proportional", notice.Properties.Values);
        Assert.Empty(new Consumer("[Experiment(Balance = LevelBalance.Equal)]" + factors).Generate());
    }

    [Fact]
    public void A_strong_array_is_declared_by_its_strength() =>
        Assert.Equal(
            OrthogonalArray.Create(new ArrayRequest(m: 7, s: 8) { Strong = "3" }).Table,
            new Consumer("[OrthogonalArray(m: 7, s: 8, Strong = \"3\")] partial class D { }")
                .Load("D")
                .ToOrthogonalArray()
                .Table
        );
}
