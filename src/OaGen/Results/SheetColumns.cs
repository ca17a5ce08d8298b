using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// What each column of a filled-in sheet is. The responses are named, and the others have the roles that
/// <c>oagen verify</c> gives them, except that a factor need not be balanced.
/// </summary>
internal sealed class SheetColumns
{
    private readonly RawTable table;
    private readonly ColumnShapes shapes;
    private readonly ColumnRoles roles;

    /// <exception cref="ArrayFormatException">A named column is missing, or a column is in doubt.</exception>
    public SheetColumns(RawTable table, Column[] all, string[] responses, string? factors, KnownLayout? known)
    {
        (this.table, shapes) = (table, new ColumnShapes(table));
        Responses = PickResponses(responses, all);
        Column[]? picked = factors is null ? known?.Factors.Select(Named).ToArray() : ColumnList.Pick(factors, all);
        if (picked?.Intersect(Responses).FirstOrDefault() is { } both)
        {
            throw new ArrayFormatException($"Column {both} is in both --columns and --response.");
        }

        // To the judge of roles, the responses are yet to be measured.
        roles = new ColumnRoles(
            table,
            Array.ConvertAll(all, each => Responses.Contains(each) ? Blank(each) : each),
            null
        );
        Column[] others = [.. all.Except(Responses).Except(picked ?? []).Where(column => column.Filled > 0)];
        Column? minitab = shapes.MinitabBlock(all);
        Replicate = Array.Find(others, column => Headings.IsReplicate(column.Name))
            ?? (all.Any(column => Headings.IsOrder(column.Name)) ? null : FindRepeat(others));
        Block = minitab ?? Array.Find(others, column => Headings.IsBlock(column.Name));
        PointType = minitab is null ? Array.Find(others, column => Headings.IsPointType(column.Name)) : all[2];
        RunOrder = minitab is null ? FindRunOrder(others) : all[1];
        Block = Block is { Words.Length: > 1 } && others.Contains(Block) ? Block : null;
        others = [.. others.Where(column => column != Replicate && column != Block)];

        var sample = new SampleShape(table, Replicate);
        Column[] inputs = picked ?? Inputs(others);
        IsSample =
            known?.IsSample
            ?? !all.Any(column => Headings.IsOrder(column.Name))
                && (picked is null ? sample.IsSample(inputs) : picked.Any(sample.IsContinuous));
        Factors = IsSample ? inputs : picked ?? FindFactors(others);
        if (IsSample && picked is null)
        {
            // An input may be called Block or Id, which in an experiment would make it bookkeeping.
            IEnumerable<Column> misnamed = all.TakeWhile(column => !Responses.Contains(column))
                .Where(each => each == Block || (roles[each] == ColumnRole.Bookkeeping && sample.IsDrawn(each)));
            Factors = [.. Factors.Union(misnamed).OrderBy(column => column.Index)];
            DoubtInputs(others, sample);
        }

        Plots = Array.Find(others, column => roles[column] == ColumnRole.Bookkeeping && Headings.IsGroup(column.Name));
        RequireUnsplit(all);
        if (Factors.Concat(Responses).GroupBy(NameOf).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new ArrayFormatException($"The same name stands above {Column.Describe([.. twins])}. Rename one.");
        }

        Column Named(string name) =>
            Array.Find(all, column => ResponseCells.Unguarded(column.Name) == name)
            ?? throw new ArrayFormatException($"The study's factor {Wording.Excerpt(name)} has no column.");
    }

    public Column[] Responses { get; }

    /// <summary>An experiment's factors, or a simulation's inputs.</summary>
    public Column[] Factors { get; }

    public bool IsSample { get; }

    public Column? Replicate { get; }

    public Column? Block { get; }

    /// <summary>The column that numbers the whole plots of a split-plot design.</summary>
    public Column? Plots { get; }

    /// <summary>The column that is 0 for a centre point.</summary>
    public Column? PointType { get; }

    public Column? RunOrder { get; }

    private int FirstResponse => Responses.Min(response => (int?)response.Index) ?? int.MaxValue;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public static bool HasAll(string[] responses, Column[] columns)
    {
        try
        {
            return PickResponses(responses, columns).Length >= responses.Length;
        }
        catch (ArrayFormatException)
        {
            // It is said again if no table has them.
            return false;
        }
    }

    public string NameOf(Column column) =>
        column.Name.Length > 0 ? ResponseCells.Unguarded(column.Name)
        : Array.IndexOf(Factors, column) is >= 0 and int factor ? $"F{factor + 1}"
        : $"Column {column.Index + 1}";

    private static Column Blank(Column column) => new(column.Index, NonEmpty(column.Name), [], [], 0);

    /// <summary>An empty column with no name would end the table.</summary>
    private static string NonEmpty(string name) => name.Length > 0 ? name : "?";

    private static Column[] PickResponses(string[] lists, Column[] all)
    {
        Column[] picked = [.. lists.SelectMany(list => ColumnList.Pick(list, all))];
        return picked.GroupBy(column => column).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new ArrayFormatException($"Column {twice.Key} is picked twice.")
            : picked;
    }

    /// <summary>Design-Expert calls the two orders Std and Run.</summary>
    private static Column? FindRunOrder(Column[] columns)
    {
        Column? Named(string name) => Array.Find(columns, column => Headings.Simplify(column.Name) == name);
        return Named("runorder") ?? (Named("std") is null ? null : Named("run"));
    }

    private Column? FindRepeat(Column[] columns)
    {
        Column[] found =
        [
            .. columns
                .Where(column =>
                    Headings.IsRepeat(column.Name)
                    && roles[column] == ColumnRole.Factor
                    && column.Words.All(word => word >= 1 && word <= column.Words.Length)
                )
                .Take(1),
        ];
        Tell(Warnings, found, taken =>
            $"Took {taken} for the number of the repeat. If it is a factor, pick it with --columns."
        );
        return found.FirstOrDefault();
    }

    private static string Option(IEnumerable<Column> columns) => $"--columns {ColumnList.Write(columns)}";

    /// <summary>
    /// What could be a simulation's inputs. Results are added on the right, so what follows one is another.
    /// </summary>
    private Column[] Inputs(Column[] others)
    {
        Column[] all = Array.FindAll(others, column =>
                column.Words.Length > 1 && roles[column] is not (ColumnRole.Bookkeeping or ColumnRole.Aside)
            ),
            before = Array.FindAll(all, column => column.Index < FirstResponse);

        // Before the responses may stand only a date or the like, with the factors after them.
        return all.Except(before).Count() > before.Length && !new SampleShape(table, Replicate).IsSample(before)
            ? all
            : before;
    }

    private void DoubtInputs(Column[] others, SampleShape sample)
    {
        Tell(Notes, others.Except(Factors), skipped => $"Skipped {skipped}, as no input.");
        Column[] sampled = [.. Factors.Where(input => !sample.IsContinuous(input) || sample.IsStratified(input))];
        if (sampled.Any(sample.IsContinuous))
        {
            Tell(Warnings, Factors.Where(input => input.Index > sampled[^1].Index), doubted =>
                $"Took {doubted} for input, though not spread as sampled points are. If that is a result, "
                + $"give {Option(sampled)}."
            );
        }
    }

    private Column[] FindFactors(Column[] others)
    {
        int lastSure = others.LastOrDefault(column => roles[column] == ColumnRole.Factor && !IsRemark(column))?.Index
            ?? -1;
        Column[] factors = Array.FindAll(others, IsFactor);

        // A run's number comes back with each of its repeats, and is no factor.
        factors = [.. factors.Where(column => !Headings.IsIndex(column.Name) || !Fixes(column, factors))];

        // Past the responses, only a column that was planned with the others is a factor.
        Column[] planned = Array.FindAll(factors, column => column.Index < FirstResponse);
        Column[] observed =
        [
            .. factors
                .Except(planned)
                .Where(column => planned.Length > 1 && !planned.All(other => shapes.AreProportional(column, other))),
        ];
        factors = [.. factors.Except(observed)];
        if (factors.Length == 0)
        {
            throw new ArrayFormatException(
                "No column looks like a factor, with a few levels that each occur several times. "
                    + "Pick some with --columns."
            );
        }

        ILookup<bool, Column> measured = others
            .Except(factors)
            .ToLookup(column =>
                roles[column] is ColumnRole.Response or ColumnRole.Suspect
                || IsRemark(column)
                || observed.Contains(column)
            );
        Column[] among =
        [
            .. measured[true].Where(each => each.Index > factors[0].Index && each.Index < factors[^1].Index),
        ];
        if (among.Any(column => column.Index < FirstResponse))
        {
            throw new ArrayFormatException(
                $"Cannot tell responses from factors in {Column.Describe(among)}. "
                    + $"Pick the factors; the others are {Option(factors)}."
            );
        }

        string confirm = $"To confirm the factors, give {Option(factors)}.";
        Column[] unused =
        [
            .. measured[false].Where(each => !Headings.IsReserved(each.Name) && each != RunOrder && each != PointType),
        ];
        foreach (IGrouping<string, Column> alike in unused.GroupBy(Kind))
        {
            Tell(Notes, alike, skipped => $"Skipped {alike.Key} {skipped}.");
        }

        Tell(Warnings, measured[true], skipped => $"Skipped {skipped} as other responses or remarks. {confirm}");
        Tell(
            Warnings,
            unused.Where(each =>
                Headings.IsIndex(each.Name) && each.Counts.Min() > 1 && each.Words.Length > 1 && !Fixes(each, factors)
            ),
            skipped => $"Skipped {skipped} for its name, though its values repeat as a factor's do. {confirm}"
        );
        Tell(Warnings, factors.Where(each => roles[each] == ColumnRole.Suspect || IsPastResponses(each)), doubted =>
            $"Took {doubted} for a factor. If it is a response or a remark, pick the factors with --columns."
        );
        return factors;

        bool IsFactor(Column column) =>
            column.Words.Length > 1
            && !IsRemark(column)
            && roles[column] switch
            {
                ColumnRole.Factor => true,
                ColumnRole.Suspect => !shapes.IsScattered(column)
                    && (column.Index < lastSure || !(Headings.IsResponse(column.Name) || column.Singles > 2)),
                _ => false,
            };

        string Kind(Column column) =>
            roles[column] == ColumnRole.Aside ? "the table at the side, in"
            : roles[column] == ColumnRole.Code ? "the factors' codes, in"
            : column.Words.Length == 1 ? "constant"
            : "index or bookkeeping";

        bool IsRemark(Column column) => roles[column] != ColumnRole.Aside && 2 * column.Filled <= table.Rows.Count;

        bool IsPastResponses(Column column) =>
            !column.IsBalanced && Responses.Any(each => each.Index > factors[0].Index && each.Index < column.Index);
    }

    /// <summary>Whether runs that agree in a column agree in all of several factors.</summary>
    private bool Fixes(Column column, Column[] factors) =>
        factors.Length > 2 && factors.All(other => other == column || shapes.IsGrouping(column, [other]));

    /// <summary>Between commas, the decimals of 12,5 become a column of their own.</summary>
    private void RequireUnsplit(Column[] all)
    {
        foreach (Column response in table.Header is null || table.Rows[0].Splitter.Separator != ',' ? [] : Responses)
        {
            if (
                all.Skip(response.Index + 1).FirstOrDefault(each => each.Name.Length == 0) is { Filled: > 0 } spill
                && spill.Words.Concat(response.Words).All(word => table.Source.Words.Whole(word) is not null)
            )
            {
                Row row = table.Rows.First(row => row[spill.Index] != Vocabulary.Empty);
                const string reason =
                    "The row has more cells than the header has names. If a result has a decimal "
                    + "comma, quote it, or put semicolons between the cells.";
                throw ResponseCells.Fault(table, row, spill, reason);
            }
        }
    }

    private static void Tell(List<string> list, IEnumerable<Column> which, Func<string, string> sentence) =>
        list.AddRange(which.Any() ? [sentence(Column.Describe([.. which]))] : []);
}
