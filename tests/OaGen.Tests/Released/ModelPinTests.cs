using System.Security.Cryptography;
using OaGen.Studies;
using OaGen.Testing;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Released;

/// <summary>The designs for a model of release 3. A failure here is a broken promise, not a stale value.</summary>
public class ModelPinTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Released");

    [Fact]
    public void Commands_for_a_model_keep_their_bytes()
    {
        string[][] pins =
        [
            .. File.ReadLines(Path.Combine(Folder, "commands-3-designs.tsv"))
                .Where(line => line[0] != '#')
                .Select(line => line.Split('\t')),
        ];
        Assert.NotEmpty(pins);
        foreach (string[] pin in pins)
        {
            string[] sheet = pin[1].EndsWith("--augment", StringComparison.Ordinal) ? [Sheet] : [];
            string hash = Convert.ToHexStringLower(SHA256.HashData(Outcome.Of(pin[1], sheet).Exits(0).Bytes));
            Assert.Equal((pin[0], pin[1]), (hash[..12], pin[1]));
        }
    }

    [Fact]
    public void A_stored_sheet_fits_its_study_and_its_certificate()
    {
        RunSheet sheet = RunSheet.Load(Sheet);
        Assert.Empty(sheet.Warnings);
        Assert.True(sheet.Study is { Model: ModelKind.Quadratic, Factors: [{ IsRange: true }, ..] });
        Outcome.Of("verify", Sheet, "--certificate", Path.Combine(Folder, "certificate-3-designs.json")).Exits(0);
    }

    private static string Sheet => Path.Combine(Folder, "sheet-3-designs.csv");
}
