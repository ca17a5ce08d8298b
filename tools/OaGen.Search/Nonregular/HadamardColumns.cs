using System.Numerics;

namespace OaGen.Search.Nonregular;

/// <summary>
/// Tabu search for the columns of one Hadamard matrix that have the least A3, once some other column is made constant.
/// It keeps, for each column and each pair, the squared J-characteristics of its triples with the chosen columns.
/// </summary>
internal sealed class HadamardColumns
{
    private readonly ulong[] columns;
    private readonly Dice dice;
    private readonly int[][] triples;
    private readonly int[] ofPair;
    private readonly int[] ofColumn;
    private readonly List<int> chosen = [];
    private readonly List<int> free;
    private int total;

    public HadamardColumns(ulong[] matrix, int constant, Dice dice)
    {
        this.dice = dice;
        columns = [.. matrix.Where((_, column) => column != constant).Select(column => column ^ matrix[constant])];
        int width = columns.Length;
        free = [.. Enumerable.Range(0, width)];
        ofColumn = new int[width];
        ofPair = new int[Integers.RoundUp(width * width, Vector<int>.Count)];
        triples = [.. free.Select(_ => new int[ofPair.Length])];
        for (int a = 0; a < width; a++)
        {
            for (int b = 0; b < width; b++)
            {
                for (int c = 0; c < width; c++)
                {
                    int j = matrix.Length - (2 * BitOperations.PopCount(columns[a] ^ columns[b] ^ columns[c]));
                    triples[a][(b * width) + c] = j * j;
                }
            }
        }
    }

    /// <summary>Adds or drops the best columns until there are so many, and then swaps columns.</summary>
    /// <param name="count">The columns wanted.</param>
    /// <param name="swaps">The swaps to make.</param>
    /// <param name="least">The least n²·A3 seen for so many columns.</param>
    /// <param name="offer">Hears of each choice that has no more.</param>
    public void Search(int count, int swaps, ref int least, Action<ulong[]> offer)
    {
        while (chosen.Count < count)
        {
            Add(dice.Shuffled(free).MinBy(column => ofColumn[column]));
        }

        while (chosen.Count > count)
        {
            Drop(dice.Shuffled(chosen).MaxBy(column => ofColumn[column]));
        }

        var heldUntil = new int[columns.Length];
        int tenure = Math.Min(6, (Math.Min(chosen.Count, free.Count) + 1) / 2);
        for (int swap = 0; swap <= swaps; swap++)
        {
            if (total <= least)
            {
                least = total;
                offer([.. chosen.Order().Select(column => columns[column])]);
            }

            (int leaving, int entering) = BestSwap(heldUntil, swap, least);
            Drop(leaving);
            Add(entering);
            heldUntil[leaving] = swap + 2 + dice.Below(tenure);
            heldUntil[entering] = swap + 1 + dice.Below(tenure);
        }
    }

    private (int, int) BestSwap(int[] heldUntil, int now, int least)
    {
        (int Change, int Leaving, int Entering) best = (int.MaxValue, chosen[0], free[0]);
        int ties = 0;
        foreach (int leaving in chosen)
        {
            foreach (int entering in free)
            {
                int change = ofColumn[entering] - ofColumn[leaving] - ofPair[(leaving * columns.Length) + entering];
                bool isHeld = Math.Max(heldUntil[leaving], heldUntil[entering]) > now;
                if (change > best.Change || (isHeld && total + change >= least))
                {
                    continue;
                }

                ties = change < best.Change ? 1 : ties + 1;
                best = dice.Below(ties) == 0 ? (change, leaving, entering) : best;
            }
        }

        return (best.Leaving, best.Entering);
    }

    private void Add(int column)
    {
        free.Remove(column);
        chosen.Add(column);
        Update(column, 1);
    }

    private void Drop(int column)
    {
        chosen.Remove(column);
        free.Add(column);
        Update(column, -1);
    }

    private void Update(int column, int sign)
    {
        total += sign * ofColumn[column];
        for (int other = 0; other < columns.Length; other++)
        {
            ofColumn[other] += sign * ofPair[(column * columns.Length) + other];
        }

        for (int at = 0; at < ofPair.Length; at += Vector<int>.Count)
        {
            (new Vector<int>(ofPair, at) + (sign * new Vector<int>(triples[column], at))).CopyTo(ofPair, at);
        }
    }
}
