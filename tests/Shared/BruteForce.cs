namespace OaGen.Testing;

/// <summary>
/// The tests' reference: every property by its definition, on plain arrays, with no code from the product.
/// </summary>
internal static class BruteForce
{
    public static int[][] Rows(ReadOnlySpan<byte> table, int factors) =>
        [.. table.ToArray().Select(level => (int)level).Chunk(factors)];

    public static int[] Fixed(int factors, int levels) => [.. Enumerable.Repeat(levels, factors)];

    public static IEnumerable<int[]> Subsets(int count, int size, int from = 0) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(from, count - from)
                .SelectMany(first => Subsets(count, size - 1, first + 1).Select(rest => (int[])[first, .. rest]));

    /// <summary>Whether every level combination of the columns occurs equally often.</summary>
    public static bool IsBalanced(int[][] rows, IReadOnlyList<int> levels, int[] columns) =>
        IsBalanced([.. columns.Select(column => Column(rows, levels, column))]);

    public static int Unbalanced(int[][] rows, IReadOnlyList<int> levels, int size) =>
        Verdicts(rows, levels, size).Count(balanced => !balanced);

    public static bool HasStrength(int[][] rows, IReadOnlyList<int> levels, int strength) =>
        strength <= levels.Count && Verdicts(rows, levels, strength).All(balanced => balanced);

    public static int Strength(int[][] rows, IReadOnlyList<int> levels) =>
        Enumerable.Range(1, levels.Count).TakeWhile(strength => HasStrength(rows, levels, strength)).Count();

    public static int RepeatedRuns(int[][] rows) =>
        rows.Length - rows.Select(row => string.Join(",", row)).Distinct().Count();

    public static int[][] Collapse(IEnumerable<int[]> rows, IReadOnlyList<int> projection) =>
        [.. rows.Select(row => row.Select(level => projection[level]).ToArray())];

    /// <summary>
    /// n² times the generalized word-length pattern's entry, summed over every pair of runs and set of columns.
    /// </summary>
    public static long ScaledWordCount(int[][] rows, IReadOnlyList<int> levels, int length) =>
        Subsets(levels.Count, length)
            .Sum(columns =>
                rows.Sum(x =>
                    rows.Sum(y =>
                        columns.Aggregate(1L, (product, column) =>
                            product * (x[column] == y[column] ? levels[column] - 1 : -1)
                        )
                    )
                )
            );

    private static IEnumerable<bool> Verdicts(int[][] rows, IReadOnlyList<int> levels, int size)
    {
        (int[]?, int)[] all = [.. Enumerable.Range(0, levels.Count).Select(column => Column(rows, levels, column))];
        return Subsets(levels.Count, size)
            .Select(columns => IsBalanced(Array.ConvertAll(columns, column => all[column])));
    }

    /// <summary>The cells are null if one is not a level.</summary>
    private static (int[]? Cells, int Levels) Column(int[][] rows, IReadOnlyList<int> levels, int column) =>
        (
            rows.All(row => row[column] < levels[column]) ? Array.ConvertAll(rows, row => row[column]) : null,
            levels[column]
        );

    private static bool IsBalanced((int[]? Cells, int Levels)[] columns)
    {
        long combinations = columns.Aggregate(1L, (product, column) => product * column.Levels);
        if (columns.Any(column => column.Cells is null || column.Cells.Length % combinations != 0))
        {
            return false;
        }

        int[] indices = columns.Length == 1 ? new int[columns[0].Cells!.Length] : columns[0].Cells!,
            last = columns[^1].Cells!,
            counts = new int[combinations];
        foreach ((int[]? cells, int levels) in columns.Skip(1).SkipLast(1))
        {
            int[] longer = new int[indices.Length];
            for (int run = 0; run < indices.Length; run++)
            {
                longer[run] = (indices[run] * levels) + cells![run];
            }

            indices = longer;
        }

        for (int run = 0, levels = columns[^1].Levels; run < indices.Length; run++)
        {
            counts[(indices[run] * levels) + last[run]]++;
        }

        return counts.All(count => count == indices.Length / combinations);
    }

    /// <summary>The rows with one more column, which numbers equal blocks of consecutive rows.</summary>
    public static int[][] WithBlocks(int[][] rows, int blocks) =>
        blocks < 2 ? rows : [.. rows.Select((row, run) => (int[])[.. row, run * blocks / rows.Length])];

    public static IEnumerable<int[]> Combinations(IEnumerable<int> levels) =>
        levels.Aggregate<int, IEnumerable<int[]>>(
            [
                [],
            ],
            (all, count) =>
                all.SelectMany(start => Enumerable.Range(0, count).Select(level => (int[])[.. start, level]))
        );

    /// <summary>
    /// Whether every combination of the columns occurs, and as often as the shares of its levels imply.
    /// </summary>
    public static bool IsProportional(int[][] rows, IReadOnlyList<int> levels, int[] columns) =>
        Combinations(columns.Select(column => levels[column]))
            .All(wanted =>
                rows.LongCount(row => columns.Select(column => row[column]).SequenceEqual(wanted)) is > 0 and long found
                && found * (long)Math.Pow(rows.Length, columns.Length - 1)
                    == columns
                        .Select((column, i) => rows.LongCount(row => row[column] == wanted[i]))
                        .Aggregate((x, y) => x * y)
            );

    /// <summary>The combinations of any t columns that some row holds, as text.</summary>
    public static HashSet<string> Covered(IEnumerable<int[]> rows, int factors, int t) =>
        [
            .. from row in rows
            from set in Subsets(factors, t)
            select string.Join(",", set.Select(column => $"F{column + 1}={row[column]}")),
        ];
}
