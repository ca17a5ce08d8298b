namespace OaGen.Formats;

/// <summary>Knows the columns that are neither set nor measured: orders, indexes, blocks, side tables.</summary>
internal sealed class Bookkeeping
{
    private static readonly ColumnRole[] MinitabRoles =
    [
        ColumnRole.Index,
        ColumnRole.RunOrder,
        ColumnRole.PointType,
        ColumnRole.Block,
    ];

    private readonly Layout layout;
    private readonly Column[] columns;
    private readonly bool isMinitab;
    private readonly bool hasPointType;
    private readonly bool hasReplicate;
    private readonly bool hasStd;
    private readonly int side;

    public Bookkeeping(Layout layout)
    {
        (this.layout, columns) = (layout, layout.Table.Columns);
        isMinitab = layout.Shapes.MinitabBlock() is not null;
        HasOrder = columns.Any(column => Headings.IsOrder(column.Name));
        hasPointType = columns.Any(column => Headings.IsPointType(column.Name));
        hasReplicate = columns.Any(column => Headings.IsReplicate(column.Name));
        hasStd = columns.Any(column => Headings.Simplify(column.Name) == "std");
        AllCount = columns
            .Except(layout.Having(ColumnRole.Response))
            .All(column => column.Filled == 0 || layout.Shapes.IsCount(column));
        side = SideTable();
    }

    /// <summary>Whether the table is a run sheet, which some program laid out.</summary>
    public bool HasOrder { get; }

    /// <summary>Whether every column runs through its levels once, as in an array of strength one.</summary>
    public bool AllCount { get; }

    private RawTable Table => layout.Table;

    private Vocabulary Words => Table.Source.Words;

    public static bool Includes(ColumnRole role) =>
        role is ColumnRole.Plot or ColumnRole.Replicate || MinitabRoles.Contains(role);

    /// <summary>A column's role, which is open if it is no bookkeeping. The first rule that fits decides.</summary>
    public ColumnRole RoleOf(Column column) =>
        column switch
        {
            { Filled: 0 } => ColumnRole.Blank,
            _ when column.Index > side => ColumnRole.Aside,
            { Words.Length: 1 } when Headings.IsBlock(column.Name) && column.Index != Table.BlockColumn =>
                ColumnRole.Index,
            _ when isMinitab && column.Index < MinitabRoles.Length => MinitabRoles[column.Index],
            _ when IsRunOrder(column.Name) => ColumnRole.RunOrder,
            _ when Headings.IsPointType(column.Name) => ColumnRole.PointType,
            _ when Headings.IsReplicate(column.Name) => IsReplicate(column) ? ColumnRole.Replicate : ColumnRole.Open,
            _ when IsBlock(column) => ColumnRole.Block,
            _ when IsIndex(column) => ColumnRole.Index,
            _ when IsRepeat(column) => ColumnRole.Replicate,
            _ => ColumnRole.Open,
        };

    /// <summary>Design-Expert calls the two orders Std and Run.</summary>
    private bool IsRunOrder(string name) =>
        Headings.Simplify(name) == "runorder" || (hasStd && Headings.Simplify(name) == "run");

    /// <summary>In a bare array, replicates and blocks are columns like any other.</summary>
    private bool IsReplicate(Column column) =>
        layout.IsForAnalysis || column.Words.Length == 1 || (HasOrder && column.Words.All(Words.IsNumber));

    private bool IsBlock(Column column) =>
        column.Index == Table.BlockColumn
        || (Headings.IsBlock(column.Name) && (layout.IsForAnalysis || hasPointType));

    /// <summary>A run sheet may have a factor of such a name.</summary>
    private bool IsRepeat(Column column) =>
        layout.IsForAnalysis && !HasOrder && !hasReplicate && Headings.IsRepeat(column.Name) && column.NumbersGroups;

    private bool IsIndex(Column column)
    {
        (string name, int values, int runs) = (column.Name, column.Words.Length, Table.Rows.Count);
        bool isRowNames =
            values == runs
            && columns.Take(column.Index).All(before => before.Filled == 0)
            && (column.Words.All(Words.IsLabel) || (name.Length == 0 && Table.Header is not null));
        return Headings.IsReserved(name)
            || Headings.IsStatus(name)
            || (values < 6 && column.Words.Any(word => Headings.IsSpaceType(name, Words.Text(word))))
            || (Headings.IsIndex(name) && (long)values * values > runs && (!HasOrder || values == runs))
            || (!AllCount && runs > 2 && (isRowNames || (layout.Shapes.IsCount(column) && !IsPastOrders(column))));
    }

    /// <summary>After a sheet's two orders, one more count under a name may be a factor that was overwritten.</summary>
    private bool IsPastOrders(Column column) =>
        column.Name.Length > 0 && columns.Take(column.Index).Count(before => Headings.IsOrder(before.Name)) > 1;

    /// <summary>The empty column past which is another table, whose columns end above or below the runs.</summary>
    private int SideTable()
    {
        Column? gap = columns
            .SkipWhile(column => !layout.Shapes.Repeats(column))
            .FirstOrDefault(column => !column.IsUsed);
        return gap is not null && layout.Open.Where(column => column.Index > gap.Index).All(EndsElsewhere)
            ? gap.Index
            : int.MaxValue;

        bool EndsElsewhere(Column column) =>
            !column.IsFull
            || Table.Below.Any(row => row[0] == Vocabulary.Empty && row[column.Index] != Vocabulary.Empty);
    }
}
