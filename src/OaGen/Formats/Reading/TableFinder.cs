namespace OaGen.Formats;

/// <summary>
/// Tells the runs in a section from the titles, header and remarks around them. A cell fits its column when it is a
/// number among numbers, a sign among signs or a label that the column repeats, and a run is a row whose cells mostly
/// fit.
/// </summary>
internal sealed class TableFinder
{
    private static readonly string[] Totals = ["total", "totals", "sum", "mean", "average", "grandtotal"];

    private readonly Source source;
    private readonly Vocabulary words;
    private readonly Rows rows;
    private readonly int floor;
    private readonly int width;
    private readonly int[] numbers;
    private readonly int[] signs;
    private readonly bool[] repeatsLabels;
    private readonly Dictionary<long, int> labels = [];

    public TableFinder(Source source, Rows rows, int firstRunLine)
    {
        (this.source, this.rows, words) = (source, rows, source.Words);
        floor = rows.TakeWhile(row => row.Line.Number < firstRunLine).Count();
        width = UsualWidth();
        numbers = new int[width];
        signs = new int[width];
        repeatsLabels = new bool[width];
        foreach (Row row in rows.Skip(floor).Where(IsFullWidth))
        {
            for (int column = 0; column < width; column++)
            {
                int cell = row.Cells[column];
                if (words.IsNumber(cell))
                {
                    Tally(cell)[column]++;
                }
                else if (cell != Vocabulary.Empty)
                {
                    repeatsLabels[column] |= (labels[Key(column, cell)] = LabelCount(column, cell) + 1) > 1;
                }
            }
        }
    }

    public static bool IsComment(Source source, Row row) =>
        source.Content(row.Line) is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>Whether a row is neither set apart from the one above, nor says what it is.</summary>
    public static bool Adjoins(Source source, Row row) =>
        !row.AfterGap && !row.AfterRule && !IsSum(source, row) && !IsComment(source, row);

    public static bool IsSum(Source source, Row row) => TotalAt(source.Words, row) >= 0;

    /// <summary>The section's table, or null when it has fewer than two runs.</summary>
    public RawTable? Find()
    {
        int first = rows.FindIndex(floor, row => IsFullWidth(row) && IsRun(row)),
            last = rows.FindLastIndex(row => IsRun(row) && !IsTotal(row));
        if (first < 0 || last <= first)
        {
            return null;
        }

        while (last + 1 < rows.Count && Continues(rows[last + 1]))
        {
            last++;
        }

        // Rows of the wrong length belong to the table too, so that they are reported and not passed over.
        while (
            first > floor
            && !rows[first].AfterRule
            && (IsRun(rows[first - 1]) || (!rows[first].AfterGap && StartsAsRun(rows[first - 1])))
            && !StatesSize(rows[first - 1], last - first + 1)
            && !IsNumbering(first - 1, last)
        )
        {
            first--;
        }

        first += IsNumbering(first, last) || IsLettering(rows[first]) ? 1 : 0;
        Rows body = rows.GetRange(first, last - first + 1);
        Rows comments = [.. body.Where(IsRemark)];
        body = comments.Count > 0 ? [.. body.Where(row => !IsRemark(row))] : body;
        (int top, int headerAt, string[]? header) = new HeaderFinder(source, rows, body, width).Above(first);
        int margin = headerAt + 1;
        var table = new RawTable(source, body, RequireEven(body, header))
        {
            Header = header,
            Above = rows.GetRange(margin, first - margin),
            Below = rows.GetRange(last + 1, rows.Count - last - 1),
        };
        table.Skip(rows.Take(top).Select(row => row.Line), "above the table");
        if (headerAt >= 0 && rows[headerAt].Cells.Any(words.IsNumber))
        {
            int line = rows[headerAt].Line.Number;
            table.Notes.Add(Note.Converted(Invariant($"Line {line} was read as the column names, and not as a run.")));
        }

        if (comments.Count > 0)
        {
            string lines = Wording.Count(comments.Count, "comment line");
            table.Notes.Add(Note.Skipped(Invariant($"{lines} inside the table, from line {comments[0].Line.Number}")));
        }

        if (Enumerable.Range(1, Math.Max(0, body.Count - 1)).FirstOrDefault(body.IsAfterGap) is > 0 and int resumed)
        {
            int line = body[resumed].Line.Number;
            table.Notes.Add(Note.Converted(Invariant($"The table goes on after the blank line above line {line}.")));
        }

        return table;
    }

    /// <summary>The column of a row's first cell, if that is a word such as Total, or else −1.</summary>
    private static int TotalAt(Vocabulary words, Row row)
    {
        int at = Array.FindIndex(row.Cells, cell => cell != Vocabulary.Empty);
        return words.IsLabel(row[at]) && Totals.Contains(Headings.Simplify(words.Text(row[at]))) ? at : -1;
    }

    private static long Key(int column, int word) => ((long)word * 2 * Limits.Factors) + column;

    private int[] Tally(int number) => number is Vocabulary.Minus or Vocabulary.Plus ? signs : numbers;

    private int LabelCount(int column, int word) => labels.TryGetValue(Key(column, word), out int count) ? count : 0;

    private int UsualWidth()
    {
        Dictionary<int, long> weights = [];
        (int best, long most) = (0, 0);
        foreach (Row row in rows.Skip(floor))
        {
            int length = row.Cells.Length;
            long weight = weights[length] =
                (weights.TryGetValue(length, out long sum) ? sum : 0)
                + (Array.Exists(row.Cells, words.IsLabel) ? (length > 1 ? 1 : 0) : 4);
            (best, most) = weight > most ? (length, weight) : (best, most);
        }

        return best;
    }

    private bool IsFullWidth(Row row) =>
        row.Cells.Length == width || (row.Cells.Length > width && row.Splitter.IsDelimited);

    private bool IsRemark(Row row) => IsComment(source, row) && !(IsFullWidth(row) && IsRun(row));

    private bool IsRun(Row row)
    {
        (int fits, int misfits, _) = Fit(row);
        return misfits == 0
            ? fits > 0
            : fits > (IsFullWidth(row) ? misfits : 4 * misfits)
                && !row.Cells.Any(cell => words.IsLabel(cell) && Headings.IsOrder(words.Text(cell)));
    }

    /// <summary>
    /// Whether a row next to the table starts as a run does, so that it is more likely a damaged run than prose.
    /// </summary>
    private bool StartsAsRun(Row row) => row.Splitter != Splitter.Packed && Fit(row).Leading > 1;

    /// <summary>
    /// The cells that fit their columns, those that do not, and how many fit before any other kind of cell.
    /// </summary>
    private (int Fits, int Misfits, int Leading) Fit(Row row)
    {
        int fits = 0,
            misfits = 0,
            leading = 0;
        for (int column = 0; column < row.Cells.Length; column++)
        {
            int cell = row.Cells[column];
            if (
                cell != Vocabulary.Empty
                && (column >= width || numbers[column] > 1 || signs[column] > 1 || repeatsLabels[column])
            )
            {
                _ =
                    (words.IsNumber(cell) ? column >= width || Tally(cell)[column] > 1 : LabelCount(column, cell) > 1)
                        ? fits++
                        : misfits++;
                leading = fits == column + 1 ? fits : leading;
            }
        }

        return (fits, misfits, leading);
    }

    /// <summary>Whether the row right below the runs is one more, though damaged.</summary>
    private bool Continues(Row row)
    {
        (int fits, int misfits, _) = Fit(row);
        bool isHalfRun = IsFullWidth(row) && row.Splitter.IsDelimited && fits > 0 && fits >= misfits;
        return Adjoins(source, row) && (StartsAsRun(row) || isHalfRun);
    }

    /// <summary>A factor may have a level called Mean.</summary>
    private bool IsTotal(Row row) => TotalAt(words, row) is >= 0 and int at && LabelCount(at, row[at]) < 2;

    /// <summary>
    /// Whether a short line gives the numbers of runs and columns, as some programs write before a table.
    /// </summary>
    private bool StatesSize(Row row, int runs) =>
        row.Cells.Length < width
        && row.Cells.Any(cell => words.Whole(cell) == runs)
        && row.Cells.Any(cell => words.Whole(cell) == width);

    /// <summary>
    /// Whether a row numbers the columns, as in "Run 1 2 3 4" or pandas' "0,1,2,3". A run can count too, so it takes
    /// more evidence.
    /// </summary>
    private bool IsNumbering(int at, int last)
    {
        Row row = rows[at];
        int[] counted = [.. row.Cells.SkipWhile(cell => !words.IsNumber(cell)).TakeWhile(words.IsNumber)];
        if (
            counted.Length < 2
            || counted[0] > 1
            || last - at < 2
            || counted.Where((cell, i) => words.Whole(cell) != counted[0] + i).Any()
        )
        {
            return false;
        }

        int column = Array.IndexOf(row.Cells, counted[counted.Length - 1]);
        HashSet<int> below = [.. rows.GetRange(at + 1, last - at).Down(column)];
        return rows[at + 1].AfterRule
            || (!words.IsNumber(row[0]) && numbers[0] >= last - at)
            || (
                !below.Contains(row[column])
                && 2 * below.Count <= last - at
                && ((last - at) % below.Count == 0 || counted.Length > below.Count + 1)
            );
    }

    /// <summary>Whether a row is the header A, B, C, ... above levels that are also letters.</summary>
    private bool IsLettering(Row row) =>
        Fit(row).Misfits > 0
        && row.Cells.Select((cell, i) => words.Text(cell) is [char letter] && letter == 'A' + i)
            .All(inOrder => inOrder);

    /// <summary>
    /// The number of columns. Only a delimited row may stop short, as spreadsheets leave out empty cells at the end.
    /// </summary>
    private int RequireEven(Rows body, string[]? header)
    {
        int allowed = body[0].Splitter.IsDelimited ? Math.Max(width, header?.Length ?? 0) : width,
            widest = width;
        long cells = 0;
        foreach (Row row in body)
        {
            int length = Array.FindLastIndex(row.Cells, cell => cell != Vocabulary.Empty) + 1;
            if (!IsFullWidth(row) && Array.Exists(row.Cells, words.IsLabel) && !IsRun(row) && !StartsAsRun(row))
            {
                throw new ArrayFormatException(
                    $"Text interrupts the table: {Source.Quote(source.Content(row.Line))}. Remove it, or start it with "
                        + $"#.",
                    row.Line.Number
                );
            }

            if (length > allowed || (length < width && !row.Splitter.IsDelimited))
            {
                throw RawTable.Ragged(row, allowed);
            }

            (widest, cells) = (Math.Max(widest, length), cells + row.Cells.Length);
        }

        // A few long rows among many short ones would make the work quadratic.
        return (long)widest * body.Count <= 16 * cells
            ? widest
            : throw RawTable.Ragged(body.First(row => row.Cells.Length < widest), widest);
    }
}
