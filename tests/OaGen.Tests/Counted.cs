using System.Globalization;
using System.Security.Cryptography;
using OaGen.Testing;

namespace OaGen.Tests;

/// <summary>Builds arrays and tables for tests, and counts every claim of a request by brute force.</summary>
internal static class Counted
{
    public static int[][] Rows(this DesignMatrix matrix) => BruteForce.Rows(matrix.Table, matrix.Factors);

    public static DesignMatrix Matrix(int[][] rows, IReadOnlyList<int> levels) =>
        new(rows.Length, levels, [.. rows.SelectMany(row => row).Select(level => (byte)level)]);

    public static DesignMatrix Matrix(int[][] rows, int levels) =>
        Matrix(rows, BruteForce.Fixed(rows[0].Length, levels));

    /// <summary>Rows written as digits, with spaces between them.</summary>
    public static int[][] Digits(string rows) =>
        [.. rows.Split(' ').Select(row => row.Select(digit => digit - '0').ToArray())];

    /// <summary>
    /// The same design with its runs shuffled and each column's labels permuted, which hides any linear structure.
    /// </summary>
    public static int[][] Scramble(int[][] rows, IReadOnlyList<int> levels, Random random)
    {
        int[][] labels = [.. levels.Select(count => Enumerable.Range(0, count).OrderBy(_ => random.Next()).ToArray())];
        return
        [
            .. rows.OrderBy(_ => random.Next())
                .Select(row => row.Select((level, column) => labels[column][level]).ToArray()),
        ];
    }

    public static Refusal Refused(ArrayRequest request) =>
        Assert.Throws<OrthogonalArrayException>(() => OrthogonalArray.Create(request)).Refusal;

    public static OrthogonalArray Create(ArrayRequest request)
    {
        OrthogonalArray array = OrthogonalArray.Create(request);
        Check(array, request);
        return array;
    }

    public static void Check(OrthogonalArray array, ArrayRequest request)
    {
        int[][] rows = array.Matrix.Rows();
        Assert.Equal(request.Runs == 0 ? array.Runs : request.Runs, rows.Length);
        Assert.Equal(request.Factors == 0 ? array.Factors : request.Factors, rows[0].Length);
        Assert.True(
            request.FixedLevels == 0 || array.Levels.All(levels => levels == request.FixedLevels),
            $"{request}: levels"
        );
        Assert.True(
            array.Strength >= request.Strength && BruteForce.HasStrength(rows, array.Levels, array.Strength),
            $"{request}: strength"
        );
        Assert.Equal(request.Levels is null ? array.Levels : Levels(request.Levels), array.Levels);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(array.Table)), array.Sha256);
        Assert.Equal(request.Sha256?.ToLowerInvariant() ?? array.Sha256, array.Sha256);
        if (request.NearStrengthThree)
        {
            long triples = BruteForce.Subsets(array.Factors, 3).Count(),
                orthogonal = triples - BruteForce.Unbalanced(rows, array.Levels, 3);
            Fraction share = array.Certificate.OrthogonalTriples!;
            Assert.Equal(orthogonal * share.Denominator, triples * share.Numerator);
        }

        if (request.Projection is string named)
        {
            Assert.Equal(Projection(named, array.Levels[0], request.CollapsedLevels), array.Certificate.Projection);
        }

        if (request.Resolvable > 0)
        {
            Assert.All(rows.Chunk(request.Resolvable * array.Levels[0]), block =>
                Assert.True(BruteForce.HasStrength(block, array.Levels, 1), $"{request}: block")
            );
        }

        foreach (int[][] slice in request.Slices > 0 ? rows.Chunk(rows.Length / request.Slices) : [])
        {
            Assert.True(BruteForce.HasStrength(slice, array.Levels, 1) && Collapses(slice), $"{request}: slice");
        }

        Assert.True(request.NestedRuns == 0 || Collapses(rows[..request.NestedRuns]), $"{request}: nest");

        bool Collapses(int[][] part) =>
            BruteForce.HasStrength(
                BruteForce.Collapse(part, array.Certificate.Projection),
                BruteForce.Fixed(array.Factors, request.CollapsedLevels),
                2
            );
    }

    /// <summary>Counts a seeded choice of a few columns, for an array that is too large to count whole.</summary>
    public static void CheckSome(OrthogonalArray array)
    {
        int[] columns = [.. Enumerable.Range(0, array.Factors)];
        new Random(array.Runs).Shuffle(columns);
        DesignMatrix some = array.Matrix.SelectColumns([.. columns.Take(array.Strength + 2)]);
        Assert.True(BruteForce.HasStrength(some.Rows(), some.Levels, array.Strength));
    }

    /// <summary>The list that a text such as "2^3 4,5" stands for.</summary>
    public static int[] Levels(string text) =>
        [
            .. from term in text.Split([' ', ',', ';', 'x', '*', '×'], StringSplitOptions.RemoveEmptyEntries)
            let numbers = term.Split('^').Select(number => int.Parse(number, CultureInfo.InvariantCulture)).ToArray()
            from level in Enumerable.Repeat(numbers[0], numbers.Length > 1 ? numbers[1] : 1)
            select level,
        ];

    private static IEnumerable<int> Projection(string named, int levels, int collapsed) =>
        named switch
        {
            "truncation" => Enumerable.Range(0, levels).Select(level => level % collapsed),
            "modulus" => LevelProjection.Modulus(levels, collapsed).Select(level => (int)level),
            _ => Levels(named),
        };
}
