namespace OaGen.Search.Algebraic;

/// <summary>
/// A scheme whose 30 rows are the lines of the affine plane of order 5. Each point gives a column: on each parallel
/// class, the circulant core of D(6, 6, 3), shifted to the line through the point. Functions of the class alone are
/// left over for a six-level column and one more of three levels.
/// </summary>
internal static class ThirtyRows
{
    private static readonly int[] Core = [0, 1, 2, 2, 1];

    public static Find Find { get; } =
        new(
            new Goal(90, "3^26 6^1 15^1"),
            "the core of D(6, 6, 3), laid on the lines of the affine plane of order 5",
            () =>
                new Result([
                    .. Enumerable
                        .Range(0, 25)
                        .Select(point =>
                            Make(3, (slope, line, x) =>
                                Core[(line + (slope == 5 ? point / 5 : point + (point / 5 * slope))) % 5] + x
                            )
                        ),
                    Make(3, (slope, _, x) => (2 * slope) + x),
                    Make(6, (slope, _, x) => (slope / 3 * 3) + ((slope + x) % 3)),
                    Make(15, (slope, line, _) => (slope % 3 * 5) + line),
                ])
        );

    private static Column Make(int levels, Func<int, int, int, int> level) =>
        new(levels, [.. Enumerable.Range(0, 90).Select(run => (byte)(level(run / 15, run / 3 % 5, run % 3) % levels))]);
}
