using System.Text;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads a file, or standard input for "-", within the limit on size.</summary>
internal static class Input
{
    public static string Name(string path) => path == "-" ? "standard input" : path;

    /// <inheritdoc cref="InputFile.Bytes(string, bool)"/>
    public static ArraySegment<byte> Bytes(string path, Terminal terminal) =>
        path == "-" ? InputFile.Bytes(terminal.In) : InputFile.Bytes(path);

    /// <summary>Parses a text file in any encoding. A failure names the file.</summary>
    public static T Parse<T>(string path, Terminal terminal, Func<string, T> parse) =>
        Named(path, () => parse(TextDecoder.Decode(Bytes(path, terminal), terminal.Encoding).Text));

    /// <summary>Does some reading. A failure names the file.</summary>
    public static T Named<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ArrayFormatException failure)
        {
            throw new ToolException($"{Name(path)}: {failure.Message}");
        }
    }

    /// <summary>The tables in a text file or a workbook, before any column is chosen.</summary>
    public static List<RawTable> Tables(ArraySegment<byte> bytes, Encoding? encoding) =>
        Opened(bytes, encoding).Tables();

    /// <summary>Opens a text file or a workbook. The rest of the reading no longer needs the bytes.</summary>
    public static (Func<List<RawTable>> Tables, string? StudyJson) Opened(
        ArraySegment<byte> bytes,
        Encoding? encoding
    ) => InputFile.IsWorkbook(bytes) ? WorkbookFiles.Open(bytes) : (SheetFile.TextTables(bytes, encoding), null);

    /// <summary>The arrays in a text file or a workbook.</summary>
    public static IReadOnlyList<ArrayFile> Arrays(ArraySegment<byte> bytes, ArrayFileOptions options) =>
        ArrayFile.From(Tables(bytes, options.Encoding), options, default);
}
