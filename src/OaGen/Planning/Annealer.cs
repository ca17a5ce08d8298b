using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OaGen.Algebra;
using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Lowers A_(t+1) of some columns of E by giving each B_i its own column order and level labels, which keeps every
/// result of the paper. A move is accepted if it costs less than a falling threshold; all arithmetic is in integers.
/// </summary>
internal sealed class Annealer
{
    /// <summary>Vectors update about this many cells in the time of one step of the choice of columns.</summary>
    private const int CellsInStep = 64;

    /// <summary>A wider B has too many orders for the moves to get anywhere.</summary>
    private const int MostColumnsOfB = 128;

    /// <summary>How often the threshold starts again from the top.</summary>
    private const int Rounds = 4;

    private readonly GaloisField field;
    private readonly DesignMatrix a;
    private readonly DesignMatrix b;
    private readonly EColumn[] columns;
    private readonly int power;
    private readonly int width;

    // For each B_i and place: which column of B stands there, and its labels.
    private readonly int[][] orders;
    private readonly int[][][] labels;

    // The table column by column, and the coincidences of each run with all, padded to whole vectors.
    private readonly int[][] cells;
    private readonly int[][] coincidences;
    private readonly int[][] trialCells;
    private readonly int[][] trialCoincidences;

    private Annealer(EStep e, int[] chosen, int strength, Effort effort)
    {
        var builder = new Builder(effort);
        (a, b) = (builder.Build(e.A), builder.Build(e.B[0]));
        field = GaloisField.Of(a.LevelCounts[0]);
        columns = Array.ConvertAll(chosen, e.Layout.Column);
        power = strength + 1;
        width = (int)Integers.RoundUp(a.Runs * b.Runs, Vector<int>.Count);
        orders = Many(a.Runs, () => Enumerable.Range(0, b.Factors).ToArray());
        labels = Many(a.Runs, () => Many(b.Factors, () => Enumerable.Range(0, field.Order).ToArray()));
        cells = Many(columns.Length, () => Enumerable.Repeat(-1, width).ToArray());
        trialCells = Many(columns.Length, () => new int[width]);
        coincidences = Many(a.Runs * b.Runs, () => new int[width]);
        trialCoincidences = Many(b.Runs, () => new int[width]);
        for (int run = 0; run < coincidences.Length; run++)
        {
            for (int c = 0; c < columns.Length; c++)
            {
                cells[c][run] = Cell(c, run / b.Runs, run % b.Runs);
                for (int other = 0; other <= run; other++)
                {
                    coincidences[other][run] = coincidences[run][other] += cells[c][run] == cells[c][other] ? 1 : 0;
                }
            }
        }
    }

    /// <summary>The pool's E with its B_i spelled out, or null if the pool is not E or is too large.</summary>
    public static Step? Improve(Pool pool, int[] chosen, ColumnBudget budget, Workbench bench) =>
        EStep.Of(pool.Step) is { B: [{ Factors: > 1 and <= MostColumnsOfB }] } e
        && pool.Step.Runs <= bench.Budgets.RankedRuns
        && chosen.Length > pool.Strength
            ? new Annealer(e, chosen, pool.Strength, bench.Effort).Run(e, budget, bench.Effort)
            : null;

    private static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    private Step Run(EStep e, ColumnBudget budget, Effort effort)
    {
        SplitMix64 random = new(0);
        long cellsInMove = (long)b.Runs * coincidences.Length * (6 + (4 * columns.Length / b.Factors));
        int moves = (int)Math.Min(budget.AnnealingMoves, budget.Steps * CellsInStep / cellsInMove) / Rounds;
        long score = 0,
            least = 0,
            heat = 0;
        (int[][] Orders, int[][][] Labels) best = Snapshot();
        for (int move = -64; move < Rounds * moves; move++)
        {
            effort.Token.ThrowIfCancellationRequested();
            int i = random.Below(a.Runs),
                first = random.Below(b.Factors),
                second = random.Below(3) == 0 ? first : random.Below(b.Factors);
            (int firstColumn, int secondColumn, int[] firstLabels, int[] secondLabels) = (
                orders[i][first],
                orders[i][second],
                labels[i][first],
                labels[i][second]
            );
            (orders[i][first], orders[i][second]) = (secondColumn, firstColumn);
            (labels[i][second], labels[i][first]) = (random.Permutation(field.Order), random.Permutation(field.Order));
            int[] changed =
            [
                .. Enumerable
                    .Range(0, columns.Length)
                    .Where(c => columns[c].Alpha != 0 && (columns[c].OfB == first || columns[c].OfB == second)),
            ];
            long cost = Try(i, changed);

            // The first moves are all accepted, and measure what a move costs.
            heat += move < 0 ? Math.Abs(cost) : 0;
            if (move < 0 || cost <= heat / 64 * (moves - 1 - (move % moves)) / moves * random.Below(1024) / 1024)
            {
                Accept(i, changed);
                score += cost;
                (least, best) = score < least ? (score, Snapshot()) : (least, best);
            }
            else
            {
                (orders[i][first], orders[i][second], labels[i][first], labels[i][second]) = (
                    firstColumn,
                    secondColumn,
                    firstLabels,
                    secondLabels
                );
            }
        }

        return (
            e with
            {
                B = [.. best.Orders.Select((order, i) => Relabel.Of(Columns.Of(e.B[0], order), best.Labels[i]))],
            }
        ).ToStep();
    }

    private (int[][], int[][][]) Snapshot() =>
        (Array.ConvertAll(orders, order => order.ToArray()), Array.ConvertAll(labels, list => list.ToArray()));

    private int Cell(int c, int i, int row) =>
        field.Add(
            columns[c].OfA < 0 ? 0 : a.At(i, columns[c].OfA),
            field.Multiply(columns[c].Alpha, labels[i][columns[c].OfB][b.At(row, orders[i][columns[c].OfB])])
        );

    /// <summary>The change in the power sum over ordered pairs. Lanes may wrap; one run's change does not.</summary>
    [MethodImpl(Hot.Loop)]
    private long Try(int i, int[] changed)
    {
        int start = i * b.Runs;
        foreach (int c in changed)
        {
            cells[c].CopyTo(trialCells[c], 0);
            for (int row = 0; row < b.Runs; row++)
            {
                trialCells[c][start + row] = Cell(c, i, row);
            }
        }

        long cost = 0;
        for (int row = 0; row < b.Runs; row++)
        {
            int[] before = coincidences[start + row],
                after = trialCoincidences[row];
            before.CopyTo(after, 0);
            Span<Vector<int>> sums = MemoryMarshal.Cast<int, Vector<int>>(after.AsSpan());
            foreach (int c in changed)
            {
                Span<Vector<int>> old = MemoryMarshal.Cast<int, Vector<int>>(cells[c].AsSpan()),
                    now = MemoryMarshal.Cast<int, Vector<int>>(trialCells[c].AsSpan());
                Vector<int> oldCell = new(cells[c][start + row]),
                    newCell = new(trialCells[c][start + row]);
                for (int v = 0; v < sums.Length; v++)
                {
                    sums[v] += Vector.Equals(old[v], oldCell) - Vector.Equals(now[v], newCell);
                }
            }

            // A pair with a run outside the block counts twice.
            cost += (2L * Change(before, after)) - Change(before.AsSpan(start, b.Runs), after.AsSpan(start, b.Runs));
        }

        return cost;
    }

    [MethodImpl(Hot.Loop)]
    private int Change(ReadOnlySpan<int> before, ReadOnlySpan<int> after)
    {
        ReadOnlySpan<Vector<int>> old = MemoryMarshal.Cast<int, Vector<int>>(before),
            now = MemoryMarshal.Cast<int, Vector<int>>(after);
        Vector<int> sum = default;
        for (int v = 0; v < old.Length; v++)
        {
            Vector<int> x = old[v],
                y = now[v];
            for (int k = 1; k < power; k++)
            {
                (x, y) = (x * old[v], y * now[v]);
            }

            sum += y - x;
        }

        int total = Vector.Dot(sum, Vector<int>.One);
        for (int at = old.Length * Vector<int>.Count; at < before.Length; at++)
        {
            int x = before[at],
                y = after[at];
            for (int k = 1; k < power; k++)
            {
                (x, y) = unchecked((x * before[at], y * after[at]));
            }

            total = unchecked(total + y - x);
        }

        return total;
    }

    [MethodImpl(Hot.Loop)]
    private void Accept(int i, int[] changed)
    {
        foreach (int c in changed)
        {
            (cells[c], trialCells[c]) = (trialCells[c], cells[c]);
        }

        for (int row = 0, run = i * b.Runs; row < b.Runs; row++, run++)
        {
            for (int other = 0; other < coincidences.Length; other++)
            {
                coincidences[other][run] = coincidences[run][other] = trialCoincidences[row][other];
            }
        }
    }
}
