using System.Text;
using System.Text.Json;
using OaGen.Cli;

namespace OaGen.Tests.Cli;

/// <summary>What one run of the tool, in this process, returned and wrote.</summary>
internal sealed record Outcome(int Code, byte[] Bytes, string Error)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonElement Json => JsonElement.Parse(Bytes);

    /// <summary>The CSV's rows, without the header.</summary>
    public int[][] Rows =>
        [
            .. Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(',').Select(int.Parse).ToArray()),
        ];

    /// <summary>
    /// Runs <paramref name="words"/>, split at spaces, followed by <paramref name="more"/> as they are.
    /// </summary>
    public static Outcome Of(string words, params string[] more) => Piped([], words, more);

    public static Outcome Piped(string input, string words, params string[] more) =>
        Piped(Encoding.UTF8.GetBytes(input), words, more);

    public static Outcome Piped(byte[] input, string words, params string[] more) => Run(input, false, words, more);

    public static Outcome OnScreen(string input, string words) => Run(Encoding.UTF8.GetBytes(input), true, words, []);

    /// <summary>Asserts the exit code, showing what the tool said if it is another.</summary>
    public Outcome Exits(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}.\n{Error}\n{Text[..Math.Min(Text.Length, 2000)]}");
        return this;
    }

    /// <summary>Asserts a failure that writes no data and names its cause.</summary>
    public void Refuses(int code, string cause)
    {
        Assert.Empty(Exits(code).Bytes);
        Assert.Contains(cause, Error, StringComparison.Ordinal);
    }

    public Outcome Prints(string part)
    {
        Assert.Contains(part, Text, StringComparison.Ordinal);
        return this;
    }

    private static Outcome Run(byte[] input, bool screen, string words, string[] more)
    {
        using MemoryStream stdin = new(input),
            stdout = new(),
            stderr = new();
        int code = Tool.Run(
            [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new Terminal(stdin, stdout, stderr) { OutIsScreen = screen }
        );
        return new Outcome(code, stdout.ToArray(), Encoding.UTF8.GetString(stderr.ToArray()));
    }
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("oagen-test-");

    public IEnumerable<string> Names =>
        folder.EnumerateFileSystemInfos().Select(file => file.Name).Order(StringComparer.Ordinal);

    public string this[string name] => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => folder.Delete(recursive: true);
}
