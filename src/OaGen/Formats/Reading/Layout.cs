namespace OaGen.Formats;

internal enum ColumnRole
{
    /// <summary>No rule has spoken yet.</summary>
    Open,

    /// <summary>An experiment's factor, or a simulation's input.</summary>
    Factor,

    /// <summary>The user named it as a result.</summary>
    Response,

    /// <summary>Another result, or a remark.</summary>
    Measured,

    /// <summary>It may be a result or a factor, so the user is asked.</summary>
    Doubtful,
    Blank,

    /// <summary>It holds one value: a setting that the experiment did not vary.</summary>
    Constant,

    /// <summary>It belongs to another table, beside the runs.</summary>
    Aside,

    /// <summary>It repeats a factor in coded values.</summary>
    Code,

    /// <summary>It names the runs or their settings, or is other bookkeeping that no analysis uses.</summary>
    Index,
    RunOrder,
    Replicate,
    Block,

    /// <summary>It numbers the whole plots of a split-plot design.</summary>
    Plot,

    /// <summary>It is 0 for a centre point.</summary>
    PointType,

    /// <summary>It says how each run ended, where we ran the trials.</summary>
    Status,
}

/// <summary>What each column of a table is. A column is given its role once, and no later rule changes it.</summary>
internal sealed class Layout
{
    private readonly ColumnRole[] roles;

    /// <param name="table">The runs.</param>
    /// <param name="responses">The results, or null where the table is read as an array.</param>
    public Layout(RawTable table, Column[]? responses)
    {
        (Table, Shapes, IsForAnalysis) = (table, new ColumnShapes(table), responses is not null);
        roles = new ColumnRole[table.Columns.Length];
        Assign(responses ?? [], ColumnRole.Response);
        FirstResponse = First(ColumnRole.Response)?.Index ?? int.MaxValue;
    }

    public RawTable Table { get; }

    public ColumnShapes Shapes { get; }

    public bool IsForAnalysis { get; }

    public int FirstResponse { get; }

    public Column[] Open => Having(ColumnRole.Open);

    /// <summary>Why columns are in doubt, in sentences.</summary>
    public List<string> Doubts { get; } = [];

    public ColumnRole this[Column column] => roles[column.Index];

    public Column[] Having(params ColumnRole[] any) =>
        Array.FindAll(Table.Columns, column => any.Contains(this[column]));

    public Column? First(ColumnRole role) => Having(role).FirstOrDefault();

    /// <summary>Those of some columns that stand before the results, or all if the results come first.</summary>
    public Column[] Planned(Column[] columns) =>
        Array.FindAll(columns, column => column.Index < FirstResponse || columns[0].Index > FirstResponse);

    public void Assign(IEnumerable<Column> columns, ColumnRole role) => Assign(columns, _ => role);

    /// <summary>Gives each of the columns that is still open the role that a rule finds for it.</summary>
    public void Assign(IEnumerable<Column> columns, Func<Column, ColumnRole> rule)
    {
        foreach (Column column in columns.Where(column => this[column] == ColumnRole.Open))
        {
            roles[column.Index] = rule(column);
        }
    }

    /// <summary>A note about some columns, if there are any.</summary>
    public void Skip(IEnumerable<Column> which, Func<string, string> what)
    {
        if (which.Any())
        {
            Table.Notes.Add(Note.Skipped(what(Column.Describe([.. which]))));
        }
    }

    /// <summary>A warning about some columns, if there are any.</summary>
    public void Warn(IEnumerable<Column> which, Func<string, string> warning)
    {
        if (which.Any())
        {
            Table.Warnings.Add(warning(Column.Describe([.. which])));
        }
    }

    /// <summary>The error that asks which of the columns are factors.</summary>
    public ArrayFormatException Ask(IEnumerable<Column> doubted, IEnumerable<Column> others) =>
        new(
            $"Cannot tell responses from factors in {Column.Describe([.. doubted.OrderBy(column => column.Index)])}. "
                + $"Pick the factors; the others are {ColumnList.Option(others)}."
                + string.Concat(Doubts.Take(3).Select(doubt => $" {doubt}"))
        );

    /// <summary>An experiment's factors, with a note or a warning for every other column.</summary>
    /// <exception cref="ArrayFormatException">There is no factor, or a column is in doubt.</exception>
    public Column[] Conclude()
    {
        Column[] factors = Having(ColumnRole.Factor);
        if (factors.Length == 0)
        {
            Column[] others = [.. Table.Columns.Except(Having(ColumnRole.Response)).Where(column => column.IsUsed)],
                filled = Array.FindAll(others, column => column.Filled > 0 && !Headings.IsReserved(column.Name));
            throw new ArrayFormatException(
                "No column looks like a factor, with a few levels that each occur several times. "
                    + $"To read some all the same, pick them: {ColumnList.Option(filled.Length > 0 ? filled : others)}."
            );
        }

        // Results stand beside the factors. One among them is as likely a factor gone wrong.
        (int first, int last) = (factors[0].Index, factors[^1].Index);
        IEnumerable<Column> among = Having(ColumnRole.Measured)
            .Where(column => column.Index > first && column.Index < Math.Min(last, FirstResponse));
        Column[] doubted = [.. Having(ColumnRole.Doubtful), .. among];
        if (doubted.Length > 0)
        {
            // Past a result, a column that is not orthogonal to the factors was not planned with them.
            int start = doubted.Min(column => column.Index);
            Column[] planned = Array.FindAll(factors, column => column.Index < start);
            Column[] observed =
            [
                .. factors
                    .Except(planned)
                    .Where(each => planned.Length > 1 && !Shapes.IsNearlyOrthogonal(each, planned)),
            ];
            throw Ask(doubted.Concat(observed), factors.Except(observed));
        }

        // Results are left empty until they are measured. Further left, a factor may have been lost.
        Column[] blank = Array.FindAll(Having(ColumnRole.Blank), column => column.IsUsed);
        Column[] books = Array.FindAll(
            Table.Columns,
            column => Bookkeeping.Includes(this[column]) && !IsExpected(column)
        );
        string confirm = $"To confirm the factors, give {ColumnList.Option(factors)}.";
        Skip(books, skipped => $"index or bookkeeping {skipped}");
        Skip(Having(ColumnRole.Constant), skipped => $"constant {skipped}");
        Skip(Having(ColumnRole.Code), skipped => $"the factors' codes, in {skipped}");
        Skip(Having(ColumnRole.Aside), skipped => $"the table at the side, in {skipped}");
        Skip(blank.Where(column => column.Index > last), skipped => $"empty {skipped}");
        Warn(blank.Where(column => column.Index < last), skipped => $"Skipped empty {skipped}.");
        Warn(books.Where(RepeatsAsFactor), skipped =>
            $"Skipped {skipped} for its name, though its values repeat as a factor's do. {confirm}"
        );
        Warn(Having(ColumnRole.Measured), skipped =>
            $"Skipped {skipped} as {(IsForAnalysis ? "other " : "")}responses or remarks. {confirm}"
        );
        return factors;

        // An analysis uses a sheet's own columns, so they are not skipped.
        bool IsExpected(Column column) =>
            IsForAnalysis
            && (this[column] is ColumnRole.Index ? Headings.IsReserved(column.Name) : column == First(this[column]));

        bool RepeatsAsFactor(Column column) =>
            Headings.IsIndex(column.Name)
            && column.Words.Length > 1
            && column.Counts.Min() > 1
            && !(IsForAnalysis && factors.Length > 1 && factors.All(factor => Shapes.Fixes(column, factor)));
    }
}
