using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Weighs a sheet as a simulation's points against an experiment's runs, and finds its inputs.</summary>
internal sealed class SampleLayout(Layout layout, Bookkeeping books, SampleShapes shapes)
{
    /// <summary>Readings that differ by less are too close to choose between.</summary>
    private const int Margin = 2;

    /// <summary>The inputs, or null if the sheet is an experiment's.</summary>
    /// <exception cref="ArrayFormatException">It may be either, or an input may be a result.</exception>
    public Column[]? Inputs()
    {
        // Results are added on the right, so what follows one is another. But before them may stand only a date.
        Column[] open = Array.FindAll(layout.Open, column => column.Words.Length > 1),
            all = Array.FindAll(open, column => books.RoleOf(column) == ColumnRole.Open),
            before = Array.FindAll(all, column => column.Index < layout.FirstResponse);
        RequireApart(before);
        if (books.HasOrder || open.Any(column => books.RoleOf(column) == ColumnRole.RunOrder))
        {
            return null;
        }

        Column[]? inputs = AsSample(before) ?? (all.Length > 2 * before.Length ? AsSample(all) : null);
        if (inputs is null)
        {
            return null;
        }

        // An input may be called Block or Id, which in an experiment would make it bookkeeping.
        Column[] outputs = Outputs(inputs);
        IEnumerable<Column> misnamed = open.Where(column =>
            column.Index < layout.FirstResponse
            && (
                books.RoleOf(column) == ColumnRole.Block
                || (books.RoleOf(column) == ColumnRole.Index && shapes.IsDrawn(column))
            )
        );
        layout.Assign(inputs.Except(outputs).Concat(misnamed), ColumnRole.Factor);
        inputs = layout.Having(ColumnRole.Factor);
        layout.Warn(outputs, skipped =>
            $"Skipped {skipped} as other responses, which follow from the inputs. To confirm the inputs, or to add "
            + $"correlated ones, give {ColumnList.Option(inputs)}."
        );
        layout.Skip(
            layout
                .Open.Except(outputs)
                .Where(column => column.Filled > 0 && books.RoleOf(column) != ColumnRole.Replicate),
            skipped => $"{skipped}, as no input"
        );
        return inputs;
    }

    private Column[]? AsSample(Column[] columns)
    {
        Column[] drawn = Array.FindAll(columns, shapes.IsDrawn);
        if (drawn is not [Column lead, ..])
        {
            return null;
        }

        // A hypercube spreads the choices of a list evenly.
        Column[] lists = [.. columns.Except(drawn).Where(column => layout.Shapes.Repeats(column) && column.IsEven)];
        bool isComputed = shapes.IsUnrounded(lead),
            isFirst = lead == columns[0],
            isDesign = lists.Length > 1 && lists.Skip(1).All(list => layout.Shapes.AreProportional(lists[0], list)),
            isNoDesign = !layout.Shapes.IsDesign([.. columns.TakeWhile(column => column != lead)]),
            hasReplicates = books.RoleOf(layout.Table.Columns[0]) == ColumnRole.Replicate;
        Candidate<bool> sample = new Candidate<bool>(true)
            .Weigh(shapes.IsStratified(lead), 12, "is stratified")
            .Weigh(isFirst && (isComputed || 2 * drawn.Length > columns.Length), 12, "comes first")
            .Weigh(isComputed, 2, "has more digits than a measurement")
            .Weigh(isComputed && shapes.IsSmooth(lead), shapes.Points < 24 ? 4 : 6, "is evenly spread")
            .Weigh(!isComputed && shapes.Points >= 32 && shapes.IsSmooth(lead), 4, "is evenly spread")
            .Weigh(isComputed && lists.Any(list => list.Index > lead.Index), 5, "stands among the lists")
            .Weigh(isComputed && lists.Length > 1 && !isDesign && isNoDesign, 1, "stands beside no design")
            .Weigh(isComputed && hasReplicates && isNoDesign, 4, "has replicates");
        Candidate<bool> experiment = new Candidate<bool>(false)
            .Weigh(true, 4, "stands where a result may")
            .Weigh(isDesign, 2, "stands beside an orthogonal design")
            .Weigh(shapes.IsRough(lead), 3, "is spread as measurements are");
        return Candidate.Leading([sample, experiment], Margin) switch
        {
            [{ Reading: true }] => columns,
            [_] => null,
            _ => throw new ArrayFormatException(
                $"Column {lead} may be an input of a simulation, as it {sample.Reasons}, or a result of an experiment, "
                    + $"as it {experiment.Reasons}. For the simulation give {ColumnList.Option(columns)}; "
                    + "for the experiment, pick its factors alone."
            ),
        };
    }

    /// <summary>The columns among the inputs that the simulation wrote.</summary>
    private Column[] Outputs(Column[] inputs)
    {
        Column[] drawn = Array.FindAll(inputs, shapes.IsDrawn),
            stratified = Array.FindAll(drawn, shapes.IsStratified),
            others = [.. drawn.Except(stratified)],
            explained = shapes.Explained([.. stratified, .. others]);
        List<Column> outputs = [],
            doubted = [];
        foreach (Column column in others)
        {
            Candidate<bool> input = new Candidate<bool>(false)
                .Weigh(true, 1, "may be an input that is correlated with the others")
                .Weigh(column.Index < stratified.LastOrDefault()?.Index, 1, "stands among them");
            Candidate<bool> output = new Candidate<bool>(true)
                .Weigh(stratified.Length > 0 && shapes.IsRough(column), 1, "is not stratified as they are")
                .Weigh(explained.Contains(column), 1, "follows from them");
            Candidate<bool>[] leading = Candidate.Leading([input, output]);
            if (leading.Length > 1)
            {
                layout.Doubts.Add($"Column {column} {input.Reasons}, but it {output.Reasons}.");
                doubted.Add(column);
            }
            else if (leading[0].Reading)
            {
                outputs.Add(column);
            }
        }

        if (doubted.Count > 0)
        {
            throw layout.Ask(doubted, inputs.Except(doubted).Except(outputs));
        }

        Column[] last = [.. others.Except(outputs).Where(column => column.Index > stratified.LastOrDefault()?.Index)];
        layout.Warn(last, taken =>
            $"Took {taken} for input, though not spread as sampled points are. If that is a result, "
            + $"give {ColumnList.Option(inputs.Except(outputs).Except(last))}."
        );
        return [.. outputs];
    }

    /// <summary>A few runs in which everything was turned up at once are neither a design nor a sample.</summary>
    private void RequireApart(Column[] columns)
    {
        if (columns.Length > 1 && columns.All(layout.Shapes.IsScattered) && shapes.RiseTogether(columns))
        {
            throw new ArrayFormatException(
                $"The values in {Column.Describe(columns)} all change together, so their effects cannot be told apart. "
                    + "Add runs that vary them separately."
            );
        }
    }
}
