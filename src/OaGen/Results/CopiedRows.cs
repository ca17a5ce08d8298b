using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Finds rows that were pasted twice: they repeat the number and the levels of a run.</summary>
internal static class CopiedRows
{
    public static IEnumerable<string> Warnings(Layout layout, Func<int, string> place)
    {
        int runs = layout.Table.Rows.Count;
        Column[] ids = Array.FindAll(layout.Table.Columns, IsId);
        if (ids.Length == 0 || ids.Any(column => column.Words.Length == runs))
        {
            return [];
        }

        // Where most rows repeat, they are the several readings of their runs, unless all their results do too.
        Column[] key = [.. ids, .. layout.Having(ColumnRole.Factor, ColumnRole.Replicate, ColumnRole.Block)];
        int[][] copies = Alike(key);
        if (2 * copies.Sum(same => same.Length) > runs)
        {
            copies = Alike([.. key, .. layout.Having(ColumnRole.Response)]);
            copies = layout.FirstResponse < int.MaxValue && copies.Sum(same => same.Length) == runs ? copies : [];
        }

        return from same in copies.Take(5)
               select $"A run stands twice, with the same number and levels: {Wording.List(same.Select(place))}. "
                   + "Each row counts. If one is a copy, remove it.";

        // A first column that would name each run but for the copy may have any heading.
        bool IsId(Column column) =>
            layout[column] is ColumnRole.Index or ColumnRole.RunOrder
                ? Headings.IsOrder(column.Name) || Headings.IsIndex(column.Name) || column.Singles > 0
                : column is { Index: 0, Singles: > 4 }
                    && layout[column] == ColumnRole.Measured
                    && (column.NumbersGroups || column.Words.All(layout.Table.Source.Words.IsLabel));

        int[][] Alike(Column[] columns) =>
            [
                .. Enumerable
                    .Range(0, runs)
                    .GroupBy(run => layout.Shapes.Setting(run, columns), (_, same) => same.ToArray())
                    .Where(same => same.Length > 1),
            ];
    }
}
