namespace OaGen.Formats;

/// <summary>Cuts delimited, spaced or packed text into rows, and the rows into one section for each table.</summary>
internal static class PlainTables
{
    public static List<RawTable> Read(Source source)
    {
        int preface = PrefaceLength(source);
        List<RawTable> tables = Find(source, Dialect.Detect(source, preface), preface);
        return tables.Count > 0
            ? tables
            : throw new ArrayFormatException(
                "The file holds no table: it needs at least two rows of levels, one run on each line."
            );
    }

    /// <summary>The tables in the text, of which the first <paramref name="preface"/> lines hold no runs.</summary>
    public static List<RawTable> Find(Source source, Splitter splitter, int preface)
    {
        Rows rows = Cut(source, splitter);
        int firstRunLine = preface > 0 ? source.Lines[preface].Number : 0;
        List<RawTable> tables = [];
        int start = 0;
        foreach (int end in SectionEnds(source, rows, firstRunLine))
        {
            if (new TableFinder(source, rows.GetRange(start, end - start), firstRunLine).Find() is { } table)
            {
                table.Grid = rows;
                tables.Add(table);
                start = end;
            }
        }

        tables.LastOrDefault()?.Skip(rows.Skip(start).Select(row => row.Line), "below the table");
        return tables;
    }

    /// <summary>
    /// The lines down to a rule that has prose above it and numbers below, as in Dataplot's files, whose prose can look
    /// like data.
    /// </summary>
    private static int PrefaceLength(Source source)
    {
        Lines lines = source.Lines;
        for (int i = 0, numbers = 0; i + 2 < lines.Count && numbers <= 3; i++)
        {
            int prose = i - numbers;
            if (
                Dialect.IsRule(source.Content(lines[i]))
                && (numbers <= 1 ? prose >= numbers : prose > 8)
                && IsNumbers(i + 1)
                && IsNumbers(i + 2)
            )
            {
                return i + 1;
            }

            numbers += IsNumbers(i) ? 1 : 0;
        }

        return 0;

        bool IsNumbers(int line) => Dialect.IsNumbers(source.Content(lines[line]));
    }

    public static Rows Cut(Source source, Splitter splitter)
    {
        Rows rows = [];
        (int end, int number, bool gap, bool rule) = (-1, 0, false, false);
        foreach (Line line in source.Lines)
        {
            gap |= line.Number > number + 1 && line.Start > end;
            number = line.Number;
            if (line.Start <= end)
            {
                continue;
            }

            // Among packed signs, a line of dashes is a run.
            ReadOnlySpan<char> text = source.Content(line);
            if (
                Dialect.IsRule(text)
                && !(splitter == Splitter.Packed && Dialect.IsMadeOf(text, "+-") && !IsBesideDigits(source, rows))
            )
            {
                rule = true;
                continue;
            }

            Row row = source.Cut(line, splitter);
            end = row.Line.End;
            if (Array.TrueForAll(row.Cells, cell => cell == Vocabulary.Empty))
            {
                gap = true;
                continue;
            }

            row = gap || rule ? row with { AfterGap = gap, AfterRule = rule } : row;
            rows.Add(row.Cells.Length <= 2 * Limits.Factors ? row : throw Column.TooMany(line.Number));
            (gap, rule) = (false, false);
        }

        return rows;
    }

    /// <summary>
    /// Whether the packed table is one of digits, going by the row before or else the middle of the file.
    /// </summary>
    private static bool IsBesideDigits(Source source, Rows rows) =>
        source.Content(source.Lines[source.Lines.Count / 2]).IndexOfAny('+', '-') < 0
        && (rows.Count == 0 || rows[rows.Count - 1][0] is not (Vocabulary.Plus or Vocabulary.Minus));

    /// <summary>
    /// A new table of numbers starts at a heading that follows a blank line or starts as the first heading did, or
    /// where the width changes across a blank line. A blank line alone ends nothing.
    /// </summary>
    private static IEnumerable<int> SectionEnds(Source source, Rows rows, int firstRunLine)
    {
        bool[] numeric =
        [
            .. rows.Select(row => row.Line.Number >= firstRunLine && !Array.Exists(row.Cells, source.Words.IsLabel)),
        ];
        for (int i = 2; i < rows.Count; i++)
        {
            if (StartsRuns(i))
            {
                yield return i;
                continue;
            }

            if ((numeric[i] && !rows.IsAfterGap(i)) || !IsPair(i - 2) || IsFailedRun(i))
            {
                continue;
            }

            int next = i;
            while (
                next < rows.Count
                && !numeric[next]
                && 2 * rows[next].Cells.Count(source.Words.IsLabel) >= Math.Min(rows[next].Filled, 4)
            )
            {
                next++;
            }

            bool isNew =
                next > i
                    ? rows[i].AfterGap
                        || (!numeric[0] && rows[i][0] == rows[0][0] && !TableFinder.IsComment(source, rows[i]))
                    : rows[i].AfterGap && rows[i].Filled != rows[i - 1].Filled;
            if (isNew && IsPair(next))
            {
                yield return i;
            }
        }

        yield return rows.Count;

        // Below a table of levels, which has words, comes a heading and then the runs 1 and 2.
        bool StartsRuns(int at) =>
            !numeric[at]
            && rows.IsAfterGap(at)
            && at + 2 < rows.Count
            && !numeric[at - 1]
            && Headings.IsIndex(source.Words.Text(rows[at][0]))
            && rows[at + 1][0] == 1
            && rows[at + 2][0] == 2;

        // A heading does not start with a number, as a run with words for its results does.
        bool IsFailedRun(int at) =>
            !numeric[at]
            && rows[at] is { Splitter.IsDelimited: true } row
            && source.Words.IsNumber(row[0])
            && row.Filled == rows[at - 1].Filled;

        bool IsPair(int at) =>
            at + 1 < rows.Count && numeric[at] && numeric[at + 1] && rows[at].Cells.Length == rows[at + 1].Cells.Length;
    }
}
