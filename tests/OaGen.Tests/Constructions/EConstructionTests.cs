using OaGen.Testing;

namespace OaGen.Tests.Constructions;

/// <summary>
/// Sections 2 to 4 on random valid ingredients, with a different column order, labelling and run order for each B_i.
/// </summary>
public class EConstructionTests
{
    private readonly Random random = new(1);

    public static TheoryData<int> Fields => [2, 3, 4, 5];

    [Fact]
    public void The_generalized_Kronecker_sum_gives_the_example_of_Section_2()
    {
        DesignMatrix b = Counted.Matrix(Counted.Digits("0000 0112 0221 1011 1120 1202 2022 2101 2210"), 3);
        Assert.Equal(
            Counted.Digits("0000 0112 0221 2122 2201 2010 1211 1020 1102"),
            Kronecker.GeneralizedSum(Counted.Matrix(Counted.Digits("0 1 2"), 3), b).Rows()
        );
    }

    [Fact]
    public void The_Kronecker_sum_adds_each_cell_of_A_to_all_of_B() =>
        Assert.Equal(
            Counted.Digits("1203 3021 3021 1203"),
            Kronecker.Sum(Counted.Matrix(Counted.Digits("01 23"), 4), Counted.Matrix(Counted.Digits("12 30"), 4)).Rows()
        );

    [Theory]
    [MemberData(nameof(Fields))]
    public void Each_D_is_what_Section_3_defines(int s)
    {
        DesignMatrix a = Member(s * s, 2, s);
        DesignMatrix[] b = Members(a, s * s, 3, s);
        var e = new EConstruction(a, b);
        GaloisField f = GaloisField.Of(s);
        int[][] Define(Func<int[], int[], IEnumerable<int>> row) =>
            [.. a.Rows().SelectMany((ai, i) => b[i].Rows().Select(x => row(ai, x).ToArray()))];
        Assert.All(Enumerable.Range(1, s - 1), g =>
            Assert.Equal(
                Define((ai, x) => from aij in ai from y in x select f.Add(aij, f.Multiply(g, y))),
                e.D(g).Rows()
            )
        );
        Assert.Equal(Define((_, x) => x), e.D(s).Rows());
        Assert.Equal(Define((ai, _) => ai), e.D(s + 1).Rows());
    }

    [Theory]
    [MemberData(nameof(Fields))]
    public void Theorem_3_1(int s)
    {
        for (int trial = 0; trial < 6; trial++)
        {
            (int m1, int m2) = (random.Next(1, s + 2), random.Next(1, s + 2));
            DesignMatrix a = Member((m1 == 1 ? s : s * s) * random.Next(1, 3), m1, s);
            int n2 = (m2 == 1 ? s : s * s) * random.Next(1, 3);
            Counted.Check(
                new EConstruction(a, Members(a, n2, m2, s)).Build(),
                new ArrayRequest(a.Runs * n2, ((s - 1) * m1 * m2) + m1 + m2, s)
            );
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Lemmas_3_1_and_3_2(int s)
    {
        // a, c and e are 3-orthogonal; so are b, d and f within each of the s^3 blocks.
        GaloisField field = GaloisField.Of(s);
        DesignMatrix left = Member(s * s * s, 3, s);
        int[][] right = [.. Members(left, s * s * s, 3, s).SelectMany(bi => bi.Rows())];
        int[] Of(int[][] rows, int column) => [.. rows.Select(row => row[column])];
        int[] Times(int alpha, int[] column) => [.. column.Select(x => field.Multiply(alpha, x))];
        (int[] a, int[] c, int[] e, int[] b, int[] d, int[] f) = (
            Of(left.Rows(), 0),
            Of(left.Rows(), 1),
            Of(left.Rows(), 2),
            Of(right, 0),
            Of(right, 1),
            Of(right, 2)
        );
        int[] any = [.. a.Select(_ => random.Next(s))],
            zero = Times(0, a),
            none = Times(0, b);
        void Holds(params (int[] A, int[] B)[] columns)
        {
            byte[][] sums =
            [
                .. columns.Select(column =>
                    Kronecker
                        .GeneralizedSum(
                            Counted.Matrix([.. column.A.Chunk(1)], s),
                            Counted.Matrix([.. column.B.Chunk(1)], s)
                        )
                        .Table.ToArray()
                ),
            ];
            Assert.True(
                BruteForce.HasStrength(
                    [.. Enumerable.Range(0, b.Length).Select(run => sums.Select(sum => (int)sum[run]).ToArray())],
                    BruteForce.Fixed(columns.Length, s),
                    columns.Length
                )
            );
        }

        int[] Plus(int[] x, int[] y) => [.. x.Zip(y, field.Add)];
        Holds((any, b), (zero, d));
        Holds((any, b), (Plus(any, c), b));
        Holds((any, b), (c, none));
        Holds((a, none), (c, none));
        Holds((any, b), (any, d), (zero, f));
        Holds((a, none), (c, none), (any, f));
        for (int alpha = 0; alpha < s; alpha++)
        {
            int beta = random.Next(s);
            Holds((a, b), (c, Times(alpha, b)));
            Holds((any, b), (any, d), (Plus(Times(alpha, any), e), Times(alpha, b)));
            Holds((a, b), (c, Times(beta, b)), (e, Times(alpha, b)));
            foreach (
                int[] third in (int[][])
                    [.. alpha != 1 ? [a] : Array.Empty<int[]>(), .. alpha != 0 ? [zero] : Array.Empty<int[]>()]
            )
            {
                Holds((a, b), (third, Times(alpha, b)));
                Holds((a, b), (c, Times(beta, b)), (third, Times(alpha, b)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Fields))]
    public void Propositions_4_1_and_4_2(int s)
    {
        foreach (
            (int n1, int m1, int n2, int m2) in (ReadOnlySpan<(int, int, int, int)>)
                [(s, 1, s * s, 2), (s, 1, s * s * s, 4), (s * s, 2, s * s, 2), (s * s, 2, s * s * s, 3)]
        )
        {
            DesignMatrix a = Member(n1, m1, s);
            var e = new EConstruction(a, Members(a, n2, m2, s, Math.Min(3, m2)));
            Assert.All(BruteForce.Subsets(s, 2), pair =>
                Counted.Check(
                    e.Build([pair[0] + 1, pair[1] + 1]),
                    new ArrayRequest(n1 * n2, (pair[1] + 1 == s ? m1 + 1 : 2 * m1) * m2, s, 3)
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Fields))]
    public void Propositions_4_3_and_4_4(int s)
    {
        const int m2 = 4;
        foreach (int m1 in (int[])[1, 2])
        {
            DesignMatrix a = Member(m1 == 1 ? s : s * s, m1, s);
            OrthogonalArray f = new EConstruction(a, Members(a, s * s * s, m2, s, 3)).Build(
                [.. Enumerable.Range(1, s)],
                new ArrayRequest { NearStrengthThree = true }
            );
            double m = f.Factors,
                p = m1 == 1
                    ? 1 - ((s - 1) * (s - 2) / (m - 1) / (m - 2))
                    : 1 - (2 * s * (s - 1) * (s - 2) / (m - 1) / (m - 2) / ((2 * s) - 1));
            Counted.Check(f, new ArrayRequest(m: ((m1 * (s - 1)) + 1) * m2));
            Assert.Equal(
                m1 * m2 * BruteForce.Subsets(s, 3).Count(),
                BruteForce.Unbalanced(f.Matrix.Rows(), f.Levels, 3)
            );
            Assert.Equal(p, f.Certificate.OrthogonalTriples!.ToDouble(), 12);
        }
    }

    [Theory]
    [InlineData(2, 1, 8, 4)]
    [InlineData(2, 2, 8, 6)]
    [InlineData(3, 1, 18, 6)]
    [InlineData(3, 3, 27, 12)]
    [InlineData(4, 2, 16, 4)]
    public void Propositions_4_5_and_4_6(int s, int alpha, int n2, int m2)
    {
        foreach (DesignMatrix a in (DesignMatrix[])[Member(s, 1, s), Member(s * s, s, s)])
        {
            DesignMatrix[] b =
            [
                .. a.Rows()
                    .Select(_ =>
                        OrthogonalArray
                            .Create(new ArrayRequest(n2, m2, s) { Resolvable = alpha, Seed = random.Next() })
                            .Matrix
                    ),
            ];
            var claims = new ArrayRequest(a.Runs * n2, ((s - 1) * a.Factors * m2) + m2, s) { Resolvable = alpha };
            Counted.Check(new EConstruction(a, b).Build([.. Enumerable.Range(1, s)], claims), claims);
        }
    }

    [Theory]
    [InlineData(4, 2, 3, 4, 0)]
    [InlineData(9, 3, 4, 9, 0)]
    [InlineData(8, 2, 7, 8, 0)]
    [InlineData(8, 4, 5, 0, 16)]
    [InlineData(4, 2, 3, 0, 4)]
    public void Propositions_4_7_and_4_8(int s, int s0, int m1, int slices, int nested)
    {
        foreach ((int n2, int m2) in (ReadOnlySpan<(int, int)>)[(s, 1), (s * s, 2)])
        {
            DesignMatrix a = OrthogonalArray
                .Create(
                    new ArrayRequest(s * s, m1, s)
                    {
                        Slices = slices,
                        NestedRuns = nested,
                        CollapsedLevels = s0,
                        Projection = "modulus",
                    }
                )
                .Matrix;
            var claims = new ArrayRequest(a.Runs * n2, ((s - 1) * m1 * m2) + m1 + m2, s)
            {
                Slices = slices,
                NestedRuns = nested * n2,
                CollapsedLevels = s0,
                Projection = "modulus",
            };
            Counted.Check(
                new EConstruction(a, Members(a, n2, m2, s)).Build([.. Enumerable.Range(1, s + 1)], claims),
                claims
            );
        }
    }

    [Theory]
    [InlineData("0 1 1", "0 1 2", "A to have strength 1")]
    [InlineData("00 11 22", "0 1 2", "A to have strength 2")]
    [InlineData("0 1 2", "0 1 2|0 1 2|0 2 2", "B_3 to have strength 1")]
    [InlineData("0 1 2", "0 1 2|0 1 2", "one B or 3 B_i, not 2")]
    [InlineData("0 1 2", "0 1 2|0 1 2 0 1 2|0 1 2", "B_2 must have as many rows")]
    public void Ingredients_that_break_a_premise_are_rejected_by_name(string a, string b, string fault) =>
        Assert.Contains(
            fault,
            Assert
                .Throws<OrthogonalArrayException>(() =>
                    new EConstruction(
                        Counted.Matrix(Counted.Digits(a), 3),
                        [.. b.Split('|').Select(bi => Counted.Matrix(Counted.Digits(bi), 3))]
                    )
                )
                .Message
        );

    [Fact]
    public void Six_levels_are_rejected() =>
        Assert.Contains(
            "not a prime power",
            Assert.Throws<OrthogonalArrayException>(() => new EConstruction(Member(6, 1, 6), Member(6, 1, 6))).Message
        );

    private DesignMatrix Member(int n, int m, int s, int t = 2) =>
        Scramble(OrthogonalArray.Create(n, m, s, Math.Min(m, t)).Matrix);

    private DesignMatrix[] Members(DesignMatrix a, int n, int m, int s, int t = 2)
    {
        DesignMatrix b = Member(n, m, s, t);
        return [.. Enumerable.Range(0, a.Runs).Select(_ => Scramble(b))];
    }

    private DesignMatrix Scramble(DesignMatrix matrix) =>
        Counted
            .Matrix(Counted.Scramble(matrix.Rows(), matrix.Levels, random), matrix.Levels)
            .SelectColumns([.. Enumerable.Range(0, matrix.Factors).OrderBy(_ => random.Next())]);
}
