using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Studies;

public class StudyTests
{
    private const string Flags = "--factor Flour=rye,spelt,wheat --factor Celsius=200,240 --factor Steam=no,yes";
    private const string TwoLevels = "--factor A=1,2 --factor B=0.5,1.5 --factor C=10,20";

    private static readonly Study Bake = new(
        Factor.Of("Flour", "rye", "spelt", "wheat"),
        Factor.Of("Celsius", 200, 240),
        Factor.Of("Steam", "no", "yes")
    );

    private static readonly Study Numeric = new(Factor.Of("A", 1, 2), Factor.Of("B", 0.5, 1.5), Factor.Of("C", 10, 20));

    private static readonly Dictionary<string, Study> Twins = new()
    {
        [$"{Flags} --interactions Celsius:Steam --response Height"] = Bake with
        {
            Interactions = "Celsius:Steam",
            Responses = ["Height"],
        },
        [$"{Flags} --balance proportional --blocks 3 --replicates 2"] = Bake with
        {
            Balance = LevelBalance.Proportional,
            Blocks = 3,
            Replicates = 2,
        },
        [$"{Flags} --balance covering --forbid Flour=rye,Celsius=240"] = Bake with
        {
            Balance = LevelBalance.Covering,
            Rules = [Rule.Forbid(("Flour", "rye"), ("Celsius", 240))],
        },
        [$"{Flags} -t 3 --seed 4"] = Bake with { Strength = 3, Seed = 4 },
        [$"{TwoLevels} --fold-over --center-points 2"] = Numeric with { FoldOver = true, CenterPoints = 2 },
        [$"{TwoLevels} --catalog L8 --columns 1,2,4"] = Numeric with { Catalog = "L8", Columns = "1,2,4" },
        [$"{TwoLevels} --noise-factor Air=dry,wet"] = new([
            Factor.Of("Air", "dry", "wet").As(FactorRole.Noise),
            .. Numeric.Factors,
        ]),
    };

    public static TheoryData<string> Commands => [.. Twins.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_library_saves_the_bytes_that_the_tool_does(string flags)
    {
        using var folder = new Scratch();
        Outcome.Of($"build {flags} --order-seed 1 -o", folder["tool.csv"]).Exits(0);
        Twins[flags].Plan(orderSeed: 1).Save(folder["own.csv"]);
        Assert.Equal(File.ReadAllBytes(folder["tool.csv"]), File.ReadAllBytes(folder["own.csv"]));
        Assert.Equal(File.ReadAllText(folder["tool.study.json"]), File.ReadAllText(folder["own.study.json"]));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_stored_study_plans_the_same_sheet(string flags)
    {
        Study study = Twins[flags],
            stored = Study.FromJson(study.ToJson());
        Assert.Equal(study, stored);
        Assert.NotEqual(study, stored with { Runs = 99 });
        Assert.Equal(study.Plan(2).ToCsv(), stored.Plan(2).ToCsv());
    }

    [Theory]
    [InlineData("-m 5 -s 2 --interactions F1:F2 --response Y")]
    [InlineData("-m 3 -s 3 --balance covering --forbid F1=0,F2=1 --response Y")]
    [InlineData("--factor A=a,b,c --factor B=a,b,c --factor C=a,b,c --resolvable 1 --optimize")]
    public void The_study_beside_a_sheet_plans_that_sheet(string flags)
    {
        using var folder = new Scratch();
        Outcome.Of($"build {flags} -o", folder["sheet.csv"]).Exits(0);
        Assert.Equal(File.ReadAllText(folder["sheet.csv"]), RunSheet.Load(folder["sheet.csv"]).Study.Plan().ToCsv());
    }

    [Fact]
    public void The_library_samples_the_points_that_the_tool_does()
    {
        var study = new Study(Factor.Of("E", InputDistribution.Normal(200, 10)), Factor.Of("Grade", "S235", "S355"))
        {
            Runs = 20,
            Replicates = 2,
        };
        Outcome tool = Outcome.Of(
            "sample -n 20 --input E=normal(200,10) --input Grade=S235,S355 --replicates 2 --seed 3"
        );
        Assert.Equal(tool.Exits(0).Text, Study.FromJson(study.ToJson()).Sample(3).ToCsv());
    }

    [Fact]
    public void Results_join_a_sheet_and_are_saved_with_it()
    {
        using var folder = new Scratch();
        RunSheet sheet = Bake.Plan();
        sheet
            .WithResults("Y", sheet.Runs.Select(run => run.Number("Celsius") / 8))
            .Save(folder["a.csv"], decimalMark: ',');
        RunSheet loaded = RunSheet.Load(folder["a.csv"]);
        Assert.Equal(Bake, loaded.Study);
        Assert.Equal(sheet.Runs.Select(run => run["Flour"]), loaded.Runs.Select(run => run["Flour"]));
        Assert.All(loaded.Runs, run => Assert.Equal(run["Celsius"] == "200" ? 25 : 30, run.Number("Y")));
        Assert.Throws<FormatException>(() => loaded.Runs[0].Number("Flour"));
        Assert.Throws<ArgumentException>(() => loaded.WithResults("Z", [1]));
        Assert.Throws<OrthogonalArrayException>(() => loaded.WithResults("Steam", new double[12]));

        // A further response replaces no result, so no copy is kept.
        Assert.Null(loaded.WithResults("Z", new double[12]).Save(folder["a.csv"]));
        Assert.Equal(folder["a.old1.csv"], loaded.Save(folder["a.csv"]));
    }

    [Fact]
    public void Fewer_factors_than_the_strength_give_the_full_factorial() =>
        Assert.Equal(6, (new Study(Bake.Factors.Take(2)) { Strength = 3 }).Plan().Runs.Count);

    /// <summary>A .NET Standard library that sets a study's properties looks for this type in our assembly.</summary>
    [Fact]
    public void The_marker_of_init_accessors_is_forwarded() =>
        Assert.Contains(typeof(Study).Assembly.GetForwardedTypes(), type => type.Name == "IsExternalInit");

    [Fact]
    public void Advice_comes_with_the_sheet()
    {
        RunSheet sheet = new Study(
            Factor.Of("A", 1, 2, 3),
            Factor.Of("B", 1, 2, 3, 4, 5),
            Factor.Of("C", 1, 2, 3, 4)
        ).Plan();
        Assert.Contains("Balance proportional, 25 runs", Assert.Single(sheet.Notes));
        Assert.Equal(60, sheet.Certificate!.Runs);
    }

    [Fact]
    public void A_mistake_is_refused_with_its_cause()
    {
        Refuses(() => Factor.Of("A", 1, 1.0), "same level twice");
        Refuses(() => Factor.Of("RunOrder", 1, 2), "keep for their own columns");
        Refuses(() => new Study(Bake.Factors[0], Bake.Factors[0]), "Two factors are named 'Flour'");
        Refuses(() => Bake with { Interactions = "Flour:Salt" }, "No factor is called \"Salt\"");
        Refuses(() => (Bake with { Rules = [Rule.Forbid(("Flour", "oat"))] }).Plan(), "no level \"oat\"");
        Refuses(() => (Bake with { Rules = [Rule.Forbid(("Flour", "rye"))] }).Plan(), "overing");
        Refuses(() => (Bake with { Rules = [Rule.Forbid(("Flour", "rye"))], Runs = 9 }).Sample(), "no rules");
        Refuses(() => (Bake with { Responses = ["flour"] }).Plan(), "Two columns are named");
        Refuses(() => (Bake with { FoldOver = true }).Plan(), "FoldOver swaps");
        Refuses(() => new Study(Factor.Of("E", InputDistribution.Uniform(0, 1))).Plan(), "Sample");
        Refuses(() => new Study().Plan(), "needs a factor");

        static void Refuses(Func<object> work, string cause) =>
            Assert.Contains(cause, Assert.Throws<OrthogonalArrayException>(work).Message);
    }
}
