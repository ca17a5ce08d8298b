using System.Text;

namespace OaGen.Tests.Catalogs;

public class CatalogTests
{
    private const string Table = "0 0 0\n0 1 1\n1 0 1\n1 1 0\n";

    private static readonly string Text = $"""
        oagen-catalog 1
        # A comment.

        [half fraction]
        aliases = H4; 2^(3-1)
        runs = 4
        levels = 2^3
        file = h.txt
        sha256 = {Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData([0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 0])
        )}
        origin = Typed in.

        [blocks]
        runs = 9
        levels = 3^3
        resolvable = 1
        recipe = scheme(3, 3)
        origin = A recipe.
        """;

    [Fact]
    public void An_entry_is_found_by_any_name_and_verified()
    {
        ArrayCatalog catalog = Parse(Text.Replace("\n", "\r\n"));
        Assert.Same(catalog.Find("Half_Fraction"), catalog.Find("h-4"));
        Assert.Equal(Counted.Digits("000 011 101 110"), catalog.Find("H4")!.Build().Matrix.Rows());
        Assert.Null(catalog.Find("H5"));
    }

    [Fact]
    public void An_entry_with_no_hash_is_told_the_line_to_add()
    {
        string line = "sha256 = " + OrthogonalArray.FromRecipe("scheme(3, 3)").Sha256;
        Assert.EndsWith(
            line,
            Assert.Throws<OrthogonalArrayException>(() => Parse(Text).Find("blocks")!.Build()).Message
        );
        Assert.Equal(1, Parse($"{Text}\n{line}").Find("blocks")!.Build().Certificate.Resolvable);
    }

    [Fact]
    public void An_entrys_levels_keep_a_column_that_looks_like_an_index()
    {
        string text =
            "oagen-catalog 1\n[one]\nruns = 4\nlevels = 4 2 2\nstrength = 1\nfile = h.txt\norigin = Typed in.";
        Assert.Equal(
            RefusalKind.HashDiffers,
            Assert
                .Throws<OrthogonalArrayException>(() => Parse(text, "0 0 0\n1 0 1\n2 1 0\n3 1 1\n").Entries[0].Build())
                .Refusal.Kind
        );
    }

    [Fact]
    public void A_changed_table_fails_its_entry()
    {
        Assert.NotNull(
            Assert
                .Throws<OrthogonalArrayException>(() => Parse(Text, Table.Replace("1 1 0", "1 1 1")).Entries[0].Build())
                .Refusal.Witness
        );
        Assert.Equal(
            RefusalKind.HashDiffers,
            Assert
                .Throws<OrthogonalArrayException>(() => Parse(Text, "0 1 1\n0 0 0\n1 0 1\n1 1 0").Entries[0].Build())
                .Refusal.Kind
        );
        Assert.Contains(
            "was not found",
            Assert.Throws<ArrayFormatException>(() => ArrayCatalog.Parse(Text).Entries[0].Build()).Message
        );
    }

    [Theory]
    [InlineData("oagen-catalog 1", "oagen-catalog 2", 1, "format version 2")]
    [InlineData("oagen-catalog 1", "", 4, "starts with the line")]
    [InlineData("[blocks]", "[h 4]", 12, "taken by the entry [half fraction] on line 4")]
    [InlineData("resolvable =", "resolveable =", 15, "Did you mean \"resolvable\"")]
    [InlineData("runs = 9", "runs = nine", 13, "whole number")]
    [InlineData("runs = 9", "levels = 3", 14, "already given on line 13")]
    [InlineData("file = h.txt", "", 4, "either a recipe or a file")]
    [InlineData("origin = Typed in.", "", 4, "no line \"origin")]
    public void A_malformed_catalog_is_told_its_line(string good, string bad, int line, string fault)
    {
        ArrayFormatException failure = Assert.Throws<ArrayFormatException>(() => Parse(Text.Replace(good, bad)));
        Assert.Equal(line, failure.Line);
        Assert.Contains(fault, failure.Message);
    }

    [Fact]
    public void A_mangled_catalog_never_crashes()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            string text = Mangler.Mangle(Text, random);
            Exception? failure = Record.Exception(() =>
                Parse(text)
                    .Entries.OrderBy(_ => random.Next())
                    .Select(entry => entry.Verify(null, new Effort(new Limits(1 << 14, 1 << 20), default)))
                    .ToList()
            );
            Assert.True(failure is null or ArrayFormatException or OrthogonalArrayException, $"{text}: {failure}");
        }
    }

    [Fact]
    public void Every_built_in_entry_verifies_and_passes_a_plain_count_of_all_or_some_columns()
    {
        // Edition 2 stores hundreds of mid-sized arrays, which would take most of a minute to count whole.
        HashSet<string> first = [.. Released.PinnedTests.Lines("catalog-names.tsv").Select(pin => pin[1])];
        Assert.All(ArrayCatalog.BuiltIn.Entries, entry =>
        {
            OrthogonalArray array = entry.Build();
            Assert.Equal(entry.Levels, array.Levels);
            if (array.Runs * Math.Pow(array.Factors, array.Strength) < (first.Contains(entry.Name) ? 1e9 : 1e7))
            {
                Counted.Check(array, entry.Claims);
            }
            else
            {
                Counted.CheckSome(array);
            }
        });
    }

    [Theory]
    [InlineData("Tabel1", "Table1")]
    [InlineData("taguci L18", "Taguchi-L18")]
    public void A_misspelt_name_gets_suggestions(string typed, string meant) =>
        Assert.Contains($"\"{meant}\"", Counted.Refused(new ArrayRequest { Catalog = typed }).Message);

    private static ArrayCatalog Parse(string text, string table = Table) =>
        ArrayCatalog.Parse(text, path => path == "h.txt" ? Encoding.UTF8.GetBytes(table) : null);
}
