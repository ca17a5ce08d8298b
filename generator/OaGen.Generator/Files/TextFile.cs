using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Text;
using OaGen.Formats;

namespace OaGen.Generator;

/// <summary>The content of an AdditionalFiles item, compared by value.</summary>
internal sealed class TextFile : IEquatable<TextFile>
{
    private static readonly ConditionalWeakTable<AdditionalText, TextFile> Known = new();

    private readonly int hash;

    private TextFile(string path, string text) =>
        (Path, Text, hash) = (path, text, StringComparer.Ordinal.GetHashCode(text));

    public string Path { get; }

    public string Text { get; }

    private TextLineCollection Lines => field ??= SourceText.From(Text).Lines;

    public static TextFile Read(AdditionalText file, CancellationToken token) =>
        Known.GetValue(file, _ => new TextFile(file.Path, TextOf(file, token)));

    public Place At(int start, int length)
    {
        var span = TextSpan.FromBounds(Math.Min(start, Text.Length), Math.Min(start + length, Text.Length));
        return new Place(Path, span, Lines.GetLinePositionSpan(span));
    }

    /// <summary>A whole line, counted from 1; the first if the number is 0.</summary>
    public Place AtLine(int number)
    {
        TextSpan line = Lines[Math.Max(0, Math.Min(number, Lines.Count) - 1)].Span;
        return At(line.Start, line.Length);
    }

    public bool Equals(TextFile? other) => other is not null && Path == other.Path && Text == other.Text;

    public override bool Equals(object? obj) => Equals(obj as TextFile);

    public override int GetHashCode() => hash;

    /// <summary>
    /// The compiler's buffer, which holds unsaved edits. The compiler garbles legacy code pages, which can merge two
    /// levels, and UTF-16 without a mark; such a file is decoded from the disk as the tool decodes it.
    /// </summary>
    private static string TextOf(AdditionalText file, CancellationToken token)
    {
        SourceText? source = file.GetText(token);
        string? buffer = source?.ToString();
        bool isGarbled = buffer is null || buffer.IndexOfAny(['\0', '\uFFFD']) >= 0;
        if (!isGarbled && source!.Encoding is null or System.Text.UTF8Encoding or System.Text.UnicodeEncoding)
        {
            return buffer!;
        }

        byte[]? saved = ReadDisk(file.Path);
        bool useDisk = saved is not null && (isGarbled || source!.Encoding!.GetString(saved) == buffer);
        return useDisk ? TextDecoder.Decode(saved, null).Text : buffer ?? "";
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "MicrosoftCodeAnalysisCorrectness",
        "RS1035",
        Justification = "The compiler tracks this file but gives no access to its bytes."
    )]
    private static byte[]? ReadDisk(string path)
    {
        try
        {
            return new FileInfo(path).Length <= Limits.FileSize ? File.ReadAllBytes(path) : null;
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
