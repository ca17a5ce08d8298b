namespace OaGen.Verification;

/// <summary>Finds a wrong count in a table whose strength is known to be one less than <c>size</c>.</summary>
internal static class WitnessSearch
{
    public static Witness Find(DesignMatrix matrix, int size, Effort effort)
    {
        long byHalving = Integers.Times(
            Math.Min(
                Distances.Cost(matrix.Runs, matrix.LevelCounts),
                Coset.Holds(matrix, effort) ? matrix.Cells.Length : Integers.Huge
            ),
            16 * size
        );
        var counter = new TupleCounter(matrix, effort);
        Witness witness = counter.Unbalanced(size, Math.Max(1 << 24, byHalving)).FirstOrDefault()
            ?? counter.Check(Halve(matrix, size, effort))!;
        return witness with { Runs = matrix.Runs };
    }

    /// <summary>
    /// The shortest failing prefix of the columns ends in a column of a failing set. Keep that one, and repeat on the
    /// columns before it.
    /// </summary>
    private static int[] Halve(DesignMatrix matrix, int size, Effort effort)
    {
        List<int> kept = [];
        for (int fails = matrix.Factors; kept.Count < size; kept.Insert(0, --fails))
        {
            for (int holds = size - kept.Count - 1; fails - holds > 1;)
            {
                int middle = (holds + fails) / 2;
                bool balanced =
                    StrengthProof
                        .Find(
                            matrix.SelectColumns([.. Enumerable.Range(0, middle), .. kept]),
                            size,
                            climb: false,
                            effort
                        )
                        .Strength >= size;
                (holds, fails) = balanced ? (middle, fails) : (holds, middle);
            }
        }

        return [.. kept];
    }
}
