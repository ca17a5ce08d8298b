using System.Text;

namespace OaGen.Cli;

/// <summary>The three standard streams, so that tests run the tool in their own process.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    public Stream In => input;

    /// <summary>Takes data, and nothing else.</summary>
    public Stream Out => output;

    /// <summary>Whether a person is reading <see cref="Out"/>.</summary>
    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>The encoding that <c>--encoding</c> names for the text files that are read, or null.</summary>
    public Encoding? Encoding { get; set; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            // The tool writes UTF-8, and the code page outlives the process.
            Encoding before = Console.OutputEncoding;
            Console.OutputEncoding = new UTF8Encoding(false);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
        }

        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    /// <summary>Writes a line to standard error.</summary>
    public void Say(string message) => WriteError(message + "\n");

    /// <summary>Writes remarks to standard error, with flags for their options.</summary>
    public void Say(IEnumerable<Remark> remarks)
    {
        foreach ((Sentence text, bool isWarning) in remarks)
        {
            Say($"oagen: {(isWarning ? "warning" : "note")}: {text.In(FlagSpelling.Flags)}");
        }
    }

    public void WriteError(string text)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report it.
        }
    }
}
