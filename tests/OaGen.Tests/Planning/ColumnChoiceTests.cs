using OaGen.Testing;

namespace OaGen.Tests.Planning;

public class ColumnChoiceTests
{
    [Theory]
    [InlineData(81, 10, 3, 3)]
    [InlineData(81, 5, 3, 4)]
    [InlineData(16, 5, 2, 4)]
    [InlineData(24, 12, 2, 3)]
    [InlineData(64, 8, 2, 4)]
    [InlineData(64, 6, 4, 3)]
    [InlineData(54, 5, 3, 3)]
    [InlineData(135, 5, 3, 3)]
    [InlineData(256, 16, 2, 5)]
    public void Fewer_columns_come_at_the_highest_strength(int n, int m, int s, int strength) =>
        Assert.Equal(strength, Counted.Create(new ArrayRequest(n, m, s)).Strength);

    [Theory]
    [InlineData(16, 2, 6)]
    [InlineData(16, 2, 9)]
    [InlineData(16, 2, 12)]
    [InlineData(27, 3, 5)]
    [InlineData(27, 3, 8)]
    [InlineData(27, 3, 11)]
    public void No_subset_of_the_saturated_array_has_less_aberration(int n, int s, int m)
    {
        int[][] saturated = OrthogonalArray.Create(n, (n - 1) / (s - 1), s).Matrix.Rows();
        int[] levels = BruteForce.Fixed(saturated[0].Length, s);
        Dictionary<int, (int Set, long Words)[]> words = ((int[])[3, 4]).ToDictionary(
            k => k,
            k =>
                BruteForce
                    .Subsets(levels.Length, k)
                    .Select(set =>
                        (
                            Mask(set),
                            BruteForce.ScaledWordCount(
                                [.. saturated.Select(row => set.Select(column => row[column]).ToArray())],
                                levels[..k],
                                k
                            )
                        )
                    )
                    .Where(word => word.Item2 > 0)
                    .ToArray()
        );
        (long, long) least = BruteForce
            .Subsets(levels.Length, m)
            .Select(Mask)
            .Min(set => (Within(set, 3), Within(set, 4)));

        int[][] rows = OrthogonalArray.Create(n, m, s).Matrix.Rows();
        Assert.Equal(
            least,
            (BruteForce.ScaledWordCount(rows, levels[..m], 3), BruteForce.ScaledWordCount(rows, levels[..m], 4))
        );

        static int Mask(int[] set) => set.Sum(column => 1 << column);
        long Within(int set, int k) => words[k].Sum(word => (word.Set & ~set) == 0 ? word.Words : 0);
    }

    [Theory]
    [InlineData(32, 9, 6)]
    [InlineData(64, 12, 6)]
    [InlineData(64, 20, 125)]
    [InlineData(128, 13, 2)]
    [InlineData(128, 36, 756)]
    [InlineData(128, 40, 1190)]
    public void Two_level_fractions_are_as_good_as_the_published_minimum_aberration_ones(int n, int m, int a4)
    {
        IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(Counted.Create(new ArrayRequest(n, m, 2)).Matrix);
        Assert.Equal(0, pattern[3].ToDouble());
        Assert.InRange(pattern[4].ToDouble(), 0, a4);
    }

    [Theory]
    [InlineData(36, "3^4")]
    [InlineData(72, "3^4")]
    [InlineData(54, "3^4")]
    [InlineData(48, "2^6")]
    [InlineData(52, "2^6")]
    [InlineData(96, "4^5")]
    [InlineData(100, "5^6")]
    [InlineData(90, "3^4")]
    [InlineData(1200, "2 4^2 6 2 5^2")]
    public void No_run_repeats_before_every_combination_is_used(int n, string levels)
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(n) { Levels = levels });
        Assert.Equal(
            Math.Max(0, n - array.Levels.Aggregate((a, b) => a * b)),
            BruteForce.RepeatedRuns(array.Matrix.Rows())
        );
    }

    [Fact]
    public void Optimize_beats_the_published_243_run_array_and_its_recipe_needs_no_search()
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(243, 20, 3, 3) { Optimize = true });
        int[][] rows = array.Matrix.Rows();

        // At strength 3, four columns hold as many words as their squared counts exceed those of a balanced set.
        double a4 = BruteForce
            .Subsets(20, 4)
            .Sum(set =>
                (
                    81.0
                    * rows.CountBy(row => (row[set[0]], row[set[1]], row[set[2]], row[set[3]]))
                        .Sum(pair => pair.Value * pair.Value)
                    / (243 * 243)
                ) - 1
            );
        Assert.InRange(a4, 1, 400);
        Assert.Equal(array.Sha256, OrthogonalArray.FromRecipe(array.Recipe).Sha256);
    }

    [Fact]
    public void Optimize_keeps_every_claim_and_is_never_worse()
    {
        foreach (
            ArrayRequest request in (ArrayRequest[])
                [
                    new(27, 7, 3) { Resolvable = 1 },
                    new(64, 8, 4) { Slices = 4, CollapsedLevels = 2 },
                    new() { Levels = "2^4 3^3" },
                ]
        )
        {
            double[] Pattern(ArrayRequest asked) =>
                [.. Measures.WordLengthPattern(Counted.Create(asked).Matrix).Select(words => words.ToDouble())];
            Assert.True(Pattern(request with { Optimize = true }).AsSpan().SequenceCompareTo(Pattern(request)) <= 0);
        }
    }
}
