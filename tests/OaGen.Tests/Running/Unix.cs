using System.Diagnostics;

namespace OaGen.Tests.Running;

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "The test needs sh and /proc.";
}

internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = new UnixFactAttribute().Skip;
}

/// <summary>Real processes, for the tests that kill them.</summary>
internal static class Unix
{
    /// <summary>Starts the tool in a folder, after a line of shell that may set its limits.</summary>
    public static Process StartTool(string folder, string before, params string[] words)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "OaGen.Cli.dll");
        var start = new ProcessStartInfo("sh", ["-c", $"{before} exec \"$@\" 2>> said", "sh", "dotnet", tool, .. words])
        {
            WorkingDirectory = folder,
        };

        // The runtime would map its code through a file, which a limit on the size of files forbids.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return Process.Start(start)!;
    }

    public static void Signal(Process process, string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public static string[] Lines(string path) => File.Exists(path) ? File.ReadAllLines(path) : [];

    public static void Await(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromMinutes(1)), "It never happened.");

    /// <summary>An orphan that has ended stays listed, in the state Z, until something collects it.</summary>
    public static bool HasEnded(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return true;
        }
    }
}
