using System.Text;

namespace OaGen.Isomorphism;

/// <summary>A table with its columns and levels put in the order of their colours, and its runs then sorted.</summary>
internal sealed class OrderedTable
{
    /// <param name="matrix">The table.</param>
    /// <param name="colourOf">The colour of a column's level. No two are the same.</param>
    public OrderedTable(DesignMatrix matrix, Func<int, int, ulong> colourOf)
    {
        int[][] byColour =
        [
            .. matrix.LevelCounts.Select(
                (count, column) => Enumerable.Range(0, count).OrderBy(level => colourOf(column, level)).ToArray()
            ),
        ];
        Columns =
        [
            .. Enumerable
                .Range(0, matrix.Factors)
                .OrderBy(column => (matrix.LevelCounts[column], colourOf(column, byColour[column][0]))),
        ];
        Levels = Array.ConvertAll(Columns, column => byColour[column]);

        int[][] labels = Array.ConvertAll(Levels, Inverse);
        var rows = new byte[matrix.Runs][];
        for (int run = 0; run < rows.Length; run++)
        {
            ReadOnlySpan<byte> cells = matrix.Run(run);
            rows[run] = new byte[Columns.Length];
            for (int i = 0; i < Columns.Length; i++)
            {
                rows[run][i] = (byte)labels[i][cells[Columns[i]]];
            }
        }

        var byCells = Comparer<byte[]>.Create((x, y) => x.AsSpan().SequenceCompareTo(y));
        Runs = [.. Enumerable.Range(0, rows.Length).OrderBy(run => rows[run], byCells)];
        string heading = Wording.Join(Levels.Select(levels => levels.Length), ",") + "\n";
        Bytes = [.. Encoding.ASCII.GetBytes(heading), .. Runs.SelectMany(run => rows[run])];
    }

    /// <summary>The table's runs in their new order.</summary>
    public int[] Runs { get; }

    /// <summary>The table's columns in their new order.</summary>
    public int[] Columns { get; }

    /// <summary>For each of <see cref="Columns"/>, its levels in their new order.</summary>
    public int[][] Levels { get; }

    /// <summary>A line with each column's number of levels, and then one byte for each cell, run by run.</summary>
    public byte[] Bytes { get; }

    public string Hash => DesignMatrix.Hash(Bytes);

    /// <summary>The place of each number in an order.</summary>
    public static int[] Inverse(int[] order)
    {
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    public int CompareTo(OrderedTable other) => Bytes.AsSpan().SequenceCompareTo(other.Bytes);
}
