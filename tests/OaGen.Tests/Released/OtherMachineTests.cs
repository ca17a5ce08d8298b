using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.Intrinsics;
using OaGen.Tests.Algebra;
using OaGen.Tests.Sampling;
using OaGen.Tests.Verification;

namespace OaGen.Tests.Released;

/// <summary>
/// Runs the pinned hashes and the vector kernels again in a process with other vectors, one core or another culture.
/// </summary>
public class OtherMachineTests
{
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic=0", "tr-TR", "vectors 0,")]
    [InlineData("DOTNET_EnableAVX2=0 DOTNET_PROCESSOR_COUNT=1", "sv-SE", "vectors 128, cores 1")]
    [InlineData("DOTNET_PreferredVectorBitWidth=256 DOTNET_PROCESSOR_COUNT=5", "ar-SA", "cores 5, narrow")]
    public void Hashes_and_counts_are_the_same(string settings, string culture, string machine)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(OtherMachineTests).Assembly.Location, culture]
        )
        {
            RedirectStandardOutput = true,
        };
        foreach (string[] setting in settings.Split(' ').Select(setting => setting.Split('=')))
        {
            start.Environment[setting[0]] = setting[1];
        }

        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY"] = "false";
        using Process child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        Assert.True(child.ExitCode == 0, output);
        Assert.Contains(machine, output);
    }

    private static int Main(string[] args)
    {
        // The signs are set by hand too, since a machine without ICU gives every culture the invariant ones.
        var culture = new CultureInfo(args[0])
        {
            NumberFormat = { NegativeSign = "\u2212", NumberDecimalSeparator = "," },
        };
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = culture;
        Console.WriteLine(
            $"vectors {(Vector.IsHardwareAccelerated ? 8 * Vector<byte>.Count : 0)}, cores {Environment.ProcessorCount}, {(Vector512.IsHardwareAccelerated ? "wide" : "narrow")}"
        );
        Exception? failure = Record.Exception(() =>
        {
            PinnedTests.CheckRequests(request => OrthogonalArray.Create(request));
            new PinnedTests().Recipes_of_format_1_rebuild_their_tables();
            new PinnedTests().Certificates_of_format_1_open_and_check();
            new LatinHypercubeTests().Released_scaled_points_keep_their_bits();
            SamplePinTests.Replay(pin => pin.EndsWith(SamplePinTests.Portable, StringComparison.Ordinal));
            new ModelPinTests().Commands_for_a_model_keep_their_bytes();
            new FieldTests().Adding_whole_rows_adds_digits_without_carry();
            new VerifierTests().Random_tables_get_the_brute_force_verdict_by_every_method();
            new DistanceTests().Distances_are_those_of_a_plain_count_at_awkward_sizes(130, 300, 2);
            new DistanceTests().Distances_are_those_of_a_plain_count_at_awkward_sizes(700, 300, 3);
        });
        Console.WriteLine(failure);
        return failure is null ? 0 : 1;
    }
}
