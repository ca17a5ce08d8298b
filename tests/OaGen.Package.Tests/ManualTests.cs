using System.Text.RegularExpressions;

namespace OaGen.Package.Tests;

/// <summary>Runs the manual's commands with the installed tool, each page in an empty folder.</summary>
[Collection(nameof(Sandbox))]
public partial class ManualTests(Sandbox box)
{
    public static TheoryData<string> Pages =>
        [.. Repository.Pages().Where(page => Commands(Repository.Read(page)).Any())];

    [ShellTheory]
    [MemberData(nameof(Pages))]
    public void The_commands_succeed_and_print_what_the_page_shows(string page)
    {
        string folder = Directory.CreateDirectory(box[$"manual/{page}"]).FullName;
        foreach (Match block in Commands(Repository.Read(page)))
        {
            string script = $"PATH=\"{box.ToolFolder}:$PATH\"; exec 2>&1\n{block.Groups[1].Value}";
            string printed = Dotnet.Start("bash", folder, ["-e", "-o", "pipefail", "-c", script]).Succeeds();

            // Three dots stand for what the page leaves out.
            string[] shown = block.Groups[2].Value.Split(["\n", "..."], StringSplitOptions.TrimEntries);
            Assert.All(shown, part =>
                Assert.True(printed.Contains(part, StringComparison.Ordinal), $"{part}\n{printed}")
            );
        }
    }

    /// <summary>The blocks that call the tool. Those that call dotnet are what the other tests here do.</summary>
    private static IEnumerable<Match> Commands(string page) =>
        Block()
            .Matches(page)
            .Where(block =>
                block.Groups[1].Value.Split('\n').Any(line => line.StartsWith("oagen ", StringComparison.Ordinal))
            );

    [GeneratedRegex(@"^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    private sealed class ShellTheoryAttribute : TheoryAttribute
    {
        public ShellTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "The commands need bash." : null;
    }
}
