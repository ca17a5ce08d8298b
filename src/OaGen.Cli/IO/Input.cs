using System.Text;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Reads a file, or standard input for "-", within the limit on size.</summary>
internal static class Input
{
    public static string Name(string path) => path == "-" ? "standard input" : path;

    /// <summary>
    /// The file's bytes. With <paramref name="mayStop"/>, a file past the limit gives one byte more than it.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file cannot be read. The message does not name it.</exception>
    public static ArraySegment<byte> Bytes(string path, Terminal terminal, bool mayStop = false)
    {
        try
        {
            if (path == "-")
            {
                return ReadAll(terminal.In, mayStop);
            }

            // Excel keeps an open workbook locked against readers that do not share it.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return ReadAll(stream, mayStop);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ArrayFormatException(
                Directory.Exists(path) ? "This is a folder, not a file."
                : failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? "There is no such file."
                : $"The file cannot be read: {failure.Message}"
            );
        }
    }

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
    public static List<RawTable> Tables(ArraySegment<byte> bytes, Encoding? encoding) => Open(bytes, encoding)();

    /// <summary>Decodes a file, and gives the rest of <see cref="Tables"/>, which no longer needs the bytes.</summary>
    public static Func<List<RawTable>> Open(ArraySegment<byte> bytes, Encoding? encoding)
    {
        List<Sheet>? sheets = IsWorkbook(bytes) ? WorkbookReader.Read(bytes) : null;
        DecodedText? decoded = sheets is null ? TextDecoder.Decode(bytes, encoding) : null;
        return () =>
            decoded is null ? Sheet.Tables(sheets!, default) : TableReader.Read(decoded.Text, decoded.Guess, default);
    }

    /// <summary>The arrays in a text file or a workbook.</summary>
    public static IReadOnlyList<ArrayFile> Arrays(ArraySegment<byte> bytes, ArrayFileOptions options) =>
        ArrayFile.From(Tables(bytes, options.Encoding), options, default);

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static ArraySegment<byte> ReadAll(Stream stream, bool mayStop)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        Limits.RequireFileSize(mayStop ? 0 : known);
        var bytes = new byte[Math.Clamp(known + 1, 1 << 16, Limits.FileSize + 1)];
        int length = 0;
        while (stream.Read(bytes, length, bytes.Length - length) is > 0 and int count)
        {
            length += count;
            if (mayStop && length > Limits.FileSize)
            {
                break;
            }

            Limits.RequireFileSize(length);
            if (length == bytes.Length)
            {
                Array.Resize(ref bytes, Math.Min(2 * length, Limits.FileSize + 1));
            }
        }

        return new ArraySegment<byte>(bytes, 0, length);
    }
}
