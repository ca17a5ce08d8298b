namespace OaGen.Formats;

internal enum ColumnRole
{
    Factor,
    Blank,
    Bookkeeping,

    /// <summary>It holds one value: a setting that the experiment did not vary.</summary>
    Constant,

    /// <summary>It belongs to another table, beside the runs.</summary>
    Aside,

    /// <summary>It repeats a factor in coded values.</summary>
    Code,

    Response,

    /// <summary>It may be a response or a factor.</summary>
    Suspect,
}

/// <summary>
/// Tells factors from the other columns, by shape before name. A factor with a stray value or two stays a factor, for
/// the verifier to point at.
/// </summary>
internal sealed class ColumnRoles
{
    private readonly RawTable table;
    private readonly Column[] columns;
    private readonly ColumnShapes shapes;
    private readonly ColumnRole[] roles;
    private readonly bool hasOrder;
    private readonly bool isCovering;

    // In an array of strength one every column may run through its levels once.
    private readonly bool allCount;

    public ColumnRoles(RawTable table, Column[] columns, ArrayRequest? claims)
    {
        (this.table, this.columns, shapes) = (table, columns, new ColumnShapes(table));
        isCovering = claims?.Balance == LevelBalance.Covering;
        hasOrder = columns.Any(column => Headings.IsOrder(column.Name));
        allCount = columns.All(column => column.Filled == 0 || shapes.IsCount(column));
        roles = Array.ConvertAll(columns, Alone);
        if (shapes.MinitabBlock(columns) is { } block)
        {
            roles[block.Index - 1] = roles[block.Index] = ColumnRole.Bookkeeping;
        }
        MarkSideTable();
        if (!isCovering)
        {
            MarkCodes();
            MarkByNeighbours();
            MarkDamaged();
            MarkPlanned();
        }

        if (claims is not null)
        {
            Reclaim(claims);
        }
    }

    private int Runs => table.Rows.Count;

    private Vocabulary Words => table.Source.Words;

    public ColumnRole this[Column column] => roles[column.Index];

    public Column[] Having(ColumnRole role) => Array.FindAll(columns, column => roles[column.Index] == role);

    /// <summary>The role that a column's own name and values suggest.</summary>
    private ColumnRole Alone(Column column)
    {
        // In a covering array a level may occur once, as long as some other does more often.
        bool mayBeUneven =
                isCovering
                && column.Filled == Runs
                && column.Words.Length < Math.Min(Runs, Limits.Levels)
                && column.Words.All(word => word < Limits.Levels || Words.IsLabel(word)),
            named = table.Header is not null,
            isSetting = column.Words is [int only] && named && (!Headings.IsCode(column.Name) || Words.IsLabel(only));
        return column.Filled == 0 ? ColumnRole.Blank
            : IsBookkeeping(column) ? ColumnRole.Bookkeeping
            : allCount || (hasOrder && column.IsBalanced && column.Counts[0] > 1) ? ColumnRole.Factor
            : shapes.IsScattered(column) && !mayBeUneven
                ? (
                    named || column.Words.Any(word => Words.Whole(word) is null)
                        ? ColumnRole.Response
                        : ColumnRole.Suspect
                )
            : isSetting ? ColumnRole.Constant
            : Headings.IsDate(column.Name) && !column.IsBalanced && !isCovering && !hasOrder ? ColumnRole.Response
            : named
            && !column.IsBalanced
            && (
                Headings.IsResponse(column.Name)
                || (column.Singles > 2 && column.Words.All(Words.IsNumber) && !mayBeUneven)
            )
                ? ColumnRole.Suspect
            : ColumnRole.Factor;
    }

    private bool IsBookkeeping(Column column)
    {
        (string name, int values) = (column.Name, column.Words.Length);
        bool isRowNames =
            values == Runs
            && columns.Take(column.Index).All(before => before.Filled == 0)
            && (column.Words.All(Words.IsLabel) || (name.Length == 0 && table.Header is not null));
        return Headings.IsReplicate(name)
            ? values == 1 || (hasOrder && column.Words.All(Words.IsNumber))
            : Headings.IsReserved(name)
                || Headings.IsStatus(name)
                || (values < 6 && column.Words.Any(word => Headings.IsSpaceType(name, Words.Text(word))))
                || column.Index == table.BlockColumn
                || (Headings.IsBlock(name) && (values == 1 || columns.Any(other => Headings.IsPointType(other.Name))))
                || (Headings.IsIndex(name) && (long)values * values > Runs && (!hasOrder || values == Runs))
                || (!allCount && Runs > 2 && (isRowNames || (shapes.IsCount(column) && !IsPastOrders(column))));
    }

    /// <summary>After a sheet's two orders, one more count under a name may be a factor that was overwritten.</summary>
    private bool IsPastOrders(Column column) =>
        column.Name.Length > 0 && columns.Take(column.Index).Count(before => Headings.IsOrder(before.Name)) > 1;

    /// <summary>Past an empty column, columns that end above or below the runs are another table.</summary>
    private void MarkSideTable()
    {
        int firstFactor = Array.IndexOf(roles, ColumnRole.Factor),
            gap = firstFactor < 0
                ? -1
                : Array.FindIndex(columns, firstFactor, column => column is { Filled: 0, Name: "" });
        Column[] beyond = [.. columns.Where(column => gap >= 0 && column.Index > gap && column.Filled > 0)];
        if (
            beyond.All(column =>
                column.Filled < Runs
                || table.RowsBelow.Any(row => row[0] == Vocabulary.Empty && row[column.Index] != Vocabulary.Empty)
            )
        )
        {
            Array.ForEach(beyond, column => roles[column.Index] = ColumnRole.Aside);
        }
    }

    /// <summary>Papers print all factors twice, as codes and as real values: in two halves, or side by side.</summary>
    private void MarkCodes()
    {
        Column[] factors = Having(ColumnRole.Factor);
        int count = factors.Length / 2;
        if (table.Header is not null && count > 1 && factors.Length == 2 * count)
        {
            Mark([.. factors.Take(count)]);
            Mark([.. factors.Where((_, i) => i % 2 == 0)]);
        }

        void Mark(Column[] left)
        {
            Column[] right = [.. factors.Except(left)];
            if (AreCodes(left) != AreCodes(right) && left.Zip(right, shapes.AreTwins).All(same => same))
            {
                Array.ForEach(AreCodes(left) ? left : right, column => roles[column.Index] = ColumnRole.Code);
            }
        }

        bool AreCodes(Column[] half) =>
            half.All(column =>
                column.Words.All(word =>
                    Words.IsNumber(word)
                    && Math.Abs(Words.Value(word)) is double size
                    && size <= column.Words.Length
                    && size % 1 == 0
                )
            );
    }

    /// <summary>In a main-effect plan a factor is unbalanced, and may be called Yield all the same.</summary>
    private void MarkPlanned()
    {
        Column[] factors = Having(ColumnRole.Factor);
        foreach (
            Column column in Having(ColumnRole.Suspect)
                .Where(each => hasOrder && factors.Length > 1 && Headings.IsResponse(each.Name))
        )
        {
            bool isPlanned =
                column.Filled == Runs
                && column.Singles == 0
                && factors.All(other => shapes.AreProportional(column, other));
            roles[column.Index] = isPlanned ? ColumnRole.Factor : ColumnRole.Suspect;
        }
    }

    /// <summary>A factor with many stray values looks like a response. Only on the right may it be one.</summary>
    private void MarkDamaged()
    {
        Column[] balanced = Array.FindAll(Having(ColumnRole.Factor), column => column.IsBalanced);
        foreach (Column column in Having(ColumnRole.Response).Where(each => shapes.IsPartlyOrthogonal(each, balanced)))
        {
            roles[column.Index] =
                column.Index < balanced[balanced.Length - 1].Index ? ColumnRole.Factor : ColumnRole.Suspect;
        }
    }

    /// <summary>
    /// Beside balanced factors, a first column may number whole plots, and last ones may be counts or verdicts.
    /// </summary>
    private void MarkByNeighbours()
    {
        Column[] factors = Having(ColumnRole.Factor),
            balanced = [.. factors.TakeWhile(column => column.IsBalanced)];
        if (
            balanced is [Column first, _, _, ..]
            && !Headings.IsCode(first.Name)
            && shapes.IsGrouping(first, balanced.Skip(1))
        )
        {
            roles[first.Index] = Headings.IsGroup(first.Name) ? ColumnRole.Bookkeeping : ColumnRole.Suspect;
            balanced = [.. balanced.Skip(1)];
        }

        foreach (
            Column last in Enumerable.Reverse(factors).TakeWhile(column => balanced.Length > 1 && !column.IsBalanced)
        )
        {
            bool isNamed =
                !Headings.IsCode(last.Name)
                || (Headings.Simplify(last.Name) is ['y', ..] && balanced[0].Name is not ['x' or 'X']);
            if (
                isNamed
                && last.Filled == Runs
                && !shapes.IsNearlyOrthogonal(last, balanced)
                && !shapes.AreProportional(last, balanced[0])
            )
            {
                roles[last.Index] = ColumnRole.Suspect;
            }
        }
    }

    /// <summary>
    /// Makes factors of the doubtful columns that could be, if exactly those are missing from the claimed number.
    /// </summary>
    private void Reclaim(ArrayRequest claims)
    {
        Column[] doubtful = Array.FindAll(columns, column =>
            this[column] != ColumnRole.Factor
            && !Headings.IsReserved(column.Name)
            && column.Index != table.BlockColumn
            && column.Filled == Runs
            && column.Words.Length <= Limits.Levels
            && (MayBeHeld(column) || MayBeFactor(column))
        );
        if (doubtful.Length > 0 && Having(ColumnRole.Factor).Length + doubtful.Length == RequestRules.Factors(claims))
        {
            Array.ForEach(doubtful, column => roles[column.Index] = ColumnRole.Factor);
        }

        // Rules may hold a factor of a covering array to one level.
        bool MayBeHeld(Column column) => isCovering && this[column] is ColumnRole.Constant or ColumnRole.Response;

        bool MayBeFactor(Column column) =>
            column.IsBalanced
                ? column.Counts[0] > 1 || (claims.Strength == 1 && !Headings.IsIndex(column.Name))
                : this[column] == ColumnRole.Suspect;
    }
}
