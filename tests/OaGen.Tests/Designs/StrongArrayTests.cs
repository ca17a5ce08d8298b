using OaGen.Testing;

namespace OaGen.Tests.Designs;

public class StrongArrayTests
{
    /// <summary>
    /// The sizes are He and Tang's (2013, 2014), He, Cheng and Tang's (2018), and Zhou and Tang's (2019).
    /// </summary>
    [Theory]
    [InlineData(16, 7, 2, "3")]
    [InlineData(24, 11, 2, "3")]
    [InlineData(27, 4, 3, "3")]
    [InlineData(81, 10, 3, "3")]
    [InlineData(216, 3, 6, "3")]
    [InlineData(8, 2, 2, "3")]
    [InlineData(16, 10, 2, "2+")]
    [InlineData(32, 22, 2, "2+")]
    [InlineData(54, 7, 3, "2+")]
    [InlineData(81, 25, 3, "2+")]
    [InlineData(256, 45, 4, "2+")]
    public void Published_sizes_are_the_fewest_runs_and_fill_every_grid(int runs, int factors, int s, string strength)
    {
        var request = new ArrayRequest(runs, factors, strength == "3" ? s * s * s : s * s)
        {
            Strong = strength,
            Seed = factors % 2,
        };
        OrthogonalArray array = OrthogonalArray.Create(request);
        Assert.True(IsStrong(array.Matrix.Rows(), s, strength));
        Assert.InRange(OrthogonalArray.Create(request with { Runs = 0 }).Runs, 8, runs);
        Assert.Equal(
            strength,
            OrthogonalArray.FromCertificate(Certificate.FromJson(array.Certificate.ToJson())).Certificate.Strong
        );
    }

    [Theory]
    [InlineData(24, 11, 8, "3")]
    [InlineData(16, 3, 8, "3")]
    [InlineData(32, 22, 4, "2+")]
    public void The_verdict_on_a_changed_array_is_that_of_the_definition(
        int runs,
        int factors,
        int levels,
        string strength
    )
    {
        var random = new Random(runs);
        DesignMatrix strong = OrthogonalArray
            .Create(new ArrayRequest(runs, factors, levels) { Strong = strength })
            .Matrix;
        bool[] verdicts = new bool[60];
        for (int trial = 0; trial < verdicts.Length; trial++)
        {
            int[][] rows = strong.Rows();
            (int a, int b, int column) = (random.Next(runs), random.Next(runs), random.Next(factors));
            (rows[a][column], rows[b][column]) = (rows[b][column], rows[a][column]);
            verdicts[trial] = Verifier
                .Check(Counted.Matrix(rows, levels), new ArrayRequest { Strong = strength })
                .Holds;
            Assert.Equal(IsStrong(rows, 2, strength), verdicts[trial]);
        }

        Assert.Equal(2, verdicts.Distinct().Count());
    }

    [Theory]
    [InlineData(16, 9, 8, "3", RefusalKind.Impossible)]
    [InlineData(16, 8, 8, "3", RefusalKind.Unknown)]
    [InlineData(0, 3, 6, "3", RefusalKind.Invalid)]
    [InlineData(0, 3, 8, "2+", RefusalKind.Invalid)]
    [InlineData(0, 3, 4, "4", RefusalKind.Invalid)]
    public void A_strong_array_that_cannot_be_built_gets_the_right_refusal(
        int runs,
        int factors,
        int levels,
        string strength,
        RefusalKind kind
    ) => Assert.Equal(kind, Counted.Refused(new(runs, factors, levels) { Strong = strength }).Kind);

    [Theory]
    [InlineData(8, "3")]
    [InlineData(9, "2+")]
    public void A_hypercube_on_a_strong_array_keeps_its_grids(int levels, string strength)
    {
        OrthogonalArray array = OrthogonalArray.Create(new ArrayRequest(m: 7, s: levels) { Strong = strength });
        int[][] cells = [.. new LatinHypercube(array, seed: 3).ToArray().Select(x => (int)(x * levels)).Chunk(7)];
        Assert.True(IsStrong(cells, levels == 8 ? 2 : 3, strength));
        Assert.NotEqual(array.Matrix.Rows(), cells);
    }

    private static bool IsStrong(int[][] rows, int s, string strength)
    {
        int levels = strength == "3" ? s * s * s : s * s;
        int[][] grids =
            strength == "3"
                ?
                [
                    [levels],
                    [s * s, s],
                    [s, s * s],
                    [s, s, s],
                ]
                :
                [
                    [s * s, s],
                    [s, s * s],
                ];
        return grids.All(grid =>
            BruteForce
                .Subsets(rows[0].Length, grid.Length)
                .All(set =>
                    BruteForce.HasStrength(
                        [.. rows.Select(row => set.Select((column, i) => row[column] * grid[i] / levels).ToArray())],
                        grid,
                        grid.Length
                    )
                )
        );
    }
}
