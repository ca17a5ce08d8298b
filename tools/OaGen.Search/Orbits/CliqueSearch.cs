using System.Numerics;

namespace OaGen.Search.Orbits;

/// <summary>
/// Completes an array of strength two and at most 64 runs: lists every orbit that fits beside the kept columns,
/// then looks for enough of them that fit each other. A level of a column is a bit mask of runs.
/// </summary>
internal sealed class CliqueSearch(Goal goal, Column[] kept, int nodes, Dice dice)
{
    public const int MostRuns = 64;

    private const int TestsPerNode = 8;

    private readonly int[] missing =
    [
        .. Enumerable
            .Range(0, goal.Runs + 1)
            .Select(levels => goal.Count(levels) - kept.Count(column => column.Levels == levels)),
    ];
    private readonly Stack<Candidate> chosen = [];
    private long testsLeft = (long)nodes * TestsPerNode;

    /// <summary>Whether the search tried everything within its budget.</summary>
    public bool Exhausted { get; private set; } = true;

    public Column[]? Run(IEnumerable<ColumnOrbit> kinds)
    {
        List<Candidate> candidates = [];
        HashSet<ulong> seen = [];
        foreach (ColumnOrbit kind in kinds)
        {
            Exhausted &= ColumnSolver.Solve(kind, kept, cells => List(kind, cells), nodes, dice).Nodes < nodes;
        }

        bool found = Descend([.. dice.Shuffled(candidates).OrderByDescending(candidate => candidate.Columns.Length)]);
        Exhausted &= testsLeft > 0;
        return found ? [.. kept, .. chosen.SelectMany(candidate => candidate.Columns)] : null;

        // Refusing every column makes the solver visit them all.
        bool List(ColumnOrbit kind, byte[] cells)
        {
            Column[] columns = kind.Develop(cells);
            var masks = new ulong[columns.Length * kind.Levels];
            for (int i = 0; i < columns.Length; i++)
            {
                for (int run = 0; run < cells.Length; run++)
                {
                    masks[(i * kind.Levels) + columns[i].Cells[run]] |= 1UL << run;
                }
            }

            if (seen.Add(masks.Aggregate(0UL, (key, mask) => key + SplitMix64.Mix(mask))))
            {
                candidates.Add(
                    new Candidate(
                        kind.Levels,
                        columns,
                        masks[1..kind.Levels],
                        [.. masks.Where((_, i) => i % kind.Levels > 0)]
                    )
                );
            }

            return false;
        }
    }

    /// <summary>Branches on the number of levels that is missing and has the fewest candidates.</summary>
    private bool Descend(List<Candidate> candidates)
    {
        Span<int> offered = stackalloc int[missing.Length];
        foreach (Candidate candidate in candidates)
        {
            offered[candidate.Levels] += candidate.Columns.Length;
        }

        int levels = 0;
        foreach ((int other, _) in goal.Groups)
        {
            if (offered[other] < missing[other])
            {
                return false;
            }

            levels = missing[other] > 0 && (levels == 0 || offered[other] < offered[levels]) ? other : levels;
        }

        for (int i = 0; levels > 0 && offered[levels] >= missing[levels] && testsLeft > 0; i++)
        {
            if (candidates[i].Levels == levels)
            {
                Candidate next = candidates[i];
                chosen.Push(next);
                missing[levels] -= next.Columns.Length;
                if (Descend(Beside(candidates, i)))
                {
                    return true;
                }

                missing[levels] += chosen.Pop().Columns.Length;
                offered[levels] -= next.Columns.Length;
            }
        }

        return levels == 0;
    }

    /// <summary>
    /// The candidates orthogonal to the one at <paramref name="index"/>, less the earlier ones of its levels.
    /// </summary>
    private List<Candidate> Beside(List<Candidate> candidates, int index)
    {
        Candidate next = candidates[index];
        List<Candidate> fits = [];
        testsLeft -= candidates.Count;
        for (int i = 0; i < candidates.Count; i++)
        {
            Candidate other = candidates[i];
            if (
                (i > index || other.Levels != next.Levels)
                && missing[other.Levels] > 0
                && next.IsOrthogonalTo(other, goal.Runs)
            )
            {
                fits.Add(other);
            }
        }

        return fits;
    }

    /// <summary>An orbit, with a mask for each level but 0: of its first column, and of them all.</summary>
    private sealed record Candidate(int Levels, Column[] Columns, ulong[] First, ulong[] All)
    {
        public bool IsOrthogonalTo(Candidate other, int runs)
        {
            foreach (ulong mine in All)
            {
                foreach (ulong theirs in other.First)
                {
                    if (BitOperations.PopCount(mine & theirs) * Levels * other.Levels != runs)
                    {
                        return false;
                    }
                }
            }

            return true;
        }
    }
}
