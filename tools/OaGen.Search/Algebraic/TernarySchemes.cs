using OaGen.Search.Orbits;

namespace OaGen.Search.Algebraic;

/// <summary>
/// D(24, 24, 3), D(48, 48, 3), and relatives of the first with six-level columns. A row is one of three groups and some
/// bits. As cube roots of unity, the columns form families of four, m · ω^±1: the mean m belongs to the family, and the
/// sign is the family's pattern s, flipped on an even number of groups. Layer t has 2^(t−1) families and reads t bits;
/// its means are the columns of layer t − 2. Layers t and t − 1 together are a square scheme.
/// A family's span holds m and m · s, so its four columns can give way to the six-level column (s, m).
/// </summary>
internal static class TernarySchemes
{
    public static Find Of(int order) =>
        new(
            new Goal(3 * order, Invariant($"3^{order}"), Resolvable: true),
            "families of four columns, built in layers on D(3, 3, 3)",
            () => new Result(Columns(order, 0, new Dice(0)))
        );

    /// <summary>
    /// Turns some families of D(24, 24, 3) into six-level columns, then searches for the rest of the goal.
    /// </summary>
    public static Find With(int sixes, string levels) =>
        OrbitSearch.Complete(
            new Goal(72, levels),
            3,
            Invariant($"D(24, 24, 3) with {4 * sixes} columns traded for {sixes} of six levels"),
            dice => Columns(24, sixes, dice)
        );

    private static Column[] Columns(int order, int sixes, Dice dice)
    {
        int size = order / 3,
            top = int.Log2(size);
        return
        [
            .. Enumerable
                .Range(0, order / 4)
                .SelectMany(index =>
                {
                    (int layer, int family) = index < size / 2 ? (top, index) : (top - 1, index - (size / 2));
                    if (index >= sixes)
                    {
                        return Enumerable
                            .Range(0, 4)
                            .Select(v => Develop(3, (group, bits) => Entry(layer, (4 * family) + v, group, bits)));
                    }

                    int flips = dice.Below(8);
                    return
                    [
                        Develop(2, (group, bits) => Sign(layer, family, group, bits) ^ (flips >> group))
                            .Join(Develop(3, (group, bits) => Entry(layer - 2, family, group, bits))),
                    ];
                }),
        ];

        // Three runs for each row. A three-level column counts up through them; a two-level one stays.
        Column Develop(int levels, Func<int, int, int> entry) =>
            new(
                levels,
                [
                    .. Enumerable
                        .Range(0, 3 * order)
                        .Select(run =>
                            (byte)((entry(run / 3 / size, run / 3 % size) + (levels == 3 ? run : 0)) % levels)
                        ),
                ]
            );
    }

    private static int Entry(int layer, int column, int group, int bits) =>
        layer switch
        {
            < 0 => 0,
            0 => (column + 1) * group,
            _ => Entry(layer - 2, column / 4, group, bits)
                + 1
                + (Sign(layer, column / 4, group, bits) ^ Form(group, column)),
        };

    /// <summary>
    /// Linear forms in the bits, chosen so that the products m · s of a layer are orthogonal within each group.
    /// </summary>
    private static int Sign(int layer, int family, int group, int bits) =>
        1
        & (
            (bits >> (layer - 1))
            ^ layer switch
            {
                1 => 0,
                2 => family & bits,
                3 => (Form(group, family) & (bits >> 1)) ^ (Form(group + 1, family) & bits),
                _ => ((family & bits) >> 2)
                    ^ (Form(group, family) & bits)
                    ^ (Form(group + 1, family) & Sign(2, family / 4, group, bits)),
            }
        );

    /// <summary>The three non-zero linear forms in the last two bits of a vector.</summary>
    private static int Form(int index, int vector) => int.PopCount(((index % 3) + 1) & vector) & 1;
}
