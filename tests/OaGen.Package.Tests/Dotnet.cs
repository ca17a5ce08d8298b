using System.Diagnostics;

namespace OaGen.Package.Tests;

/// <summary>One finished run of the dotnet command, or of another program.</summary>
internal sealed record Dotnet(int Code, string Output)
{
    public static Dotnet Run(string folder, params string[] arguments) =>
        Start(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", folder, arguments);

    public static Dotnet Start(string program, string folder, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The test run's own MSBuild settings must not reach a user's build, and a node that lingers would keep the
        // pipes open.
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase) || name == "Configuration"
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + error.Result;
        process.WaitForExit();
        return new Dotnet(process.ExitCode, output.ReplaceLineEndings("\n"));
    }

    public string Succeeds()
    {
        Assert.True(Code == 0, Output);
        return Output;
    }

    public void Fails(params string[] says) =>
        Assert.True(Code != 0 && says.All(part => Output.Contains(part, StringComparison.Ordinal)), Output);
}
