using OaGen.Planning;
using OaGen.Recipes.Steps;

namespace OaGen.Search.Nonregular;

/// <summary>
/// Two-level arrays of up to 64 runs with little aberration, from the columns of many Hadamard matrices.
/// </summary>
internal static class TwoLevelSearch
{
    private const int LeastColumns = 5;
    private const int Swaps = 12;

    /// <summary>The swaps for each width in a matrix that has given a best array.</summary>
    private const int FurtherSwaps = 150;

    /// <summary>One search gives every width, and is made once for all the finds of its runs.</summary>
    public static IEnumerable<Find> Finds(int runs, int strength, int matrices, IEnumerable<int> widths)
    {
        Lazy<Champions> champions = new(() => strength == 3 ? OfFoldOvers(runs, matrices) : OfColumns(runs, matrices));
        return widths.Select(m =>
            new Find(
                new Goal(runs, Invariant($"2^{m}"), strength) { Suffix = "-nonregular" },
                $"the best columns of random Hadamard matrices{(strength == 3 ? ", folded over" : "")}",
                () => new Result(Recipe: Bits.Of(RandomHadamards.Table(runs, champions.Value[m]!)).ToString())
            )
        );
    }

    private static Champions OfColumns(int runs, int matrices)
    {
        var dice = new Dice(runs);
        var source = new RandomHadamards(runs, dice);
        var champions = new Champions(runs);
        int[] widths = [.. Enumerable.Range(LeastColumns, runs - 1 - LeastColumns)],
            least = [.. Enumerable.Repeat(int.MaxValue, runs)];
        var homes = new ulong[runs][];
        for (int trial = 0; trial < matrices; trial++)
        {
            Search(source.Next(), Swaps);
        }

        // Where a matrix is good, it is often better still with another column as the constant one.
        for (int trial = 0; trial < matrices / 16; trial++)
        {
            Search(homes[dice.Pick(widths)], FurtherSwaps);
        }

        return champions;

        void Search(ulong[] matrix, int swaps)
        {
            var search = new HadamardColumns(matrix, dice.Below(runs), dice);
            foreach (int m in dice.Below(2) == 0 ? widths : widths.Reverse())
            {
                search.Search(m, swaps, ref least[m], columns =>
                    homes[m] = champions.Offer(columns) ? matrix : homes[m]
                );
            }
        }
    }

    private static Champions OfFoldOvers(int runs, int matrices)
    {
        int half = runs / 2;
        var dice = new Dice(runs);
        var source = new RandomHadamards(half, dice);
        var champions = new Champions(runs);
        for (int trial = 0; trial < matrices; trial++)
        {
            ulong allRows = (1UL << half) - 1;
            ulong[] folded = Array.ConvertAll(source.Next(), column => column | ((column ^ allRows) << half));
            DesignMatrix pool = RandomHadamards.Table(runs, folded);
            for (int m = LeastColumns; m < half; m++)
            {
                int[] chosen = new ColumnSearch(pool, false, 3, Effort.Runtime(default)).Choose(
                    [.. Enumerable.Repeat(2, m)],
                    budget: 1 << 20,
                    restarts: 4
                );
                champions.Offer([.. chosen.Order().Select(column => folded[column])]);
            }
        }

        return champions;
    }
}
