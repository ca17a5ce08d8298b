using OaGen.Analysis;
using OaGen.Verification;

namespace OaGen.Cli;

/// <summary>
/// Reads a file for <c>oagen plot</c>: a hypercube, as <c>oagen sample</c> writes it, or else an array.
/// </summary>
internal static class PictureFile
{
    /// <summary>Of a hypercube only this much is read. It holds more points than a picture can show apart.</summary>
    private const int MostSampleBytes = 1 << 24;

    /// <param name="path">The file, or "-".</param>
    /// <param name="terminal">Holds standard input.</param>
    /// <param name="list">The columns to draw, or null.</param>
    /// <param name="described">
    /// What the flags say about the design: its levels, slices and nest. None of it is checked.
    /// </param>
    /// <param name="ranges">The ranges of a hypercube, as given.</param>
    public static Picture Read(
        string path,
        Terminal terminal,
        string? list,
        ArrayRequest described,
        (string Name, double Low, double High)[] ranges
    )
    {
        string title = Path.GetFileName(Input.Name(path));
        return Input.Named(path, () => Of(Input.Bytes(path, terminal)));

        Picture Of(ArraySegment<byte> bytes)
        {
            ArraySegment<byte> start = Start(bytes);
            var sample = SampleFile.Read(start, terminal.Encoding);
            if (sample is not { MayBeArray: false })
            {
                try
                {
                    var options = new ArrayFileOptions { Columns = list, Encoding = terminal.Encoding };
                    return ranges.Length == 0
                        ? new Picture(title, Levels(bytes, options, described), described)
                        : throw new ToolException("--range is for a hypercube, and the file does not hold one.");
                }
                catch (ArrayFormatException) when (sample is not null)
                {
                    // Discrete inputs in too few rows, or with too many values, to be an array.
                }
            }

            var all = RangeList.Spread(ranges, sample.Inputs, sample.Runs);
            return new Picture(title, sample.Columns(list, described, all, ranges.Length > 0), described)
            {
                IsStart = start.Count < bytes.Count,
            };
        }
    }

    /// <summary>The whole lines at the start of a long text, and otherwise all of the file.</summary>
    private static ArraySegment<byte> Start(ArraySegment<byte> bytes) =>
        bytes.Count > MostSampleBytes
        && !InputFile.IsWorkbook(bytes)
        && bytes.AsSpan(0, MostSampleBytes).LastIndexOf((byte)'\n') is > 0 and int end
        && bytes[end + 1] != 0
            ? bytes[..(end + 1)]
            : bytes;

    private static Scatter[] Levels(ArraySegment<byte> bytes, ArrayFileOptions options, ArrayRequest described)
    {
        ArrayFile file = Input.Arrays(bytes, options)[0];
        IReadOnlyList<int>? projection = ProjectionSearch
            .Named(described, file.Matrix.Levels[0])
            ?.Select(level => (int)level)
            .ToArray()
            ?? file.Projection;
        if (projection is null && described.CollapsedLevels > 0)
        {
            projection = OrthogonalArray
                .FromMatrix(
                    file.Matrix,
                    new ArrayRequest
                    {
                        Slices = described.Slices,
                        NestedRuns = described.NestedRuns,
                        CollapsedLevels = described.CollapsedLevels,
                    }
                )
                .Certificate.Projection;
        }

        return Array.ConvertAll(
            Picture.Choose(options.Columns is null ? null : $"1-{file.Matrix.Factors}", file.FactorNames),
            factor =>
                Scatter.OfLevels(file.FactorNames[factor], file.Matrix, factor, file.LevelLabels[factor], projection)
        );
    }
}
