using Change = (int Run, int Factor, int Found, int Expected);

namespace OaGen.Verification;

/// <summary>
/// Looks for one cell, one run or one swap that explains why a table misses its strength. Counts only suggest
/// suspects; a repair is reported when the repaired table passes the full check.
/// </summary>
internal sealed class Diagnosis
{
    private const int Suspects = 6;
    private const int MostRankingSteps = 1 << 24;

    private readonly DesignMatrix matrix;
    private readonly int strength;
    private readonly Effort effort;
    private readonly int[][] counts;

    // The levels that each column should have. One that occurs once among well-used ones is a stray, and is left out.
    private readonly List<int>[] proper;

    private Diagnosis(DesignMatrix matrix, int strength, Effort effort)
    {
        (this.matrix, this.strength, this.effort) = (matrix, strength, effort);
        var counter = new TupleCounter(matrix, effort);
        counts = [.. Enumerable.Range(0, matrix.Factors).Select(column => counter.Count([column]).ToArray())];
        proper = Array.ConvertAll(counts, column =>
        {
            List<int> all = [.. Enumerable.Range(0, column.Length)],
                used = all.FindAll(level => column[level] > 1);
            return
                used.Count >= 2
                && matrix.Runs % used.Count == 0
                && matrix.Runs / used.Count >= 3
                && column.Count(count => count == 1) == 1
                ? used
                : all;
        });
    }

    public static Witness Explain(DesignMatrix matrix, int strength, Witness witness, Effort effort)
    {
        long cost =
            StrengthProof.LeastCost(matrix.Runs, matrix.LevelCounts, strength, mayBeCoset: false) + matrix.Cells.Length;
        if (strength < 2 || cost > 4 * Limits.ExactStrengthWork)
        {
            return witness;
        }

        var diagnosis = new Diagnosis(matrix, strength, effort);
        int attempts = (int)Math.Max(1, Math.Min(200, Limits.ExactStrengthWork / cost));
        return witness with
        {
            Repair = diagnosis.Candidates(witness).Take(attempts).FirstOrDefault(diagnosis.Repairs) ?? [],
        };
    }

    private IEnumerable<Change[]> Candidates(Witness witness)
    {
        List<(int Factor, int Extra, int Missing)> faults = [];
        for (int factor = 0; factor < matrix.Factors; factor++)
        {
            int[] surplus =
            [
                .. counts[factor]
                    .Select(
                        (count, level) =>
                            count - (proper[factor].Contains(level) ? matrix.Runs / proper[factor].Count : 0)
                    ),
            ];
            int off = surplus.Sum(Math.Abs);
            if (off > 2 || surplus.Sum() != 0)
            {
                return [];
            }

            if (off == 2)
            {
                faults.Add((factor, Array.IndexOf(surplus, 1), Array.IndexOf(surplus, -1)));
            }
        }

        if (faults.Count == 0)
        {
            return witness.Columns.SelectMany(SwapsWithin);
        }

        IEnumerable<Change[]> oneRun = Ranked(faults[0].Factor)
            .Where(run => faults.All(fault => matrix.At(run, fault.Factor) == fault.Extra))
            .Take(Suspects)
            .Select(run => faults.Select(fault => (run, fault.Factor, fault.Extra, fault.Missing)).ToArray());
        return faults.Count != 2
            ? oneRun
            : oneRun.Concat(
                from first in Cells(faults[0])
                from second in Cells(faults[1])
                where first.Found == second.Expected && second.Found == first.Expected
                select new[] { first, second }
            );

        IEnumerable<Change> Cells((int Factor, int Extra, int Missing) fault) =>
            Ranked(fault.Factor)
                .Where(run => matrix.At(run, fault.Factor) == fault.Extra)
                .Take(Suspects)
                .Select(run => (run, fault.Factor, fault.Extra, fault.Missing));
    }

    private IEnumerable<Change[]> SwapsWithin(int factor)
    {
        int[] runs = [.. Ranked(factor).Take(2 * Suspects)];
        return from j in Enumerable.Range(0, runs.Length)
               from i in Enumerable.Range(0, j)
               let a = (int)matrix.At(runs[i], factor)
               let b = (int)matrix.At(runs[j], factor)
               where a != b
               select new Change[] { (runs[i], factor, a, b), (runs[j], factor, b, a) };
    }

    /// <summary>
    /// The runs, by how many of their level combinations with this column occur too often. Larger sets tell runs apart
    /// better, where they are cheap.
    /// </summary>
    private IEnumerable<int> Ranked(int factor)
    {
        bool cheap =
            TupleCounter.Cost(matrix.Runs, matrix.Factors - 1, strength - 1) <= MostRankingSteps
            && Integers.MostCombinations(matrix.LevelCounts, strength) <= 4L * matrix.Runs;
        var scores = new int[matrix.Runs];
        var counter = new TupleCounter(matrix, effort);
        foreach (int[] others in TupleCounter.Sets(matrix.Factors - 1, cheap ? strength - 1 : 1))
        {
            effort.Token.ThrowIfCancellationRequested();
            int[] set = [factor, .. others.Select(other => other < factor ? other : other + 1)];
            ReadOnlySpan<int> found = counter.Count(set);
            int expected = set.Aggregate(matrix.Runs, (share, column) => share / proper[column].Count);
            for (int run = 0; run < scores.Length; run++)
            {
                int index = 0;
                foreach (int column in set)
                {
                    index = (index * matrix.LevelCounts[column]) + matrix.At(run, column);
                }

                scores[run] += found[index] > expected ? 1 : 0;
            }
        }

        return Enumerable.Range(0, scores.Length).OrderByDescending(run => scores[run]);
    }

    private bool Repairs(Change[] repair)
    {
        byte[] cells = [.. matrix.Cells];
        foreach (Change change in repair)
        {
            cells[(change.Run * matrix.Factors) + change.Factor] = (byte)change.Expected;
        }

        foreach (
            int factor in Enumerable
                .Range(0, matrix.Factors)
                .Where(factor => proper[factor].Count < counts[factor].Length)
        )
        {
            for (int at = factor; at < cells.Length; at += matrix.Factors)
            {
                cells[at] = (byte)proper[factor].IndexOf(cells[at]);
            }
        }

        return StrengthProof
                .Find(
                    new DesignMatrix(cells, Array.ConvertAll(proper, levels => levels.Count)),
                    strength,
                    climb: false,
                    effort
                )
                .Strength >= strength;
    }
}
