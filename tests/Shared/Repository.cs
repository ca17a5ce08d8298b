namespace OaGen.Testing;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "OaGen.sln")) ? folder : Find(Path.GetDirectoryName(folder)!);

    /// <summary>The README and the manual.</summary>
    public static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Path.Combine(Root, "docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")
            .Order()
            .Prepend("README.md");
}
