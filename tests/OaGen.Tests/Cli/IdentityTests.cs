using System.Text.Json;

namespace OaGen.Tests.Cli;

/// <summary>The tool tells which array a table is, and which entries meet a request.</summary>
public sealed class IdentityTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_relabelled_table_is_named_with_a_mapping_that_gives_the_entry()
    {
        Outcome copy = Outcome.Of("build --recipe", "reorder(shuffle(catalog(L18), 3), 1)").Exits(0),
            entry = Outcome.Of("build --catalog L18");
        Outcome.Piped(copy.Bytes, "verify -").Exits(0).Prints("L18, relabelled");
        Outcome.Piped(copy.Bytes, "verify - --catalog L18").Exits(1).Prints("the same array up to");
        Outcome.Piped(entry.Bytes, "verify -").Exits(0).Prints("L18, cell for cell");

        JsonElement report = Report(copy),
            same = report.GetProperty("sameAs")[0];
        Assert.Equal(Report(entry).GetProperty("canonical").GetString(), report.GetProperty("canonical").GetString());
        Assert.Equal("L18", same.GetProperty("name").GetString());
        Assert.All(copy.Rows.Index(), run =>
            Assert.All(run.Item.Zip(same.GetProperty("columns").EnumerateArray()), cell =>
                Assert.Equal(
                    entry.Rows[same.GetProperty("runs")[run.Index].GetInt32() - 1][
                            cell.Second.GetProperty("column").GetInt32() - 1
                        ],
                    cell.Second.GetProperty("levels")[cell.First].GetInt32()
                )
            )
        );
    }

    [Fact]
    public void Another_array_of_an_entrys_size_is_not_given_its_name() =>
        Assert.False(Report(Outcome.Of("build -n 27 -m 13 -s 3 --seed 1")).TryGetProperty("sameAs", out _));

    [Fact]
    public void Verify_says_whether_the_certificate_held()
    {
        string proof = folder["proof.json"];
        Outcome table = Outcome.Of("build -m 4 -s 3 --certificate", proof).Exits(0),
            other = Outcome.Of("build -m 4 -s 3 --seed 1");
        Outcome.Piped(table.Bytes, "verify - --certificate", proof).Exits(0).Prints("Certificate    holds");
        Outcome
            .Piped(other.Bytes, "verify - --json --certificate", proof)
            .Exits(1)
            .Prints("\"certificateHolds\":false");
    }

    [Theory]
    [InlineData("-n 27 -m 13 -s 3 --count 4", 0, 4)]
    [InlineData("-n 81 -m 10 -s 3 --resolvable 1 --count 2", 0, 2)]
    [InlineData("-n 9 -m 4 -s 3", 4, 1)]
    public void A_pool_is_a_catalog_that_verifies(string flags, int code, int count)
    {
        string path = folder["pool.oacatalog"];
        Outcome.Of($"pool {flags} -o", path).Exits(code);
        Outcome.Of("catalog --check", path).Exits(0).Prints($"{count} of {count} verified");
    }

    [Theory]
    [InlineData("--catalog L18", "names one table")]
    [InlineData("-m 5 -s 4 --strong 2+", "takes no --strong")]
    [InlineData("-m 4 -s 3 --count 0", "from 1 to 256")]
    public void A_pool_needs_a_size_and_a_count(string flags, string cause) =>
        Outcome.Of($"pool {flags}").Refuses(2, cause);

    [Theory]
    [InlineData("PB12", "PB12")]
    [InlineData("Plackett", "PB20")]
    [InlineData("Nordstrom", "Nordstrom-Robinson")]
    [InlineData("Todorov", "n196-14^6")]
    [InlineData("18", "L18")]
    [InlineData("OA(36, 12, 3, 2)", "L36")]
    [InlineData("2^2 6^2", "n36-2^13-6^2")]
    [InlineData("013007C9FF", "PB12")]
    public void The_catalog_finds_names_authors_sizes_and_hashes(string text, string name) =>
        Outcome.Of("catalog --json", text).Exits(0).Prints($"\"name\":\"{name}\"");

    [Fact]
    public void A_request_that_only_an_entry_meets_is_told_how_to_use_it()
    {
        var array = OrthogonalArray.Create(729, 14, 3, 4);
        string entry =
                $"oagen-catalog 1\n[wide]\nruns = 729\nlevels = 3^14\nrecipe = {array.Recipe}\norigin = A test\n",
            good = folder.Write("good.oacatalog", $"{entry}sha256 = {array.Sha256}\n"),
            bad = folder.Write("bad.oacatalog", $"{entry}sha256 = {new string('0', 64)}\n");
        const string request = "build -n 729 -m 13 -s 3 -t 4";
        Outcome.Of($"{request} --edition 1 --catalog-file", good).Refuses(4, "--catalog wide and --columns \"1-13\"");
        Outcome.Of($"{request} --edition 1 --catalog-file", bad).Refuses(4, "no construction here");
        Assert.Equal(
            array.Matrix.Rows().Select(row => row[..13]),
            Outcome.Of($"{request} --catalog wide --columns 1-13 --catalog-file", good).Exits(0).Rows
        );
        Assert.Contains(
            "[wide] of your catalog does this in 729 runs",
            Outcome.Of("build -m 14 -s 3 -t 4 --edition 1 --catalog-file", good).Exits(0).Error,
            StringComparison.Ordinal
        );
    }

    private static JsonElement Report(Outcome table) =>
        Outcome.Piped(table.Bytes, "verify - --canonical --json").Exits(0).Json.GetProperty("arrays")[0];
}
