namespace OaGen.Verification;

/// <summary>The three exact ways to settle a strength.</summary>
internal enum ProofMethod
{
    /// <summary>Every level combination of every set of columns is counted.</summary>
    Tuples,

    /// <summary>Every pair of runs is compared.</summary>
    Distances,

    /// <summary>The runs are shown to form a coset of a group, and the first is compared with all.</summary>
    Coset,
}

/// <summary>The strength of a table, and how it was found.</summary>
/// <param name="Strength">The strength proved. It is exact whenever it is below the one asked for.</param>
/// <param name="IsExact">Whether the next strength is known to fail.</param>
/// <param name="Method">The method that proved it.</param>
/// <param name="Distances">The distance distribution, unless tuples were counted.</param>
internal sealed record StrengthProof(int Strength, bool IsExact, ProofMethod Method, Distances? Distances)
{
    /// <summary>
    /// Takes the method with the fewest steps, unless one is given. Steps do not depend on the hardware, so every
    /// machine writes the same certificate. With <paramref name="climb"/>, tuple counting goes on to higher strengths
    /// within a budget.
    /// </summary>
    public static StrengthProof Find(
        DesignMatrix matrix,
        int strength,
        bool climb,
        Effort effort,
        ProofMethod? method = null
    )
    {
        if (method is null or ProofMethod.Coset && Distances.CanUseCoset(matrix, effort))
        {
            return From(ProofMethod.Coset, Distances.OfCoset(matrix, effort), effort);
        }

        long byDistances = Distances.Cost(matrix.Runs, matrix.LevelCounts),
            byTuples = TupleCounter.Cost(matrix.Runs, matrix.Factors, strength);
        if (method == ProofMethod.Distances || (method != ProofMethod.Tuples && byDistances <= byTuples))
        {
            RequireWork(byDistances, matrix.Runs, matrix.LevelCounts, strength, effort);
            return From(ProofMethod.Distances, Distances.OfAllPairs(matrix, effort), effort);
        }

        RequireWork(byTuples, matrix.Runs, matrix.LevelCounts, strength, effort);
        var counter = new TupleCounter(matrix, effort);
        if (counter.AnyUnbalanced(strength))
        {
            while (--strength > 0 && counter.AnyUnbalanced(strength, effort.Limits.Work)) { }

            RequireWork(counter.RanOut ? Integers.Huge : 0, matrix.Runs, matrix.LevelCounts, strength, effort);
            return new StrengthProof(strength, true, ProofMethod.Tuples, null);
        }

        for (; climb && strength < matrix.Factors; strength++)
        {
            if (
                matrix.Runs % Profile.Of(matrix.LevelCounts).RunMultiple(strength + 1) != 0
                || counter.AnyUnbalanced(strength + 1, Math.Min(byDistances, Limits.ExactStrengthWork / 4))
            )
            {
                return new StrengthProof(strength, true, ProofMethod.Tuples, null);
            }

            if (counter.RanOut)
            {
                return byDistances <= Limits.ExactStrengthWork
                    ? From(ProofMethod.Distances, Distances.OfAllPairs(matrix, effort), effort)
                    : new StrengthProof(strength, false, ProofMethod.Tuples, null);
            }
        }

        return new StrengthProof(strength, strength == matrix.Factors, ProofMethod.Tuples, null);
    }

    /// <summary>
    /// The fewest steps that verifying a table of this size can take; 0 if it may turn out to be a coset.
    /// </summary>
    public static long LeastCost(int runs, int[] levels, int strength, bool mayBeCoset = true) =>
        mayBeCoset && Coset.IsPossible(runs, levels)
            ? 0
            : Math.Min(Distances.Cost(runs, levels), TupleCounter.Cost(runs, levels.Length, strength));

    /// <summary>Refuses a check that is past the limit.</summary>
    public static void RequireWork(long steps, int runs, int[] levels, int strength, Effort effort)
    {
        if (steps > effort.Limits.Work)
        {
            effort.RequireWork(steps, $"Verifying {Wording.Array(runs, levels, strength)}");
        }
    }

    private static StrengthProof From(ProofMethod method, Distances distances, Effort effort) =>
        new(distances.Strength(effort), true, method, distances);
}
