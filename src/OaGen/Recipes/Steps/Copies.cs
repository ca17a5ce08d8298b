using OaGen.Algebra;

namespace OaGen.Recipes.Steps;

/// <summary>X several times over, with a constant added to each column of each copy so that few runs repeat.</summary>
internal static class Copies
{
    /// <summary>Past this many cells the copies are plain repeats in the planner, and refused in a recipe.</summary>
    private const int MostCells = 1 << 22;

    private const int Tries = 12;

    public static Construction Entry { get; } = new("copies", "X, times", call =>
        {
            Step x = call.Step();
            int times = call.Number("times", 1, int.MaxValue);
            call.Require(IsSmall(x, times), Invariant($"the result must have at most {MostCells} cells"));
            return Make(x, times);
        });

    public static Step Of(Step x, int times) =>
        times > 1 && IsSmall(x, times) && x.Runs != Integers.Product(x.Levels.ToArray())
            ? Make(x, times)
            : Repeat.Of(x, times);

    private static bool IsSmall(Step x, int times) => Integers.Times((long)x.Runs * times, x.Factors) <= MostCells;

    private static Step Make(Step x, int times) =>
        new(
            "copies",
            [x, times],
            (long)x.Runs * times,
            x.Levels,
            "Copies of an array, each with its levels shifted, stack into one of the same strength.",
            (builder, columns) =>
                new DesignMatrix(Stack(builder.Build(x), times, builder.Effort), x.Levels.ToArray())
                    .SelectColumns(columns)
                    .Cells
        );

    /// <summary>
    /// Each copy takes the shift that meets the fewest earlier runs, of some random ones and one that moves the first
    /// run to the next least-used point. For a linear array the latter is a fresh coset while any is left.
    /// </summary>
    private static byte[] Stack(DesignMatrix x, int times, Effort effort)
    {
        int factors = x.Factors;
        long points = Integers.Product(x.LevelCounts);
        Dictionary<int, LevelGroup> groups = x.LevelCounts.Distinct().ToDictionary(levels => levels, LevelGroup.Of);
        Dictionary<ulong, int> uses = [];
        SplitMix64 random = new(0);
        byte[] cells = new byte[x.Cells.Length * times],
            trial = new byte[x.Cells.Length],
            point = new byte[factors];
        for (int copy = 0; copy < times; copy++)
        {
            long best = long.MaxValue,
                rounds = (long)copy * x.Runs / points;
            for (int attempt = 0; attempt < Tries && best > rounds * x.Runs; attempt++)
            {
                effort.Token.ThrowIfCancellationRequested();
                while (attempt == Tries - 1 && Uses(point) > rounds)
                {
                    for (
                        int i = factors - 1;
                        i >= 0 && (point[i] = (byte)((point[i] + 1) % x.LevelCounts[i])) == 0;
                        i--
                    ) { }
                }

                for (int factor = 0; factor < factors; factor++)
                {
                    LevelGroup group = groups[x.LevelCounts[factor]];
                    int shift =
                        copy == 0 ? 0
                        : attempt < Tries - 1 ? random.Below(x.LevelCounts[factor])
                        : group.Subtract(point[factor], x.Cells[factor]);
                    for (int at = factor; at < trial.Length; at += factors)
                    {
                        trial[at] = (byte)group.Add(x.Cells[at], shift);
                    }
                }

                long met = Enumerable.Range(0, x.Runs).Sum(run => (long)Uses(trial.AsSpan(run * factors, factors)));
                if (met < best)
                {
                    best = met;
                    trial.CopyTo(cells, copy * trial.Length);
                }
            }

            for (int run = copy * x.Runs; run < (copy + 1) * x.Runs; run++)
            {
                ReadOnlySpan<byte> added = cells.AsSpan(run * factors, factors);
                uses[SplitMix64.Hash(added)] = Uses(added) + 1;
            }
        }

        return cells;

        int Uses(ReadOnlySpan<byte> run) => uses.TryGetValue(SplitMix64.Hash(run), out int count) ? count : 0;
    }
}
