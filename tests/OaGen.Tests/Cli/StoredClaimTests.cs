using System.Text.Json.Nodes;

namespace OaGen.Tests.Cli;

/// <summary>What a certificate or a JSON table says about a design is held against the file, all of it.</summary>
public class StoredClaimTests
{
    [Theory]
    [InlineData("1111111")]
    [InlineData("11111111")]
    [InlineData("12345678")]
    public void A_certificate_does_not_pass_other_blocks_than_it_claims(string blocks)
    {
        using var folder = new Scratch();
        string[] lines = Outcome
            .Of("build --factor A=1,3 --factor B=10,20 --factor C=5,7 --blocks 2 --certificate", folder["k.json"])
            .Text.TrimEnd()
            .Split('\n');
        IEnumerable<string> edited =
            from line in lines[1..]
            let cells = line.Split(',')
            select string.Join(",", [.. cells[..2], $"{(blocks + "2")[cells[0][0] - '1']}", .. cells[3..]]);
        Outcome
            .Piped(string.Join("\n", edited.Prepend(lines[0])), "verify - --certificate", folder["k.json"])
            .Exits(1)
            .Prints("blocks have");
    }

    [Theory]
    [InlineData("--factor C=no,yes --balance covering --forbid C=yes")]
    [InlineData("--factor C=hi,lo,x,m --strong 2+ --seed 4")]
    public void A_sheet_passes_its_own_certificate_which_keeps_its_kind(string flags)
    {
        using var folder = new Scratch();
        (string sheet, string proof) = (folder["s.csv"], folder["s.json"]);
        Outcome.Of($"build --factor A=1,2,3,4 --factor B=d,c,b,a {flags} -o", sheet, "--certificate", proof).Exits(0);
        Outcome.Of("verify", sheet, "--certificate", proof).Exits(0);
        var stored = Certificate.FromJson(File.ReadAllText(proof));
        Assert.True(stored is { Strong: "2+" } or { Balance: LevelBalance.Covering });
    }

    [Theory]
    [InlineData("-m 6 -s 2 --blocks 2 --interactions F1:F2", "blocks", "4")]
    [InlineData("-m 6 -s 2 --interactions F1:F2", "interactions", "\"F1:F2,F3:F4\"")]
    [InlineData("-m 4 -s 2 --balance covering --forbid F1=0,F2=0", "forbid", "\"F1=1,F2=1\"")]
    [InlineData("-m 4 -s 2 --balance covering", "balance", "\"proportional\"")]
    [InlineData("-m 3 -s 4 --strong 2+", "strong", "\"3\"")]
    public void A_false_member_of_a_JSON_table_gets_a_warning(string flags, string member, string value)
    {
        string table = Outcome.Of($"build {flags} --format json").Text;
        JsonNode edited = JsonNode.Parse(table)!;
        edited[member] = JsonNode.Parse(value);
        Assert.Empty(ArrayFile.Parse(table)[0].Warnings);
        Assert.Contains("false claim", Assert.Single(ArrayFile.Parse(edited.ToJsonString())[0].Warnings));
    }
}
