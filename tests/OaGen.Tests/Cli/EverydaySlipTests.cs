using System.Globalization;
using System.IO.Compression;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace OaGen.Tests.Cli;

public class EverydaySlipTests
{
    [Theory]
    [InlineData("build -m 3 -s 2 -optimize", "\"--optimize\"")]
    [InlineData("build -m 3 -s 2 -output=x.csv", "\"--output\"")]
    [InlineData("build -m 3 -s 2 -order-seed 1", "\"--order-seed\"")]
    [InlineData("sample -n 9 --input x=uniform[1,2]", "write a distribution")]
    [InlineData("sample -n 9 --input x=Normal{1,2}", "write a distribution")]
    public void A_slip_is_refused_with_what_was_meant(string command, string advice) =>
        Outcome.Of(command).Refuses(2, advice);

    [Fact]
    public void A_wildcard_that_the_shell_left_is_expanded()
    {
        using var folder = new Scratch();
        Outcome.Of("build -m 3 -s 2 -o", folder["b.csv"]).Exits(0);
        Outcome.Of("build -m 4 -s 3 -o", folder["a.csv"]).Exits(0);
        folder.Write("notes.txt", "no table");
        Assert.Contains("2 arrays: 2 OK", Outcome.Of("verify", folder["*.csv"]).Exits(0).Error);
        Outcome.Of("verify", folder["*.oa"]).Refuses(2, "no such file");
    }

    [Theory]
    [InlineData("build --factor µ=0.5,1 --factor B=a,b")]
    [InlineData("sample -n 4 --input µ=0.5,1 --input B=uniform(0,1)")]
    public void A_sheet_can_suit_a_German_Excel(string command)
    {
        Outcome sheet = Outcome.Of($"{command} --bom --decimal ,").Exits(0);
        Assert.Equal([0xEF, 0xBB, 0xBF], sheet.Bytes[..3]);
        Assert.Equal(Outcome.Of(command).Text.Replace(',', ';').Replace('.', ','), sheet.Text[1..]);
    }

    [Fact]
    public void Names_and_levels_that_look_like_formulas_survive_the_round_trip()
    {
        const string factors = "--factor A='=b,c,d --factor=-B=x,y";
        using var folder = new Scratch();
        Outcome.Of($"build {factors} --response=-logP -o", folder["a.csv"]).Exits(0);
        Outcome.Of($"verify {factors}", folder["a.csv"]).Exits(0);
        Sheets.Fill(folder["a.csv"], cell => cell("A") == "c" ? 1 : 0);
        Assert.DoesNotContain("does not fit", Outcome.Of("analyze", folder["a.csv"]).Exits(0).Error);
        Outcome.Piped(File.ReadAllText(folder["a.csv"]), "analyze - --response=-logP").Exits(0).Prints("-logP ");
    }

    [Theory]
    [InlineData("--factor A=a,b,c --factor B=1,2,3,4,5 --factor C=x,y")]
    [InlineData("--factor A=1,2,3,4,5 --factor B=1,2,3 --factor C=1,2")]
    public void A_sheet_of_strength_1_in_blocks_holds_its_own_certificate(string factors)
    {
        using var folder = new Scratch();
        string proof = folder["proof.json"];
        Outcome sheet = Outcome.Of(
            $"build {factors} -t 1 --balance proportional --blocks 2 --response Y --certificate",
            proof
        );
        Outcome.Piped(sheet.Exits(0).Text, "verify - --certificate", proof).Exits(0);
    }

    [Fact]
    public void Growing_a_suite_without_its_rule_is_warned_of()
    {
        const string model = "build --factor Os=Win,Mac --factor Br=Chrome,Safari --balance covering",
            rule = "--forbid Os=Win,Br=Safari";
        using var folder = new Scratch();
        Outcome.Of($"{model} {rule} --factor W=1,2 -o", folder["a.csv"]).Exits(0);
        Assert.Contains("Os=Win with Br=Safari", Outcome.Of($"{model} --factor W=1,2,3 --augment", folder["a.csv"]).Error);
        Assert.DoesNotContain("warning", Outcome.Of($"{model} {rule} --factor W=1,2,3 --augment", folder["a.csv"]).Error);
        var sheet = OaGen.Studies.RunSheet.Load(folder["a.csv"]);
        Assert.Contains("Os=Win with Br=Safari", Assert.Single(sheet.Augment(sheet.Study with { Rules = [] }).Warnings));
    }

    [Fact]
    public void A_simulation_s_conclusion_opens_with_the_points_that_failed()
    {
        using var folder = new Scratch();
        Outcome.Of("sample -n 20 -m 2 --replicates 2 --response Y -o", folder["a.csv"]).Exits(0);
        Sheets.Fill(folder["a.csv"], cell =>
            double.Parse(cell("F1"), CultureInfo.InvariantCulture) is < 0.9 and var x ? x : double.NaN
        );
        Assert.StartsWith("These figures leave out 4 points", Outcome.Of("analyze --above 0.9", folder["a.csv"]).Text);
    }

    [Fact]
    public void A_workbook_holds_no_time_stamp()
    {
        using var zip = new ZipArchive(
            new MemoryStream(Outcome.Of("build -m 3 -s 2 --response Y --format xlsx").Bytes)
        );
        Assert.All(zip.Entries, part => Assert.Equal(new DateTime(1980, 1, 1), part.LastWriteTime.DateTime));
    }

    /// <summary>Excel's built-in formats 46 and 47 are [h]:mm:ss and mm:ss.0.</summary>
    [Theory]
    [InlineData(46u)]
    [InlineData(47u)]
    public void A_stopwatch_s_times_are_seconds(uint format)
    {
        using var folder = new Scratch();
        string path = folder["times.xlsx"];
        Outcome.Of("build --factor Wait=1.25,1.5 --factor B=a,b --replicates 2 --response Took -o", path).Exits(0);
        using (var book = SpreadsheetDocument.Open(path, isEditable: true))
        {
            CellFormats formats = book.WorkbookPart!.WorkbookStylesPart!.Stylesheet!.CellFormats!;
            formats.Append(new CellFormat { NumberFormatId = format, ApplyNumberFormat = true });
            foreach (Row row in book.WorkbookPart.WorksheetParts.First().Worksheet!.Descendants<Row>().Skip(1))
            {
                Cell[] cells = [.. row.Elements<Cell>()];
                double wait = new DoubleValue { InnerText = cells[3].InnerText };
                cells.Skip(5).ToList().ForEach(empty => empty.Remove());
                row.ReplaceChild(Time($"D{row.RowIndex}", wait), cells[3]);
                row.Append(Time($"F{row.RowIndex}", 60 + (2 * wait)));
            }

            Cell Time(string place, double seconds) =>
                new()
                {
                    CellReference = place,
                    CellValue = new CellValue(seconds / 86400),
                    StyleIndex = (uint)formats.ChildElements.Count - 1,
                };
        }

        var response = Outcome.Of("analyze --json", path).Exits(0).Json.GetProperty("responses")[0];
        Assert.Equal(62.75, response.GetProperty("mean").GetDouble(), 9);
        Assert.Equal(0.5, response.GetProperty("terms")[0].GetProperty("effect").GetDouble(), 9);
    }

    [Fact]
    public void Long_help_is_grouped_by_job()
    {
        string help = Outcome.Of("build --help").Exits(0).Text;
        string[] order = ["Factors:", "--factor-file", "Size:", "--runs", "Run sheets:", "--fold-over", "--output"];
        int[] places = Array.ConvertAll(order, part => help.IndexOf(part, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }
}
