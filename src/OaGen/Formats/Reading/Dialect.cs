namespace OaGen.Formats;

/// <summary>Finds how a plain table's lines are cut into cells, by trying each way on a sample of them.</summary>
internal static class Dialect
{
    private const int SampleCharacters = 1 << 16;

    /// <summary>
    /// The way that gives the most rows of one width, numbers counting for more than words. Ties go to the first.
    /// </summary>
    public static Splitter Detect(Source source, int firstLine)
    {
        if (Declared(source) is { } declared)
        {
            return declared;
        }

        int count = source.Lines.Count - firstLine;
        int size = (int)
            Math.Min(
                count,
                Math.Max(8, Math.Min(256, (long)SampleCharacters * source.Lines.Count / source.Text.Length))
            );
        var sample = new Line[size];
        for (int i = 0; i < size; i++)
        {
            sample[i] = source.Lines[firstLine + (int)((long)i * count / size)];
        }

        (Splitter best, int bestScore) = (Splitter.Spaced, 0);
        foreach (
            Splitter splitter in new[]
            {
                new('\t'),
                new(';'),
                new('|'),
                new('&'),
                new(','),
                Splitter.Packed,
                Splitter.Spaced,
            }
        )
        {
            Dictionary<int, int> scores = [];
            foreach (Line line in sample)
            {
                if (Weight(source, line, splitter, out int width) is > 0 and int weight)
                {
                    scores[width] = weight += scores.TryGetValue(width, out int sum) ? sum : 0;
                    (best, bestScore) = weight > bestScore ? (splitter, weight) : (best, bestScore);
                }
            }
        }

        return best;
    }

    /// <summary>The separator that Excel's first line "sep=;" declares, or null.</summary>
    public static Splitter? Declared(Source source) =>
        source.Content(source.Lines[0]).Trim('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not '\0' and char separator]
            ? new Splitter(separator)
            : null;

    public static bool IsMadeOf(ReadOnlySpan<char> text, string characters)
    {
        foreach (char c in text)
        {
            if (!characters.Contains(c))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a line holds numbers and nothing else, however they are separated.</summary>
    public static bool IsNumbers(ReadOnlySpan<char> text) =>
        IsMadeOf(text, "0123456789 ,\t;|.+-")
        && text.IndexOfAny("0123456789".AsSpan()) >= 0
        && text.IndexOf(" + ".AsSpan()) < 0;

    /// <summary>Whether a line is drawn rather than written, as under a header.</summary>
    public static bool IsRule(ReadOnlySpan<char> text) =>
        text is @"\hline" or @"\toprule" or @"\midrule" or @"\bottomrule"
        || (
            IsMadeOf(text, "-=_+|: \t─━═│┼├┤┬┴┌┐└┘")
            && (
                text.IndexOf("--".AsSpan()) >= 0
                || text.IndexOf(":-".AsSpan()) >= 0
                || text.IndexOfAny("=_─━═".AsSpan()) >= 0
            )
        );

    private static int Weight(Source source, Line line, Splitter splitter, out int width)
    {
        width = 0;
        ReadOnlySpan<char> text = source.Text.AsSpan(line.Start, line.End - line.Start);
        if (splitter == Splitter.Packed)
        {
            text = source.Content(line);
            width = text.Length;
            return IsMadeOf(text, "0123456789") || (IsMadeOf(text, "+-0−") && text.IndexOf('+') >= 0) ? 16 : 0;
        }

        if (splitter.IsDelimited && text.IndexOf(splitter.Separator) < 0)
        {
            return 0;
        }

        Row row = source.Cut(line, splitter);
        Vocabulary words = source.Words;
        width = row.Cells.Length;
        if (width == 1)
        {
            // One column of levels, rather than packed rows.
            return
                !splitter.IsDelimited
                && row[0] < Vocabulary.Empty
                && source.Content(line).Length == words.Text(row[0]).Length
                ? 16
                : 0;
        }

        int numbers = 0,
            labels = 0;
        bool uncut = false;
        foreach (int cell in row.Cells)
        {
            numbers += words.IsNumber(cell) ? 1 : 0;
            if (words.IsLabel(cell))
            {
                // A label that holds another separator, outside quotes and R's [1,], suggests that the other one is
                // right.
                labels++;
                string label = words.Text(cell);
                uncut |= label[0] != '[' && label.AsSpan().IndexOfAny("\t;|,".AsSpan()) >= 0;
            }
        }

        uncut =
            (uncut && (text.IndexOf('"') < 0 || row.Cells.Any(cell => words.Text(cell).Contains('"'))))
            || (!splitter.IsDelimited && labels > 0 && text.IndexOf('\t') >= 0);
        int weight = numbers + labels == 0 ? 0 : 4 + (12 * numbers / (numbers + labels));
        return !uncut ? weight
            : splitter.IsDelimited ? weight / 2
            : 0;
    }
}
