using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;
using static OaGen.Tests.Models.OptimalTests;

namespace OaGen.Tests.Models;

public class NextRunTests
{
    private const string Five = "--factor A=80,90 --factor B=1,3 --factor C=1,2 --factor D=1,2 --factor E=1,2";

    [Theory]
    [InlineData("", "--fold-over", 16)]
    [InlineData("--center-points 2", "--fold-over", 20)]
    [InlineData("--replicates 2 --blocks 2", "-n 21", 21)]
    [InlineData("", "-n 11 --interactions A:B,A:C", 11)]
    [InlineData("--center-points 3", "--model quadratic", 27)]
    [InlineData("-t 4", "--design composite", 29)]
    [InlineData("", "--model quadratic --factor A=80..100 --factor B=1..3 --rule [A]+[B]<102", 14)]
    [InlineData("--hard-to-change A --whole-plots 4 -n 12", "--model interactions -n 24", 24)]
    public void Done_runs_stay_first_and_unchanged_and_the_sheet_reads_back(string first, string next, int total)
    {
        using var folder = new Scratch();
        (string done, string more) = (folder["done.csv"], folder["more.csv"]);
        Outcome.Of($"build {Five} {first} --response Y -o", done).Exits(0);
        List<string[]> before = Sheets.Fill(done, Result);
        Outcome.Of($"build {next} --augment", done, "-o", more, "--certificate", folder["proof.json"]).Exits(0);
        List<string[]> after = Sheets.Read(more);
        int block = Array.IndexOf(after[0], "Block");
        Assert.Equal(total, after.Count - 1);
        Assert.Equal(
            before,
            after
                .Take(before.Count)
                .Select(row => before[0].Select(name => row[Array.IndexOf(after[0], name)]).ToArray())
        );
        string added = Assert.Single(after.Skip(before.Count).Select(row => row[block]).Distinct());
        Assert.DoesNotContain(after.Take(before.Count), row => row[block] == added);
        Assert.All(after.Skip(before.Count), row => Assert.Equal("", row[^1]));
        Outcome.Of("verify", more, "--certificate", folder["proof.json"]).Exits(0);

        Sheets.Fill(more, Result);
        RunSheet sheet = RunSheet.Load(more);
        Assert.Empty(sheet.Warnings);
        Assert.Equal(total, sheet.Study.Runs);
        Outcome.Of("analyze --response Y", more).Exits(0);
    }

    [Fact]
    public void A_fold_over_mirrors_every_run()
    {
        RunSheet sheet = Alike(7, "lo,hi").Plan(1).FoldOver();
        string[] runs =
        [
            .. sheet.Runs.Select(run =>
                string.Concat(
                    sheet.Study.Factors.Select(factor => run[factor.Name] == "hi" ^ run["Block"] == "2" ? 1 : 0)
                )
            ),
        ];
        Assert.Equal(runs[..8].Order(), runs[8..].Order());
    }

    [Fact]
    public void The_best_few_more_are_the_best_of_all_choices()
    {
        Study study = Alike(4, "-1,1") with { Responses = ["Y"] },
            wider = study with { Interactions = "X1:X2,X3:X4", Model = ModelKind.Linear };
        RunSheet done = study.Plan().WithResults("Y", Enumerable.Repeat(1.0, 8));
        var plain = new PlainModel(wider, ModelKind.Linear);
        double[][] old = [.. plain.Rows(done).Select(row => (double[])[.. row, 1])],
            grid = [.. plain.Grid().Select(row => (double[])[.. row, -1])];
        double best = (
            from a in grid
            from b in grid
            from c in grid
            select PlainModel.Invert([.. old, a, b, c]).LogDeterminant
        ).Max();
        Assert.Equal(best, PlainModel.Invert(plain.Rows(done.Augment(wider, runs: 11))).LogDeterminant, 9);
    }

    [Fact]
    public void Added_runs_find_the_top_of_a_hill_and_make_up_for_a_failed_run()
    {
        RunSheet done = (Of("A=80,90 B=1,3") with { Responses = ["Y"] }).Plan();
        done = done.WithResults("Y", done.Runs.Select((run, at) => at == 0 ? double.NaN : Hill(run)));
        RunSheet more = done.Augment(done.Study with { Model = ModelKind.Quadratic });
        Assert.Contains("1 run without a result", Assert.Single(more.Warnings));
        more = more.WithResults("Y", more.Runs.Select((run, at) => at == 0 ? double.NaN : Hill(run) + (at % 2 * 1e-6)));
        Assert.Equal(50, Analyze.Experiment(more, "Y", new() { Goal = Goal.Larger }).Best!.Predicted, 3);

        static double Hill(Run run) =>
            50 - Math.Pow((run.Number("A") - 87) / 5, 2) - Math.Pow(run.Number("B") - 1.5, 2);
    }

    [Fact]
    public void Anyones_sheet_is_continued_with_its_own_columns()
    {
        using var folder = new Scratch();
        string done = folder.Write(
            "done.csv",
            "Heat;Time;Yield;Who\n1,5;10;3,25;Ann\n2,5;10;4,5;Bo\n1,5;20;5,75;Ann\n2,5;20;7,125;Bo\n"
        );
        string[] lines = Outcome
            .Of("build --model quadratic --response Yield --columns Heat,Time --decimal , --augment", done)
            .Exits(0)
            .Text.Split('\n');
        Assert.Equal(["StdOrder;RunOrder;Block;Heat;Time;Yield;Who", "1;1;1;1,5;10;3,25;Ann"], lines[..2]);
        Assert.Contains(lines[5..], line => line.Contains(";2;2;15;;", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--model interactions -n 12", 3, "-n 17")]
    [InlineData("--model interactions --fold-over", 3, "not enough")]
    [InlineData("--fold-over -n 16", 2, "Keep one")]
    [InlineData("-n 12 --replicates 2", 2, "--replicates")]
    [InlineData("-n 12 --factor Z=1,2", 2, "no column Z")]
    [InlineData("--fold-over --rule [A]=80", 2, "break a rule")]
    public void What_cannot_be_added_is_refused_with_its_cause(string flags, int code, string says)
    {
        using var folder = new Scratch();
        Outcome.Of($"build {Five} --response Y -o", folder["done.csv"]).Exits(0);
        Sheets.Fill(folder["done.csv"], Result);
        Outcome.Of($"build {flags} --augment", folder["done.csv"]).Refuses(code, says);
    }

    private static double Result(Func<string, string> cell) =>
        Math.Round(
            PlainModel.Number(cell("A")) + PlainModel.Number(cell("B")) + Math.Sin(PlainModel.Number(cell("RunOrder"))),
            3
        );
}
