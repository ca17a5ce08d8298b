using System.IO.Compression;

namespace OaGen.Package.Tests;

/// <summary>
/// A folder outside the checkout with a fresh copy of it, "oagen", and the packages packed from that copy, "feed".
/// Nothing here touches the checkout's build outputs, and OaGen is restored into a private folder under a version that
/// no cache holds.
/// </summary>
public sealed class Sandbox : IDisposable
{
    private static readonly string[] NotCopied = [".git", ".vs", "bin", "obj", "artifacts", "TestResults"];

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("oagen package ");

    public Sandbox()
    {
        Copy(Repository.Root, this["oagen"]);
        Dotnet
            .Run(
                this["oagen"],
                "pack",
                "OaGen.sln",
                "-c",
                "Release",
                "-o",
                this["feed"],
                $"-p:PackageVersion={Version}",
                "-p:RunAnalyzers=false"
            )
            .Succeeds();
        ZipFile.ExtractToDirectory(this[$"feed/OaGen.{Version}.nupkg"], this["unpacked"]);

        string cache = Dotnet
            .Run(root.FullName, "nuget", "locals", "global-packages", "--list")
            .Succeeds()
            .Split(':', 2)[1]
            .Trim();
        Write(
            "users/nuget.config",
            $"""
            <configuration>
              <config><add key="globalPackagesFolder" value="{this["packages"]}" /></config>
              <fallbackPackageFolders><add key="cache" value="{cache}" /></fallbackPackageFolders>
              <packageSources><add key="feed" value="{this["feed"]}" /></packageSources>
            </configuration>
            """
        );
        Write(
            "users/Directory.Build.props",
            $"<Project><PropertyGroup><OaGenVersion>{Version}</OaGenVersion><NuGetAudit>false</NuGetAudit></PropertyGroup></Project>"
        );
        Dotnet
            .Run(this["users"], "tool", "install", "OaGen.Cli", "--version", Version, "--tool-path", ToolFolder)
            .Succeeds();
    }

    /// <summary>Where the tool is installed.</summary>
    public string ToolFolder => this["tool"];

    public string Version { get; } = $"1.2.0-t{Guid.NewGuid():N}"[..16];

    public string this[string path] => Path.GetFullPath(path, root.FullName);

    public static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (
            FileSystemInfo entry in new DirectoryInfo(from)
                .EnumerateFileSystemInfos()
                .Where(entry => !NotCopied.Contains(entry.Name))
        )
        {
            if (entry is FileInfo file)
            {
                file.CopyTo(Path.Combine(to, entry.Name));
            }
            else
            {
                Copy(entry.FullName, Path.Combine(to, entry.Name));
            }
        }
    }

    public void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[path])!);
        File.WriteAllText(this[path], text);
    }

    public void Replace(string path, string old, string replacement)
    {
        string text = File.ReadAllText(this[path]);
        Assert.Contains(old, text, StringComparison.Ordinal);
        Write(path, text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public void Dispose()
    {
        try
        {
            root.Delete(recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // On Windows the compiler server keeps the generator's files open.
        }
    }
}

/// <summary>Lets the test classes share one sandbox, since packing is slow.</summary>
[CollectionDefinition(nameof(Sandbox))]
public sealed class SharedSandbox : ICollectionFixture<Sandbox>;
