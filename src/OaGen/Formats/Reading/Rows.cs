using System.Collections;

namespace OaGen.Formats;

/// <summary>
/// A list of rows. Lists that are taken from one another share a store, and each holds only places in it.
/// </summary>
internal sealed class Rows : IReadOnlyList<Row>
{
    private readonly PackedNumbers places = new();
    private RowStore? store;

    public int Count => places.Count;

    /// <summary>
    /// A copy of the row, made in time linear in its length. <see cref="Cell"/> is quicker for one cell.
    /// </summary>
    public Row this[int index] => store!.Get(places[index]);

    public int Cell(int index, int column) => store!.Cell(places[index], column);

    public bool IsAfterGap(int index) => store!.IsAfterGap(places[index]);

    /// <summary>One column's cells, from the top down.</summary>
    public IEnumerable<int> Down(int column) => Enumerable.Range(0, Count).Select(index => Cell(index, column));

    public void Add(Row row)
    {
        store ??= row.Home?.Store ?? new RowStore();
        places.Add(row.Home is (RowStore home, int index) && home == store ? index : store.Add(row));
    }

    public Rows GetRange(int start, int count) => At(Enumerable.Range(start, count));

    /// <summary>The rows in rising order of a column's keys. Equal ones keep their order.</summary>
    public Rows SortedBy(int column, Func<int, double> key)
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        var keys = new double[Count];
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = key(Cell(index, column));
        }

        Array.Sort(order, (x, y) => keys[x].CompareTo(keys[y]) is not 0 and int sign ? sign : x - y);
        return At(order);
    }

    /// <summary>The place of the first match from <paramref name="start"/> on, or −1.</summary>
    public int FindIndex(int start, Func<Row, bool> match) =>
        Enumerable.Range(start, Count - start).Where(index => match(this[index])).DefaultIfEmpty(-1).First();

    /// <summary>The place of the last match, or −1.</summary>
    public int FindLastIndex(Func<Row, bool> match) =>
        Enumerable
            .Range(1, Count)
            .Select(back => Count - back)
            .Where(index => match(this[index]))
            .DefaultIfEmpty(-1)
            .First();

    public IEnumerator<Row> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Rows At(IEnumerable<int> indexes)
    {
        var chosen = new Rows { store = store };
        foreach (int index in indexes)
        {
            chosen.places.Add(places[index]);
        }

        return chosen;
    }
}
