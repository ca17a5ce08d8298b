using OaGen.Testing;

namespace OaGen.Tests.Verification;

public class PartClaimTests
{
    private static readonly ArrayRequest Sliced = new(64, 15, 4) { Slices = 4, CollapsedLevels = 2 };

    [Fact]
    public void A_block_that_is_not_balanced_has_a_witness()
    {
        var request = new ArrayRequest(27, 9, 3) { Resolvable = 1 };
        Assert.Equal((12, 3), FalseClaim(Swap(OrthogonalArray.Create(request), 13, 20), request));
    }

    [Fact]
    public void A_slice_that_is_not_balanced_has_a_witness() =>
        Assert.Equal((16, 16), FalseClaim(Swap(OrthogonalArray.Create(Sliced), 17, 40), Sliced));

    [Fact]
    public void A_balanced_slice_that_is_not_orthogonal_has_a_witness()
    {
        // Blocks of a completely resolvable array are balanced, but four runs cannot hold four orthogonal columns.
        int[][] rows = OrthogonalArray.Create(new ArrayRequest(16, 4, 4) { Resolvable = 1 }).Matrix.Rows();
        Assert.Equal(
            (0, 4),
            FalseClaim(
                rows,
                new ArrayRequest(s: 4)
                {
                    Slices = 4,
                    CollapsedLevels = 2,
                    Projection = "truncation",
                }
            )
        );
    }

    [Fact]
    public void A_wrong_nest_has_a_witness()
    {
        var request = new ArrayRequest(64, 5, 8)
        {
            NestedRuns = 16,
            CollapsedLevels = 4,
            Projection = "truncation",
        };
        Assert.Equal((0, 16), FalseClaim(Swap(OrthogonalArray.Create(request), 3, 62), request));
    }

    [Fact]
    public void E_from_an_unbalanced_sliced_A_is_not_balanced()
    {
        // The erratum to Proposition 4.7: the 4 x 4 factorial in four 2 x 2 slices.
        DesignMatrix a = Counted.Matrix(Counted.Digits("00 01 10 11 02 03 12 13 20 21 30 31 22 23 32 33"), 4);
        int[][] rows = new EConstruction(a, Counted.Matrix(Counted.Digits("0 1 2 3"), 4)).Build().Matrix.Rows();
        Assert.All(rows.Chunk(16), slice =>
            Assert.True(BruteForce.HasStrength(BruteForce.Collapse(slice, [0, 1, 0, 1]), BruteForce.Fixed(9, 2), 2))
        );
        Assert.Equal((0, 16), FalseClaim(rows, new ArrayRequest(s: 4) { Slices = 4, CollapsedLevels = 2 }));
    }

    [Theory]
    [InlineData(4, 2, "0,1,1,0")]
    [InlineData(8, 4, "modulus")]
    [InlineData(9, 3, "0,1,2,2,0,1,1,2,0")]
    public void A_projection_that_is_not_named_is_found(int s, int s0, string projection)
    {
        var request = new ArrayRequest(m: 4, s: s) { NestedRuns = s0 == 2 ? 16 : s0 * s0, CollapsedLevels = s0 };
        Counted.Check(
            OrthogonalArray.FromMatrix(Counted.Create(request with { Projection = projection }).Matrix, request),
            request
        );
    }

    [Fact]
    public void Slices_blocks_and_the_nest_are_consecutive_runs()
    {
        OrthogonalArray array = OrthogonalArray.Create(new ArrayRequest { Catalog = "Table1" });
        Assert.Equal(array.Table[24..36], array.Slice(2));
        Assert.Equal(array.Table[12..24], array.Block(1));
        Assert.Equal(array.Table[..12], array.Nested);
        Assert.Equal([0, 0, 1, 1], array.Projection.ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => array.Slice(4).Length);
        Assert.Throws<InvalidOperationException>(() => OrthogonalArray.Create(9, 4, 3).Block(0).Length);
    }

    private static int[][] Swap(OrthogonalArray array, int first, int second)
    {
        int[][] rows = array.Matrix.Rows();
        (rows[first], rows[second]) = (rows[second], rows[first]);
        return rows;
    }

    /// <summary>Recounts the witness, and returns the runs that it is about.</summary>
    private static (int, int) FalseClaim(int[][] rows, ArrayRequest claims)
    {
        Witness witness = Verifier.Check(Counted.Matrix(rows, claims.FixedLevels), claims).Witness!;
        int found = rows.Skip(witness.FirstRun)
            .Take(witness.Runs)
            .Count(row =>
                witness
                    .Columns.Select(column => witness.IsCollapsed ? row[column] % claims.CollapsedLevels : row[column])
                    .SequenceEqual(witness.Levels)
            );
        Assert.Equal(found, witness.Found);
        Assert.NotEqual(found, witness.Expected.ToDouble());
        return (witness.FirstRun, witness.Runs);
    }
}
