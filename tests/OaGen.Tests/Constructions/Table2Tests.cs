namespace OaGen.Tests.Constructions;

public class Table2Tests
{
    // For each s, the n1 x n2 of each row. Every ingredient is as wide as Corollaries 1 to 3 take it.
    private static readonly (int S, string Sizes)[] Table =
    [
        (2, "2x4 2x8 4x4 2x12 2x16 4x8 2x20 2x24 4x12 2x28 2x32 4x16 8x8 2x36 2x40 4x20 2x44 2x48 4x24"),
        (3, "3x9 3x18 3x27 9x9 3x54"),
        (4, "4x16 4x32 4x64 16x16"),
        (5, "5x25 5x50 5x125 25x25"),
        (7, "7x49 7x98 7x343 49x49"),
        (8, "8x64 8x128 8x512 64x64"),
        (9, "9x81 9x162 9x729 81x81"),
    ];

    public static TheoryData<int, string> Rows =>
        Table
            .SelectMany(row => row.Sizes.Split(' '), (row, size) => (row.S, size))
            .Aggregate(new TheoryData<int, string>(), (data, row) =>
            {
                data.Add(row.S, row.size);
                return data;
            });

    [Theory]
    [MemberData(nameof(Rows))]
    public void Each_row_is_built_by_E_from_the_sizes_it_names(int s, string sizes)
    {
        int[] n = [.. sizes.Split('x').Select(int.Parse)],
            m = [.. n.Select(runs => Widest(runs, s))];
        string[] ingredients =
        [
            .. n.Zip(m, (runs, factors) => OrthogonalArray.Create(runs, factors, s, Math.Min(2, factors)).Recipe),
        ];
        var request = new ArrayRequest(n[0] * n[1], ((s - 1) * m[0] * m[1]) + m[0] + m[1], s);
        Counted.Create(request with { Recipe = $"E({ingredients[0]}, {ingredients[1]})" });
        Assert.StartsWith("E(", OrthogonalArray.Create(request).Recipe);
    }

    [Theory]
    [InlineData(54, 25, 3)]
    [InlineData(162, 79, 3)]
    [InlineData(128, 41, 4)]
    [InlineData(250, 61, 5)]
    [InlineData(686, 113, 7)]
    [InlineData(1024, 145, 8)]
    [InlineData(1458, 181, 9)]
    public void The_widest_known_size_is_built_where_E_falls_short(int n, int m, int s) =>
        Counted.Create(new ArrayRequest(n, m, s));

    private static int Widest(int runs, int s) =>
        (runs - 1) % (s - 1) == 0 ? (runs - 1) / (s - 1) : ((runs - 2) / (s - 1)) - 1;
}
