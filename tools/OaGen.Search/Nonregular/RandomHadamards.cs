using System.Numerics;
using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen.Search.Nonregular;

/// <summary>
/// Hadamard matrices of one order up to 64, from many classes. A matrix is its columns, each with one bit for a row.
/// </summary>
internal sealed class RandomHadamards
{
    private const int MostPairs = 1 << 17;

    private readonly int order;
    private readonly Dice dice;
    private readonly List<ulong[]> constructed;
    private readonly List<int[]> quadruples = [];
    private readonly RandomHadamards? halves;

    public RandomHadamards(int order, Dice dice)
    {
        (this.order, this.dice) = (order, dice);
        halves = order % 8 == 0 ? new RandomHadamards(order / 2, dice) : null;
        var bench = new Workbench(2, Effort.Runtime(default));
        constructed =
        [
            .. from step in bench.Offers(new Recipes.Goal(order, 2, 2))
            where step.Factors == order - 1
            let table = new Builder(bench.Effort).Build(step)
            select Matrix((row, column) => column > 0 && table.At(row, column - 1) == 1),
        ];
        FindQuadruples();
    }

    private int Length => order / 4;

    public static DesignMatrix Table(int runs, IReadOnlyList<ulong> columns) =>
        Column.Table([
            .. from bits in columns
            select new Column(2, [.. Enumerable.Range(0, runs).Select(run => (byte)(bits >> run & 1))]),
        ]);

    public ulong[] Next()
    {
        ulong[] matrix = dice.Below(8) switch
        {
            0 => dice.Pick(constructed),
            1 or 2 when halves is not null => Doubled(halves.Next(), halves.Next()),
            _ => FromCirculants(),
        };
        return dice.Below(2) == 0 ? matrix : Matrix((row, column) => IsNegative(matrix, column, row));
    }

    private static bool IsNegative(ulong[] matrix, int row, int column) => (matrix[column] >> row & 1) == 1;

    private ulong[] Matrix(Func<int, int, bool> isNegative)
    {
        var columns = new ulong[order];
        for (int column = 0; column < order; column++)
        {
            for (int row = 0; row < order; row++)
            {
                columns[column] |= isNegative(row, column) ? 1UL << row : 0;
            }
        }

        return columns;
    }

    /// <summary>[X Y; X −Y], with the rows of Y in any order.</summary>
    private ulong[] Doubled(ulong[] x, ulong[] y)
    {
        int half = order / 2;
        int[] rows = dice.Shuffled(Enumerable.Range(0, half));
        return Matrix((row, column) =>
            column < half
                ? IsNegative(x, row % half, column)
                : IsNegative(y, rows[row % half], column - half) ^ (row >= half)
        );
    }

    /// <summary>The Goethals-Seidel array, of four sequences in any order, each shifted and perhaps reversed.</summary>
    private ulong[] FromCirculants()
    {
        string[] lists = Array.ConvertAll(dice.Shuffled(dice.Pick(quadruples)), sequence =>
        {
            int shift = dice.Below(Length),
                direction = dice.Below(2) == 0 ? 1 : Length - 1,
                sign = dice.Below(2);
            return Result.List(
                Enumerable.Range(0, Length).Where(i => (sequence >> (((i * direction) + shift) % Length) & 1) == sign)
            );
        });
        var effort = Effort.Runtime(default);
        string recipe = Invariant($"goethals-seidel({Length}, {string.Join(", ", lists)})");
        DesignMatrix table = new Builder(effort).Build(Editions.Parse(recipe, effort));
        return Matrix((row, column) => column > 0 && table.At(row, column - 1) == 1);
    }

    /// <summary>Random pairs of sequences, matched where the four periodic autocorrelations cancel.</summary>
    private void FindQuadruples()
    {
        Dictionary<long, (int, int)> pairs = [];
        for (int i = 0; i < Math.Min(MostPairs, 64 << Length); i++)
        {
            (int a, int b) = (dice.Below(1 << Length), dice.Below(1 << Length));
            long sum = Autocorrelations(a) + Autocorrelations(b);
            pairs[sum] = (a, b);
            if (pairs.TryGetValue(-sum, out (int C, int D) other))
            {
                quadruples.Add([a, b, other.C, other.D]);
            }
        }
    }

    /// <summary>One signed base-128 digit for each shift.</summary>
    private long Autocorrelations(int sequence)
    {
        long digits = 0;
        for (int shift = 1; 2 * shift <= Length; shift++)
        {
            int shifted = ((sequence << shift) | (sequence >> (Length - shift))) & ((1 << Length) - 1);
            digits = (128 * digits) + Length - (2 * BitOperations.PopCount((uint)(sequence ^ shifted)));
        }

        return digits;
    }
}
