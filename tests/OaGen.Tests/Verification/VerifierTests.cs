using OaGen.Testing;
using OaGen.Verification;

namespace OaGen.Tests.Verification;

public class VerifierTests
{
    public static TheoryData<string, int> Designs =>
        new()
        {
            { "2^11", 2 },
            { "3^13", 2 },
            { "2^1 3^7", 2 },
            { "4^9", 2 },
            { "2^12", 3 },
            { "3^10", 3 },
            { "2^3 4^7 8^1", 2 },
            { "6^3", 2 },
            { "2^11", 4 },
            { "5^3", 2 },
            { "2^20 3^1 4^1", 2 },
        };

    [Fact]
    public void Random_tables_get_the_brute_force_verdict_by_every_method()
    {
        var random = new Random(1);
        int[] seen = new int[3];
        for (int i = 0; i < 1500; i++)
        {
            int[] levels = [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(4) == 0 ? 3 : 2)];
            int runs = random.Next(3) == 0 ? random.Next(1, 13) : 4 * random.Next(1, 4);
            int[][] columns =
            [
                .. levels.Select(s =>
                    Enumerable
                        .Range(0, runs)
                        .Select(run => random.Next(20) == 0 ? 0 : run % s)
                        .OrderBy(_ => random.Next())
                        .ToArray()
                ),
            ];
            int[][] rows =
            [
                .. Enumerable.Range(0, runs).Select(run => columns.Select(column => column[run]).ToArray()),
            ];
            seen[Math.Min(2, Agree(rows, levels))]++;
        }

        Assert.All(seen, count => Assert.True(count > 20));
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Valid_arrays_hold_whether_or_not_their_structure_is_hidden(string levels, int t)
    {
        OrthogonalArray array = OrthogonalArray.Create(new ArrayRequest(t: t) { Levels = levels });
        Assert.True(Agree(array.Matrix.Rows(), array.Levels) >= t);
        Assert.True(Agree(Counted.Scramble(array.Matrix.Rows(), array.Levels, new Random(2)), array.Levels) >= t);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void One_changed_cell_one_bad_run_or_one_swap_is_caught_and_repaired(string levels, int t)
    {
        OrthogonalArray array = OrthogonalArray.Create(new ArrayRequest(t: t) { Levels = levels });
        var random = new Random(3);
        for (int trial = 0; trial < 30; trial++)
        {
            int[][] rows = array.Matrix.Rows();
            (int run, int other, int factor) = (
                random.Next(array.Runs),
                random.Next(array.Runs),
                random.Next(array.Factors)
            );
            if (trial % 3 == 2)
            {
                (rows[run][factor], rows[other][factor]) = (rows[other][factor], rows[run][factor]);
            }
            else
            {
                foreach (
                    int column in trial % 3 == 0
                        ? [factor]
                        : Enumerable.Range(0, array.Factors).Where(_ => random.Next(2) == 0)
                )
                {
                    rows[run][column] = (rows[run][column] + 1) % array.Levels[column];
                }
            }

            if (Agree(rows, array.Levels) < 2)
            {
                Witness witness = Verifier.Check(Counted.Matrix(rows, array.Levels), t).Witness!;
                Assert.NotEmpty(witness.Repair);
                foreach ((int r, int f, int found, int expected) in witness.Repair)
                {
                    Assert.Equal(found, rows[r][f]);
                    rows[r][f] = expected;
                }

                Assert.True(BruteForce.HasStrength(rows, array.Levels, t));
            }
        }
    }

    [Fact]
    public void A_level_that_does_not_belong_is_traced_to_its_cell()
    {
        byte[] cells = OrthogonalArray.Create(27, 13, 3).Table.ToArray();
        int was = cells[(20 * 13) + 5];
        cells[(20 * 13) + 5] = 7;
        var table = new DesignMatrix(27, 13, cells);
        Assert.Equal([(20, 5, 7, was)], Verifier.Check(table).Witness!.Repair);
        Assert.Equal([(20, 5, 7, was)], Verifier.Check(table, new ArrayRequest(s: 3)).Witness!.Repair);
    }

    [Fact]
    public void The_witness_against_a_claim_of_fewer_levels_is_a_level_past_it()
    {
        Witness witness = Verifier
            .Check(new DesignMatrix(6, 1, [0, 1, 1, 2, 2, 2]), new ArrayRequest(s: 2, t: 1))
            .Witness!;
        Assert.Equal((2, 3), (witness.Levels[0], witness.Found));
    }

    [Fact]
    public void A_failure_among_the_last_of_many_columns_is_found()
    {
        // The last column is the sum of the two before it, and those three appear nowhere else.
        int[][] rows =
        [
            .. from row in OrthogonalArray.Create(256, 128, 2, 3).Matrix.Rows()
            from tail in Counted.Digits("000 011 101 110")
            select (int[])[.. row, .. tail],
        ];
        Witness witness = Verifier
            .Check(Counted.Matrix(Counted.Scramble(rows, BruteForce.Fixed(131, 2), new Random(4)), 2), 3)
            .Witness!;
        Assert.Equal([128, 129, 130], witness.Columns);
    }

    [Fact]
    public void Work_past_the_limit_is_refused_before_it_starts()
    {
        var table = new DesignMatrix(1 << 20, 60, [.. Enumerable.Range(0, 60 << 20).Select(i => (byte)((i / 7) & 1))]);
        Assert.Equal(
            RefusalKind.PastLimit,
            Assert.Throws<OrthogonalArrayException>(() => Verifier.Check(table, 6)).Refusal.Kind
        );
    }

    [Fact]
    public void A_cancelled_check_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Verifier.Check(OrthogonalArray.Create(m: 300, s: 2).Matrix, 2, new CancellationToken(canceled: true))
        );

    /// <summary>
    /// Returns the brute-force strength, having checked that each method and each witness agrees with it.
    /// </summary>
    private static int Agree(int[][] rows, IReadOnlyList<int> levels)
    {
        DesignMatrix matrix = Counted.Matrix(rows, levels);
        int strength = BruteForce.Strength(rows, levels);
        Assert.Equal(strength, Measures.Strength(matrix));
        foreach (ProofMethod method in Enum.GetValues<ProofMethod>())
        {
            Assert.Equal(
                strength,
                StrengthProof
                    .Find(matrix, Math.Min(2, levels.Count), climb: true, Effort.Runtime(default), method)
                    .Strength
            );
        }

        Assert.True(strength == 0 || Verifier.Check(matrix, strength).Holds);
        if (strength < levels.Count)
        {
            Witness witness = Verifier.Check(matrix, strength + 1).Witness!;
            Assert.Equal(
                rows.Count(row => witness.Columns.Select(column => row[column]).SequenceEqual(witness.Levels)),
                witness.Found
            );
            Assert.Equal(
                rows.Length * witness.Expected.Denominator,
                witness.Columns.Aggregate(witness.Expected.Numerator, (product, column) => product * levels[column])
            );
            Assert.NotEqual(witness.Found * witness.Expected.Denominator, witness.Expected.Numerator);
        }

        return strength;
    }
}
