using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using OaGen.Testing;

namespace OaGen.Tests.Cli;

public class ExperimentSheetTests
{
    private const string Three = "--factor Heat=100,200 --factor Time=0.1,0.2 --factor Load=-1,4";
    private const string Model =
        "Os: Linux, Mac, Windows\nBrowser: Safari, Edge, Firefox\nCores: 1, 2, 8\nCloud: yes\n";

    [Theory]
    [InlineData("--blocks 3 --replicates 2", "--blocks 3")]
    [InlineData("--interactions heat:Time,Time:Load --factor Pot=a,b,c", "--interactions Heat:Time,Time:Load")]
    [InlineData(
        "--balance proportional --factor Pot=a,b,c --factor Lid=z,y,x --blocks 2",
        "--balance proportional --blocks 2"
    )]
    [InlineData("--fold-over --center-points 2 --blocks 2 --response Rise", "--blocks 2")]
    [InlineData("--noise-factor Air=dry,wet --noise-factor Day=1,2,3 --response Rise,Taste", "")]
    [InlineData(
        "--balance covering --factor Pot=c,b,a --forbid Pot=a,Heat=100 --forbid Pot=a,Heat=200",
        "--balance covering --forbid Pot=a"
    )]
    public void A_sheet_passes_verify_with_its_claims_and_its_certificate(string flags, string claims)
    {
        using var folder = new Scratch();
        foreach (string sheet in (string[])[folder["a.csv"], folder["a.xlsx"]])
        {
            Outcome.Of($"build {Three} {flags} -o", sheet, "--certificate", folder["a.json"]).Exits(0);
            Outcome.Of($"verify {claims}", sheet).Exits(0);
            Outcome.Of("verify", sheet, "--certificate", folder["a.json"]).Exits(0);
        }
    }

    [Fact]
    public void Blocks_are_run_one_after_another_each_in_a_random_order_with_its_centre_points()
    {
        string[][] lines = Cells($"build {Three} --blocks 2 --center-points 2 --response Rise");
        Assert.Equal(["StdOrder", "RunOrder", "CenterPt", "Block", "Heat", "Time", "Load", "Rise"], lines[0]);
        Assert.Equal("111111222222", string.Concat(lines[1..].Select(line => line[3])));
        Assert.Equal(
            ["1 150 0.15 1.5 ", "1 150 0.15 1.5 ", "2 150 0.15 1.5 ", "2 150 0.15 1.5 "],
            lines.Where(line => line[2] == "0").Select(line => string.Join(" ", line[3..]))
        );
        Assert.NotEqual(
            lines[1..7].Select(line => line[0].PadLeft(2)).Order(),
            lines[1..7].Select(line => line[0].PadLeft(2))
        );
    }

    [Fact]
    public void Folding_over_frees_the_main_effects()
    {
        int[][] rows = [.. Outcome.Of("build -m 7 -s 2 --fold-over").Exits(0).Rows.Select(row => row[2..])];
        Assert.Equal((16, 3), (rows.Length, BruteForce.Strength(rows, BruteForce.Fixed(7, 2))));
    }

    [Fact]
    public void Every_control_run_meets_every_noise_run()
    {
        string[][] lines = Cells($"build {Three} --noise-factor A=0,1 --noise-factor B=0,1 --noise-factor C=0,1")[1..];
        Assert.Equal(
            (16, 4, 4),
            (
                lines.DistinctBy(line => string.Join(" ", line[2..])).Count(),
                lines.CountBy(line => string.Join(" ", line[2..5])).Count(),
                lines.CountBy(line => string.Join(" ", line[5..])).Count()
            )
        );
    }

    [Fact]
    public void A_false_claim_about_a_sheet_has_a_witness()
    {
        byte[] sheet = Outcome.Of($"build {Three}").Bytes;
        Outcome.Piped(sheet, "verify - --interactions Heat:Time").Exits(1).Prints("columns 3, 4 and 5");
        Outcome.Piped(sheet, "verify - --blocks 2").Exits(1).Prints("In block 1");
        Outcome
            .Piped(Outcome.Of($"build {Three} --blocks 2").Bytes, "verify - --blocks 4")
            .Exits(1)
            .Prints("not 4 equal ones");
    }

    [Fact]
    public void The_first_columns_of_a_named_table_get_a_warning_whose_advice_is_right()
    {
        const string build = "build --catalog L27 --factor A=0,1,2 --factor B=0,1,2 --factor C=0,1,2 --factor D=0,1,2";
        string warning = Outcome.Of(build).Exits(0).Error;
        Assert.Contains("only 9 of the 27 runs differ", warning, StringComparison.Ordinal);
        Outcome advised = Outcome.Of($"{build} --columns {warning.Split("--columns ")[1].Split(", ")[0]}").Exits(0);
        Assert.Equal(
            (3, ""),
            (BruteForce.Strength([.. advised.Rows.Select(row => row[2..])], [3, 3, 3, 3]), advised.Error)
        );
    }

    [Theory]
    [InlineData("L20", 20, "2^19")]
    [InlineData("L16(4^2 2^9)", 16, "4^2 2^9")]
    [InlineData("L8(4¹×2⁴)", 8, "4^1 2^4")]
    public void A_table_name_that_no_entry_has_is_that_request(string name, int runs, string levels)
    {
        int[][] rows = Outcome.Of("build --catalog", name).Exits(0).Rows;
        Assert.True(rows.Length == runs && BruteForce.HasStrength(rows, Counted.Levels(levels), 2));
    }

    [Fact]
    public void A_workbook_is_valid_and_pleasant_to_fill_in()
    {
        byte[] bytes = Outcome
            .Of("build --format xlsx --factor Icon=🙂,🚀 --response Rise --factor", "A rather long factor name=a,b")
            .Exits(0)
            .Bytes;
        using var book = SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(book).Select(error => error.Description));
        Worksheet sheet = book.WorkbookPart!.WorksheetParts.First().Worksheet!;
        Assert.Equal(
            (1, PaneStateValues.Frozen),
            (sheet.Descendants<Pane>().Single().VerticalSplit!.Value, sheet.Descendants<Pane>().Single().State!.Value)
        );
        Assert.InRange(sheet.Descendants<Column>().Single(column => column.Min!.Value == 4).Width!.Value, 25, 40);
        Assert.Contains(sheet.Descendants<Cell>(), cell => cell.InnerText == "🚀");
    }

    [Theory]
    [InlineData("IF [Os] = \"Linux\" THEN [Browser] <> \"Safari\";", "Linux,Safari")]
    [InlineData("if [os] <> \"mac\"\n  then [Browser] NOT IN {\"Safari\"}; # so", "Linux,Safari Windows,Safari")]
    [InlineData(
        "IF [Browser] LIKE \"E*\" AND [Cloud] = \"yes\" THEN [Os] = \"Windows\" ELSE NOT ([Os] = \"Windows\" AND [Browser] = \"Safari\");",
        "Linux,Edge Mac,Edge Windows,Safari"
    )]
    [InlineData("[Cores] >= 2 OR [Cores] < 2;", "")]
    [InlineData("IF (NOT [Os] = \"Mac\") THEN [Browser] <> \"Safari\";", "Linux,Safari Windows,Safari")]
    [InlineData("IF NOT (NOT [Os] = \"Mac\") THEN [Browser] <> \"Edge\";", "Mac,Edge")]
    [InlineData("(NOT [Os] = \"Mac\") OR [Browser] <> \"Edge\";", "Mac,Edge")]
    [InlineData("IF ( # why\n  [Os] = \"Mac\"\n) THEN [Browser] <> \"Edge\";", "Mac,Edge")]
    public void The_rules_of_a_PICT_model_forbid_exactly_what_they_say(string rules, string forbidden)
    {
        Outcome suite = Outcome.Piped(Model + rules, "build --factor-file - --balance covering").Exits(0);
        IEnumerable<string> all =
            from os in "Linux Mac Windows".Split(' ')
            from browser in "Safari Edge Firefox".Split(' ')
            select $"{os},{browser}";
        Assert.Equal(
            forbidden,
            string.Join(" ", all.Where(pair => !suite.Text.Contains(pair, StringComparison.Ordinal)))
        );
    }

    [Theory]
    [InlineData("{ Os, Browsr } @ 2", "--balance covering", 2, "Did you mean \"Browser\"")]
    [InlineData("IF IsNegative(Oss) THEN [Cores] = 1;", "--balance covering", 2, "No factor is called")]
    [InlineData(
        "IF [Oss] = \"Mac\" THEN [Cores] = 1;",
        "--balance covering",
        2,
        "Line 5 of the model: No factor is called \"Oss\". Did you mean \"Os\"?"
    )]
    [InlineData("IF [Os] = \"Mac\" [Cores] = 1;", "--balance covering", 2, "needs THEN")]
    [InlineData("IF [Os] = \"Mac\" THEN [Cores] = 1;", "", 2, "--balance covering")]
    [InlineData("IF Os = \"Mac\" THEN Cores = 1;", "--balance covering", 2, "Line 5 of the model")]
    [InlineData("Os = \"Mac\";", "--balance covering", 2, "Line 5 of the model")]
    [InlineData("[Cores] > 8;", "--balance covering", 3, "leave no run")]
    [InlineData("", "--balance covering --forbid Os=Linx,Cores=1", 2, "Its levels are Linux, Mac, Windows")]
    [InlineData("", "--interactions Os:Brwser", 2, "The factors are Os, Browser, Cores")]
    [InlineData("", "--fold-over", 2, "'Os' has 3")]
    [InlineData("", "--catalog L9 --columns 1,2", 2, "Give one for each")]
    [InlineData("", "-o --optimize", 2, "-o needs a value")]
    public void A_rule_or_an_option_is_never_ignored(string rules, string flags, int code, string cause) =>
        Outcome.Piped(Model + rules, $"build --factor-file - {flags}").Refuses(code, cause);

    [Fact]
    public void A_suite_is_checked_against_its_model_and_what_it_lacks_is_named()
    {
        using var folder = new Scratch();
        string model = folder.Write("model.txt", Model + "IF [Os] = \"Linux\" THEN [Browser] <> \"Safari\";");
        string[] lines = Outcome.Of("build --balance covering --factor-file", model).Exits(0).Text.Split('\n');
        Outcome.Piped(string.Join("\n", lines), "verify - --balance covering --factor-file", model).Exits(0);
        Outcome
            .Piped(string.Join("\n", lines), "verify - --balance covering")
            .Exits(1)
            .Prints("Os=Linux, Browser=Safari");
        Outcome
            .Piped(string.Join("\n", lines), "verify - --balance covering --forbid Os=Linux,Browser=Safar")
            .Refuses(2, "has no level \"Safar\"");
        Outcome
            .Piped(
                string.Join("\n", lines.Where(line => !line.Contains("Mac", StringComparison.Ordinal))),
                "verify - --balance covering --factor-file",
                model
            )
            .Exits(1)
            .Prints("Os=Mac, Browser=Edge");
    }

    [Fact]
    public void A_costly_balance_and_an_unusable_level_are_said_on_standard_error()
    {
        Assert.Contains(
            "840 runs. With --balance proportional, 49 runs",
            Outcome.Of("build --levels 2,3,4,5,7").Exits(0).Error,
            StringComparison.Ordinal
        );
        Assert.Empty(Outcome.Of("build --levels 2,3,4,5,7 --balance equal").Exits(0).Error);
        Assert.Contains(
            "no run with F1=0",
            Outcome.Of("build -m 3 -s 2 --balance covering --forbid F1=0,F2=0;F1=0,F2=1").Exits(0).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Explain_compares_the_choices_and_lists_what_is_confounded_within_80_columns()
    {
        Outcome explained = Outcome.Of($"explain {Three}").Exits(0).Prints("Heat: fully with Time:Load");
        Assert.Matches(@"^Choices for 3 factors\n.*\n  Full factorial +8 +4 ", explained.Text);
        Assert.Matches(@"\n  Strength 2 +4 +0 ", explained.Text);
        Outcome.Of("explain --catalog L12 --columns 1-3").Exits(0).Prints("F1: in part with F2:F3 (11%)");
        foreach (
            string flags in (string[])
                [
                    "--levels 2,3,4,5,7 --balance proportional --blocks 7",
                    "-n 243 -m 30 -s 3",
                    "-m 4 -s 3 --balance covering --forbid F1=0,F2=1",
                ]
        )
        {
            Assert.All(Outcome.Of($"explain {flags}").Exits(0).Text.Split('\n'), line =>
                Assert.True(line.Length <= 80, line)
            );
        }
    }

    private static string[][] Cells(string words) =>
        [
            .. Outcome
                .Of(words)
                .Exits(0)
                .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(',')),
        ];
}
