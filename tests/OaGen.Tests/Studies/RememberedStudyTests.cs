using System.Globalization;
using System.Text.Json;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Studies;

public sealed class RememberedStudyTests : IDisposable
{
    private const string Build =
        "build --factor Size=1-2,3-4 --factor Heat=200,240 --factor Mix=slow,fast --interactions Heat:Mix --replicates 2 --response Y -o";

    private readonly Scratch folder = new();
    private readonly string sheet;
    private readonly List<string[]> rows;

    /// <summary>Columns: StdOrder, RunOrder, Replicate, Size, Heat, Mix, Y. Only the interaction matters.</summary>
    public RememberedStudyTests()
    {
        sheet = folder["sheet.csv"];
        Outcome.Of(Build, sheet).Exits(0);
        rows = Sheets.Fill(sheet, cell =>
            ((cell("Heat") == "240") == (cell("Mix") == "fast") ? 10 : 0)
            + (cell("Mix") == "fast" ? 2 : 0)
            + (cell("Replicate") == "1" ? 0.1 : 0)
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_interactions_survive_sorting_and_added_and_removed_columns()
    {
        IEnumerable<string[]> sorted = rows.Skip(1).OrderBy(row => row[5], StringComparer.Ordinal).Prepend(rows[0]);
        Sheets.Write(sheet, sorted.Select((row, i) => row[3..].Prepend(i == 0 ? "Shift" : $"{i % 2}")));
        Dictionary<string, JsonElement> terms = Terms(Analyze().Exits(0));
        Assert.Equal(["Heat", "Heat:Mix", "Mix", "Size"], terms.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(2, terms["Mix"].GetProperty("effect").GetDouble(), 9);
        Assert.Equal(10, terms["Heat:Mix"].GetProperty("effect").GetDouble(), 9);
    }

    [Fact]
    public void Labels_that_a_spreadsheet_made_dates_of_are_known_by_their_runs()
    {
        File.WriteAllText(
            sheet,
            File.ReadAllText(sheet).Replace("1-2", "02-Jan").Replace("3-4", "04-Mar").Replace(",200,", ",200.00,")
        );
        Outcome outcome = Analyze().Exits(0);
        Assert.Contains("Heat:Mix", Terms(outcome).Keys);
        Assert.DoesNotContain("does not fit", outcome.Error);
    }

    [Theory]
    [InlineData("Mix", "Stir", "no column Mix")]
    [InlineData("slow", "idle", "no level 'idle'")]
    public void A_study_that_no_longer_fits_is_named_and_not_used(string old, string typed, string cause)
    {
        File.WriteAllText(sheet, File.ReadAllText(sheet).Replace(old, typed));
        Outcome outcome = Analyze().Exits(0);
        Assert.Equal(3, Terms(outcome).Count);
        Assert.Contains("sheet.study.json does not fit", outcome.Error);
        Assert.Contains(cause, outcome.Error);
        Analyze("--study", folder["sheet.study.json"]).Refuses(2, cause);
    }

    [Fact]
    public void A_column_that_was_sorted_alone_is_noticed()
    {
        string[] heats = [.. rows.Skip(1).Select(row => row[4]).Order(StringComparer.Ordinal).Prepend("Heat")];
        Sheets.Write(sheet, rows.Select((row, i) => (string[])[.. row[..4], heats[i], .. row[5..]]));
        Assert.Contains("sorted without the others", Analyze().Error);
    }

    [Fact]
    public void A_changed_row_and_a_lost_one_are_named()
    {
        rows[3][4] = rows[3][4] == "200" ? "240" : "200";
        Sheets.Write(sheet, rows.SkipLast(1));
        string error = Analyze().Exits(0).Error;
        Assert.Contains("not those that were planned in line 4", error);
        Assert.Contains($"lacks StdOrder {rows[^1][0]}", error);
    }

    [Fact]
    public void A_sheet_saved_under_another_name_hears_of_its_study()
    {
        File.Copy(sheet, folder["results.csv"]);
        string error = Outcome.Of("analyze --response Y", folder["results.csv"]).Exits(0).Error;
        Assert.Contains("sheet.study.json fits this sheet", error);
    }

    [Fact]
    public void A_sheet_that_has_moved_is_told_its_study()
    {
        File.Move(folder["sheet.study.json"], folder["plan.json"]);
        Assert.DoesNotContain("Heat:Mix", Terms(Analyze().Exits(0)).Keys);
        Assert.Contains("Heat:Mix", Terms(Analyze("--study", folder["plan.json"]).Exits(0)).Keys);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "format version 2")]
    [InlineData("\"interactions\"", "\"interaction\"", "no member \"interaction\"")]
    [InlineData("[\"Heat\", \"Mix\"]", "[\"Heat\", \"Max\"]", "No factor is called \"Max\"")]
    [InlineData("\"0 0 0\"", "\"0 0 7\"", "does not fit its factors")]
    [InlineData("\"design\": {", "\"design\": ", "cannot be read")]
    public void A_damaged_study_is_an_error_that_names_it(string old, string damaged, string cause)
    {
        string path = folder["sheet.study.json"];
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, damaged));
        Analyze().Refuses(2, cause);
        Outcome.Of("verify", sheet).Refuses(2, "sheet.study.json");
    }

    [Fact]
    public void No_damage_to_a_study_gives_anything_but_a_format_error()
    {
        string json = File.ReadAllText(folder["sheet.study.json"]);
        var random = new Random(20);
        int refused = 0;
        for (int round = 0; round < 1000; round++)
        {
            int at = random.Next(json.Length - 9);
            string[] pieces = ["", "-1", "\"\"", "[]", "{}", "null", "0", "99999999999", ","];
            folder.Write("sheet.study.json", json.Remove(at, random.Next(9)).Insert(at, pieces[round % pieces.Length]));
            Exception? failure = Record.Exception(() => RunSheet.Load(sheet).Study);
            Assert.True(failure is null or ArrayFormatException, failure?.ToString());
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 999);
    }

    [Fact]
    public void Points_with_lists_are_known_as_points()
    {
        Outcome.Of("sample -n 60 --input A=a,b --input B=1,2,3 --input x=uniform(0,1) --response y -o", sheet).Exits(0);
        Sheets.Fill(sheet, cell => 10 * double.Parse(cell("x"), CultureInfo.InvariantCulture));
        JsonElement response = Outcome.Of("analyze --json --response y", sheet).Exits(0).Json.GetProperty("responses")[
            0
        ];
        Assert.Equal(5, response.GetProperty("mean").GetDouble(), 0.05);
        Assert.Equal(3, response.GetProperty("indices").GetArrayLength());
    }

    [Theory]
    [InlineData(Build)]
    [InlineData("build -m 3 -s 2 -o")]
    [InlineData("sample -n 9 -m 2 -o")]
    public void Writing_over_results_keeps_them_with_their_study(string command)
    {
        (string results, string study) = (File.ReadAllText(sheet), File.ReadAllText(folder["sheet.study.json"]));
        Assert.Contains("sheet.old1.csv", Outcome.Of(command, sheet).Exits(0).Error);
        Assert.Equal(results, File.ReadAllText(folder["sheet.old1.csv"]));
        Assert.Equal(study, File.ReadAllText(folder["sheet.old1.study.json"]));

        // What was just written can be made again, so it is not kept.
        Assert.DoesNotContain("kept", Outcome.Of(Build, sheet).Exits(0).Error);
        Assert.Equal(4, folder.Names.Count());
    }

    [Fact]
    public void Writing_over_the_factor_file_keeps_it()
    {
        string factors = folder.Write("f.csv", "A,1,2\nB,1,2\nC,1,2\n");
        Outcome.Of("build --factor-layout rows --factor-file", factors, "-o", factors).Exits(0);
        Assert.Equal("A,1,2\nB,1,2\nC,1,2\n", File.ReadAllText(folder["f.old1.csv"]));
    }

    private static Dictionary<string, JsonElement> Terms(Outcome outcome) =>
        outcome
            .Json.GetProperty("responses")[0]
            .GetProperty("terms")
            .EnumerateArray()
            .ToDictionary(term => term.GetProperty("name").GetString()!);

    private Outcome Analyze(params string[] more) => Outcome.Of("analyze --json --response Y", [sheet, .. more]);
}
