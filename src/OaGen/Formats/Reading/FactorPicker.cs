namespace OaGen.Formats;

/// <summary>
/// Picks a table's factors by the roles of its columns. Whatever is skipped is named, and whatever is in doubt is an
/// error.
/// </summary>
internal sealed class FactorPicker(RawTable table, Column[] columns, ColumnRoles roles)
{
    /// <summary>The factors, with a note or a warning for every other column.</summary>
    /// <exception cref="ArrayFormatException">There is no factor, or a column is in doubt.</exception>
    public static Column[] Pick(RawTable table, Column[] columns, ArrayRequest? claims)
    {
        // A workbook's rows, and those of some CSV files, end in empty cells.
        Column[] used = Array.FindAll(columns, column => column.Filled > 0 || column.Name.Length > 0);
        return table.OnlyFactors || table.Rows[0].Splitter == Splitter.Packed ? columns
            : used.Length > 0 && used.Select((column, i) => column.Name == Invariant($"F{i + 1}")).All(ours => ours)
                ? used
            : new FactorPicker(table, columns, new ColumnRoles(table, columns, claims)).Report(used);
    }

    private Column[] Report(Column[] used)
    {
        Column[] factors = roles.Having(ColumnRole.Factor);
        if (factors.Length == 0)
        {
            Column[] filled = Array.FindAll(columns, column => column.Filled > 0 && !Headings.IsReserved(column.Name));
            throw new ArrayFormatException(
                "No column looks like a factor, with a few levels that each occur several times. "
                    + $"To read some all the same, pick them: {ColumnList.Option(filled.Length > 0 ? filled : used)}."
            );
        }

        // Responses stand beside the factors. One among them is as likely a factor gone wrong.
        (int first, int last) = (factors[0].Index, factors[factors.Length - 1].Index);
        Column[] suspects = Array.FindAll(columns, column =>
            roles[column] == ColumnRole.Suspect
            || (roles[column] == ColumnRole.Response && column.Index > first && column.Index < last)
        );
        if (suspects.Length > 0)
        {
            throw Doubt(suspects, factors);
        }

        string confirm = $"To confirm the factors, give {ColumnList.Option(factors)}.";
        Column[] bookkeeping = roles.Having(ColumnRole.Bookkeeping),
            blank = Array.FindAll(roles.Having(ColumnRole.Blank), column => column.Name.Length > 0);
        Skip(bookkeeping, skipped => $"index or bookkeeping {skipped}");
        Skip(roles.Having(ColumnRole.Constant), skipped => $"constant {skipped}");
        Skip(roles.Having(ColumnRole.Code), skipped => $"the factors' codes, in {skipped}");
        Skip(roles.Having(ColumnRole.Aside), skipped => $"the table at the side, in {skipped}");

        // Responses are left empty until they are measured. Further left, a factor may have been lost.
        Skip(blank.Where(column => column.Index > last), skipped => $"empty {skipped}");
        Warn(blank.Where(column => column.Index < last), skipped => $"Skipped empty {skipped}.");
        Warn(
            bookkeeping.Where(column => Headings.IsIndex(column.Name) && column.IsBalanced && column.Counts[0] > 1),
            skipped => $"Skipped {skipped} for its name, though its values repeat as a factor's do. {confirm}"
        );
        Warn(roles.Having(ColumnRole.Response), skipped => $"Skipped {skipped} as responses or remarks. {confirm}");
        if (
            Array.Find(bookkeeping, column => Headings.IsPointType(column.Name) && column.Words is [0, 1] or [1, 0]) is
            { } marks
        )
        {
            table.Warnings.Add(
                $"Column {marks} marks {Wording.Count(marks.CountOf(0), "centre point")}, counted here among the runs. "
                    + "To check the design without them, remove those rows."
            );
        }

        return factors;
    }

    private ArrayFormatException Doubt(Column[] suspects, Column[] factors)
    {
        // Past a response, a column that is not orthogonal to the factors was not planned with them.
        var shapes = new ColumnShapes(table);
        Column[] planned = Array.FindAll(factors, column => column.Index < suspects[0].Index);
        Column[] observed =
        [
            .. factors
                .Except(planned)
                .Where(column => planned.Length > 1 && !shapes.IsNearlyOrthogonal(column, planned)),
        ];
        string doubted = Column.Describe([.. suspects.Concat(observed).OrderBy(column => column.Index)]);
        return new(
            $"Cannot tell responses from factors in {doubted}. "
                + $"Pick the factors; the others are {ColumnList.Option([.. factors.Except(observed)])}."
        );
    }

    private void Skip(IEnumerable<Column> which, Func<string, string> what) =>
        table.Notes.AddRange(which.Any() ? [Note.Skipped(what(Column.Describe([.. which])))] : []);

    private void Warn(IEnumerable<Column> which, Func<string, string> warning) =>
        table.Warnings.AddRange(which.Any() ? [warning(Column.Describe([.. which]))] : []);
}
