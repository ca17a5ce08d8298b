namespace OaGen.Formats;

/// <summary>Tells factors from index, bookkeeping and response columns. Whatever is skipped is named; whatever is in doubt is an error.</summary>
internal static class ColumnRoles
{
    private static readonly string[] StandardOrders = ["stdorder", "standardorder", "runnoinstdorder"];
    private static readonly string[] Indexes =
    [
        "run",
        "runs",
        "runno",
        "runnumber",
        "runid",
        "runnostdrp",
        "std",
        "trial",
        "trialno",
        "exp",
        "expno",
        "nexp",
        "experiment",
        "no",
        "id",
        "index",
        "row",
        "pattern",
    ];
    private static readonly string[] PointTypes = ["centerpt", "centrept", "pttype", "intercept"];
    private static readonly string[] Responses = ["response", "result", "outcome", "yield"];

    private enum Role
    {
        Factor,
        Blank,
        Bookkeeping,
        Response,
        Suspect,
    }

    /// <summary>A name in lower case, with its letters and digits only.</summary>
    public static string Simplify(string name) => new([.. name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant)]);

    public static bool IsOrder(string name) => Simplify(name) is string simple && (simple == "runorder" || StandardOrders.Contains(simple));

    /// <summary>Whether a run sheet's column of this name may be taken for bookkeeping, so that no factor should have it.</summary>
    public static bool IsReserved(string name) => IsOrder(name) || Simplify(name) is "replicate" or "rep" || PointTypes.Contains(Simplify(name));

    /// <summary>Undoes a run sheet's shuffle, since slices and blocks are consecutive runs.</summary>
    public static void RestoreStandardOrder(RawTable table)
    {
        string[] names = Array.ConvertAll(table.Header ?? [], Simplify);
        int order = Array.FindIndex(names, StandardOrders.Contains),
            replicate = Array.IndexOf(names, "replicate");
        Vocabulary words = table.Source.Words;
        if (order < 0)
        {
            return;
        }

        if (table.Rows.Find(row => !words.IsNumber(row[order])) is { } unnumbered)
        {
            table.Warnings.Add(
                Invariant($"Line {unnumbered.Line.Number} has no number under {table.NameOf(order)}, so the runs stay in the file's order.")
            );
            return;
        }

        bool restarts = replicate >= 0 && table.Rows.Select(row => row[order]).Distinct().Count() < table.Rows.Count;
        table.Rows = [.. table.Rows.OrderBy(row => restarts ? words.Value(row[replicate]) : 0).ThenBy(row => words.Value(row[order]))];
        table.Notes.Add(Note.Converted($"The runs are counted in standard order, by the column {table.NameOf(order)}."));
    }

    public static Column[] Factors(RawTable table, Column[] columns, ArrayRequest? claims)
    {
        if (table.OnlyFactors || table.Rows[0].Splitter == Splitter.Packed)
        {
            return columns;
        }

        // A workbook's rows, and those of some CSV files, end in empty cells.
        Column[] used = Array.FindAll(columns, column => column.Filled > 0 || column.Name.Length > 0);
        if (used.Length > 0 && used.Select((column, i) => column.Name == Invariant($"F{i + 1}")).All(ours => ours))
        {
            return used;
        }

        Role[] roles = Roles(table, columns);
        if (claims is not null)
        {
            Reclaim(table, columns, roles, claims);
        }

        Column[] factors = Having(Role.Factor);
        for (int i = factors.FirstOrDefault()?.Index ?? 0; i < factors.LastOrDefault()?.Index; i++)
        {
            // Responses stand beside the factors. One among them is as likely a factor gone wrong.
            roles[i] = roles[i] == Role.Response ? Role.Suspect : roles[i];
        }

        if (factors.Length == 0)
        {
            Column[] filled = Array.FindAll(columns, column => column.Filled > 0 && !IsReserved(column.Name)) is [_, ..] others ? others : used;
            throw new ArrayFormatException(
                $"No column looks like a factor, with a few levels that each occur several times. To read some all the same, pick them: {ColumnList.Option(filled)}."
            );
        }

        if (Having(Role.Suspect) is [_, ..] suspects)
        {
            throw new ArrayFormatException(
                $"Cannot tell responses from factors in {Column.Describe(suspects)}. Pick the factors; the others are {ColumnList.Option(factors)}."
            );
        }

        if (Having(Role.Bookkeeping) is [_, ..] bookkeeping)
        {
            table.Notes.Add(Note.Skipped($"index or bookkeeping {Column.Describe(bookkeeping)}"));
        }

        if (
            Array.FindAll(Having(Role.Bookkeeping), column => Indexes.Contains(Simplify(column.Name)) && column.IsBalanced && column.Counts[0] > 1)
            is [_, ..] repeating
        )
        {
            table.Warnings.Add(
                $"Skipped {Column.Describe(repeating)} for its name, though its values repeat as a factor's do. To confirm the factors, give {ColumnList.Option(factors)}."
            );
        }

        if (
            Array.Find(columns, column => Simplify(column.Name) is "centerpt" or "centrept" or "pttype" && column.Words is [0, 1] or [1, 0]) is
            { } marks
        )
        {
            table.Warnings.Add(
                $"Column {marks} marks {Wording.Count(marks.Counts[Array.IndexOf(marks.Words, 0)], "centre point")}, counted here among the runs. To check the design without them, remove those rows."
            );
        }

        if (Array.FindAll(Having(Role.Blank), column => column.Name.Length > 0) is [_, ..] blank)
        {
            // Responses are left empty until they are measured. Further left, a factor may have been lost.
            Note note = Note.Skipped($"empty {Column.Describe(blank)}");
            if (blank[0].Index > factors[factors.Length - 1].Index)
            {
                table.Notes.Add(note);
            }
            else
            {
                table.Warnings.Add(note.Text);
            }
        }

        if (Having(Role.Response) is [_, ..] responses)
        {
            table.Warnings.Add(
                $"Skipped {Column.Describe(responses)} as responses or remarks. To confirm the factors, give {ColumnList.Option(factors)}."
            );
        }

        return factors;

        Column[] Having(Role role) => Array.FindAll(columns, column => roles[column.Index] == role);
    }

    /// <summary>Makes factors of the doubtful columns that could be, if exactly those are missing from the claimed number.</summary>
    private static void Reclaim(RawTable table, Column[] columns, Role[] roles, ArrayRequest claims)
    {
        Column[] doubtful = Array.FindAll(
            columns,
            column =>
                roles[column.Index] != Role.Factor
                && !IsReserved(column.Name)
                && column.IsBalanced
                && column.Filled == table.Rows.Count
                && column.Words.Length <= Limits.Levels
                && (column.Counts[0] > 1 || (claims.Strength == 1 && !Indexes.Contains(Simplify(column.Name))))
        );
        if (
            doubtful.Length > 0
            && roles.Count(role => role == Role.Factor) + doubtful.Length == RequestRules.Factors(claims)
        )
        {
            Array.ForEach(doubtful, column => roles[column.Index] = Role.Factor);
        }
    }

    private static Role[] Roles(RawTable table, Column[] columns)
    {
        Vocabulary words = table.Source.Words;
        int runs = table.Rows.Count,
            firstFilled = Array.FindIndex(columns, column => column.Filled > 0);
        bool hasOrder = columns.Any(column => IsOrder(column.Name)),
            hasPointType = columns.Any(column => PointTypes.Contains(Simplify(column.Name)));

        // In an array of strength one every column may run through its levels once.
        bool allPermutations = columns.All(column => column.Filled == 0 || IsCount(column));
        return Array.ConvertAll(
            columns,
            column =>
                column.Filled == 0 ? Role.Blank
                : IsBookkeeping(column) ? Role.Bookkeeping
                : ByValues(column)
        );

        bool IsCount(Column column) =>
            column.Words.Length == runs
            && column.Words.All(word => words.Whole(word) is not null)
            && column.Words.Min(words.Value) is (0 or 1) and double low
            && column.Words.Max(words.Value) == low + runs - 1;

        bool IsBookkeeping(Column column)
        {
            string name = Simplify(column.Name);
            int values = column.Words.Length;
            return IsOrder(name)
                || PointTypes.Contains(name)
                || (name is "blocks" or "block" && (hasPointType || values == 1))
                || (name is "replicate" or "rep" && (values == 1 || (hasOrder && column.Words.All(words.IsNumber))))
                || (Indexes.Contains(name) && (long)values * values > runs && (!hasOrder || values == runs))
                || (
                    !allPermutations
                    && runs > 2
                    && (
                        IsCount(column)
                        || (
                            column.Index == firstFilled
                            && values == runs
                            && (column.Words.All(words.IsLabel) || (name.Length == 0 && table.Header is not null))
                        )
                    )
                );
        }

        // At strength two each level occurs at least twice. One or two stray values leave a column a factor, for the verifier to point at.
        Role ByValues(Column column)
        {
            bool named = table.Header is not null,
                isResponse = Responses.Any(response => Simplify(column.Name).StartsWith(response, StringComparison.Ordinal));
            bool scattered = 2 * column.Words.Length > column.Filled && (column.Singles > 2 || 2 * column.Filled <= runs);
            return allPermutations || (hasOrder && column.IsBalanced && column.Counts[0] > 1) ? Role.Factor
                : scattered || column.Words.Length > Limits.Levels
                    ? (named || column.Words.Any(word => words.Whole(word) is null) ? Role.Response : Role.Suspect)
                : named && column.Words is [int only] && words.IsLabel(only) ? Role.Response
                : named && !column.IsBalanced && (isResponse || (column.Singles > 2 && column.Words.All(words.IsNumber))) ? Role.Suspect
                : Role.Factor;
        }
    }
}
