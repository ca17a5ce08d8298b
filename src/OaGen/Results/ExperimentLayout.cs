using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Finds the factors of a filled-in sheet. They need not be balanced, so each column of a few levels is weighed as a
/// factor and as a result.
/// </summary>
internal sealed class ExperimentLayout
{
    private readonly Layout layout;
    private readonly Bookkeeping books;
    private readonly ColumnRoles rules;
    private readonly List<Column> doubted = [];

    /// <summary>The columns that look like factors in themselves, and those of them before the results.</summary>
    private readonly Column[] levels,
        planned;

    /// <summary>The planned columns whose levels are as even as the runs allow.</summary>
    private readonly Column[] even;

    private ExperimentLayout(Layout layout, Bookkeeping books)
    {
        (this.layout, this.books, rules) = (layout, books, new ColumnRoles(layout, books, isCovering: false));
        rules.Assign();
        levels = rules.Levels();
        planned = layout.Planned(levels);
        even = Array.FindAll(planned, column => column.IsEven);
    }

    private ColumnShapes Shapes => layout.Shapes;

    private Vocabulary Words => layout.Table.Source.Words;

    /// <exception cref="ArrayFormatException">There is no factor, or a column is in doubt.</exception>
    public static Column[] Factors(Layout layout, Bookkeeping books)
    {
        var found = new ExperimentLayout(layout, books);
        layout.Assign(layout.Open, found.Weigh);
        Column[] factors = layout.Conclude();
        layout.Warn(found.doubted, taken =>
            $"Took {taken} for a factor. If it is a response or a remark, pick the factors with --columns, "
            + "or Columns =."
        );
        return factors;
    }

    private ColumnRole Weigh(Column column)
    {
        bool isPast = column.Index > layout.FirstResponse && planned.FirstOrDefault()?.Index < layout.FirstResponse,
            isLate = isPast && planned.Length > 1 && !planned.All(other => Shapes.AreProportional(column, other)),
            isLast = !levels.Any(other => other.Index > column.Index && (other.IsEven || planned.Contains(other))),
            isUneven = !isPast && !column.IsEven && even.Length > 0 && Shapes.IsUnplanned(column, even),
            isOdd = (rules.IsOdd(column) || (isUneven && HasStrayNumbers(column))) && !rules.IsPlanned(column, levels),
            isStray = isUneven && IsStray(column);
        Column? twin = isLate && column.IsBalanced ? Array.Find(planned, other => AreTied(column, other)) : null;
        Candidate<ColumnRole> factor = new Candidate<ColumnRole>(ColumnRole.Factor)
            .Weigh(true, 1, "has a few values that repeat")
            .Weigh(twin is not null, 1, $"changes exactly with column {twin}")
            .Weigh(isStray && IsLaidOut(column, isLast), 1, "is laid out as a design's column is");
        Candidate<ColumnRole> result = new Candidate<ColumnRole>(ColumnRole.Measured)
            .Weigh(isStray, 1, "is far from balanced, unlike the other factors")
            .Weigh(isLate, 2, "stands past the results")
            .Weigh(isLate && Headings.IsResponse(column.Name), 1, "is named as a result")
            .Weigh(isOdd && isLast, 3, "has a result's name or stray values");
        if (Candidate.Leading([factor, result]) is not [{ Reading: ColumnRole role }])
        {
            layout.Doubts.Add($"Column {column} {factor.Reasons}, but it {result.Reasons}.");
            return ColumnRole.Doubtful;
        }

        bool isAdded = isPast && !column.IsBalanced;
        if (role == ColumnRole.Factor && (isOdd || isStray || isAdded || (isUneven && isLast && even.Length > 1)))
        {
            doubted.Add(column);
        }

        return role;
    }

    private bool HasStrayNumbers(Column column) => column.Singles > 2 && column.Words.Count(Words.IsLabel) < 2;

    private bool AreTied(Column x, Column y) => Shapes.Fixes(x, y) || Shapes.Fixes(y, x);

    /// <summary>
    /// Whether an uneven column stands beside a balanced design. Where lost runs have upset the balance, it must also
    /// look like a count.
    /// </summary>
    private bool IsStray(Column column)
    {
        bool isDesign = even.Length > 1 && even.All(each => each.IsBalanced) && Shapes.IsDesign(even);
        return 2 * even.Length >= planned.Length && (isDesign || HoldsCounts(column, 4));
    }

    /// <summary>
    /// Surface designs have symmetric levels, and covering or optimal ones hold every pair. A run sheet has its counts
    /// after all of its factors.
    /// </summary>
    private bool IsLaidOut(Column column, bool isLast)
    {
        int[] counts = [.. column.Words.OrderBy(Words.Value).Select(column.CountOf)];
        bool isSymmetric = counts.Length % 2 == 1 && counts.SequenceEqual(Enumerable.Reverse(counts)),
            covers = even.All(other => Shapes.Combinations([column, other]) == counts.Length * other.Words.Length);
        bool isOfSheet = books.HasOrder && !(isLast && HoldsCounts(column, 2));
        return isSymmetric || isOfSheet || (covers && !HoldsCounts(column, 4));
    }

    /// <summary>Whether the column has at least so many whole numbers, with few gaps between them.</summary>
    private bool HoldsCounts(Column column, int fewest) =>
        column.Words.Length >= fewest
        && column.Words.All(word => Words.Whole(word) >= 0)
        && column.Words.Max(Words.Value) - column.Words.Min(Words.Value) < 2 * column.Words.Length;
}
