namespace OaGen.Search.Algebraic;

/// <summary>
/// Caps from the 2-(6, 3, 2) design. In GF(3)^6, the vectors whose support is a block, with those of full support and
/// an even number of 2s, are a doubled Hill cap. So are the same with the other ten triples, and no difference
/// between the two sets has weight one.
/// </summary>
internal static class TernaryCaps
{
    private const int Space = 729;

    public static Find Hill { get; } =
        new(new Goal(Space, "3^56", 3), "Hill's cap, from the 2-(6, 3, 2) design", () =>
            Result.Linear(
                3,
                6,
                Doubled(blocks: true).Where(x => Digits(x).Last(digit => digit > 0) == 1).Select(x => new[] { x })
            )
        );

    /// <summary>
    /// Over the four points of a projective line lie the two doubled caps and, twice, the vectors of weight one.
    /// </summary>
    public static Find Product { get; } =
        new(
            new Goal(9 * Space, "3^248", 3),
            "two doubled Hill caps and the unit vectors, over the points of a line",
            () =>
            {
                int[] units = [.. Enumerable.Range(0, Space).Where(x => Digits(x).Count(digit => digit > 0) == 1)];
                (int Point, int[] Fibre)[] line =
                [
                    (1, Doubled(blocks: true)),
                    (3, Doubled(blocks: false)),
                    (4, units),
                    (5, units),
                ];
                return Result.Linear(
                    3,
                    8,
                    line.SelectMany(part => part.Fibre.Select(x => new[] { (part.Point * Space) + x }))
                );
            }
        );

    private static int[] Doubled(bool blocks) =>
        [
            .. Enumerable
                .Range(0, Space)
                .Where(x =>
                    Digits(x) is var digits
                    && digits.Count(digit => digit > 0) switch
                    {
                        3 => IsBlock(digits) == blocks,
                        6 => digits.Sum() % 2 == 0,
                        _ => false,
                    }
                ),
        ];

    /// <summary>
    /// The blocks are {i, i + 1, ∞} and {i, i + 1, i + 3} modulo 5: the triples with just one pair of neighbours.
    /// </summary>
    private static bool IsBlock(int[] digits) =>
        Enumerable.Range(0, 5).Count(i => digits[i] > 0 && digits[(i + 1) % 5] > 0) == 1;

    private static int[] Digits(int x) => [.. Enumerable.Range(0, 6).Select(i => (int)(x / Integers.Power(3, i) % 3))];
}
