using System.Text.RegularExpressions;

namespace OaGen.Package.Tests;

/// <summary>Runs the samples that were built with these tests.</summary>
public class SampleTests
{
    [Fact]
    public void Quickstart_prints_an_orthogonal_array_and_its_certificate()
    {
        string[] lines = Run("Quickstart").Split('\n');
        int[][] rows =
        [
            .. lines
                .Where(line => line.Length == 40 && line.All(char.IsAsciiDigit))
                .Select(line => line.Select(digit => digit - '0').ToArray()),
        ];
        Assert.Equal(81, rows.Length);
        Assert.True(BruteForce.HasStrength(rows, BruteForce.Fixed(40, 3), 2));
        Assert.Contains("OA(81, 40, 3, 2)", lines);
    }

    [Fact]
    public void Baking_finds_the_effects_that_its_model_has()
    {
        string output = Run("Baking");
        Assert.StartsWith("18 loaves", output, StringComparison.Ordinal);
        Assert.Matches(@"Height depends on Flour, [^.]*\(p < 0.05", output);
        Assert.Matches(@"Steam +False +True +\+(5.[6-9]|6.[0-4])", output);
        Assert.Matches(@"Vessel +\w+ +may be noise", output);
        Assert.Contains(
            "Wheat, Steam = True, Celsius = 240, Hydration = 0.75, ProofHours = 4",
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Compression_confirms_the_setting_that_it_finds()
    {
        string output = Run("Compression");

        // Which setting is best depends on the machine, but the one that is run again must be the one that was found.
        string level = Regex.Match(output, @"Best setting for Milliseconds[^$]*?Level +(\d)").Groups[1].Value;
        Assert.Contains("The 27 trials took", output, StringComparison.Ordinal);
        Assert.Matches($@"Confirmed: [1-9]\d+ ms from Tune {{ Level = {level},", output);
    }

    [Fact]
    public void Reaction_confirms_the_peak_that_its_model_has()
    {
        string output = Run("Reaction");
        Assert.Matches(@"Celsius, 8[7-9][.\]]", output);
        Assert.Contains("Confirmed.", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_catalog_sample_gives_one_table_by_its_entry_and_by_its_file() =>
        Assert.Contains("the same table: True", Run("Catalog"), StringComparison.Ordinal);

    [Fact]
    public void Simulation_has_less_error_than_Sobol_points()
    {
        string row = Run("Simulation").Split('\n').First(line => line.StartsWith("| OaGen", StringComparison.Ordinal));
        string[] ratios = [.. row.Split([' ', '|', '\r'], StringSplitOptions.RemoveEmptyEntries).Skip(1)];
        Assert.NotEmpty(ratios);
        Assert.All(ratios, ratio => Assert.Matches(@"^0[.,][0-6]\d$", ratio));
    }

    private static string Run(string sample)
    {
        string output = Path.GetRelativePath(
            Path.Combine(Repository.Root, "tests/OaGen.Package.Tests"),
            AppContext.BaseDirectory
        );
        return Dotnet.Run(Path.Combine(Repository.Root, "samples", sample, output), $"{sample}.dll").Succeeds();
    }
}
