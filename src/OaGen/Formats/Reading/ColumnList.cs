namespace OaGen.Formats;

/// <summary>Reads and writes lists of columns such as "2,5-7,Speed".</summary>
internal static class ColumnList
{
    public static Column[] Pick(string list, Column[] columns)
    {
        ILookup<string, Column> names = columns
            .Where(column => column.Name.Length > 0)
            .SelectMany(column => column.Spellings, (column, name) => (column, name))
            .ToLookup(each => each.name, each => each.column, StringComparer.OrdinalIgnoreCase);
        List<Column> picked = [];
        var taken = new bool[columns.Length];
        foreach (
            string item in (names.Contains(list) ? [list] : list.Split([',', ';']))
                .Select(item => item.Trim())
                .Where(item => item.Length > 0)
        )
        {
            (int from, int to) = Range(item)
                ?? throw new ArrayFormatException(
                    $"There is no column {Source.Quote(item.AsSpan())}. Give numbers, ranges such as 5-13, or header "
                        + $"names; the file has {Column.Describe(columns)}."
                );
            if (from < 1 || to > columns.Length || from > to)
            {
                throw new ArrayFormatException(
                    Invariant(
                        $"Cannot pick {Source.Quote(item.AsSpan())}: the columns go from 1 up to {columns.Length}."
                    )
                );
            }

            for (int i = from - 1; i < to; i++)
            {
                picked.Add(
                    taken[i] ? throw new ArrayFormatException($"Column {columns[i]} is picked twice.") : columns[i]
                );
                taken[i] = true;
            }
        }

        return picked.Count > 0
            ? [.. picked]
            : throw new ArrayFormatException(
                "The list of columns is empty. Give numbers, ranges such as 5-13, or header names."
            );

        (int From, int To)? Range(string item) =>
            Find(item) is int only ? (only, only)
            : item.Replace("..", "-").Split(['-', '–', ':']) is [string low, string high]
            && Find(low.Trim()) is int from
            && (high.Length == 0 ? columns.Length : Find(high.Trim())) is int to
                ? (from, to)
            : null;

        int? Find(string item)
        {
            Column[] named = [.. names[item].Where(column => !IsAside(column, names[item].First()))];
            Column[] exact = Array.FindAll(named, column => column.Spellings.Contains(item));
            named = exact.Length > 0 ? exact : named;
            if (StatedSize.Number(item) is null && named.Length > 1)
            {
                throw new ArrayFormatException(
                    $"The name {Source.Quote(item.AsSpan())} stands above {Column.Describe(named)}. Pick by number."
                );
            }

            return StatedSize.Number(item) ?? named.FirstOrDefault()?.Index + 1;
        }

        // A small table of means, past an empty column, has the names of the runs' columns.
        bool IsAside(Column column, Column first) =>
            2 * column.Filled <= first.Filled
            && columns.Take(column.Index).Skip(first.Index).Any(between => !between.IsUsed);
    }

    /// <summary>The columns of these names in their order, or null if one is missing.</summary>
    public static Column[]? Named(IReadOnlyList<string>? names, Column[] columns)
    {
        Column?[]? found = names
            ?.Select(name =>
                Array.Find(columns, column => column.Spellings.Contains(name))
                ?? Array.Find(columns, column => column.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase))
            )
            .ToArray();
        return found?.Contains(null) == false ? [.. found.OfType<Column>()] : null;
    }

    /// <summary>How to pick these columns, in the tool and in the attribute.</summary>
    public static string Option(IEnumerable<Column> columns) =>
        $"--columns {Write(columns)}, or Columns = \"{Write(columns)}\"";

    /// <summary>The list of these columns, such as "2,5-7".</summary>
    public static string Write(IEnumerable<Column> columns)
    {
        int[] all = [.. columns.Select(column => column.Index + 1)];
        int[] starts = [.. Enumerable.Range(0, all.Length).Where(i => i == 0 || all[i] != all[i - 1] + 1), all.Length];
        return string.Join(
            ",",
            starts
                .Skip(1)
                .Select(
                    (end, i) =>
                        end - starts[i] == 1
                            ? Invariant($"{all[end - 1]}")
                            : Invariant($"{all[starts[i]]}-{all[end - 1]}")
                )
        );
    }
}
