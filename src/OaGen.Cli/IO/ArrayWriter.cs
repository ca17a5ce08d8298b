using System.Runtime.CompilerServices;
using System.Text;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Writes a verified array in each format of <c>oagen build</c>.</summary>
internal static class ArrayWriter
{
    public static string[] Formats { get; } = ["csv", "tsv", "json", "text", "oapackage", "bytes", "xlsx"];

    /// <summary>The format asked for; else the one that only the file's extension can mean; else CSV.</summary>
    public static string Choose(string? format, string? path) =>
        format is null
            ? Path.GetExtension(path)?.ToLowerInvariant() switch
            {
                ".xlsx" => "xlsx",
                ".json" => "json",
                ".oa" => "oapackage",
                _ => "csv",
            }
            : Array.Find(Formats, known => known.Equals(format, StringComparison.OrdinalIgnoreCase))
                ?? throw new ToolException(
                    $"There is no format '{Wording.Excerpt(format)}'. The formats are {string.Join(", ", Formats)}."
                );

    public static bool IsBinary(string format) => format is "bytes" or "xlsx";

    public static void Write(Stream stream, string format, DesignMatrix matrix, Certificate certificate)
    {
        switch (format)
        {
            case "csv":
                Rows(stream, matrix, string.Join(",", Names(matrix)) + "\n", ',', "\n", "\n");
                break;
            case "tsv":
                Rows(stream, matrix, string.Join("\t", Names(matrix)) + "\n", '\t', "\n", "\n");
                break;
            case "text":
                Rows(stream, matrix, "", ' ', "\n", "\n");
                break;
            case "oapackage":
                Rows(stream, matrix, $"{matrix.Factors} {matrix.Runs} 1\n1\n", ' ', "\n", "\n-1\n");
                break;
            case "json":
                Rows(stream, matrix, $"{Summary(certificate).ToString()[..^1]},\"rows\":[\n[", ',', "],\n[", "]\n]}\n");
                break;
            case "bytes":
                stream.Write(matrix.Table);
                break;
            default:
                WorkbookFiles.Write(stream, Names(matrix), matrix);
                break;
        }
    }

    private static string[] Names(DesignMatrix matrix) =>
        [.. Enumerable.Range(1, matrix.Factors).Select(factor => $"F{factor}")];

    private static Json Summary(Certificate certificate) =>
        Json.Object([
            ("runs", certificate.Runs),
            ("factors", certificate.Factors),
            ("levels", Json.List(certificate.Levels)),
            ("strength", certificate.Strength),
            .. certificate.Kind.Summary.Select(name => (name, certificate.Document["claims"].Find(name))),
            ("recipe", certificate.Recipe),
            ("sha256", certificate.Sha256),
            ("projection", certificate.Projection.Count > 0 ? Json.List(certificate.Projection) : null),
        ]);

    private static void Rows(
        Stream stream,
        DesignMatrix matrix,
        string before,
        char separator,
        string between,
        string after
    )
    {
        stream.Write(Encoding.UTF8.GetBytes(before));
        byte[] join = Encoding.UTF8.GetBytes(between),
            buffer = new byte[(1 << 16) + (4 * matrix.Factors) + join.Length];
        int length = 0;
        for (int run = 0; run < matrix.Runs; run++)
        {
            if (run > 0)
            {
                join.CopyTo(buffer, length);
                length += join.Length;
            }

            length += Digits(matrix.Run(run), (byte)separator, buffer.AsSpan(length));
            if (length >= 1 << 16 || run == matrix.Runs - 1)
            {
                stream.Write(buffer, 0, length);
                length = 0;
            }
        }

        stream.Write(Encoding.UTF8.GetBytes(after));
    }

    [MethodImpl(Hot.Loop)]
    private static int Digits(ReadOnlySpan<byte> levels, byte separator, Span<byte> text)
    {
        int at = 0;
        foreach (byte level in levels)
        {
            if (level >= 100)
            {
                text[at++] = (byte)('0' + (level / 100));
            }

            if (level >= 10)
            {
                text[at++] = (byte)('0' + (level / 10 % 10));
            }

            text[at++] = (byte)('0' + (level % 10));
            text[at++] = separator;
        }

        return at - 1;
    }
}
