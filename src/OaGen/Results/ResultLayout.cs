using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// What each column of a filled-in sheet is. That comes from the user's list of columns, or else from the remembered
/// study, or else from inference.
/// </summary>
internal sealed class ResultLayout
{
    /// <exception cref="ArrayFormatException">A named column is missing, or a column is in doubt.</exception>
    public ResultLayout(RawTable table, Column[] responses, string? list, KnownLayout? known, string? plots)
    {
        (Responses, Layout) = (responses, new Layout(table, responses));
        Array.ForEach(responses, response => ResponseCells.RequireUnsplit(table, response));
        Column[]? given = list is null ? known?.Columns(table) : ColumnList.Pick(list, table.Columns);
        if (given?.Intersect(responses).FirstOrDefault() is { } both)
        {
            string where = known is null ? "in both --columns and --response" : "a factor of the study";
            throw new ArrayFormatException($"Column {both} is {where}.");
        }

        Column[] grouping = plots is null ? [] : ColumnList.Pick(plots, table.Columns);
        if (grouping.Length > 1 || grouping.Intersect([.. responses, .. given ?? []]).Any())
        {
            throw new ArrayFormatException("The whole plots need one column, which is no factor or response.");
        }

        // Inference would take more groups than a factor has levels for another response.
        IEnumerable<Column> manyPlots = Layout.Open.Where(column =>
            plots is null && given is null && Headings.IsPlot(column.Name) && column.Words.Length > Limits.Levels
        );
        Layout.Assign([.. grouping, .. manyPlots.Where(column => column.IsFull)], ColumnRole.Plot);
        Layout.Assign(given ?? [], ColumnRole.Factor);
        AssignStatus();
        var books = new Bookkeeping(Layout);
        Func<Column, ColumnRole> roleOf = known is null ? books.RoleOf : KnownLayout.RoleOf;
        Shapes = new SampleShapes(table, Array.Find(Layout.Open, column => roleOf(column) == ColumnRole.Replicate));
        if (given is not null)
        {
            (Factors, IsSample) = (given, known?.IsSample ?? (!books.HasOrder && given.Any(Shapes.IsContinuous)));
        }
        else
        {
            Column[]? inputs = new SampleLayout(Layout, books, Shapes).Inputs();
            (Factors, IsSample) = (inputs ?? ExperimentLayout.Factors(Layout, books), inputs is not null);
        }

        Layout.Assign(Layout.Open, roleOf);
        Layout.Assign(Layout.Open.Where(column => plots is null && IsPlot(column)), ColumnRole.Plot);
        Layout.Skip(known is null ? [] : Layout.Open, skipped => $"{skipped}, as no part of the study");
        Layout.Warn(Layout.Having(ColumnRole.Replicate).Where(column => Headings.IsRepeat(column.Name)), taken =>
            $"Took {taken} for the number of the repeat. If it is a factor, pick it with --columns, or Columns =."
        );
        if (Factors.Concat(responses).GroupBy(NameOf).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new ArrayFormatException($"The same name stands above {Column.Describe([.. twins])}. Rename one.");
        }
    }

    public Layout Layout { get; }

    public SampleShapes Shapes { get; }

    public Column[] Responses { get; }

    /// <summary>An experiment's factors, or a simulation's inputs.</summary>
    public Column[] Factors { get; }

    public bool IsSample { get; }

    public string NameOf(Column column) =>
        column.Name.Length > 0 ? Wording.Unguarded(column.Name)
        : Array.IndexOf(Factors, column) is >= 0 and int factor ? Invariant($"F{factor + 1}")
        : Invariant($"Column {column.Index + 1}");

    /// <summary>
    /// A run that failed has no results, so the columns with gaps that stand just before the status hold them.
    /// </summary>
    private void AssignStatus()
    {
        Vocabulary words = Layout.Table.Source.Words;
        Column? status = Array.Find(Layout.Open, each => RunStatus.IsColumn(each.Name, each.Words.Select(words.Text)));
        if (status is { Filled: > 0 })
        {
            IEnumerable<Column> before = Layout.Table.Columns.Take(status.Index).Reverse();
            Layout.Assign([status], ColumnRole.Status);
            Layout.Assign(before.TakeWhile(each => !each.IsFull).Where(each => each.Filled > 0), ColumnRole.Measured);
            Row? last = status.IsFull ? null : Layout.Table.Rows.OrderBy(row => row.Line.Number).Last();
            if (status.Filled == Layout.Table.Rows.Count - 1 && last?[status.Index] == Vocabulary.Empty)
            {
                Layout.Table.Warnings.Add(
                    Invariant($"Line {last.Line.Number} has no {status.Name}, so it may be cut short. ")
                        + "If a crash did that, resume the runs."
                );
            }
        }
    }

    private bool IsPlot(Column column) =>
        Headings.IsPlot(column.Name) && column.IsFull && Factors.Any(factor => Layout.Shapes.Fixes(column, factor));
}
