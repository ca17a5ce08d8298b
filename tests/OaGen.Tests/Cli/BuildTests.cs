using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using OaGen.Testing;

namespace OaGen.Tests.Cli;

public class BuildTests
{
    [Fact]
    public void The_default_is_CSV_with_one_header_row_and_the_library_s_table()
    {
        Outcome built = Outcome.Of("build -n 27 -m 13 -s 3").Exits(0);
        Assert.StartsWith("F1,F2,F3,", built.Text, StringComparison.Ordinal);
        Assert.Empty(built.Error);
        Assert.True(BruteForce.HasStrength(built.Rows, BruteForce.Fixed(13, 3), 2));
        Assert.Equal(BruteForce.Rows(OrthogonalArray.Create(n: 27, m: 13, s: 3).Table, 13), built.Rows);
    }

    [Theory]
    [InlineData("-n 4 -m 3 -s 2")]
    [InlineData("-n 18 -m 8 --levels 2,3,3,3,3,3,3,3")]
    [InlineData("-n 16384 -m 2 -s 128")]
    [InlineData("-n 5 -m 3 -s 5 -t 1")]
    [InlineData("-n 12 -m 1 -s 12 -t 1")]
    public void Every_format_reads_back_as_the_same_bytes(string request)
    {
        string hash = Convert.ToHexStringLower(
            SHA256.HashData(Outcome.Of($"build {request} --format bytes").Exits(0).Bytes)
        );
        foreach (string format in OaGen.Cli.ArrayWriter.Formats)
        {
            Outcome report = Outcome
                .Piped(
                    Outcome.Of($"build {request} --format {format}").Exits(0).Bytes,
                    $"verify - {request} --sha256 {hash}"
                )
                .Exits(0);
            Assert.Empty(report.Error);
        }
    }

    [Fact]
    public void The_JSON_holds_the_claims_and_a_recipe_that_rebuilds_the_rows()
    {
        JsonElement json = Outcome
            .Of("build -n 64 -m 5 -s 4 --slices 4 --collapsed-levels 2 --format json")
            .Exits(0)
            .Json;
        Assert.Equal(
            ["runs", "factors", "levels", "strength", "recipe", "sha256", "projection", "rows"],
            json.EnumerateObject().Select(member => member.Name)
        );
        int[][] rows = json.GetProperty("rows").Deserialize<int[][]>()!;
        int[] projection = json.GetProperty("projection").Deserialize<int[]>()!;
        Assert.All(rows.Chunk(16), slice =>
            Assert.True(BruteForce.HasStrength(BruteForce.Collapse(slice, projection), BruteForce.Fixed(5, 2), 2))
        );
        Assert.Equal(BruteForce.Strength(rows, BruteForce.Fixed(5, 4)), json.GetProperty("strength").GetInt32());
        Assert.Equal(
            rows,
            Outcome
                .Of(
                    "build --recipe",
                    json.GetProperty("recipe").GetString()!,
                    "--sha256",
                    json.GetProperty("sha256").GetString()!
                )
                .Exits(0)
                .Rows
        );
    }

    [Theory]
    [InlineData("build -n 17 -m 3 -s 2", 3, "multiple of 4")]
    [InlineData("explain -n 81 -m 41 -s 3", 3, "-n 81 -m 40 -s 3")]
    [InlineData("build -n 100 -m 5 -s 10", 4, "-s 10")]
    [InlineData(
        "build -m 3 -s 2 --sha256 0000000000000000000000000000000000000000000000000000000000000000",
        1,
        "SHA-256"
    )]
    [InlineData("build -n 2147483647 -m 2147483647 -s 2", 2, "limit")]
    [InlineData("build -n 0 -m 3 -s 2", 2, "-n is 0")]
    [InlineData("build -m -3 -s 2", 2, "-m is -3")]
    [InlineData("build -m three", 2, "whole number")]
    [InlineData("build -m 3 -s 4 --slices 2", 2, "--slices needs --collapsed-levels")]
    [InlineData("build -m 2 -s 2 -t 3", 2, "-t 2")]
    [InlineData("build -m 3 -s 2 --format yaml", 2, "csv, tsv, json")]
    [InlineData("build -m 3 -s 2 --certificate -", 2, "same place")]
    [InlineData("build --level 2,3", 2, "\"--levels\"")]
    [InlineData("build", 2, "--levels")]
    [InlineData("bild", 2, "\"build\"")]
    [InlineData("", 2, "Usage")]
    public void A_refusal_has_its_exit_code_and_speaks_in_flags(string command, int code, string cause) =>
        Outcome.Of(command).Refuses(code, cause);

    [Fact]
    public void The_nearest_requests_work_as_they_are_spelled()
    {
        MatchCollection offers = Regex.Matches(Outcome.Of("build -n 81 -m 41 -s 3").Error, @"\((-[^)]*)\)");
        Assert.NotEmpty(offers);
        Assert.All(offers, offer => Outcome.Of("build " + offer.Groups[1].Value).Exits(0));
    }

    [Fact]
    public void Binary_formats_stay_off_the_screen() =>
        Outcome.OnScreen("", "build -m 3 -s 2 --format bytes").Refuses(2, "-o");

    [Fact]
    public void Explain_shows_the_plan_and_the_attribute() =>
        Outcome
            .Of("explain -n 81 -m 40 -s 3")
            .Exits(0)
            .Prints("OA(81, 40, 3, 2)")
            .Prints("E(")
            .Prints("[OrthogonalArray(n: 81, m: 40, s: 3)]");

    [Fact]
    public void Explain_gives_the_lower_bound_beside_the_runs() =>
        Outcome.Of("explain -m 7 -s 2").Exits(0).Prints("lower bound is 8");

    [Theory]
    [InlineData("--help", "Exit codes")]
    [InlineData("verify --help", "--columns")]
    [InlineData("--version", ".")]
    public void Help_goes_to_standard_output(string command, string part) => Outcome.Of(command).Exits(0).Prints(part);
}
