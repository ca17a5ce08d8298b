using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads a list of settings to predict at.</summary>
internal static class SettingsFile
{
    /// <inheritdoc cref="RunSheet.Settings"/>
    public static SheetGrid Read(SheetFile file, string[] factors)
    {
        // A heading above a row or two of words is not known for one, so every row is a candidate.
        (RawTable table, int top) = file.Tables()
            .SelectMany(found => Enumerable.Range(0, Math.Min(found.Grid.Count, 100)).Select(row => (found, row)))
            .OrderByDescending(each =>
                Names(each.found, each.row).Intersect(factors, StringComparer.OrdinalIgnoreCase).Count()
            )
            .First();
        Rows rows = table.Grid.GetRange(top + 1, table.Grid.Count - top - 1);
        string[] header = Names(table, top);
        if (
            rows.FirstOrDefault(row => row.Cells.Skip(header.Length).Any(cell => cell != Vocabulary.Empty)) is
            { Cells: not null } wide
        )
        {
            throw RawTable.Ragged(wide, header.Length);
        }

        return rows.Count > 0
            ? SheetGrid.Of(new RawTable(table.Source, rows, header.Length) { Header = header }, rows)
            : throw new ArrayFormatException(
                $"{file.Name} needs the factors' names, and a row under them for each setting."
            );

        static string[] Names(RawTable found, int row) =>
            Array.ConvertAll(found.Grid[row].Cells, found.Source.Words.Text);
    }
}
