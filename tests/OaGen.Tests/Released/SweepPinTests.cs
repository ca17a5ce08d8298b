using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Released;

/// <summary>
/// Thousands of seeded requests and commands, with what a release answered. A failure here is a broken promise.
/// </summary>
public class SweepPinTests
{
    [Fact]
    public void Edition_1_gives_the_released_tables_and_certificates() => Replay("sweep-1.tsv", pin =>
        {
            ArrayRequest request = PinnedTests.Request(pin[2]);
            OrthogonalArray array = OrthogonalArray.Create(request);

            // Only a request without n may get fewer runs, and it can still ask for the released ones.
            bool improved = request.Runs == 0 && array.Runs < int.Parse(pin[0], CultureInfo.InvariantCulture);
            array = improved ? OrthogonalArray.Create(request with { Edition = 1 }) : array;
            return Digest(Encoding.UTF8.GetBytes(array.Certificate.ToJson())) == pin[1];
        });

    [Fact]
    public void Edition_2_gives_the_released_designs_and_certificates() =>
        Replay("sweep-2.tsv", pin =>
        {
            ArrayRequest request = PinnedTests.Request(pin[2]);
            ExperimentDesign design = ExperimentDesign.Create(request);

            // A request with neither n nor an edition may get fewer runs, and can still ask for the released ones.
            int released = int.Parse(pin[0], CultureInfo.InvariantCulture);
            bool improved = request is { Runs: 0, Edition: 0 } && design.Runs < released;
            design = improved ? ExperimentDesign.Create(request with { Runs = released }) : design;
            return Digest(Encoding.UTF8.GetBytes(design.Certificate.ToJson())) == pin[1];
        });

    [Theory]
    [InlineData("commands-1.tsv")]
    [InlineData("commands-2.tsv")]
    [InlineData("designs-2.tsv")]
    [InlineData("designs-3-sizes.tsv")]
    public void Sheets_hypercubes_and_formats_keep_their_bytes(string file) =>
        Replay(file, pin => Digest(Outcome.Of(pin[1]).Exits(0).Bytes) == pin[0]);

    internal static void Replay(string file, Func<string[], bool> holds)
    {
        string[] broken = [.. PinnedTests.Lines(file).AsParallel().Where(pin => !holds(pin)).Select(pin => pin[^1])];
        Assert.True(broken.Length == 0, $"{broken.Length} pins changed:\n{string.Join("\n", broken.Take(20))}");
    }

    internal static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes))[..12];
}
