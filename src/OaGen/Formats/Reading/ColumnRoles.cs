namespace OaGen.Formats;

/// <summary>
/// The rules that tell an experiment's other columns from its factors, by shape before name. They leave open the
/// columns that hold a few levels. A factor with a stray value or two is among those, for the verifier to point at.
/// </summary>
internal sealed class ColumnRoles(Layout layout, Bookkeeping books, bool isCovering)
{
    /// <summary>No paper prints more columns twice.</summary>
    private const int MostPrinted = 64;

    private RawTable Table => layout.Table;

    private ColumnShapes Shapes => layout.Shapes;

    private Vocabulary Words => Table.Source.Words;

    public void Assign()
    {
        layout.Assign(layout.Open, books.RoleOf);
        layout.Assign(layout.Open.Where(IsRemark), ColumnRole.Measured);
        layout.Assign(layout.Open.Where(IsSetting), ColumnRole.Constant);
        if (!isCovering)
        {
            layout.Assign(Codes(Levels()), ColumnRole.Code);
            Column[] levels = Levels();
            layout.Assign(levels, column => Grouping(column, levels));
        }

        Column[] balanced = isCovering ? [] : Array.FindAll(Levels(), column => column.IsBalanced);
        layout.Assign(layout.Open.Where(IsMeasured), column => Scattered(column, balanced));
    }

    /// <summary>Whether an unbalanced column has the name or the stray numbers of a result.</summary>
    public bool IsOdd(Column column) =>
        Table.Header is not null
        && !column.IsBalanced
        && (
            Headings.IsResponse(column.Name)
            || (column.Singles > 2 && column.Words.All(Words.IsNumber) && !MayBeUneven(column))
        );

    /// <summary>In a main-effect plan a factor is unbalanced, and may be called Yield all the same.</summary>
    public bool IsPlanned(Column column, Column[] factors) =>
        books.HasOrder
        && factors.Length > 1
        && column.Singles == 0
        && column.IsFull
        && factors.All(other => Shapes.AreProportional(column, other));

    /// <summary>The open columns that look like factors in themselves.</summary>
    public Column[] Levels() => Array.FindAll(layout.Open, column => !IsMeasured(column) && !IsOdd(column));

    private bool IsRemark(Column column) => layout.IsForAnalysis && 2 * column.Filled <= Table.Rows.Count;

    private bool IsSetting(Column column) =>
        column.Words is [int only]
        && !IsMeasured(column)
        && (
            layout.IsForAnalysis || (Table.Header is not null && (!Headings.IsCode(column.Name) || Words.IsLabel(only)))
        );

    private bool IsMeasured(Column column)
    {
        bool isLaidOut = books.AllCount || (books.HasOrder && column.IsBalanced && column.Counts[0] > 1),
            isDate = Headings.IsDate(column.Name) && column.Words.Length > 1 && !column.IsBalanced;
        return !isLaidOut
            && ((Shapes.IsScattered(column) && !MayBeUneven(column)) || (isDate && !isCovering && !books.HasOrder));
    }

    /// <summary>In a covering array a level may occur once, as long as some other does more often.</summary>
    private bool MayBeUneven(Column column) =>
        isCovering
        && column.IsFull
        && column.Words.Length < Math.Min(Table.Rows.Count, Limits.Levels)
        && column.Words.All(word => word < Limits.Levels || Words.IsLabel(word));

    /// <summary>A factor with many stray values looks like a result. Only on the right may it be one.</summary>
    private ColumnRole Scattered(Column column, Column[] balanced)
    {
        bool isDamaged = Shapes.IsPartlyOrthogonal(column, balanced),
            isBare = Table.Header is null && column.Words.All(word => Words.Whole(word) is not null);
        if (isDamaged && !isBare && column.Index < balanced[^1].Index)
        {
            return ColumnRole.Factor;
        }

        return (isDamaged || isBare) && !layout.IsForAnalysis ? ColumnRole.Doubtful : ColumnRole.Measured;
    }

    /// <summary>
    /// Papers print factors twice, as codes and as real values. One such pair may be two confounded factors, unless its
    /// names agree.
    /// </summary>
    private IEnumerable<Column> Codes(Column[] levels)
    {
        (Column Code, Column Real)[] pairs =
        [
            .. from code in Table.Header is null || levels.Length > MostPrinted ? [] : levels
            from real in levels
            where Codedness(code) > Codedness(real) && Shapes.AreTwins(code, real)
            select (code, real),
        ];
        Column[] paired = [.. pairs.SelectMany(pair => new[] { pair.Code, pair.Real })];
        bool arePairs = paired.Distinct().Count() == paired.Length;
        return pairs
            .Where(pair => arePairs && (pairs.Length > 1 || Headings.AreAlike(pair.Code.Name, pair.Real.Name)))
            .Select(pair => pair.Code);
    }

    /// <summary>2 for values around zero such as −1, 0 and 1; 1 for values such as 1, 2 and 3; else 0.</summary>
    private int Codedness(Column column)
    {
        bool isSmall = column.Words.All(word => Math.Abs(Words.Value(word)) <= column.Words.Length);
        if (isSmall && column.Words.Any(word => Words.Value(word) == -1))
        {
            return 2;
        }

        return isSmall && column.Words.All(word => Words.Value(word) % 1 == 0) ? 1 : 0;
    }

    /// <summary>A column in whose groups other factors stay the same numbers whole plots or treatments.</summary>
    private ColumnRole Grouping(Column column, Column[] levels)
    {
        bool isPlot = Headings.IsPlot(column.Name),
            isTreatment = Headings.IsTreatment(column.Name),
            leads = column == levels[0] && levels.Length > 2 && levels.Take(3).All(each => each.IsBalanced);
        if (Headings.IsCode(column.Name) || !(isPlot || isTreatment || leads || layout.IsForAnalysis))
        {
            return ColumnRole.Open;
        }

        Column[] held = Array.FindAll(levels, other =>
            other.Words.Length < column.Words.Length && Shapes.Fixes(column, other)
        );
        if (isPlot && held.Length > 0)
        {
            return ColumnRole.Plot;
        }

        if (held.Length > 1 && (isTreatment || (layout.IsForAnalysis && HoldsAll())))
        {
            // With more groups than combinations, the runs of a group may not be independent.
            bool isCombination = Shapes.Combinations(held) == column.Words.Length;
            if (isCombination || Headings.IsIndex(column.Name))
            {
                return ColumnRole.Index;
            }
        }

        if (!leads || held.Length == 0 || !column.Words.All(word => Words.Whole(word) <= column.Words.Length))
        {
            return ColumnRole.Open;
        }

        // In any language, Minitab numbers the whole plots right after its point type and block.
        bool isGroup = Headings.IsGroup(column.Name) || layout.First(ColumnRole.PointType) is not null;
        return isGroup ? ColumnRole.Plot
            : layout.IsForAnalysis ? ColumnRole.Open
            : ColumnRole.Doubtful;

        bool HoldsAll() => layout.Planned(levels).All(other => other == column || held.Contains(other));
    }
}
