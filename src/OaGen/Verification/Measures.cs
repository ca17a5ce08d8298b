using OaGen.Algebra;
using OaGen.Verification;

namespace OaGen;

/// <summary>
/// Exact measures of any table. Each throws <see cref="OrthogonalArrayException"/> if its work is past the limit.
/// </summary>
public static class Measures
{
    /// <summary>The largest t for which every t columns are balanced together; 0 if a column is not balanced.</summary>
    public static int Strength(DesignMatrix matrix, CancellationToken cancellationToken = default)
    {
        var proof = StrengthProof.Find(
            NotNull(matrix),
            Math.Min(2, matrix.Factors),
            climb: true,
            Effort.Runtime(cancellationToken)
        );
        while (!proof.IsExact)
        {
            proof = StrengthProof.Find(matrix, proof.Strength + 1, climb: true, Effort.Runtime(cancellationToken));
        }

        return proof.Strength;
    }

    /// <summary>
    /// The generalized word-length pattern. Entry k is A_k, from A_0 = 1 to A_<paramref name="length"/>, or to A_m if
    /// that is shorter.
    /// </summary>
    public static IReadOnlyList<Fraction> WordLengthPattern(
        DesignMatrix matrix,
        int length = 5,
        CancellationToken cancellationToken = default
    ) =>
        length >= 0
            ? WordLengths.Of(NotNull(matrix), Math.Min(length, matrix.Factors), Effort.Runtime(cancellationToken))
            : throw new ArgumentOutOfRangeException(nameof(length), "The length cannot be negative.");

    /// <summary>
    /// Deng and Tang's generalized resolution: r + 1 − ρ, where r is the fewest columns that are aliased at all, and ρ
    /// the largest correlation among so many. It is a whole number just when some r columns are completely aliased.
    /// </summary>
    /// <returns>Null unless every column has two levels and some are aliased.</returns>
    public static Fraction? GeneralizedResolution(DesignMatrix matrix, CancellationToken cancellationToken = default) =>
        Resolution.Of(matrix, Strength(matrix, cancellationToken), Effort.Runtime(cancellationToken))?.Generalized;

    /// <summary>p(D), the share of column triples that are 3-orthogonal; 1 if there are none.</summary>
    public static Fraction OrthogonalTriples(DesignMatrix matrix, CancellationToken cancellationToken = default)
    {
        long triples = Math.Max(1, Integers.Binomial(NotNull(matrix).Factors, 3));
        return new Fraction(triples - FailingTriples(matrix, cancellationToken).LongCount(), triples);
    }

    /// <summary>The triples of columns, counted from 0, that are not 3-orthogonal, in order.</summary>
    public static IEnumerable<(int First, int Second, int Third)> FailingTriples(
        DesignMatrix matrix,
        CancellationToken cancellationToken = default
    ) => Triples.Failing(NotNull(matrix), Effort.Runtime(cancellationToken));

    /// <summary>The number of runs that repeat an earlier one.</summary>
    public static int RepeatedRuns(DesignMatrix matrix, CancellationToken cancellationToken = default)
    {
        HashSet<int> different = new(new SameRun(NotNull(matrix)));
        for (int run = 0; run < matrix.Runs; run++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            different.Add(run);
        }

        return matrix.Runs - different.Count;
    }

    private static DesignMatrix NotNull(DesignMatrix matrix) =>
        matrix ?? throw new ArgumentNullException(nameof(matrix));

    internal sealed class SameRun(DesignMatrix matrix) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => matrix.Run(x).SequenceEqual(matrix.Run(y));

        public int GetHashCode(int run) => SplitMix64.Hash(matrix.Run(run)).GetHashCode();
    }
}
