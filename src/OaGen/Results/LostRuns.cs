using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// The reader takes a row for a remark when most of its cells are text. A run with mistyped or missing results can look
/// so, and must not be dropped: a row that holds a level of every factor is a run.
/// </summary>
internal static class LostRuns
{
    /// <summary>Puts such rows back, and tells whether there were any.</summary>
    public static bool Restore(RawTable table, List<RawTable> tables, SheetColumns columns)
    {
        (Source source, Splitter splitter) = (table.Source, table.Rows[0].Splitter);
        if (table.Header is not { } header || table.OnlyFactors || columns.Factors.Length == 0)
        {
            return false;
        }

        // Another table is one with names of its own. What stands below a lost run can seem to be one, too.
        HashSet<int> taken =
        [
            .. tables
                .Where(each => each.Source == source && (each == table || !IsHeadedByRun(each)))
                .SelectMany(each => each.Rows.Concat(each.RowsAside))
                .Select(row => row.Line.Number),
        ];
        Row[] rows =
        [
            .. source
                .Lines.Where(line => !taken.Contains(line.Number))
                .Select(line => source.Cut(line, splitter))
                .SkipWhile(row => !IsHeader(row))
                .Where(row => !IsHeader(row) && !TableFinder.IsComment(source, row))
                .Where(row => columns.Factors.All(factor => factor.Words.Contains(row[factor.Index]))),
        ];
        ILookup<bool, Row> named = rows.ToLookup(IsNamed);
        table.Warnings.AddRange(
            named[true]
                .Take(1)
                .Select(row => $"Line {row.Line.Number} has a run's levels, but was skipped as a summary.")
        );
        if (!named[false].Any())
        {
            return false;
        }

        table.Rows = [.. table.Rows.Concat(named[false]).OrderBy(row => row.Line.Number)];
        RunRows.RestoreStandardOrder(table);
        string lines = Wording.List(named[false].Select(row => $"line {row.Line.Number}"));
        table.Notes.Add(
            Note.Converted($"For holding a level of every factor, {lines} counted among the runs after all.")
        );
        return true;

        bool IsHeader(Row row) => row.Cells.Select(source.Words.Text).SequenceEqual(header);

        bool IsHeadedByRun(RawTable other) =>
            other.Header is not null
            && columns.Factors.All(factor =>
                factor.Words.Select(source.Words.Text).Contains(other.NameOf(factor.Index))
            );

        // Such as "Best" or "Rank", with a figure or none.
        bool IsNamed(Row row) =>
            columns.Factors.Concat(columns.Responses).All(column => column.Index > 0)
            && source.Words.IsLabel(row[0])
            && !RunRows.AreSerial(source.Words, row[0], table.Rows[0][0])
            && columns.Responses.All(response => !source.Words.IsLabel(row[response.Index]));
    }
}
