using System.Text;

namespace OaGen.Generator;

/// <summary>Writes a property whose bytes the compiler puts in the assembly's read-only data.</summary>
internal static class ByteSpan
{
    public const string Type = "global::System.ReadOnlySpan<byte>";

    /// <summary>
    /// What comes before the braces of a list of bytes, which a parenthesis then closes. The bytes are signed because
    /// the flow analysis of rule CA5403 follows each element of a <c>byte[]</c>, in generated code too, for minutes.
    /// </summary>
    public const string Open =
        "global::System.Runtime.InteropServices.MemoryMarshal.AsBytes<sbyte>((global::System.ReadOnlySpan<sbyte>)new "
            + "sbyte[]";

    /// <summary>
    /// Up to here bytes are written as rows of numbers, for people. One u8 literal costs the compiler far less.
    /// </summary>
    private const int MostReadableBytes = 1 << 12;

    private static readonly string[] Decimals =
    [
        .. Enumerable.Range(0, 256).Select(value => Invariant($"{(sbyte)value},")),
    ];
    private static readonly string[] Escapes =
    [
        .. Enumerable.Range(0, 128).Select(value => Invariant($"\\x{value:X}")),
    ];

    public static void Write(
        CodeWriter code,
        string declaration,
        byte[] bytes,
        int width,
        bool hasUtf8Literals,
        CancellationToken token
    )
    {
        // A u8 literal would encode a value above 127 as two bytes.
        if (bytes.Length > MostReadableBytes && hasUtf8Literals && Array.TrueForAll(bytes, value => value < 128))
        {
            code.Line($"{declaration} => \"{Spell(bytes, Escapes)}\"u8;");
            return;
        }

        code.Open($"{declaration} => {Open}");
        for (int start = 0; start < bytes.Length; start += width)
        {
            token.ThrowIfCancellationRequested();
            code.Line(Spell(bytes.AsSpan(start, Math.Min(width, bytes.Length - start)), Decimals));
        }

        code.Close(");");
    }

    private static string Spell(ReadOnlySpan<byte> bytes, string[] spellings)
    {
        var text = new StringBuilder(3 * bytes.Length);
        foreach (byte value in bytes)
        {
            text.Append(spellings[value]);
        }

        return text.ToString();
    }
}
