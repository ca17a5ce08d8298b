namespace OaGen.Cli;

/// <summary>Reads a file for <c>oagen plot</c>: a hypercube, as <c>oagen sample</c> writes it, or else an array.</summary>
internal static class PictureFile
{
    /// <param name="path">The file, or "-".</param>
    /// <param name="terminal">Holds standard input.</param>
    /// <param name="list">The columns to draw, or null.</param>
    /// <param name="described">What the flags say about the design: its levels, slices and nest. None of it is checked.</param>
    /// <param name="ranges">The ranges of a hypercube, as given.</param>
    public static Picture Read(string path, Terminal terminal, string? list, ArrayRequest described, (string Name, double Low, double High)[] ranges)
    {
        Scatter[] columns = Input.Named(path, () => Columns(Input.Bytes(path, terminal)));
        return new Picture(Path.GetFileName(Input.Name(path)), columns, described);

        Scatter[] Columns(ArraySegment<byte> bytes) =>
            SampleFile.Read(bytes, terminal.Encoding) is { } sample ? sample.Columns(list, described, ranges)
            : ranges.Length == 0 ? Levels(bytes, new ArrayFileOptions { Columns = list, Encoding = terminal.Encoding }, described)
            : throw new ArrayFormatException("--range is for a hypercube, and the file does not hold one.");
    }

    private static Scatter[] Levels(ArraySegment<byte> bytes, ArrayFileOptions options, ArrayRequest described)
    {
        ArrayFile file = Input.Arrays(bytes, options)[0];
        IReadOnlyList<int>? projection =
            RequestRules.Projection(described, file.Matrix.Levels[0])?.Select(level => (int)level).ToArray() ?? file.Projection;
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
            factor => Scatter.OfLevels(file.FactorNames[factor], file.Matrix, factor, file.LevelLabels[factor], projection)
        );
    }
}
