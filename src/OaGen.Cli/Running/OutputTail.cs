using System.Buffers;
using System.Text;

namespace OaGen.Cli;

/// <summary>Keeps the end of what a program writes, however much that is.</summary>
internal sealed class OutputTail : IDisposable
{
    public const int Kept = 1 << 18;

    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * Kept);
    private int length;
    private bool isCut;

    /// <summary>Where the next bytes go. <see cref="Advance"/> says how many came.</summary>
    public Memory<byte> Room => buffer.AsMemory(length);

    public void Advance(int count)
    {
        length += count;
        if (length == buffer.Length)
        {
            buffer.AsSpan(length - Kept).CopyTo(buffer);
            (length, isCut) = (Kept, true);
        }
    }

    /// <summary>
    /// The last line that is not blank, or null if its start is lost. A carriage return ends a line too.
    /// </summary>
    public string? LastLine()
    {
        Span<byte> text = buffer.AsSpan(0, length).TrimEnd(" \t\r\n"u8);
        int start = text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        return start == 0 && isCut ? null : Encoding.UTF8.GetString(text[start..]).Trim().TrimStart('\uFEFF');
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);
}
