using OaGen.Testing;

namespace OaGen.Tests.Constructions;

/// <summary>The cases of the paper's Section 4, asked for as a user would.</summary>
public class FamilyTests
{
    [Theory]
    [InlineData(8, 4, 2)]
    [InlineData(24, 12, 2)]
    [InlineData(54, 5, 3)]
    [InlineData(81, 10, 3)]
    [InlineData(256, 17, 4)]
    public void The_five_series_of_Theorem_4_1_are_built(int n, int m, int s) =>
        Assert.All([0, 1, 2], k => Counted.Create(new ArrayRequest(n * (int)Math.Pow(s, k), m << k, s, 3)));

    [Theory]
    [InlineData(243, 30, 3, 10)]
    [InlineData(256, 24, 4, 24)]
    [InlineData(1024, 42, 4, 48)]
    [InlineData(729, 50, 3, 20)]
    [InlineData(625, 30, 5, 60)]
    public void Near_strength_three_fails_on_no_more_triples_than_the_papers_way(int n, int m, int s, int papers)
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(n, m, s) { NearStrengthThree = true });
        int failing = BruteForce.Unbalanced(array.Matrix.Rows(), array.Levels, 3),
            triples = m * (m - 1) * (m - 2) / 6;
        Assert.InRange(failing, 0, papers);
        Assert.Equal(
            (triples - failing) * array.Certificate.OrthogonalTriples!.Denominator,
            triples * array.Certificate.OrthogonalTriples.Numerator
        );
    }

    [Fact]
    public void The_1024_run_array_of_Proposition_4_4_fails_on_48_of_11480_triples() =>
        Assert.Equal(
            "1429/1435",
            OrthogonalArray
                .Create(new ArrayRequest { Catalog = "OA-1024-42-4-2-near3" })
                .Certificate.OrthogonalTriples!.ToString()
        );

    [Theory]
    [InlineData(9, 3, 1)]
    [InlineData(243, 3, 1)]
    [InlineData(54, 3, 1)]
    [InlineData(81, 3, 3)]
    [InlineData(243, 3, 9)]
    [InlineData(64, 4, 1)]
    [InlineData(32, 2, 2)]
    [InlineData(48, 2, 6)]
    [InlineData(50, 5, 1)]
    public void Resolvable_arrays_reach_Suens_bound_and_no_further(int n, int s, int alpha)
    {
        var request = new ArrayRequest(n, (n - (n / alpha / s)) / (s - 1), s) { Resolvable = alpha };
        Counted.Create(request);
        Assert.Contains("Suen's bound", Counted.Refused(request with { Factors = request.Factors + 1 }).Message);
    }

    [Theory]
    [InlineData(64, 4, 4, 2, 13, 15)]
    [InlineData(256, 4, 4, 2, 53, 63)]
    [InlineData(512, 4, 8, 2, 53, 63)]
    [InlineData(1024, 4, 4, 2, 213, 255)]
    [InlineData(512, 8, 8, 2, 57, 63)]
    [InlineData(4096, 8, 8, 2, 457, 511)]
    [InlineData(729, 9, 9, 3, 37, 40)]
    [InlineData(6561, 9, 3, 3, 253, 364)]
    public void Table_5_is_built_and_beaten(int n, int s, int v, int s0, int papers, int wider)
    {
        var request = new ArrayRequest(n, papers, s) { Slices = v, CollapsedLevels = s0 };
        Assert.StartsWith("E(", Counted.Create(request with { Catalog = $"BSOA({n},{papers},{s},2;{v},{s0})" }).Recipe);
        Assert.Equal(papers, OrthogonalArray.Create(request).Factors);
        Counted.Create(request with { Factors = wider });
    }

    [Theory]
    [InlineData(512, 36, 8, 4, 4)]
    [InlineData(512, 22, 8, 16, 2)]
    public void A_sliced_A_need_not_be_balanced(int n, int m, int s, int v, int s0) =>
        Counted.Create(new ArrayRequest(n, m, s) { Slices = v, CollapsedLevels = s0 });

    [Theory]
    [InlineData(3, 6, 3, 216)]
    [InlineData(5, 10, 2, 1000)]
    public void Levels_that_are_not_prime_powers_are_resolvable_too(int m, int s, int t, int mostRuns) =>
        Assert.InRange(Counted.Create(new ArrayRequest(m: m, s: s, t: t) { Resolvable = 1 }).Runs, 1, mostRuns);

    [Fact]
    public void Example_5_is_built() =>
        Counted.Create(new ArrayRequest(13122, 631, 9) { Slices = 9, CollapsedLevels = 3 });

    [Theory]
    [InlineData(256, 53, 4, 64, 2)]
    [InlineData(256, 63, 4, 64, 2)]
    [InlineData(64, 5, 8, 16, 4)]
    [InlineData(4096, 329, 8, 1024, 4)]
    [InlineData(729, 10, 27, 81, 9)]
    [InlineData(108, 4, 6, 12, 2)]
    public void Nested_arrays_are_built(int n, int m, int s, int n0, int s0) =>
        Counted.Create(new ArrayRequest(n, m, s) { NestedRuns = n0, CollapsedLevels = s0 });

    [Fact]
    public void A_nest_uses_every_level_where_it_can()
    {
        OrthogonalArray array = Counted.Create(new ArrayRequest(256, 8, 4) { NestedRuns = 16, CollapsedLevels = 2 });
        Assert.True(BruteForce.HasStrength(array.Matrix.Rows()[..16], array.Levels, 1));
    }

    [Theory]
    [InlineData("Table1", "000 213 132 321 222 031 310 103 111 302 023 230 333 120 201 012")]
    [InlineData("Table4", "000 123 231 312 111 032 320 203 222 301 013 130 333 210 102 021")]
    public void Tables_1_and_4_are_built_cell_for_cell(string name, string printed) =>
        Assert.Equal(
            Counted.Digits(printed),
            Counted
                .Create(
                    new ArrayRequest
                    {
                        Catalog = name,
                        Slices = 4,
                        CollapsedLevels = 2,
                    }
                )
                .Matrix.Rows()
        );

    [Fact]
    public void The_four_designs_of_Example_2_are_not_isomorphic()
    {
        // Isomorphic designs have equally many unbalanced sets of columns of each size.
        OrthogonalArray[] designs =
        [
            .. Enumerable
                .Range(1, 4)
                .Select(i => Counted.Create(new ArrayRequest(243, 20, 3, 3) { Catalog = $"Example2-Design{i}" })),
        ];
        Assert.Distinct(designs.Select(design => BruteForce.Unbalanced(design.Matrix.Rows(), design.Levels, 4)));
    }

    [Fact]
    public void A_seed_picks_another_member_with_every_claim()
    {
        ArrayRequest[] families =
        [
            new(81, 40, 3),
            new(243, 20, 3, 3),
            new(12, 11, 2),
            new() { Levels = "2^1 3^7" },
            new(243, 30, 3) { NearStrengthThree = true },
            new(81, 27, 3) { Resolvable = 1 },
            new(256, 53, 4) { Slices = 4, CollapsedLevels = 2 },
            new(256, 63, 4) { Slices = 4, CollapsedLevels = 2 },
            new(64, 5, 8) { NestedRuns = 16, CollapsedLevels = 4 },
        ];
        foreach (ArrayRequest family in families)
        {
            OrthogonalArray[] members =
            [
                .. ((int[])[0, 1, 7, -7]).Select(seed => Counted.Create(family with { Seed = seed })),
            ];
            Assert.Distinct(members.Select(member => member.Sha256));
            Assert.All(members, member =>
                Assert.Equal(member.Sha256, OrthogonalArray.FromRecipe(member.Recipe).Sha256)
            );
            Assert.Single(members.Select(member => member.Certificate.OrthogonalTriples).Distinct());
        }
    }
}
