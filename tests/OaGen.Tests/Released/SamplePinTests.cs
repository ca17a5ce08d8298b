using System.Security.Cryptography;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Released;

/// <summary>The bits of searched points. The tests in Sampling count what such points promise.</summary>
public class SamplePinTests
{
    /// <summary>The quick pins that are replayed at other vector widths end with this seed.</summary>
    internal const string Portable = "--seed 99";

    [Fact]
    public void Searched_hypercubes_replicates_and_distributions_keep_their_bits() => Replay(_ => true);

    internal static void Replay(Func<string, bool> isWanted)
    {
        string[][] pins =
        [
            .. PinnedTests
                .Lines("samples.tsv")
                .Concat(PinnedTests.Lines("samples-3-simulation.tsv"))
                .Where(pin => isWanted(pin[1])),
        ];
        Assert.NotEmpty(pins);
        Assert.Empty(pins.AsParallel().Where(pin => Digest(pin[1]) != pin[0]).Select(pin => pin[1]));
    }

    private static string Digest(string words) =>
        Convert.ToHexStringLower(SHA256.HashData(Outcome.Of(words).Exits(0).Bytes))[..12];
}
