using OaGen.Testing;

namespace OaGen.Tests.Verification;

public class MeasuresTests
{
    [Fact]
    public void Every_measure_of_a_random_table_is_that_of_a_plain_count()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            // Tall tables are measured from counts, and the others from distances.
            int[] levels =
            [
                .. Enumerable.Range(0, trial % 10 == 0 ? 3 : random.Next(3, 7)).Select(_ => random.Next(2, 5)),
            ];
            int[][] rows =
            [
                .. Enumerable
                    .Range(0, trial % 10 == 0 ? 300 : random.Next(1, 30))
                    .Select(_ => levels.Select(s => random.Next(s)).ToArray()),
            ];
            Compare(rows, levels);
        }
    }

    [Theory]
    [InlineData(27, "3^9")]
    [InlineData(32, "2^6 4^3")]
    [InlineData(24, "2^14")]
    [InlineData(36, "2^3 3^4")]
    public void So_is_every_measure_of_an_array(int runs, string levels)
    {
        OrthogonalArray array = OrthogonalArray.Create(new ArrayRequest(runs) { Levels = levels });
        Compare(array.Matrix.Rows(), array.Levels);
    }

    [Fact]
    public void So_is_the_pattern_of_a_table_with_many_kinds_of_column()
    {
        var random = new Random(2);
        int[] levels = [.. Enumerable.Range(2, 18)];
        Compare(
            [.. Enumerable.Range(0, 9).Select(_ => levels.Select(s => random.Next(Math.Min(s, 3))).ToArray())],
            levels
        );
    }

    [Fact]
    public void The_pattern_of_a_large_saturated_array_is_exact()
    {
        // Each of the 806 lines of PG(3, 5) holds C(6, 3) dependent triples, and each of those gives 4 words.
        IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(OrthogonalArray.Create(625, 156, 5).Matrix, 156);
        Assert.Equal(["1", "0", "0", "64480"], pattern.Take(4).Select(words => words.ToString()));
        Assert.Equal(
            System.Numerics.BigInteger.Pow(5, 152),
            pattern.Aggregate(System.Numerics.BigInteger.Zero, (sum, words) => sum + words.Numerator)
        );
    }

    private static void Compare(int[][] rows, IReadOnlyList<int> levels)
    {
        DesignMatrix matrix = Counted.Matrix(rows, levels);
        IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(matrix, 3);
        Assert.All(Enumerable.Range(0, 4), k =>
            Assert.Equal(
                BruteForce.ScaledWordCount(rows, levels, k) * pattern[k].Denominator,
                pattern[k].Numerator * rows.Length * rows.Length
            )
        );
        (int, int, int)[] failing =
        [
            .. BruteForce
                .Subsets(levels.Count, 3)
                .Where(set => !BruteForce.IsBalanced(rows, levels, set))
                .Select(set => (set[0], set[1], set[2])),
        ];
        Assert.Equal(failing, Measures.FailingTriples(matrix));
        Assert.Equal(
            1 - ((double)failing.Length / BruteForce.Subsets(levels.Count, 3).Count()),
            Measures.OrthogonalTriples(matrix).ToDouble(),
            12
        );
        Assert.Equal(BruteForce.RepeatedRuns(rows), Measures.RepeatedRuns(matrix));
    }
}
