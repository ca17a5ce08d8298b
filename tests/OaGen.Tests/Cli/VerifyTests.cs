using System.Text.Json;
using OaGen.Testing;
using static OaGen.Tests.Formats.Tables;

namespace OaGen.Tests.Cli;

public sealed class VerifyTests : IDisposable
{
    private static readonly string Good = Spell(Nine, " ");

    /// <summary>Run 6 has the wrong level of C, on line 8 and in column 4.</summary>
    private static readonly string Bad =
        "My design\nRun,A,B,C,D\n" + Sheet((run, levels) => $"{run},{(run == 6 ? "1,2,1,2" : levels)}");

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_report_is_plain_text_when_piped()
    {
        Outcome report = Outcome
            .Piped(Good, "verify -")
            .Exits(0)
            .Prints("OK             OA(9, 4, 3, 2)")
            .Prints("9 runs, 4 factors")
            .Prints("A3 = 8, A4 = 0");
        Assert.True(System.Text.Ascii.IsValid(report.Bytes));
        Assert.DoesNotContain('\u001B', report.Text);
    }

    [Fact]
    public void The_report_on_a_screen_shows_text_that_looks_like_markup_as_it_is() =>
        Outcome
            .OnScreen(Bad.Replace("C", "[red]", StringComparison.Ordinal), "verify -")
            .Exits(1)
            .Prints("FAILED")
            .Prints("4 is [red]");

    [Fact]
    public void A_wrong_cell_is_placed_by_the_file_s_line_and_column()
    {
        Outcome
            .Piped(Bad, "verify -")
            .Exits(1)
            .Prints("run 6, column 4 is 1 and should be 0")
            .Prints("line 8, column 4")
            .Prints("Skipped index");
        JsonElement repair = Outcome
            .Piped(Bad, "verify - --json")
            .Exits(1)
            .Json.GetProperty("arrays")[0]
            .GetProperty("witness")
            .GetProperty("repair")[0];
        Assert.Equal(
            (6, 4, 8),
            (
                repair.GetProperty("run").GetInt32(),
                repair.GetProperty("column").GetInt32(),
                repair.GetProperty("line").GetInt32()
            )
        );
    }

    [Theory]
    [InlineData("-n 9 -m 4 -s 3", 0)]
    [InlineData("-t 1", 0)]
    [InlineData("-t 3", 1)]
    [InlineData("-t 5", 1)]
    [InlineData("-n 27", 1)]
    [InlineData("-s 4", 1)]
    [InlineData("--levels 3,3,3", 1)]
    [InlineData("--resolvable 1", 1)]
    [InlineData("--near-strength-three", 0)]
    public void The_exact_strength_is_reported_whatever_is_claimed(string claims, int code)
    {
        JsonElement array = Outcome.Piped(Good, "verify - --json " + claims).Exits(code).Json.GetProperty("arrays")[0];
        Assert.Equal(
            (2, code == 0),
            (array.GetProperty("strength").GetInt32(), array.GetProperty("holds").GetBoolean())
        );
        Assert.Equal([3, 3, 3, 3], array.GetProperty("levels").Deserialize<int[]>()!);
    }

    [Theory]
    [InlineData("--format xlsx", "-t 1")]
    [InlineData("--format text", "-t 1 -m 3")]
    [InlineData("--format text", "-t 1 --levels 6,2,3")]
    public void A_factor_with_a_level_for_every_run_is_not_taken_for_an_index(string format, string claims) =>
        Outcome
            .Piped(Outcome.Of("build --levels 6,2,3 -t 1 " + format).Bytes, "verify - " + claims)
            .Exits(0)
            .Prints("6 runs, 3 factors");

    [Theory]
    [InlineData("", 2, 1)]
    [InlineData("-m 3", 3, 0)]
    public void A_balanced_column_with_an_index_s_name_gets_a_warning_unless_it_is_claimed(
        string claims,
        int factors,
        int warnings
    )
    {
        JsonElement array = Outcome
            .Piped("Row,A,B\n1,1,1\n1,2,2\n2,1,2\n2,2,1\n3,1,1\n3,2,2\n4,1,2\n4,2,1\n", "verify - --json " + claims)
            .Exits(0)
            .Json.GetProperty("arrays")[0];
        Assert.Equal(
            (factors, warnings),
            (array.GetProperty("factors").GetInt32(), array.GetProperty("warnings").GetArrayLength())
        );
    }

    [Fact]
    public void The_failing_triples_are_those_of_a_plain_count()
    {
        Outcome built = Outcome.Of("build -n 27 -m 7 -s 3");
        int[][] expected =
        [
            .. BruteForce
                .Subsets(7, 3)
                .Where(set => !BruteForce.IsBalanced(built.Rows, BruteForce.Fixed(7, 3), set))
                .Select(set => set.Select(column => column + 1).ToArray()),
        ];
        Assert.Equal(
            expected,
            Outcome
                .Piped(built.Bytes, "verify - --json --failing-triples")
                .Json.GetProperty("arrays")[0]
                .GetProperty("failingTriples")
                .Deserialize<int[][]>()
        );
        Outcome
            .Piped(built.Bytes, "verify - --failing-triples")
            .Prints(string.Concat(expected.Select(set => $"    {string.Join(" ", set)}\n")));
    }

    [Fact]
    public void Every_array_of_every_file_is_reported_and_the_worst_decides_the_exit_code()
    {
        string many = folder.Write("many.oa", $"4 9 2\n1\n{Good}2\n{Good}-1\n"),
            bad = folder.Write("bad.csv", Bad),
            ragged = folder.Write("ragged.txt", Good + "1 2\n");
        Outcome.Of("verify", many, bad).Exits(1).Prints("many.oa, array 2");
        Assert.Equal(
            1,
            Outcome.Of("verify --array 2 --json", many).Exits(0).Json.GetProperty("arrays").GetArrayLength()
        );
        Outcome all = Outcome.Of("verify --json", ragged, many, folder["missing"], bad).Exits(2);
        Assert.Equal(
            [true, true, false],
            all.Json.GetProperty("arrays").EnumerateArray().Select(array => array.GetProperty("holds").GetBoolean())
        );
        Assert.Equal(10, all.Json.GetProperty("errors")[0].GetProperty("line").GetInt32());
        Assert.Contains("ragged.txt: Line 10, column 3", all.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_certificate_holds_for_its_table_only_and_only_unchanged()
    {
        Outcome.Of("build -m 4 -s 3 -o", folder["a.csv"], "--certificate", folder["a.json"]).Exits(0);
        Outcome.Of("verify", folder["a.csv"], "--certificate", folder["a.json"]).Exits(0);
        Outcome.Of("verify -t 3", folder["a.csv"], "--certificate", folder["a.json"]).Exits(1);
        Outcome
            .Piped(Spell(Outcome.Of("build -m 4 -s 3").Rows.Reverse(), " "), "verify - --certificate", folder["a.json"])
            .Exits(1)
            .Prints("SHA-256");
        string changed = File.ReadAllText(folder["a.json"])
            .Replace("\"strength\": 2", "\"strength\": 3", StringComparison.Ordinal);
        Outcome.Of("verify", folder["a.csv"], "--certificate", folder.Write("b.json", changed)).Exits(1);
        Outcome.Of("verify", folder["a.csv"], "--certificate", folder["a.csv"]).Refuses(2, "a.csv: Line 1");
    }

    [Fact]
    public void A_catalog_entry_is_a_claim_on_every_cell()
    {
        Outcome built = Outcome.Of("build --catalog", CatalogCommandTests.Twelve);
        Outcome.Piped(built.Bytes, "verify - --catalog", CatalogCommandTests.Twelve).Exits(0);
        Outcome
            .Piped(Spell(Enumerable.Reverse(built.Rows), " "), "verify - --catalog", CatalogCommandTests.Twelve)
            .Exits(1)
            .Prints("first differ in run 1");
    }

    [Fact]
    public void A_false_file_name_is_a_warning()
    {
        Outcome report = Outcome.Of("verify", folder.Write("oa.9.4.3.3.txt", Good)).Exits(0);
        Assert.Contains("claims strength 3", report.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("verify", "argument missing")]
    [InlineData("verify - --jsn", "\"--json\"")]
    [InlineData("verify - --array 0", "from 1")]
    [InlineData("verify - --columns 9", "up to 4")]
    [InlineData("verify .", "folder")]
    [InlineData("verify no-such-file", "no such file")]
    public void Bad_usage_is_refused_with_the_cause(string command, string cause) =>
        Outcome.Piped(Good, command).Refuses(2, cause);

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Outcome.Piped(Outcome.Of("build -m 4 -s 3 --format xlsx").Bytes[..500], "verify -").Refuses(2, "workbook");
}
