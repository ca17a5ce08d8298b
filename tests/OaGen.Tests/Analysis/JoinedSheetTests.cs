using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;
using static OaGen.Tests.Analysis.Analysed;

namespace OaGen.Tests.Analysis;

/// <summary>Several files of one study.</summary>
public class JoinedSheetTests
{
    private const string First = "A,B,Y\nlo,1,10\nlo,2,12\nlo,1,11\nlo,2,13\n";

    [Theory]
    [InlineData("A,B,Y\nhi,1,14\nhi,2,16\nhi,1,15\nhi,2,17\n")]
    [InlineData("B;A;Y\n1;hi;14,0\n2;hi;16\n1;hi;15\n2;hi;17\n")]
    [InlineData("A,B,Y\nlo,1,\nhi,1,14\nlo,2,\nhi,2,16\nlo,1,\nhi,1,15\nlo,2,\nhi,2,17\n")]
    public void Parts_give_the_answer_of_the_whole(string second)
    {
        var root = Both(second).Exits(0).Json;
        Assert.Equal(Json(Square).Response().GetRawText(), root.Response().GetRawText());
        Assert.Empty(root.Warnings());
    }

    [Theory]
    [InlineData("A,B,Y\nhi,1,14\nhi,2,16\nhi,1,l5\nhi,2,17\n", "In line 4 of b.csv")]
    [InlineData("A,C,Y\nhi,1,14\nhi,2,16\nhi,1,15\nhi,2,17\n", "a.csv has no column 'C'")]
    [InlineData("A,B,Z\nhi,1,14\nhi,2,16\nhi,1,15\nhi,2,17\n", "In b.csv")]
    public void A_fault_names_its_file(string second, string message) => Both(second).Refuses(2, message);

    [Fact]
    public void A_missing_result_names_its_file() =>
        Both("A,B,Y\nhi,1,14\nhi,2,\nhi,1,15\nhi,2,17\n").Json.Warns("line 3 of b.csv");

    [Fact]
    public void Sheets_keep_their_study_and_those_of_different_studies_are_refused()
    {
        var study = new Study(Factor.Of("A", 1, 2, 3), Factor.Of("B", "x", "y"))
        {
            Interactions = "A:B",
            Replicates = 2,
        };
        RunSheet planned = study.Plan();
        RunSheet Shard(int shard) =>
            planned.WithResults(
                "Y",
                planned.Runs.Select((_, run) => run % 2 == shard || shard < 0 ? run * run : double.NaN)
            );
        Assert.Equal(
            Analyze.Experiment(Shard(-1), "Y").Terms.Select(term => (term.Name, Math.Round(term.SumOfSquares, 6))),
            Analyze
                .Experiment(RunSheet.Join(Shard(0), Shard(1)), "Y")
                .Terms.Select(term => (term.Name, Math.Round(term.SumOfSquares, 6)))
        );
        Assert.Throws<ArrayFormatException>(() => RunSheet.Join(planned, (study with { Replicates = 3 }).Plan()));
    }

    private static Outcome Both(string second)
    {
        using var folder = new Scratch();
        File.WriteAllText(folder["a.csv"], First);
        File.WriteAllText(folder["b.csv"], second);
        Outcome.Of("analyze --response Y", folder["a.csv"], folder["a.csv"]).Refuses(2, "given twice");
        return Outcome.Of("analyze --response Y --json", folder["a.csv"], folder["b.csv"]);
    }
}
