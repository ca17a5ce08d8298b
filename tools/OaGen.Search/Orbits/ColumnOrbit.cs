namespace OaGen.Search.Orbits;

/// <summary>
/// A kind of column orbit. Its base column f has a stabilizer K that permutes the levels, f(k·run) = k·f(run),
/// so one choice settles a whole K-orbit of runs. The other columns are run → f(g·run), one for each coset Kg.
/// </summary>
internal sealed class ColumnOrbit(Symmetry symmetry, Subgroup stabilizer, int[][] action)
{
    public int Levels => action[0].Length;

    public int Size => symmetry.Group.Order / stabilizer.Order;

    public Variable[] Variables => field ??= [.. FindVariables()];

    /// <summary>The counts that make the base column orthogonal to its images.</summary>
    public PairCounts Pairs => field ??= new PairCounts(symmetry, stabilizer, action);

    /// <summary>What the contrasts of these columns take from the space that each subgroup fixes.</summary>
    public int[] Dimensions =>
        field ??= symmetry.FixedDimensions(g =>
            Cosets.Sum(coset =>
                action[symmetry.Group.Conjugate(coset, g)] is { } levels ? Symmetry.FixedPoints(levels) - 1 : 0
            )
        );

    private int[] Cosets =>
        field ??= [
            .. symmetry.Whole.Elements.Where(g =>
                Array.TrueForAll(stabilizer.Elements, k => symmetry.Group.Multiply(k, g) >= g)
            ),
        ];

    public Column[] Develop(byte[] cells) =>
        Array.ConvertAll(Cosets, g => new Column(Levels, Array.ConvertAll(symmetry.Moves[g], run => cells[run])));

    private IEnumerable<Variable> FindVariables()
    {
        var seen = new bool[symmetry.Runs];
        for (int run = 0; run < seen.Length; run++)
        {
            if (!seen[run])
            {
                int[] movers = Array.FindAll(stabilizer.Elements, k =>
                    !seen[symmetry.Moves[k][run]] && (seen[symmetry.Moves[k][run]] = true)
                );
                int[] fixers = Array.FindAll(stabilizer.Elements, k => symmetry.Moves[k][run] == run);
                int[] allowed = Array.FindAll(action[0], level =>
                    Array.TrueForAll(fixers, k => action[k][level] == level)
                );
                yield return new Variable(
                    Array.ConvertAll(movers, k => symmetry.Moves[k][run]),
                    Array.ConvertAll(allowed, level => Array.ConvertAll(movers, k => (byte)action[k][level]))
                );
            }
        }
    }

    /// <summary>A K-orbit of runs, and each way to give them levels.</summary>
    internal sealed record Variable(int[] Runs, byte[][] Options);
}
