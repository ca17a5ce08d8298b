using System.Text;

namespace OaGen.Formats;

/// <summary>A file's text.</summary>
/// <param name="Text">The text, without its byte-order mark.</param>
/// <param name="Guess">The note that its encoding had to be assumed, or null.</param>
internal sealed record DecodedText(string Text, Note? Guess = null)
{
    /// <summary>
    /// Whether the guess gave what no Western language writes: mostly accented letters, or signs inside words.
    /// </summary>
    public bool IsGarbled
    {
        get
        {
            int[] high = [.. Enumerable.Range(0, Guess is null ? 0 : Text.Length).Where(IsHigh)];
            return 2 * high.Count(at => IsHigh(at - 1) || IsHigh(at + 1)) > Math.Max(6, high.Length)
                || high.Any(at =>
                    char.IsControl(Text[at])
                    || Text[at] == 'ƒ'
                    || ("¹³¿¾¥£¯".Contains(Text[at]) && IsLetter(at - 1) && IsLetter(at + 1))
                );
        }
    }

    private bool IsHigh(int at) => at >= 0 && at < Text.Length && Text[at] > 127;

    private bool IsLetter(int at) => at >= 0 && at < Text.Length && char.IsLetter(Text[at]);
}

/// <summary>Turns a file's bytes into text, and names the binary formats that people mistake for tables.</summary>
internal static class TextDecoder
{
    private const int Probe = 4096;

    /// <summary>Bytes 0x80 to 0x9F of Windows-1252; the rest of that code page is Latin-1.</summary>
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>
    /// Decodes by the byte-order mark, or else by the encoding that the user names, or else by the bytes.
    /// </summary>
    /// <exception cref="ArrayFormatException">The bytes are not in the named encoding.</exception>
    public static DecodedText Decode(ReadOnlySpan<byte> bytes, Encoding? named)
    {
        (Encoding? wide, int mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (
                IsUtf16(bytes, 0) ? Encoding.Unicode
                : IsUtf16(bytes, 1) ? Encoding.BigEndianUnicode
                : null,
                0
            ),
        };
        bytes = bytes.Slice(mark);
        if (mark == 0 && named is not null)
        {
            return new DecodedText(DecodeStrictly(bytes, named));
        }

        const string guess =
            "The file is not UTF-8, and was read as Windows-1252. In another code page its names look wrong, but its "
                + "levels stay apart; --encoding names the right one.";
        string text = GetString(wide ?? Encoding.UTF8, bytes);
        return wide is not null || !text.Contains('\uFFFD')
            ? new(text)
            : new(DecodeLegacy(bytes), new Note(NoteKind.Origin, guess));
    }

    /// <exception cref="ArrayFormatException">The text is a binary file.</exception>
    public static void RequireText(string text)
    {
        int length = Math.Min(text.Length, Probe),
            controls = 0;
        for (int i = 0; i < length; i++)
        {
            controls += text[i] is < '\t' or (> '\r' and < '\u001A') ? 1 : 0;
        }

        string? kind = text switch
        {
            ['A', '\0', '\0', '\0', ..] => "an OApackage binary array file. Save it from OApackage in the text format",
            ['P', 'K', '\u0003', '\u0004', ..] =>
                "a workbook or another ZIP archive. The oagen tool reads .xlsx; elsewhere, save the sheet as CSV",
            ['Ð', 'Ï', '\u0011', ..] => "an Excel 97 or a password-protected workbook. Save the sheet as CSV",
            ['\u001F', ..] => "compressed with gzip. Unpack it first",
            ['%', 'P', 'D', 'F', '-', ..] => "a PDF. Copy the table into a text file",
            [_, 'N', 'U', 'M', 'P', 'Y', < ' ', ..] => "a NumPy binary file. Save the table with numpy.savetxt",
            _ => controls * 20 > length
                ? "binary, and does not say its runs and factors. Save the table as CSV or text"
                : null,
        };
        if (kind is not null)
        {
            throw new ArrayFormatException($"The file is {kind}.");
        }
    }

    private static string DecodeStrictly(ReadOnlySpan<byte> bytes, Encoding named)
    {
        var strict = (Encoding)named.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return GetString(strict, bytes);
        }
        catch (DecoderFallbackException)
        {
            throw new ArrayFormatException(
                $"The file is not in the encoding {named.WebName}: it has bytes that stand for nothing there."
            );
        }
    }

    /// <summary>
    /// Whether most pairs of bytes are a printable ASCII character, at offset <paramref name="low"/>, and a zero.
    /// </summary>
    private static bool IsUtf16(ReadOnlySpan<byte> bytes, int low)
    {
        int pairs = Math.Min(bytes.Length, Probe) / 2,
            ascii = 0;
        for (int i = 0; i < pairs; i++)
        {
            ascii += bytes[(2 * i) + 1 - low] == 0 && bytes[(2 * i) + low] is >= 9 and < 127 ? 1 : 0;
        }

        return ascii * 2 > pairs;
    }

    /// <summary>Keeps what is valid UTF-8, since a file edited on two systems can hold both encodings.</summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            byte first = bytes[0];
            int length =
                first >= 0xF0 ? 4
                : first >= 0xE0 ? 3
                : first >= 0xC2 ? 2
                : 1;
            string? letter =
                length > 1 && length <= bytes.Length ? GetString(Encoding.UTF8, bytes.Slice(0, length)) : null;
            bool valid = letter is not null && !letter.Contains('\uFFFD');
            _ = valid
                ? text.Append(letter)
                : text.Append(first is >= 0x80 and < 0xA0 ? Windows1252[first - 0x80] : (char)first);
            bytes = bytes.Slice(valid ? length : 1);
        }

        return text.ToString();
    }

    private static string GetString(Encoding encoding, ReadOnlySpan<byte> bytes) =>
#if NET
        encoding.GetString(bytes);
#else
        encoding.GetString(bytes.ToArray());
#endif
}
