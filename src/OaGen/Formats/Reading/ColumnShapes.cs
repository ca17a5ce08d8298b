namespace OaGen.Formats;

/// <summary>What the values of a table's columns say about them.</summary>
internal sealed class ColumnShapes(RawTable table)
{
    /// <summary>
    /// The neighbours that a column is compared with, which keeps the work linear in the table's size.
    /// </summary>
    private const int Neighbours = 8;

    private int Runs => table.Rows.Count;

    /// <summary>The wrong cells that a mistyped factor may have: one, or one in 16 runs.</summary>
    private int Typos => Math.Max(1, Runs / 16);

    private Vocabulary Words => table.Source.Words;

    /// <summary>Whether the column numbers the runs, from 0 or 1, in any order.</summary>
    public bool IsCount(Column column) =>
        column.Words.Length == Runs
        && column.Words.All(word => Words.Whole(word) is not null)
        && column.Words.Min(Words.Value) is (0 or 1) and double low
        && column.Words.Max(Words.Value) == low + Runs - 1;

    /// <summary>
    /// In any language, Minitab starts with two counts of the runs, a point type that is mostly 1, and the block. Null
    /// for other layouts.
    /// </summary>
    public Column? MinitabBlock() =>
        table.Columns is [Column standard, Column order, Column type, Column block, _, ..]
        && standard.Name is not ("" or "StdOrder")
        && !Headings.IsCode(block.Name)
        && 2 * type.CountOf(1) > Runs
        && type.Words.All(word => word is 0 or 1 or Vocabulary.MinusOne)
        && block.NumbersGroups
        && IsCount(standard)
        && IsCount(order)
            ? block
            : null;

    /// <summary>Whether most values differ. At strength two each level occurs at least twice.</summary>
    public bool IsScattered(Column column) =>
        column.Words.Length > Limits.Levels
        || (2 * column.Words.Length > column.Filled && (column.Singles > 2 || 2 * column.Filled <= Runs));

    /// <summary>Whether the column has several values that repeat, as a factor has.</summary>
    public bool Repeats(Column column) =>
        column.Words.Length > 1 && 2 * column.Words.Length <= Runs + 2 && !IsScattered(column);

    /// <summary>Whether runs that agree in one column also agree in another.</summary>
    public bool Fixes(Column column, Column other)
    {
        Dictionary<int, int> partners = [];
        for (int run = 0; run < Runs; run++)
        {
            (int word, int partner) = (table.Rows.Cell(run, column.Index), table.Rows.Cell(run, other.Index));
            if (partners.TryGetValue(word, out int earlier) && earlier != partner)
            {
                return false;
            }

            partners[word] = partner;
        }

        return true;
    }

    /// <summary>A run's values in some columns, as a key.</summary>
    public string Setting(int run, Column[] columns) =>
        Wording.Join(columns.Select(column => table.Rows.Cell(run, column.Index)));

    /// <summary>The number of different settings of some columns.</summary>
    public int Combinations(Column[] columns) =>
        Enumerable.Range(0, Runs).Select(run => Setting(run, columns)).Distinct().Count();

    /// <summary>Whether a column has a name that is no factor's code, and is far from orthogonal to a design.</summary>
    public bool IsUnplanned(Column column, Column[] design) =>
        (
            !Headings.IsCode(column.Name)
            || (Headings.Simplify(column.Name) is ['y', ..] && design[0].Name is not ['x' or 'X'])
        )
        && !IsNearlyOrthogonal(column, design)
        && !AreProportional(column, design[0]);

    /// <summary>Whether a few corrected cells would make the column orthogonal to each of the others.</summary>
    public bool IsNearlyOrthogonal(Column column, IEnumerable<Column> others)
    {
        int[] commonFirst = [.. column.Words.OrderByDescending(column.CountOf)];
        (Column Other, Dictionary<(int, int), int> Counts)[] pairs =
        [
            .. others.Take(Neighbours).Select(other => (other, Pairs(other, column))),
        ];

        // The rarest values may be strays, so each smaller number of levels is tried too.
        return Enumerable
            .Range(0, Typos + 1)
            .Select(strays => commonFirst.Length - strays)
            .Any(levels => levels >= 2 && pairs.All(pair => Surplus(pair.Other, pair.Counts, levels) <= Typos));

        double Surplus(Column other, Dictionary<(int Other, int Own), int> counts, int levels) =>
            counts.Sum(pair =>
                Array.IndexOf(commonFirst, pair.Key.Own) < levels
                    ? Math.Max(0, pair.Value - ((double)other.CountOf(pair.Key.Other) / levels))
                    : pair.Value
            );
    }

    /// <summary>
    /// Whether half of the runs or more hold levels that are orthogonal to the others, and the rest hold stray values,
    /// as when a spreadsheet fills 200, 201, 202.
    /// </summary>
    public bool IsPartlyOrthogonal(Column column, Column[] others) =>
        column.Words.Length <= Limits.Levels
        && 2 * column.Singles <= Runs
        && column.IsFull
        && column.Counts.Where(count => count > 1).Distinct().ToArray() is [int each]
        && Runs % each == 0
        && others.Length > 1
        && others
            .Take(Neighbours)
            .All(other =>
                Pairs(column, other)
                    .All(pair => column.CountOf(pair.Key.Item1) == 1 || pair.Value * other.Words.Length == each)
            );

    /// <summary>Whether each value of one column always goes with one value of the other.</summary>
    public bool AreTwins(Column x, Column y) => x.Words.Length == y.Words.Length && Fixes(x, y);

    /// <summary>Whether the columns show each pair of values in proportion to how often each occurs.</summary>
    public bool AreProportional(Column x, Column y) =>
        Pairs(x, y).All(pair => (long)pair.Value * Runs == (long)x.CountOf(pair.Key.Item1) * y.CountOf(pair.Key.Item2));

    /// <summary>
    /// Whether at least half of the columns that repeat their values are nearly orthogonal to the one before.
    /// </summary>
    public bool IsDesign(Column[] columns)
    {
        Column[] repeating = Array.FindAll(columns, column => Repeats(column) && 2 * column.Filled > Runs);
        int orthogonal = repeating
            .Skip(1)
            .Where((column, before) => IsNearlyOrthogonal(column, [repeating[before]]))
            .Count();
        return orthogonal > 0 && 2 * orthogonal >= repeating.Length - 1;
    }

    /// <summary>
    /// Whether the table only lists levels or their means: it has names, and no column could be a factor.
    /// </summary>
    public bool IsList() =>
        table.Header is not null
        && table.Columns.All(column => 2 * column.Singles > column.Filled || column.Filled == 0)
        && !table.Columns.All(column => column.Filled == 0 || IsCount(column));

    private Dictionary<(int, int), int> Pairs(Column x, Column y)
    {
        Dictionary<(int, int), int> counts = [];
        foreach ((int, int) pair in table.Rows.Down(x.Index).Zip(table.Rows.Down(y.Index), (a, b) => (a, b)))
        {
            counts[pair] = counts.TryGetValue(pair, out int count) ? count + 1 : 1;
        }

        return counts;
    }
}
