namespace OaGen.Studies;

/// <summary>Reads a file or a stream, within the limit on size.</summary>
internal static class InputFile
{
    /// <summary>
    /// The file's bytes. With <paramref name="mayStop"/>, a file past the limit gives one byte more than it.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file cannot be read. The message does not name it.</exception>
    public static ArraySegment<byte> Bytes(string path, bool mayStop = false) =>
        // Excel keeps an open workbook locked against readers that do not share it.
        Guarded(path, () =>
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1);
            return ReadAll(stream, mayStop);
        });

    /// <inheritdoc cref="Bytes(string, bool)"/>
    public static ArraySegment<byte> Bytes(Stream stream) => Guarded(null, () => ReadAll(stream, mayStop: false));

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static ArraySegment<byte> Guarded(string? path, Func<ArraySegment<byte>> read)
    {
        try
        {
            return read();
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

    private static ArraySegment<byte> ReadAll(Stream stream, bool mayStop)
    {
        long known = stream.CanSeek ? stream.Length : 0;
        Limits.RequireFileSize(mayStop ? 0 : known);
        var bytes = new byte[Math.Min(Math.Max(known + 1, 1 << 16), Limits.FileSize + 1)];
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
