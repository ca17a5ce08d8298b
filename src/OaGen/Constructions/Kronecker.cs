using OaGen.Algebra;

namespace OaGen;

/// <summary>
/// The two operators of the paper's Section 2. Levels add in GF(s), where s is the largest number of levels in either
/// table.
/// </summary>
public static class Kronecker
{
    /// <summary>A ⊕ B, whose block (i, j) is B + a_ij.</summary>
    /// <exception cref="ArgumentException">s is not a prime power, or the result is past the limits.</exception>
    public static DesignMatrix Sum(DesignMatrix a, DesignMatrix b) =>
        Combine(
            a ?? throw new ArgumentNullException(nameof(a)),
            b ?? throw new ArgumentNullException(nameof(b)),
            b.Runs,
            _ => 0
        );

    /// <summary>
    /// A ⊛ B: the rows of <paramref name="b"/> are cut into one B_i for each row of A, and block i is a_i ⊕ B_i.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The rows do not divide, s is not a prime power, or the result is past the limits.
    /// </exception>
    public static DesignMatrix GeneralizedSum(DesignMatrix a, DesignMatrix b) =>
        (b ?? throw new ArgumentNullException(nameof(b))).Runs % (a ?? throw new ArgumentNullException(nameof(a))).Runs
        == 0
            ? Combine(a, b, b.Runs / a.Runs, i => i * (b.Runs / a.Runs))
            : throw new ArgumentException(
                Invariant($"The {b.Runs} rows of B do not split into one B_i for each of the {a.Runs} rows of A."),
                nameof(b)
            );

    private static DesignMatrix Combine(DesignMatrix a, DesignMatrix b, int n2, Func<int, int> firstRow)
    {
        int s = Math.Max(a.LevelCounts.Max(), b.LevelCounts.Max());
        if (!GaloisField.Exists(s))
        {
            throw new ArgumentException(
                Invariant($"The tables have {s} levels, which is not a prime power."),
                nameof(a)
            );
        }

        long runs = (long)a.Runs * n2,
            factors = (long)a.Factors * b.Factors;
        if (factors > Limits.Factors || Integers.Times(runs, factors) > Limits.Runtime.Cells)
        {
            throw Refusal.PastLimit(
                Argument.None,
                $"{runs} runs of {factors} factors are past the limit of {Limits.Factors} factors and "
                    + $"{Limits.Runtime.Cells} cells."
            );
        }

        LevelGroup group = GaloisField.Of(s).Group;
        byte[] cells = new Recipes.Builder(Effort.Runtime(default)).Fill((int)runs, (int)factors, (run, column) =>
            group.Add(a.At(run / n2, column / b.Factors), b.At(firstRow(run / n2) + (run % n2), column % b.Factors))
        );
        return DesignMatrix.Fixed(cells, (int)factors, s);
    }
}
