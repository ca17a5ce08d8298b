using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using OaGen.Testing;

namespace OaGen.Tests.Cli;

public class RunSheetTests
{
    private const string Bake = "build --factor Flour=rye,wheat --factor Celsius=160,180,200 --factor Salt=-0.5,1.25";

    // Each is a value of its own, and most could be taken for a formula, a comment, a rule, a heading or a separator.
    private static readonly string[] Awkward =
    [
        "=A1",
        "=1+1",
        "@x",
        "+x",
        "-x",
        "$=A1",
        "-5",
        "+7",
        "1.5",
        "-2.25",
        "1e-3",
        "007000",
        "0",
        "1",
        "2",
        "3",
        "-",
        "+",
        "--",
        "---",
        "a,b",
        "a;b",
        "a|b",
        "a&b",
        "a b c",
        "1 2 3",
        "say \"hi\"",
        "\"",
        "'",
        "#1",
        "% off",
        "// no",
        "Total",
        "mean",
        "A",
        "B",
        "C",
        "F1",
        "<b>&amp;",
        "é",
        "日本",
        "🍞",
        "_x0041_",
        "true",
        "NaN",
        "1/2",
        "{{x}}",
        "[1,]",
        "\\\\",
        "1234567890123456789",
        "Run",
        "Block",
        "Result",
        "Pattern",
        "id",
    ];

    [Fact]
    public void A_sheet_in_standard_order_is_the_array_with_its_levels_labelled()
    {
        string[][] lines = Cells(Outcome.Of(Bake).Exits(0).Text);
        string[][] labels =
        [
            ["rye", "wheat"],
            ["160", "180", "200"],
            ["-0.5", "1.25"],
        ];
        int[][] rows =
        [
            .. lines[1..]
                .OrderBy(line => Number(line[0]))
                .Select(line => line[2..].Select((label, factor) => Array.IndexOf(labels[factor], label)).ToArray()),
        ];
        Assert.Equal(["StdOrder", "RunOrder", "Flour", "Celsius", "Salt"], lines[0]);
        Assert.Equal(Outcome.Of("build --levels 2,3,2").Rows, rows);
        Assert.True(BruteForce.HasStrength(rows, [2, 3, 2], 2));
    }

    [Fact]
    public void Every_run_of_every_replicate_is_done_once_and_the_rows_are_in_run_order()
    {
        string[][] lines = Cells(Outcome.Of($"{Bake} --replicates 3").Exits(0).Text);
        Assert.Equal(["StdOrder", "RunOrder", "Replicate"], lines[0][..3]);
        Assert.Equal(Enumerable.Range(1, 36), lines[1..].Select(line => Number(line[1])));
        Assert.Equal(
            Enumerable.Range(0, 36),
            lines[1..].Select(line => (12 * (Number(line[2]) - 1)) + Number(line[0]) - 1).Order()
        );
        Assert.Equal(12, lines[1..].DistinctBy(line => (line[0], line[3], line[4], line[5])).Count());
    }

    [Fact]
    public void The_order_seed_changes_the_order_and_nothing_else()
    {
        string[][] one = Cells(Outcome.Of($"{Bake} --order-seed 1").Text),
            two = Cells(Outcome.Of($"{Bake} --order-seed 2").Text);
        Assert.NotEqual(one, two);
        Assert.Equal(
            one.OrderBy(line => line[0]).Select(line => line[2..]),
            two.OrderBy(line => line[0]).Select(line => line[2..])
        );
    }

    [Fact]
    public void A_released_run_order_never_changes() =>
        Assert.Equal(
            "2 6 1 3 8 7 4 9 5",
            string.Join(
                " ",
                Cells(
                    Outcome
                        .Of("build --seed 7 --factor A=a,b,c --factor B=1,2,3 --recipe", "E(column(3), column(3))")
                        .Exits(0)
                        .Text
                )[1..]
                    .Select(line => line[0])
            )
        );

    [Fact]
    public void In_CSV_a_formula_is_disarmed_and_a_number_takes_the_decimal_mark()
    {
        string[][] lines = Cells(
            Outcome.Of("build --factor @x=1,2 --factor B==A1,-5,-0.5,-x,v1.2,- --decimal ,").Exits(0).Text,
            ';'
        );
        Assert.Equal("'@x", lines[0][2]);
        Assert.Equal(
            ["'-x", "'=A1", "-", "-0,5", "-5", "v1.2"],
            lines[1..].Select(line => line[3]).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void In_a_workbook_text_is_text_and_numbers_are_numbers()
    {
        byte[] bytes = Outcome
            .Of("build --format xlsx --factor A=x,y --factor B==A1,$=A1,-5,0.25,007,1234567890123456789")
            .Exits(0)
            .Bytes;
        using var archive = new ZipArchive(new MemoryStream(bytes));
        XElement[] all = [.. XDocument.Load(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open()).Descendants()];
        ILookup<bool, string> cells = all.Where(cell =>
                cell.Name.LocalName == "c" && cell.Attribute("r")!.Value is ['D', .. not "1"]
            )
            .ToLookup(cell => cell.Attribute("t")?.Value is null or "n", cell => cell.Value);
        Assert.DoesNotContain(all, element => element.Name.LocalName == "f");
        Assert.Equal(["-5", "0.25"], cells[true].Distinct().Order(StringComparer.Ordinal));
        Assert.Equal(
            ["$=A1", "007", "1234567890123456789", "=A1"],
            cells[false].Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("--decimal ,")]
    [InlineData("--decimal , --separator ,")]
    [InlineData("--separator ;")]
    [InlineData("--separator tab --decimal comma")]
    [InlineData("--separator |")]
    [InlineData("--format xlsx")]
    public void Verify_reads_back_every_sheet_whatever_its_names_and_labels(string style)
    {
        var random = new Random(style.Length);
        for (int trial = 0; trial < 30; trial++)
        {
            int[] levels = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(2, 5))];
            int strength = levels.Length == 1 || trial % 5 == 0 ? 1 : 2,
                replicates = random.Next(3 - strength, 3);
            string[] factors =
            [
                .. Pick(levels.Length)
                    .Select(name => name.Replace('=', ':'))
                    .Zip(levels, (name, count) => $"--factor={name}={string.Join(",", Pick(count).Select(Quote))}"),
            ];
            Outcome sheet = Outcome
                .Of($"build {style} -t {strength} --replicates {replicates} --seed {trial}", factors)
                .Exits(0);
            Outcome read = Outcome.Piped(
                sheet.Bytes,
                $"verify - --json -t {strength} --levels {string.Join(",", levels)}"
            );
            Assert.True(
                read is { Code: 0, Error: "" },
                $"{string.Join(" ", factors)} x{replicates}\n{read.Error}{read.Text}"
            );
            int runs = Outcome.Of($"build -t {strength} --levels {string.Join(",", levels)}").Rows.Length;
            Assert.Equal(runs * replicates, read.Json.GetProperty("arrays")[0].GetProperty("runs").GetInt32());
        }

        string[] Pick(int count) => [.. Awkward.OrderBy(_ => random.Next()).Take(count)];

        static string Quote(string label) => $"\"{label.Replace("\"", "\"\"")}\"";
    }

    [Fact]
    public void A_factor_that_looks_like_a_response_gets_a_warning_that_says_how_to_verify_it()
    {
        Outcome sheet = Outcome.Of("build -t 1 --factor A=x,y --factor B=a,b,c,d").Exits(0);
        Assert.Contains("give --columns 3-4.", sheet.Error, StringComparison.Ordinal);
        Outcome.Piped(sheet.Bytes, "verify - -t 1 --levels 2,4 --columns 3-4").Exits(0);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--replicates 2 --factor Time=30,20,10 --seed 5")]
    public void The_certificate_is_that_of_the_sheet(string more)
    {
        using var folder = new Scratch();
        Outcome.Of($"{Bake} {more} -o", folder["a.xlsx"], "--certificate", folder["a.json"]).Exits(0);
        Outcome.Of("verify", folder["a.xlsx"], "--certificate", folder["a.json"]).Exits(0);
    }

    [Theory]
    [InlineData("Flour,rye,wheat\nCelsius,160,180,200\nSalt,-0.5,1.25")]
    [InlineData(
        "\uFEFFFactor;Level 1;Level 2;Level 3\r\n# the dough\r\n\"Flour\"; rye; wheat;\r\nCelsius;160;180;200\r\nSalt;-0,5;1,25;\r\n;;;\r\n"
    )]
    [InlineData("Flour\trye\twheat\nCelsius\t160\t180\t200\nSalt\t-0.5\t1.25\n")]
    [InlineData("sep=;\nParameter;Low;Mid;High\nFlour;rye;wheat\nCelsius;160;180;200\nSalt;-0,5;1,25\n")]
    public void A_factor_file_gives_the_same_sheet_as_the_flags(string file) =>
        Assert.Equal(Outcome.Of(Bake).Text, Outcome.Piped(file, "build --factor-file -").Exits(0).Text);

    [Theory]
    [InlineData("Flour,rye,wheat\nVessel,tin,stone\nFat,butter,oil\n")]
    [InlineData("Flour,Low,High\nVessel,Low,High\nFat,Low,High\n")]
    [InlineData("Flour,Rye,Wheat\nVessel,Tin,Stone\nFat,10,20\n")]
    [InlineData("Factor,Levels\nFlour,Rye,Wheat\nVessel,Tin,Stone\nFat,Butter,Oil\n")]
    public void A_square_factor_file_is_read_by_lines_where_something_speaks_for_that(string file) =>
        Assert.StartsWith(
            "StdOrder,RunOrder,Flour,Vessel,Fat\n",
            Outcome.Piped(file, "build --factor-file -").Exits(0).Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void Factors_take_the_first_free_columns_of_a_named_table_that_have_their_levels()
    {
        byte[] sheet = Outcome
            .Of("build --seed 3 --factor A=0,1,2 --factor B=0,1 --factor C=0,1,2 --recipe factorial(2,3,3,3)")
            .Exits(0)
            .Bytes;
        JsonElement read = Outcome.Piped(sheet, "verify - --json").Exits(0).Json.GetProperty("arrays")[0];
        Assert.Equal(
            OrthogonalArray.FromRecipe("factorial(2,3,3,3)").Matrix.SelectColumns([1, 0, 2]).Sha256,
            read.GetProperty("sha256").GetString()
        );
    }

    [Theory]
    [InlineData("--factor Time", "takes a name and its levels")]
    [InlineData("--factor =1,2", "has no name")]
    [InlineData("--factor Time=1", "at least two levels")]
    [InlineData("--factor Time=1,,2", "empty level")]
    [InlineData("--factor Time=1,1.0", "same level twice")]
    [InlineData("--factor Time==A1,'=A1", "same level twice")]
    [InlineData("--factor Time=a\u0001,b", "control character")]
    [InlineData("--factor flour=a,b", "Two factors are named")]
    [InlineData("--factor RunOrder=1,2", "keep for their own columns")]
    [InlineData("--factor Time=0,5;1,25", "semicolons")]
    [InlineData("-o sheet.xls", "would hold CSV, not XLS")]
    [InlineData("-m 4", "says otherwise")]
    [InlineData("--recipe factorial(3,3)", "no column of 2 levels left for 'Flour'")]
    [InlineData("--replicates 0", "must be positive")]
    [InlineData("--replicates 2000000000", "past the limit")]
    [InlineData("--format text", "csv or xlsx")]
    [InlineData("--format xlsx --decimal ,", "are for CSV")]
    [InlineData("--separator x", "--separator is")]
    public void A_sheet_that_makes_no_sense_is_refused_with_the_cause(string more, string cause) =>
        Outcome.Of($"{Bake} {more}").Refuses(2, cause);

    [Fact]
    public void Sheet_flags_need_factors() =>
        Outcome.Of("build -m 3 -s 2 --replicates 2").Refuses(2, "--replicates is for run sheets");

    [Theory]
    [InlineData("", "lists no factor")]
    [InlineData("Flour,rye,wheat\nCelsius,160\n", "Line 2: Factor 'Celsius' needs at least two levels")]
    [InlineData("1,Celsius,160,180\n", "Line 1: Each line holds one factor")]
    [InlineData("Flour;Vessel;Fat\nRye;Tin;Butter\nWheat;Stone;Oil\nSpelt;Pot;Lard\n", "--factor-layout columns")]
    public void A_bad_factor_file_is_refused_at_its_line(string file, string cause) =>
        Outcome.Piped(file, "build --factor-file -").Refuses(2, cause);

    private static string[][] Cells(string text, char separator = ',') =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(separator))];

    private static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
