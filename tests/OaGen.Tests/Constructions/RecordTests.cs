using OaGen.Constructions;

namespace OaGen.Tests.Constructions;

/// <summary>The field's record sizes, from the tables of linear codes, Hadamard matrices and Latin squares.</summary>
public class RecordTests
{
    [Theory]
    [InlineData(256, 19, 2, 4)]
    [InlineData(512, 20, 2, 5)]
    [InlineData(512, 23, 2, 4)]
    [InlineData(729, 14, 3, 4)]
    [InlineData(2187, 14, 3, 5)]
    [InlineData(1024, 11, 4, 4)]
    [InlineData(3125, 12, 5, 4)]
    public void The_widest_known_codes_take_no_more_runs(int n, int m, int s, int t) =>
        Assert.Equal(n, Counted.Create(new ArrayRequest(0, m, s, t)).Runs);

    // Too large to count whole, so some of the columns are counted, and the certificate speaks for the rest.
    [Theory]
    [InlineData(1024, 33, 2, 4)]
    [InlineData(3125, 66, 5, 3)]
    [InlineData(4096, 21, 4, 4)]
    [InlineData(6561, 41, 3, 4)]
    [InlineData(8192, 27, 2, 6)]
    public void So_do_the_longer_ones(int n, int m, int s, int t)
    {
        OrthogonalArray array = OrthogonalArray.Create(0, m, s, t);
        Assert.Equal((n, m, t), (array.Runs, array.Factors, array.Strength));
        Counted.CheckSome(array);
    }

    [Theory]
    [InlineData(236)] // Cooper and Wallis, t = 59
    [InlineData(260)] // t = 13, w = 5
    [InlineData(268)] // Difference sets
    [InlineData(292)] // Miyamoto
    [InlineData(404)] // Miyamoto, from a matrix of order 100
    [InlineData(536)] // E, from the matrix of order 268
    public void Hadamard_matrices_past_Paleys_are_built(int n) => Counted.Create(new ArrayRequest(n, n - 1, 2));

    [Fact]
    public void All_T_sequences_have_autocorrelations_that_cancel() => Assert.All(TSequences.Lengths, length =>
        {
            (int Sequence, bool IsNegative)[] places = TSequences.Of(length);
            Assert.Equal(length, places.Length);
            Assert.All(Enumerable.Range(1, length - 1), shift => Assert.Equal(0, Correlation(places, shift)));
        });

    [Theory]
    [InlineData(14, 6)]
    [InlineData(18, 7)]
    [InlineData(21, 7)] // A difference matrix, and its blocks
    [InlineData(24, 9)]
    [InlineData(46, 6)] // A V(m, t) vector
    [InlineData(58, 7)] // Wilson's construction, with two cuts
    [InlineData(70, 8)]
    [InlineData(96, 9)]
    public void Latin_squares_past_MacNeishs_bound_are_built(int s, int m) =>
        Assert.Equal(s * s, Counted.Create(new ArrayRequest(0, m, s)).Runs);

    [Fact]
    public void Every_order_from_7_to_42_has_two_orthogonal_Latin_squares() =>
        Assert.All(Enumerable.Range(7, 36), s => Counted.Create(new ArrayRequest(s * s, 4, s)));

    [Theory]
    [InlineData(441, "21^6 3^1 7^1", 2)]
    [InlineData(196, "14^5 2^1 7^1", 2)]
    [InlineData(520, "2^516 4^1", 2)]
    [InlineData(1024, "4^10 2^1", 4)]
    [InlineData(1458, "3^14 2^1", 4)]
    public void The_mixed_level_planner_builds_on_the_new_arrays(int n, string levels, int t)
    {
        var request = new ArrayRequest(n, t: t) { Levels = levels };
        Counted.Create(request);
        Assert.Equal(RefusalKind.Unknown, Counted.Refused(request with { Edition = 1 }).Kind);
    }

    [Fact]
    public void The_new_arrays_take_a_seed_and_blocks()
    {
        Counted.Create(new ArrayRequest(729, 14, 3, 4) { Seed = 5 });
        Counted.Create(new ArrayRequest(128, 24, 2) { Seed = 5, Edition = 2 });
        Counted.Create(new ArrayRequest(441, 6, 21) { Resolvable = 1 });
        Counted.Create(new ArrayRequest(196, 5, 14) { Resolvable = 1 });
    }

    private static int Correlation((int Sequence, bool IsNegative)[] places, int shift) =>
        places
            .Zip(places.Skip(shift))
            .Where(pair => pair.First.Sequence == pair.Second.Sequence)
            .Sum(pair => pair.First.IsNegative == pair.Second.IsNegative ? 1 : -1);
}
