using OaGen.Isomorphism;
using OaGen.Testing;

namespace OaGen.Tests.Verification;

public class IsomorphismTests
{
    /// <summary>The published numbers of classes of strength 2, from three columns on.</summary>
    [Theory]
    [InlineData(12, 2, new[] { 2, 1, 2, 2, 1, 1, 1, 1, 1 })]
    [InlineData(16, 2, new[] { 3, 5, 11, 27, 55, 80, 87, 78, 58, 36, 18, 10, 5 })]
    [InlineData(18, 3, new[] { 4, 12, 10, 8, 3 })]
    [InlineData(16, 4, new[] { 2, 1, 1 })]
    [InlineData(25, 5, new[] { 2, 1, 1, 1 })]
    public void Adding_columns_in_every_way_gives_the_published_numbers_of_classes(int runs, int s, int[] published)
    {
        int[][] pairs = [.. Enumerable.Range(0, runs).Select(run => new[] { run * s / runs, run * s * s / runs % s })];
        List<int[][]> classes = [pairs];
        foreach (int count in published)
        {
            classes =
            [
                .. classes
                    .SelectMany(rows => Extensions(rows, s, []))
                    .DistinctBy(rows => ArrayIsomorphism.CanonicalHash(Counted.Matrix(rows, s))),
            ];
            Assert.Equal(count, classes.Count);
        }
    }

    [Theory]
    [InlineData("E(column(3), E(column(3), E(column(3), column(3))))")]
    [InlineData("linear(2, 6, [1-63])")]
    [InlineData("E(column(2), paley1(11), seed=3)")]
    [InlineData("kerdock(3, 5)")]
    [InlineData("catalog(Taguchi-L36)")]
    [InlineData("repeat(factorial(2, 3, 4), 3)")]
    [InlineData("juxtapose(develop(paley1(11)), 3)")]
    public void A_scrambled_copy_has_the_same_hash_and_a_true_mapping(string recipe)
    {
        DesignMatrix original = OrthogonalArray.FromRecipe(recipe).Matrix,
            copy = Scrambled(original, new Random(1));
        Assert.Equal(ArrayIsomorphism.CanonicalHash(original), ArrayIsomorphism.CanonicalHash(copy));
        ArrayIsomorphism mapping = ArrayIsomorphism.Find(copy, original)!;
        var mapped = new int[copy.Runs][];
        foreach ((int run, int[] row) in copy.Rows().Index())
        {
            mapped[mapping.Runs[run]] =
            [
                .. row.Select((level, column) => (mapping.Columns[column], mapping.Levels[column][level]))
                    .Order()
                    .Select(cell => cell.Item2),
            ];
        }

        Assert.Equal(original.Rows(), mapped);
    }

    [Fact]
    public void Any_two_small_tables_share_a_hash_just_when_some_relabelling_makes_them_equal()
    {
        var random = new Random(2);
        int[] levels = [2, 3, 2];
        DesignMatrix[] tables =
        [
            .. from _ in Enumerable.Range(0, 600)
            let rows = Enumerable.Range(0, 5).Select(_ => Array.ConvertAll(levels, random.Next))
            select Counted.Matrix([.. rows], levels),
        ];
        (string Hash, string Least)[] pairs =
        [
            .. tables.Select(table => (ArrayIsomorphism.CanonicalHash(table), LeastCopy(table))).Distinct(),
        ];
        Assert.InRange(pairs.Length, 50, 300);
        Assert.Equal(pairs.Length, pairs.DistinctBy(pair => pair.Hash).Count());
        Assert.Equal(pairs.Length, pairs.DistinctBy(pair => pair.Least).Count());
    }

    [Fact]
    public void Arrays_with_one_word_length_pattern_are_told_apart()
    {
        DesignMatrix paley = OrthogonalArray.FromRecipe("paley1(23)").Matrix,
            doubled = OrthogonalArray.FromRecipe("E(column(2), paley1(11))").Matrix;
        Assert.Equal(Measures.WordLengthPattern(paley, 23), Measures.WordLengthPattern(doubled, 23));
        Assert.Null(ArrayIsomorphism.Find(paley, doubled));
        Assert.Null(ArrayIsomorphism.Find(paley, paley.SelectColumns([0, 1, 2])));
    }

    [Fact]
    public void A_search_that_runs_out_of_steps_gives_no_hash()
    {
        DesignMatrix table = OrthogonalArray.Create(32, 31, 2).Matrix;
        var brief = new Effort(Limits.Runtime with { Work = 100_000 }, default);
        Refusal refusal = Assert.Throws<OrthogonalArrayException>(() => CanonicalSearch.Of(table, brief)).Refusal;
        Assert.Equal(RefusalKind.PastLimit, refusal.Kind);
    }

    [Theory]
    [InlineData("n: 27, m: 13, s: 3", 6)]
    [InlineData("n: 243, m: 20, s: 3, t: 3", 4)]
    [InlineData("n: 36, Levels = \"2^3 3^5\"", 5)]
    [InlineData("n: 64, m: 8, s: 4, Slices = 4, CollapsedLevels = 2", 3)]
    public void A_pool_meets_its_request_and_holds_no_array_twice(string arguments, int count)
    {
        ArrayRequest request = Released.PinnedTests.Request(arguments);
        IReadOnlyList<OrthogonalArray> pool = ArrayIsomorphism.Pool(request, count);
        Assert.Equal(OrthogonalArray.Create(request).Sha256, pool[0].Sha256);
        Assert.All(pool, array => Counted.Check(array, request));
        var random = new Random(3);
        Assert.Equal(
            count,
            pool.DistinctBy(array => ArrayIsomorphism.CanonicalHash(Scrambled(array.Matrix, random))).Count()
        );
    }

    [Fact]
    public void A_pool_is_short_where_the_array_is_unique() =>
        Assert.Single(ArrayIsomorphism.Pool(new ArrayRequest(9, 4, 3), 5));

    private static DesignMatrix Scrambled(DesignMatrix table, Random random) =>
        Counted
            .Matrix(Counted.Scramble(table.Rows(), table.Levels, random), table.Levels)
            .SelectColumns([.. Enumerable.Range(0, table.Factors).OrderBy(_ => random.Next())]);

    /// <summary>The first in text order of all the copies of a table whose columns have 2, 3 and 2 levels.</summary>
    private static string LeastCopy(DesignMatrix table) =>
        (
            from x in BruteForce.Combinations([2, 2, 2, 3, 2])
            let rows = table
                .Rows()
                .Select(row =>
                    $"{row[2 * x[0]] ^ x[1]}{((row[1] * (1 + x[2])) + x[3]) % 3}{row[2 - (2 * x[0])] ^ x[4]}"
                )
            select string.Concat(rows.Order(StringComparer.Ordinal))
        ).Min(StringComparer.Ordinal)!;

    /// <summary>
    /// The table with each column that is orthogonal to its own. Levels first appear in order, and never fall among
    /// equal runs.
    /// </summary>
    private static IEnumerable<int[][]> Extensions(int[][] rows, int s, int[] begun)
    {
        int run = begun.Length;
        if (run == rows.Length)
        {
            return [[.. rows.Select((row, at) => (int[])[.. row, begun[at]])]];
        }

        int least = run > 0 && rows[run].SequenceEqual(rows[run - 1]) ? begun[^1] : 0,
            most = Math.Min(s - 1, begun.DefaultIfEmpty(-1).Max() + 1);
        bool HasRoom(int level, int column) =>
            begun.Where((earlier, at) => earlier == level && rows[at][column] == rows[run][column]).Count()
            < rows.Length / s / s;
        return from level in Enumerable.Range(least, most - least + 1)
               where Enumerable.Range(0, rows[0].Length).All(column => HasRoom(level, column))
               from extended in Extensions(rows, s, [.. begun, level])
               select extended;
    }
}
