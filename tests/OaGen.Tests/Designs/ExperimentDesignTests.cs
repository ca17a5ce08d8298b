using OaGen.Testing;

namespace OaGen.Tests.Designs;

/// <summary>Main-effect plans, named interactions and blocks, with every claim counted by its definition.</summary>
public class ExperimentDesignTests
{
    [Theory]
    [InlineData("2,3,4,5,7", 49)]
    [InlineData("5,4,4,5,5,2,2,2,4,3", 50)]
    [InlineData("3,3,3,2", 9)]
    [InlineData("5,3,3,2", 18)]
    [InlineData("2,3", 6)]
    public void A_main_effect_plan_has_the_runs_of_the_smallest_array_that_holds_its_factors(string levels, int runs) =>
        Assert.Equal(runs, Create(new() { Levels = levels, Balance = LevelBalance.Proportional }).Runs);

    [Fact]
    public void Levels_are_merged_as_evenly_as_the_runs_allow()
    {
        // Three levels in 16 runs can only be 8, 4, 4, or 6, 6, 4 from a column of eight, which leaves no room for the
        // second.
        int[][] rows = Create(new() { Levels = "3,3,2,2,2", Balance = LevelBalance.Proportional }).Matrix.Rows();
        Assert.Equal(
            ["4 4 8", "4 4 8", "8 8", "8 8", "8 8"],
            Enumerable.Range(0, 5).Select(factor => Frequencies(rows, factor))
        );
        rows = Create(new() { Levels = "3,2,2,2,2,2,2,2,2", Balance = LevelBalance.Proportional }).Matrix.Rows();
        Assert.Equal("4 6 6", Frequencies(rows, 0));

        static string Frequencies(int[][] rows, int factor) =>
            string.Join(" ", rows.CountBy(row => row[factor]).Select(level => level.Value).Order());
    }

    [Theory]
    [InlineData("2^4", "F1:F2,F1:F3,F2:F3", 8)]
    [InlineData("2^4", "F1:F2,F3:F4", 16)]
    [InlineData("2^10", "F1:F2,F3:F4,F5:F6,F7:F8,F9:F10", 16)]
    [InlineData("3^7", "F1:F2,F1:F3,F2:F3", 27)]
    [InlineData("2^1 3^7", "F1:F2", 18)]
    [InlineData("2^22", "F1:F2", 24)]
    [InlineData("4^5", "F1:F2", 64)]
    [InlineData("2^12", "F1:F2,F1:F3,F1:F4,F1:F5,F1:F6,F1:F7,F1:F8,F1:F9,F1:F10,F1:F11,F1:F12", 24)]
    public void Named_interactions_take_the_runs_of_the_textbook_designs(
        string levels,
        string interactions,
        int runs
    ) => Assert.Equal(runs, Create(new() { Levels = levels, Interactions = interactions }).Runs);

    [Fact]
    public void Among_designs_of_one_size_the_one_with_less_aberration_is_taken()
    {
        int[][] rows = Create(new(16, 6, 2) { Interactions = "F1:F2,F3:F4" }).Matrix.Rows();
        Assert.Equal(3, BruteForce.Strength(rows, BruteForce.Fixed(6, 2)));
        Assert.Equal(3 * 16 * 16, BruteForce.ScaledWordCount(rows, BruteForce.Fixed(6, 2), 4));
    }

    [Fact]
    public void Every_claim_holds_for_random_lists_with_every_mix_of_options()
    {
        var random = new Random(12);
        for (int trial = 0; trial < 60; trial++)
        {
            int[] levels =
            [
                .. Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(2, trial % 3 == 0 ? 6 : 4)),
            ];
            string[] pairs =
            [
                .. BruteForce
                    .Subsets(levels.Length, 2)
                    .Where(_ => random.Next(6) == 0)
                    .Take(2)
                    .Select(pair => $"F{pair[1] + 1}:F{pair[0] + 1}"),
            ];
            var request = new ArrayRequest
            {
                Levels = string.Join(",", levels),
                Balance = trial % 2 == 0 ? LevelBalance.Proportional : LevelBalance.Equal,
                Interactions = pairs.Length > 0 ? string.Join(", ", pairs) : null,
                Blocks = random.Next(2) * random.Next(2, 5),
                Seed = trial % 4,
            };
            ExperimentDesign design = Create(request);
            Assert.Equal(
                design.Matrix.Sha256,
                ExperimentDesign.FromCertificate(Certificate.FromJson(design.Certificate.ToJson())).Matrix.Sha256
            );
            Assert.Equal(
                design.Matrix.Sha256,
                ExperimentDesign.Create(request with { Runs = design.Runs }).Matrix.Sha256
            );
            if (request is { Balance: LevelBalance.Equal, Blocks: > 0 })
            {
                Assert.Equal(
                    ExperimentDesign
                        .Create(request with { Blocks = 0, Levels = $"{request.Levels},{request.Blocks}" })
                        .Runs,
                    design.Runs
                );
            }
        }
    }

    [Fact]
    public void The_verdict_on_random_tables_is_that_of_the_definition()
    {
        var random = new Random(5);
        int held = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            var request = new ArrayRequest
            {
                Levels = "3,2,2,2",
                Balance = (LevelBalance)(trial % 2),
                Interactions = "F2:F3",
                Blocks = 2,
            };
            int[][] rows = Tables[trial % 2].Value.Matrix.Rows();
            (int a, int b, int column) = (random.Next(rows.Length), random.Next(rows.Length), random.Next(5));
            if (column == 4)
            {
                (rows[a], rows[b]) = (rows[b], rows[a]);
            }
            else
            {
                (rows[a][column], rows[b][column]) = (rows[b][column], rows[a][column]);
            }

            Verdict verdict = Verifier.Check(Counted.Matrix(rows, [3, 2, 2, 2]), request);
            Assert.Equal(Holds(rows, request), verdict.Holds);
            held += verdict.Holds ? 1 : 0;
            if (verdict.Witness is { } witness)
            {
                Assert.Equal(
                    witness.Found,
                    rows.Skip(witness.FirstRun)
                        .Take(witness.Runs)
                        .Count(row => witness.Columns.Select(each => row[each]).SequenceEqual(witness.Levels))
                );
                Assert.NotEqual($"{witness.Found}", witness.Expected.ToString());
            }
        }

        Assert.InRange(held, 20, 130);
    }

    [Theory]
    [InlineData(30, LevelBalance.Proportional, RefusalKind.Impossible, 49)]
    [InlineData(40, LevelBalance.Proportional, RefusalKind.Unknown, 49)]
    public void Too_few_runs_get_the_nearest_request_that_works(
        int runs,
        LevelBalance balance,
        RefusalKind kind,
        int nearest
    )
    {
        Assert.False(
            ExperimentDesign.TryCreate(
                new(runs) { Levels = "2,3,4,5,7", Balance = balance },
                out _,
                out Refusal? refusal
            )
        );
        Assert.Equal((kind, nearest), (refusal.Kind, Create(refusal.Nearest[0]).Runs));
    }

    [Fact]
    public void An_impossible_interaction_names_its_bound()
    {
        Refusal refusal = Counted.Refused(new(8, 4, 2) { Interactions = "F1:F2,F3:F4" });
        Assert.Equal((RefusalKind.Impossible, 16), (refusal.Kind, refusal.Nearest[0].Runs));
        Assert.Contains("multiple of 16", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("F1:F9", "The factors are F1, F2, F3.")]
    [InlineData("F1:F1", "two different factors")]
    [InlineData("F1:F2:F3", "two different factors")]
    [InlineData("F1", "two different factors")]
    [InlineData("", "No factor is called")]
    public void A_bad_interaction_is_refused_with_its_cause(string interactions, string cause) =>
        Assert.Contains(
            cause,
            Counted.Refused(new(m: 3, s: 2) { Interactions = interactions }).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_weaker_design_is_never_an_OrthogonalArray()
    {
        var request = new ArrayRequest { Levels = "3,3,2", Balance = LevelBalance.Proportional };
        ExperimentDesign design = Create(request);
        Assert.Equal(RefusalKind.Invalid, Counted.Refused(request).Kind);
        Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.FromCertificate(design.Certificate));
        Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.FromMatrix(design.Matrix, request));
        Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.FromRecipe(design.Certificate.Recipe));
    }

    [Fact]
    public void Blocks_keep_their_places_when_shuffled()
    {
        int[] order = RunOrder.ShuffleWithinBlocks(Enumerable.Range(0, 18), 3, seed: 4);
        Assert.Equal(Enumerable.Range(0, 18), order.Chunk(6).SelectMany(block => block.Order()));
        Assert.NotEqual(Enumerable.Range(0, 18), order);
    }

    private static Lazy<ExperimentDesign>[] Tables { get; } =
    [
        .. Enumerable
            .Range(0, 2)
            .Select(balance => new Lazy<ExperimentDesign>(() =>
                Create(
                    new()
                    {
                        Levels = "3,2,2,2",
                        Balance = (LevelBalance)balance,
                        Interactions = "F2:F3",
                        Blocks = 2,
                    }
                )
            )),
    ];

    private static ExperimentDesign Create(ArrayRequest request)
    {
        ExperimentDesign design = ExperimentDesign.Create(request);
        Assert.True(Holds(design.Matrix.Rows(), request), request.ToString());
        return design;
    }

    private static bool Holds(int[][] table, ArrayRequest request)
    {
        int[] levels =
        [
            .. request.Levels is null
                ? BruteForce.Fixed(request.Factors, request.FixedLevels)
                : Counted.Levels(request.Levels),
            .. request.Blocks > 1 ? [request.Blocks] : (int[])[],
        ];
        int[][] rows = BruteForce.WithBlocks(table, request.Blocks),
            pairs =

            [
                .. (request.Interactions?.Split(',') ?? []).Select(pair =>
                    pair.Split(':').Select(name => Counted.Levels(name.Trim()[1..])[0] - 1).ToArray()
                ),
            ];
        IEnumerable<int[]> sets =
        [
            .. BruteForce.Subsets(levels.Length, request.Strength),
            .. from pair in pairs from third in Enumerable.Range(0, levels.Length) select pair.Union([third]).ToArray(),
            .. from one in pairs from other in pairs select one.Union(other).ToArray(),
        ];
        return table.Length % Math.Max(1, request.Blocks) == 0
            && sets.All(set =>
                request.Balance == LevelBalance.Equal
                    ? BruteForce.IsBalanced(rows, levels, set)
                    : BruteForce.IsProportional(rows, levels, set)
            );
    }
}
