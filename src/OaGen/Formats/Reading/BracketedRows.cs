namespace OaGen.Formats;

/// <summary>
/// Reads a table as a program prints or spells it: NumPy's <c>array([[0, 1], …])</c>, Python's tuples, a C initializer,
/// one bracketed run on each line, or MATLAB's <c>[0 1; …]</c>. Text in any other shape is left to the other readers.
/// </summary>
internal static class BracketedRows
{
    private static readonly Splitter Commas = new(',');

    public static List<RawTable>? Read(Source source)
    {
        string text = source.Text;
        int start = Opening(text, source.Lines[0]);
        if (start < 0 || Groups(text, start, out bool isNested) is not { } groups)
        {
            return null;
        }

        bool isMatlab = groups.Count == 1 && !isNested && text[start] == '[';
        Rows rows = [];
        foreach (Extent run in isMatlab ? Pieces(text, groups[0]) : groups)
        {
            Row row = Cut(source, run);

            // Without outer brackets, these may be the cells of a plain table.
            bool isCell = rows.Count == 0 ? row.Cells.Length < 2 : rows[^1].Line.Number == row.Line.Number;
            if (isCell && !isNested && !isMatlab)
            {
                return null;
            }

            Add(rows, row);
        }

        return rows is [{ Cells.Length: > 0 and int width }, _, ..]
            ? [new RawTable(source, rows, width) { OnlyFactors = true }]
            : null;
    }

    /// <summary>The run between two brackets, cut at its commas if it has any.</summary>
    public static Row Cut(Source source, Extent run) =>
        source.Cut(
            new Line(source.LineAt(run.Start), run.Start, run.Start + run.Length),
            source.Text.IndexOf(',', run.Start, run.Length) >= 0 ? Commas : Splitter.Spaced
        );

    /// <summary>Adds a row, which must be as long as the first.</summary>
    public static void Add(Rows rows, Row row)
    {
        Source.RequireLines(rows.Count);
        int width = rows.Count == 0 ? row.Cells.Length : rows[0].Cells.Length;
        rows.Add(row.Cells.Length == width ? row : throw RawTable.Ragged(row, width));
    }

    /// <summary>The first bracket, after any assignment and function name, or −1.</summary>
    private static int Opening(string text, Line first)
    {
        int sign = text.AsSpan(first.Start, first.End - first.Start).IndexOfAny('=', '(') + first.Start;
        int name = Splitter.SkipBlanks(
                text,
                sign >= first.Start && text[sign] == '=' ? sign + 1 : first.Start,
                text.Length
            ),
            at = name;
        while (at < text.Length && (char.IsLetter(text[at]) || text[at] == '.'))
        {
            at++;
        }

        return at < text.Length && (text[at] == '(' || (at == name && text[at] is '[' or '{')) ? at : -1;
    }

    /// <summary>
    /// The contents of the innermost brackets, or null unless all lie equally deep with only punctuation between them.
    /// </summary>
    private static List<Extent>? Groups(string text, int start, out bool isNested)
    {
        List<Extent> groups = [];
        (int depth, int rowDepth, int open, bool hasText) = (0, 0, -1, false);
        isNested = false;
        for (int at = start; at < text.Length; at++)
        {
            char c = text[at];
            if (c is '(' or '[' or '{' && !hasText)
            {
                (depth, open) = (depth + 1, at + 1);
            }
            else if (c is ')' or ']' or '}' && depth > 0 && (open < 0 || rowDepth == 0 || rowDepth == depth))
            {
                if (open >= 0)
                {
                    Source.RequireLines(groups.Count);
                    groups.Add(new Extent(open, at - open));
                    rowDepth = depth;
                }

                (depth, open, hasText) = (depth - 1, -1, false);
            }
            else if (
                open < 0
                && depth == 1
                && text.AsSpan(at).StartsWith("dtype=".AsSpan(), StringComparison.Ordinal)
                && text.IndexOf(')', at) is > 0 and int close
            )
            {
                at = close - 1;
            }
            else if (!Splitter.IsBlank(c) && c is not (',' or ';'))
            {
                if (open < 0 || c is '(' or '[' or '{' or ')' or ']' or '}' or '"' or ':')
                {
                    return null;
                }

                hasText = true;
            }
        }

        isNested = rowDepth > 1;
        return depth == 0 ? groups : null;
    }

    /// <summary>The runs of a MATLAB matrix, which end at a semicolon or a line's end.</summary>
    private static IEnumerable<Extent> Pieces(string text, Extent matrix)
    {
        for (int start = matrix.Start, at = start, end = start + matrix.Length; at <= end; at++)
        {
            if (at == end || text[at] is ';' or '\n' or '\r')
            {
                if (Splitter.Trim(text, start, at) is { Length: > 0 } run)
                {
                    yield return run;
                }

                start = at + 1;
            }
        }
    }
}
