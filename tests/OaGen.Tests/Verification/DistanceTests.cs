using OaGen.Testing;
using OaGen.Verification;

namespace OaGen.Tests.Verification;

/// <summary>Every shortcut in counting pairs and tuples gives what a plain count gives.</summary>
public class DistanceTests
{
    private static readonly Effort Effort = Effort.Runtime(default);

    [Theory]
    [InlineData(1, 1, 2)]
    [InlineData(130, 300, 2)]
    [InlineData(257, 600, 200)]
    [InlineData(700, 520, 3)]
    [InlineData(1030, 7, 5)]
    [InlineData(40, 2100, 2)]
    [InlineData(20, 4200, 256)]
    public void Distances_are_those_of_a_plain_count_at_awkward_sizes(int runs, int factors, int levels)
    {
        var random = new Random(runs);
        int[] kinds = [.. Enumerable.Range(0, factors).Select(column => column % 200 == 1 ? 2 : levels)];
        int[][] rows =
        [
            .. Enumerable.Range(0, runs).Select(run => kinds.Select(s => run % 9 == 0 ? 0 : random.Next(s)).ToArray()),
        ];
        AssertPlainCount(rows, kinds);
    }

    [Fact]
    public void The_portable_kernel_counts_as_a_plain_count_does_at_every_number_of_columns()
    {
        var random = new Random(5);
        for (int factors = 1; factors < 140; factors += 1 + (factors / 20))
        {
            int[] kinds = [.. Enumerable.Range(0, factors).Select(column => column < factors / 4 ? 2 : 3)];
            int[][] rows =
            [
                .. Enumerable
                    .Range(0, 270)
                    .Select(run => kinds.Select(s => run % 5 == 0 ? 1 : random.Next(s)).ToArray()),
            ];
            long[] counts = AgreementKernel.Count<PortableLanes, VectorPair>(
                Counted.Matrix(rows, kinds),
                new LevelGroups(kinds),
                Cosets.Singles(270),
                Effort
            );
            Assert.Equal(
                PlainCount(rows, kinds),
                counts.Select((pairs, key) => ((long)key, pairs)).Where(pair => pair.pairs > 0)
            );
        }
    }

    /// <summary>
    /// Run x is a random leader, picked by the digits marked 0, plus a random step for each digit marked 1.
    /// </summary>
    [Theory]
    [InlineData(3, new[] { 3, 3, 3, 3, 6 }, new[] { 1, 1, 1, 1, 0 }, 6)]
    [InlineData(3, new[] { 5, 3, 3, 3, 3 }, new[] { 0, 1, 1, 1, 1 }, 5)]
    [InlineData(2, new[] { 2, 7, 2, 2, 5, 2 }, new[] { 1, 0, 1, 1, 0, 1 }, 35)]
    [InlineData(3, new[] { 3, 100, 3 }, new[] { 1, 0, 1 }, 100)]
    [InlineData(5, new[] { 5, 60 }, new[] { 1, 0 }, 60)]
    public void A_union_of_cosets_is_counted_from_its_leaders_and_one_wrong_cell_is_noticed(
        int p,
        int[] radices,
        int[] adds,
        int leaders
    )
    {
        var random = new Random(leaders);
        int[] kinds = BruteForce.Fixed(30, p);
        int[][] steps = [.. radices.Select(_ => RandomRun())];
        Dictionary<string, int[]> firsts = [];
        IEnumerable<int[]> numbers =
        [
            [],
        ];
        foreach (int radix in radices)
        {
            numbers = numbers.SelectMany(high => Enumerable.Range(0, radix).Select(digit => (int[])[.. high, digit]));
        }

        int[][] rows = [.. numbers.Select(Run)];
        Assert.Equal(leaders, Coset.Find(Counted.Matrix(rows, kinds), Effort).Leaders.Length);
        AssertPlainCount(rows, kinds);
        foreach (int run in (int[])[0, rows.Length / 2, rows.Length - 1])
        {
            int[][] damaged = [.. rows.Select(row => row.ToArray())];
            damaged[run][29] = (damaged[run][29] + 1) % p;
            AssertPlainCount(damaged, kinds);
        }

        int[] RandomRun() => [.. kinds.Select(s => random.Next(s))];

        int[] Run(int[] digits)
        {
            string leader = string.Join(",", digits.Where((_, i) => adds[i] == 0));
            firsts.TryAdd(leader, RandomRun());
            return
            [
                .. firsts[leader]
                    .Select(
                        (level, column) =>
                            (level + digits.Select((digit, i) => adds[i] * digit * steps[i][column]).Sum()) % p
                    ),
            ];
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(45)]
    [InlineData(89)]
    public void Counting_tuples_on_all_cores_finds_the_one_failing_pair(int copy)
    {
        DesignMatrix whole = OrthogonalArray.Create(n: 4096, m: 90, s: 2).Matrix;
        DesignMatrix damaged = whole.SelectColumns([
            .. Enumerable.Range(0, 90).Select(column => column == copy ? column - 1 : column),
        ]);
        Assert.False(new TupleCounter(whole, Effort).AnyUnbalanced(2));
        Assert.True(new TupleCounter(damaged, Effort).AnyUnbalanced(2));

        // A budget for the first 2,000 pairs reaches columns 1 and 2, and not 45 and 46.
        var counter = new TupleCounter(damaged, Effort);
        Assert.Equal(copy == 1, counter.AnyUnbalanced(2, 2000 * 4112));
        Assert.Equal(copy != 1, counter.RanOut);
    }

    [Fact]
    public void A_table_that_is_no_coset_and_past_the_step_limit_is_refused_before_it_is_built()
    {
        var request = new ArrayRequest
        {
            Recipe = "columns(shuffle(E(column(9), E(column(9), E(column(9), E(column(9), column(9))))), 1), [1-1400])",
        };
        long before = GC.GetAllocatedBytesForCurrentThread();
        var refused = Assert.Throws<OrthogonalArrayException>(() =>
            Pipeline.Design(request, new Effort(new Limits(1 << 30, 1 << 30), default))
        );
        Assert.Equal(RefusalKind.PastLimit, refused.Refusal.Kind);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 59049L * 1400 / 4);
    }

    private static void AssertPlainCount(int[][] rows, int[] kinds) =>
        Assert.Equal(
            PlainCount(rows, kinds),
            Distances
                .OfAllPairs(Counted.Matrix(rows, kinds), Effort)
                .Pairs.Select(pair => (pair.Key, pair.Value))
                .Order()
        );

    /// <summary>
    /// A key's digits are the agreements among the columns of each number of levels, the fewest levels lowest.
    /// </summary>
    private static (long Key, long Pairs)[] PlainCount(int[][] rows, int[] kinds)
    {
        long[] strides =
        [
            .. kinds.Select(s =>
                kinds
                    .Where(fewer => fewer < s)
                    .CountBy(fewer => fewer)
                    .Aggregate(1L, (keys, group) => keys * (group.Value + 1))
            ),
        ];
        IEnumerable<long> keys = from x in rows from y in rows select Key(x, y);
        return [.. keys.CountBy(key => key).Select(pair => (pair.Key, (long)pair.Value)).Order()];

        long Key(int[] x, int[] y)
        {
            long key = 0;
            for (int column = 0; column < x.Length; column++)
            {
                key += x[column] == y[column] ? strides[column] : 0;
            }

            return key;
        }
    }
}
