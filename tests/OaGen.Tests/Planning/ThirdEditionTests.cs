using OaGen.Planning;
using OaGen.Testing;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Planning;

public class ThirdEditionTests
{
    /// <summary>Each size is the least that divisibility and Rao's bound allow.</summary>
    [Theory]
    [InlineData("2^1 3^4 6^1", 3, 108)]
    [InlineData("2^11 4^1", 3, 48)]
    [InlineData("2^6 9^1", 3, 72)]
    [InlineData("2^7 3^1 5^1", 3, 120)]
    [InlineData("4^1 2^3 6^1 3^1", 3, 144)]
    [InlineData("2^11 10^1", 3, 120)]
    [InlineData("2^6 3^2 4^1", 3, 144)]
    public void Juxtaposition_reaches_the_fewest_runs(string levels, int t, int runs) =>
        Assert.Equal(runs, Counted.Create(new ArrayRequest(t: t) { Levels = levels }).Runs);

    [Theory]
    [InlineData(80, 6, 4)]
    [InlineData(144, 8, 4)]
    [InlineData(192, 10, 4)]
    [InlineData(160, 7, 5)]
    [InlineData(352, 9, 5)]
    public void Two_level_arrays_of_high_strength_are_built_between_the_powers_of_two(int n, int m, int t)
    {
        Counted.Create(new ArrayRequest(n, m, 2, t));
        Assert.Equal(RefusalKind.Unknown, Counted.Refused(new ArrayRequest(n, m, 2, t) { Edition = 2 }).Kind);
    }

    [Fact]
    public void Seeded_lists_of_strength_three_are_true_and_rebuilt_by_their_recipes()
    {
        var random = new Random(1);
        int[] choices = [2, 2, 2, 2, 2, 2, 3, 4, 6, 7, 10];
        int juxtaposed = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            int[] levels = random.GetItems(choices, random.Next(5, 11));
            if (Profile.Of(levels).RunMultiple(3) <= 250)
            {
                OrthogonalArray array = Counted.Create(new ArrayRequest(t: 3) { Levels = string.Join(",", levels) });
                Assert.Equal(array.Sha256, OrthogonalArray.FromRecipe(array.Recipe).Sha256);
                juxtaposed += array.Recipe.Contains("juxtapose", StringComparison.Ordinal) ? 1 : 0;
            }
        }

        Assert.True(juxtaposed > 1);
    }

    /// <summary>Each column added to a whole fold-over brings n/4 words of length three.</summary>
    [Theory]
    [InlineData(40, 21, 10)]
    [InlineData(48, 30, 72)]
    [InlineData(72, 38, 36)]
    public void Just_past_half_the_runs_the_columns_come_from_a_whole_fold_over(int n, int m, int words)
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(n, m, 2) { Edition = 3 });
        Assert.Equal((long)words * n * n, BruteForce.ScaledWordCount(array.Matrix.Rows(), array.Levels, 3));
    }

    [Theory]
    [InlineData(24, 23, 2, 8)]
    [InlineData(32, 31, 2, 8)]
    [InlineData(48, 24, 3, 16)]
    public void A_tie_in_aberration_goes_to_the_array_with_the_weakest_aliases(int n, int m, int t, int largest)
    {
        var request = new ArrayRequest(n, m, 2, t);
        Assert.Equal(largest, LargestCharacteristic(Counted.Create(request with { Edition = 3 }).Matrix, t + 1));
        Assert.Equal(n, LargestCharacteristic(Counted.Create(request).Matrix, t + 1));
    }

    [Theory]
    [InlineData("paley1(11)")]
    [InlineData("E(column(2), paley1(11))")]
    [InlineData("columns(paley1(67), [1-9])")]
    [InlineData("develop(paley1(19))")]
    [InlineData("kerdock(3, 5)")]
    public void The_generalized_resolution_is_that_of_a_plain_count(string recipe)
    {
        DesignMatrix table = OrthogonalArray.FromRecipe(recipe).Matrix;
        int length = BruteForce.Strength(table.Rows(), table.Levels) + 1;
        double expected = length + 1 - ((double)LargestCharacteristic(table, length) / table.Runs);
        Assert.Equal(expected, Measures.GeneralizedResolution(table)!.ToDouble(), 12);
    }

    [Theory]
    [InlineData("factorial(2, 2, 2)")]
    [InlineData("bush(3, 2)")]
    public void Only_two_level_fractions_have_a_generalized_resolution(string recipe) =>
        Assert.Null(Measures.GeneralizedResolution(OrthogonalArray.FromRecipe(recipe).Matrix));

    [Fact]
    public void Explain_points_from_complete_aliasing_to_the_edition_that_avoids_it() =>
        Outcome.Of("explain -m 23 -s 2").Exits(0).Prints("complete aliasing in 11 sets").Prints("with --edition 3.");

    [Theory]
    [InlineData("-n 64 -m 9 -s 2 -t 4", 96)]
    [InlineData("-n 96 -m 12 -s 2 -t 4", 112)]
    [InlineData("-n 128 -m 10 -s 2 -t 5", 192)]
    [InlineData("-n 64 -m 9 -s 2 -t 4 --blocks 2", 96)]
    public void Delsartes_bound_rules_out_what_Raos_allows(string flags, int least) =>
        Outcome.Of($"build {flags}").Refuses(3, $"at least {least} runs (Delsarte");

    [Fact]
    public void Delsartes_bound_rules_out_no_array_that_exists() =>
        Assert.All(ArrayCatalog.BuiltIn.Entries.Where(entry => entry.Levels.Count <= 16), entry =>
            Assert.Null(DelsarteBound.Violated(entry.Claims, entry.Profile, default))
        );

    /// <summary>The duals of the Golay and Hamming codes, and the Nordstrom-Robinson code, meet the bound.</summary>
    [Theory]
    [InlineData(2048, 23, 2, 6)]
    [InlineData(243, 11, 3, 4)]
    [InlineData(256, 16, 2, 5)]
    [InlineData(40, 39, 2, 2)]
    public void Delsartes_bound_is_met_by_the_classical_codes(int n, int m, int s, int t) =>
        Assert.Contains(
            $"at least {n} runs",
            DelsarteBound.Violated(new ArrayRequest(n - 1, m, s, t), Profile.Of(s, m), default)?.Reason,
            StringComparison.Ordinal
        );

    private static int LargestCharacteristic(DesignMatrix table, int length)
    {
        int[][] rows = table.Rows();
        return BruteForce
            .Subsets(table.Factors, length)
            .Max(set => Math.Abs(rows.Sum(row => set.Sum(column => row[column]) % 2 == 0 ? 1 : -1)));
    }
}
