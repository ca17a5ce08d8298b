using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Models;

public class ModelSheetTests
{
    private const string Ranges = "--factor Heat=100..200 --factor Time=0.1..0.7 --factor Load=-1..4";

    [Theory]
    [InlineData("--model quadratic -n 17 --blocks 3")]
    [InlineData("--model linear -n 9 --factor Lot=3,1,2 --categorical Lot --center-points 0 --replicates 2")]
    [InlineData("--model interactions -n 9 --center-points 2")]
    [InlineData("--model linear -n 6 --noise-factor Air=dry,wet")]
    [InlineData("--model quadratic -n 14 --rule [Heat]+100*[Time]<=250 --forbid Heat=100,Load=4")]
    [InlineData("--model linear --catalog L12")]
    [InlineData("--design composite --blocks 2 --factor Speed=10,20")]
    [InlineData("--design box-behnken --replicates 2")]
    [InlineData("--design definitive --factor Pot=b,a --blocks 2")]
    [InlineData("--hard-to-change Heat --whole-plots 6 --factor Pot=c,a,b --replicates 2")]
    public void A_sheet_passes_verify_and_fits_its_study(string flags)
    {
        using var folder = new Scratch();
        foreach (string sheet in (string[])[folder["a.csv"], folder["b.xlsx"]])
        {
            Outcome
                .Of($"build {Ranges} {flags} --response Y -o", sheet, "--certificate", folder["proof.json"])
                .Exits(0);
            string determinant = Certificate.FromJson(File.ReadAllText(folder["proof.json"])).Determinant!.ToString();
            Outcome.Of("verify", sheet).Exits(0).Prints($"Determinant    {determinant} ");
            Outcome.Of("verify", sheet, "--certificate", folder["proof.json"]).Exits(0);
        }

        Sheets.Fill(folder["a.csv"], cell =>
            PlainModel.Number(cell("Heat")) + Math.Sin(PlainModel.Number(cell("RunOrder")))
        );
        Assert.Empty(RunSheet.Load(folder["a.csv"]).Warnings);
        Outcome.Of("analyze --response Y", folder["a.csv"]).Exits(0).Prints("Heat");
    }

    [Fact]
    public void A_setting_that_drifted_is_analysed_as_it_stands()
    {
        using var folder = new Scratch();
        Outcome.Of($"build {Ranges} --design composite --response Y -o", folder["a.csv"]).Exits(0);
        List<string[]> rows = Sheets.Fill(folder["a.csv"], cell => PlainModel.Number(cell("RunOrder")));
        rows.Skip(1).ToList().ForEach(row => row[2] += "." + row[0]);
        Sheets.Write(folder["a.csv"], rows);
        RunSheet sheet = RunSheet.Load(folder["a.csv"]);
        Assert.Contains("not those that were planned", Assert.Single(sheet.Warnings));
        Assert.Equal(ModelKind.Quadratic, sheet.Study.Model);
    }

    [Fact]
    public void Verify_gives_the_determinant_of_anyones_table()
    {
        // The 3 × 3 factorial: the blocks of X'X are 6, 6, 4 and [9 6 6; 6 6 4; 6 4 6].
        const string table = "Heat,Time\n10,1\n10,2\n10,3\n20,1\n20,2\n20,3\n30,1\n30,2\n30,3\n";
        var model = Outcome
            .Piped(table, "verify - --model quadratic --json")
            .Exits(0)
            .Json.GetProperty("arrays")[0]
            .GetProperty("model");
        Assert.Equal("5184", model.GetProperty("determinant").GetString());
        Assert.Equal(100 * Math.Pow(5184, 1 / 6.0) / 9, model.GetProperty("efficiency").GetDouble(), 9);
        Outcome.Piped(table, "verify - --model interactions --categorical Heat,Time").Exits(0).Prints("100%");
        Outcome.Piped(table, "verify - --design composite").Exits(0);
        Outcome.Piped(table, "verify - --design box-behnken").Exits(1);
        Outcome.Piped(table, "verify - --hard-to-change Heat --whole-plots 3").Exits(0);
        Outcome
            .Piped(table, "verify - --hard-to-change Time --whole-plots 3")
            .Exits(1)
            .Prints("Time changes within whole plot 1");
        Outcome
            .Piped(table, "verify - --model linear --factor Heat=10..25 --factor Time=1..3")
            .Exits(1)
            .Prints("not from 10 to 25");
        Outcome.Piped(table, "verify - --model linear --rule [Heat]+[Time]<33").Exits(1).Prints("breaks a rule");
        Outcome
            .Piped("A,B,C\n1,1,2\n1,2,1\n2,1,1\n2,2,2\n", "verify - --model interactions")
            .Exits(1)
            .Prints("A:B cannot be told from C");
    }

    [Theory]
    [InlineData("--model cubic", "linear, interactions or quadratic")]
    [InlineData("--factor Z=3..1", "the lower first")]
    [InlineData("--criterion i", "--model")]
    [InlineData("--model linear --balance covering", "Keep one")]
    [InlineData("--model linear -t 3", "-t is for arrays")]
    [InlineData("--model linear --categorical Heat", "continuous")]
    [InlineData("--model linear --fold-over", "--fold-over is for arrays")]
    [InlineData("--model linear -n 5000", "limit")]
    [InlineData("--model linear --factor Z=1e-30..2e-30", "other units")]
    [InlineData("--hard-to-change Heat", "--whole-plots 4")]
    [InlineData("--whole-plots 4", "--hard-to-change")]
    [InlineData("--design composite --rule [Heat]<200", "quadratic --model")]
    [InlineData("--effect 2 -n 12", "Keep one")]
    [InlineData("--effect 2 --power 80", "such as 0.8")]
    [InlineData("--power 0.9", "--effect")]
    [InlineData("--effect 0.001", "limit")]
    public void Bad_flags_are_named(string flags, string says) =>
        Outcome.Of($"build {Ranges} {flags}").Refuses(2, says);
}
