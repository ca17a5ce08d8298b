namespace OaGen.Verification;

/// <summary>
/// A table's runs as equal cosets of one group. Adding an element of the group to all runs only reorders each coset, so
/// every run sees the distances that the leader of its coset sees.
/// </summary>
/// <param name="Leaders">The first run of each coset.</param>
/// <param name="Offsets">How far each run of a coset comes after its leader.</param>
internal sealed record Cosets(int[] Leaders, int[] Offsets)
{
    public int Size => Offsets.Length;

    public static Cosets Singles(int runs) => new([.. Enumerable.Range(0, runs)], [0]);

    /// <summary>A run by its place in the order of cosets.</summary>
    public int Run(int index) => Leaders[index / Size] + Offsets[index % Size];
}

/// <summary>Recognises the tables that linear constructions write, from their bytes alone.</summary>
internal static class Coset
{
    private const int ChunkCells = 1 << 15;

    /// <summary>Whether the size allows it: the runs and all levels are powers of one prime.</summary>
    public static bool IsPossible(int runs, int[] levels)
    {
        int p = Integers.SmallestPrime(levels[0]);
        return runs > 1 && Integers.Log(runs, p) > 0 && ArePowersOf(p, levels);
    }

    /// <summary>
    /// Whether run x is run 0 plus an additive function of the base-p digits of x. If so, the runs cover a coset of a
    /// group evenly.
    /// </summary>
    public static bool Holds(DesignMatrix matrix, Effort effort) =>
        IsPossible(matrix.Runs, matrix.LevelCounts) && Digits(matrix, maySkip: false, effort).Size == matrix.Runs;

    /// <summary>The equal cosets that the table is seen to be a union of; at worst, its single runs.</summary>
    public static Cosets Find(DesignMatrix matrix, Effort effort)
    {
        (int[] starts, int length, int size, List<int> places) = Digits(matrix, maySkip: true, effort);
        int p = Integers.SmallestPrime(matrix.LevelCounts[0]),
            filled = 1;
        var offsets = new int[size];
        foreach (int place in places)
        {
            for (int i = filled; i < p * filled; i++)
            {
                offsets[i] = offsets[i - filled] + place;
            }

            filled *= p;
        }

        return new Cosets([.. Cut(starts, length, length)], offsets);
    }

    /// <summary>
    /// Takes the digits of a run's number from the highest down. Where counting a base-p digit up always adds the same
    /// step, only the runs in which it is 0 are kept: those of some length from each start. Every cell that is dropped
    /// is compared with the sum that it should be.
    /// </summary>
    private static (int[] Starts, int Length, int Size, List<int> Places) Digits(
        DesignMatrix matrix,
        bool maySkip,
        Effort effort
    )
    {
        int p = Integers.SmallestPrime(matrix.LevelCounts[0]),
            length = matrix.Runs,
            size = 1;
        int[] starts = [0];
        List<int> places = [];
        bool haveGroup = ArePowersOf(p, matrix.LevelCounts);

        // The digits above the next one that adds a step cut each stretch into some number of parts.
        for (int parts = 1; haveGroup && parts <= (maySkip ? length / p : 1); parts++)
        {
            int place = length / parts / p;
            if (place * parts * p == length && AddsOneStep(matrix, Cut(starts, length, parts), place, effort))
            {
                places.Add(place);
                (starts, length, size, parts) = ([.. Cut(starts, length, parts)], place, size * p, 0);
            }
        }

        return (starts, length, size, places);
    }

    private static bool ArePowersOf(int p, int[] levels) =>
        Array.TrueForAll(levels, count => Integers.Log(count, p) > 0);

    /// <summary>The starts of the equal parts into which each stretch of runs is cut.</summary>
    private static IEnumerable<int> Cut(int[] starts, int length, int parts)
    {
        for (int i = 0; i < starts.Length * parts; i++)
        {
            yield return starts[i / parts] + (i % parts * (length / parts));
        }
    }

    /// <summary>Whether, in the p·place runs from each start, run x + place is run x plus the same step.</summary>
    private static bool AddsOneStep(DesignMatrix matrix, IEnumerable<int> starts, int place, Effort effort)
    {
        GaloisField field = GaloisField.Of(matrix.LevelCounts.Max());
        int factors = matrix.Factors,
            cells = (field.Characteristic - 1) * place * factors,
            chunk = Math.Min(cells, Math.Max(1, ChunkCells / factors) * factors);
        var step = new byte[factors];
        var sums = new byte[chunk];
        for (int factor = 0; factor < factors; factor++)
        {
            step[factor] = (byte)field.Subtract(matrix.Cells[(place * factors) + factor], matrix.Cells[factor]);
        }

        foreach (int start in starts)
        {
            for (int at = start * factors, end = at + cells; at < end; at += chunk)
            {
                effort.Token.ThrowIfCancellationRequested();
                int length = Math.Min(chunk, end - at);
                field.Group.AddToRows(matrix.Table.Slice(at, length), step, sums);
                if (!matrix.Table.Slice(at + (place * factors), length).SequenceEqual(sums.AsSpan(0, length)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
