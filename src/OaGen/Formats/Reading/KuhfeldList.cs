namespace OaGen.Formats;

/// <summary>
/// Reads Kuhfeld's list: a heading such as "2^12 12^1 n=24", then rows in which each column is as wide as its top
/// level.
/// </summary>
internal static class KuhfeldList
{
    public static List<RawTable>? Read(Source source)
    {
        Lines lines = source.Lines;
        int first = lines.TakeWhile(line => Heading(source, line) is null).Count();

        // Numbers before the first heading make it a remark on some other kind of table.
        if (
            first + 1 >= lines.Count
            || !IsDigits(source.Content(lines[first + 1]))
            || lines.Take(first).Any(line => Dialect.IsNumbers(source.Content(line)))
        )
        {
            return null;
        }

        List<RawTable> tables = [];
        for (int at = first, skipped = 0; at < lines.Count; skipped = at)
        {
            StatedSize heading = Heading(source, lines[at])!;
            int[] widths = Array.ConvertAll(heading.Levels!, levels => levels > 100 ? 3
                : levels > 10 ? 2
                : 1);
            var table = new RawTable(source, [], widths.Length) { OnlyFactors = true, Stated = heading };
            table.Skip(lines.Range(skipped, at - skipped), "above the table");
            int start = at++;
            while (at < lines.Count && Heading(source, lines[at]) is null)
            {
                at++;
            }

            int end = at;
            while (end - start - 1 > heading.Runs && !IsDigits(source.Content(lines[end - 1])))
            {
                end--;
            }

            var packed = new Splitter(widths);
            table.Rows = [.. lines.Range(start + 1, end - start - 1).Select(line => Cut(source, line, packed, widths))];
            tables.Add(
                table.Rows.Count > 0
                    ? table
                    : throw new ArrayFormatException("No rows follow this heading.", lines[start].Number)
            );
            table.Skip(lines.Range(end, at - end), "below the table");
        }

        return tables;
    }

    private static Row Cut(Source source, Line line, Splitter packed, int[] widths)
    {
        int length = source.Content(line).Length,
            full = widths.Sum();
        if (
            length <= full
            && length > full - widths[0]
            && source.Cut(line, packed) is { } row
            && row.Filled == widths.Length
            && !row.Cells.Any(source.Words.IsLabel)
        )
        {
            return row;
        }

        Row spaced = source.Cut(line, Splitter.Spaced);
        return spaced.Cells.Length == widths.Length
            ? spaced
            : throw new ArrayFormatException(
                Invariant(
                    $"The row is not the {full} characters, digits only, that its heading's {Wording.Count(widths.Length, "column")} take."
                ),
                line.Number,
                Math.Min(length + 1, widths.Length)
            );
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => Dialect.IsMadeOf(text, "0123456789 \t");

    private static StatedSize? Heading(Source source, Line line)
    {
        ReadOnlySpan<char> text = source.Content(line);
        if (text.Length > 200 || text.IndexOf('^') < 0 || !Dialect.IsMadeOf(text, "0123456789^n= \t"))
        {
            return null;
        }

        string[] words = text.ToString().Split(['^', '=', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return
            words is [_, _, .., "n", string last]
            && StatedSize.Number(last) is int runs
            && StatedSize.Expand([.. words.Take(words.Length - 2).Select(StatedSize.Number)]) is { } levels
            ? new StatedSize(Invariant($"The heading on line {line.Number}"))
            {
                Runs = runs,
                Levels = levels,
                InOrder = true,
            }
            : null;
    }
}
