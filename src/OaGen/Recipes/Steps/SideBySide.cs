using System.Runtime.CompilerServices;

namespace OaGen.Recipes.Steps;

/// <summary>
/// Builds the columns of a step that sets the columns of two others side by side, each following its own runs.
/// </summary>
internal static class SideBySide
{
    /// <summary>Run r of the result takes run (r / stride) mod n of a side.</summary>
    public static BuildColumns Of(int runs, Step left, int leftStride, Step right, int rightStride) =>
        (builder, columns) =>
        {
            var cells = new byte[runs * columns.Length];
            foreach (
                (Step side, int first, int stride) in (ReadOnlySpan<(Step, int, int)>)
                    [(left, 0, leftStride), (right, left.Factors, rightStride)]
            )
            {
                int[] places =
                [
                    .. Enumerable
                        .Range(0, columns.Length)
                        .Where(i => columns[i] >= first && columns[i] - first < side.Factors),
                ];
                if (places.Length > 0)
                {
                    Scatter(
                        builder.Build(side, Array.ConvertAll(places, i => columns[i] - first)),
                        stride,
                        places,
                        cells,
                        columns.Length
                    );
                }
            }

            return cells;
        };

    [MethodImpl(Hot.Loop)]
    private static void Scatter(DesignMatrix side, int stride, int[] places, byte[] cells, int width)
    {
        for (int run = 0; run < cells.Length / width; run++)
        {
            ReadOnlySpan<byte> from = side.Run(run / stride % side.Runs);
            Span<byte> to = cells.AsSpan(run * width, width);
            for (int i = 0; i < places.Length; i++)
            {
                to[places[i]] = from[i];
            }
        }
    }
}
