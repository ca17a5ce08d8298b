using System.Security.Cryptography;
using static OaGen.Tests.Formats.Tables;

namespace OaGen.Tests.Cli;

public sealed class CatalogCommandTests : IDisposable
{
    internal const string Twelve = "n12-2^4-3^1";

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_Markdown_page_has_a_row_for_each_entry() =>
        Assert.Equal(
            ArrayCatalog.BuiltIn.Entries.Select(entry => $"| `{entry.Name}` "),
            Outcome
                .Of("catalog --markdown")
                .Exits(0)
                .Text.Split('\n')
                .Where(line => line is ['|', ' ', '`', ..])
                .Select(line => line[..line.IndexOf('|', 1)])
        );

    [Fact]
    public void An_entry_is_found_by_name_or_by_size()
    {
        Outcome.Of("catalog").Exits(0).Prints(Twelve);
        Outcome.Of("catalog", Twelve.ToUpperInvariant()).Exits(0).Prints("OA(12, 2^4 3^1, 2)").Prints("SHA-256");
        Outcome.Of("catalog -n 12 --levels 2,3,2 --json").Exits(0).Prints(Twelve);
        Assert.All(Outcome.Of("catalog -s 3 -m 13 --json").Json.GetProperty("entries").EnumerateArray(), entry =>
            Assert.True(entry.GetProperty("levels").EnumerateArray().Count(levels => levels.GetInt32() == 3) >= 13)
        );
        Outcome.Of("catalog", Twelve + "1").Refuses(2, $"\"{Twelve}\"");
    }

    [Fact]
    public void An_entry_of_the_user_s_catalog_is_built_from_the_file_beside_it()
    {
        string catalog = Mine(Nine);
        Outcome.Of("catalog --check", catalog).Exits(0).Prints("1 of 1 verified");
        Assert.Equal(Nine, Outcome.Of("build --catalog mine --catalog-file", catalog).Exits(0).Rows);
        Outcome.Of("build --catalog mind --catalog-file", catalog).Refuses(2, "\"mine\"");
    }

    [Fact]
    public void A_false_entry_is_placed_in_the_catalog_and_in_its_table()
    {
        string catalog = Mine([.. Nine[..4], [1, 1, 2, 1], .. Nine[5..]]);
        Outcome
            .Of("catalog --check --catalog-file", catalog)
            .Exits(1)
            .Prints("my.oacatalog, line 2")
            .Prints("nine.txt, line 5, column 4");
        Outcome.Of("build --catalog mine --catalog-file", catalog).Refuses(1, "strength");
    }

    [Fact]
    public void A_missing_table_a_malformed_catalog_and_a_name_in_two_catalogs_are_bad_input()
    {
        string catalog = Mine(Nine);
        Outcome
            .Of("catalog", catalog, folder.Write("again.oacatalog", File.ReadAllText(catalog)))
            .Refuses(2, "is taken");
        Outcome.Of("catalog", folder.Write("bad.oacatalog", "hello")).Refuses(2, "bad.oacatalog: Line 1");
        File.Delete(folder["nine.txt"]);
        Outcome.Of("catalog --check", catalog).Exits(2).Prints("not found");
    }

    private string Mine(int[][] rows)
    {
        folder.Write("nine.txt", Spell(rows, " ", level => $"{level + 1}"));
        string hash = Convert.ToHexStringLower(
            SHA256.HashData([.. Nine.SelectMany(row => row).Select(level => (byte)level)])
        );
        return folder.Write(
            "my.oacatalog",
            $"oagen-catalog 1\n[mine]\nruns = 9\nlevels = 3^4\nfile = nine.txt\nsha256 = {hash}\norigin = a test\n"
        );
    }
}
