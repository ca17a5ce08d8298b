namespace OaGen.Formats;

/// <summary>
/// Picks the factors of a table that is to be verified. Whatever is skipped is named, and whatever is in doubt is an
/// error.
/// </summary>
internal static class FactorPicker
{
    /// <exception cref="ArrayFormatException">There is no factor, or a column is in doubt.</exception>
    public static Column[] Pick(RawTable table, ArrayRequest? claims)
    {
        if (table.OnlyFactors || table.Rows[0].Splitter == Splitter.Packed)
        {
            return table.Columns;
        }

        // A workbook's rows, and those of some CSV files, end in empty cells.
        Column[] used = Array.FindAll(table.Columns, column => column.IsUsed);
        if (used.Length > 0 && used.Select((column, i) => column.Name == Invariant($"F{i + 1}")).All(ours => ours))
        {
            return used;
        }

        bool isCovering = claims?.Balance == LevelBalance.Covering;
        Layout layout = Infer(table, isCovering);
        layout = claims is null ? layout : AsClaimed(layout, claims);
        Column[] factors = layout.Conclude();
        if (layout.First(ColumnRole.PointType) is { Words: [0, 1] or [1, 0] } marks && claims?.HasModel != true)
        {
            table.Warnings.Add(
                $"Column {marks} marks {Wording.Count(marks.CountOf(0), "centre point")}, counted here among the runs. "
                    + "To check the design without them, remove those rows."
            );
        }

        return factors;
    }

    private static Layout Infer(RawTable table, bool isCovering)
    {
        var layout = new Layout(table, null);
        var rules = new ColumnRoles(layout, new Bookkeeping(layout), isCovering);
        rules.Assign();

        Column[] levels = rules.Levels(),
            balanced = isCovering ? [] : [.. levels.TakeWhile(column => column.IsBalanced)];
        IEnumerable<Column> last = Enumerable.Reverse(levels).TakeWhile(column => !column.IsBalanced);
        layout.Assign(last.Where(IsObserved), ColumnRole.Doubtful);
        Column[] factors = rules.Levels();
        layout.Assign(factors, ColumnRole.Factor);
        layout.Assign(layout.Open, odd =>
            !isCovering && rules.IsPlanned(odd, factors) ? ColumnRole.Factor : ColumnRole.Doubtful
        );
        return layout;

        // After balanced factors may come counts or verdicts.
        bool IsObserved(Column column) =>
            balanced.Length > 1
            && column.IsFull
            && layout.Shapes.IsUnplanned(column, balanced);
    }

    /// <summary>
    /// The layout in which every column that could be a factor is one, if that gives the claimed number of factors.
    /// </summary>
    private static Layout AsClaimed(Layout found, ArrayRequest claims)
    {
        RawTable table = found.Table;
        Column[] possible = Array.FindAll(table.Columns, column => found[column] == ColumnRole.Factor || MayBe(column));
        int count = RequestRules.Factors(claims);

        // At strength 1 a factor has no shape to be known by, but on a run sheet the factors stand first.
        if (claims.Strength == 1 && count > 0 && Headings.IsStandardOrder(table.NameOf(0)))
        {
            possible = [.. table.Columns.Where(column => IsSet(column) && !Headings.IsBlock(column.Name)).Take(count)];
        }

        if (possible.Length != count)
        {
            return found;
        }

        var claimed = new Layout(table, null);
        claimed.Assign(possible, ColumnRole.Factor);
        claimed.Assign(claimed.Open, column => found[column]);
        return claimed;

        bool MayBe(Column column) => IsSet(column) && (MayBeHeld(column) || MayVary(column));

        bool IsSet(Column column) =>
            !Headings.IsReserved(column.Name)
            && column.Index != table.BlockColumn
            && column.IsFull
            && column.Words.Length <= Limits.Levels;

        // Rules may hold a factor of a covering array to one level.
        bool MayBeHeld(Column column) =>
            claims.Balance == LevelBalance.Covering && found[column] is ColumnRole.Constant or ColumnRole.Measured;

        bool MayVary(Column column) =>
            column.IsBalanced
                ? column.Counts[0] > 1 || (claims.Strength == 1 && !Headings.IsIndex(column.Name))
                : found[column] == ColumnRole.Doubtful;
    }
}
