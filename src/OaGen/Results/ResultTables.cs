using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Finds the one table of a file that holds the results.</summary>
internal sealed class ResultTables(string[] responses, string? factors, KnownLayout? known)
{
    /// <summary>The table with its runs alone.</summary>
    /// <exception cref="ArrayFormatException">There is no such table, or there are several.</exception>
    public RawTable Choose(List<RawTable> found, int? number)
    {
        Dictionary<RawTable, int> numbers = known is null ? Inferred(found, number) : Remembered(found, number);
        if (numbers.Count == 0)
        {
            throw new ArrayFormatException(
                known is null || number > found.Count
                    ? Invariant($"There is no table {number}: the file holds {found.Count}.")
                    : $"No table has runs under the study's headings {Wording.List(known.Factors)}."
            );
        }

        List<RawTable> able = [.. numbers.Keys.Where(table => Places(table) is not null)];
        if (able.Count == 0)
        {
            // Picking its responses says which are missing.
            return Sheet.Designs([.. numbers.Keys])[0];
        }

        List<RawTable> meant = Sheet.Designs(able);
        RawTable chosen = meant[0];
        meant = able.FindAll(table => meant.Contains(table) || IsRival(table, chosen));
        if (meant.Count > 1)
        {
            string list = Wording.List(meant.Select(table => Invariant($"{numbers[table]} ({table.Place})")));
            throw new ArrayFormatException(
                $"The tables {list} all have these responses. "
                    + "Pick one with --array, or Table =, or join them under one header."
            );
        }

        foreach (RawTable other in numbers.Keys.Except(meant))
        {
            if (able.Contains(other) || NamesSome(other))
            {
                string flag = Invariant($"--array {numbers[other]}, or Table = {numbers[other]},");
                chosen.Warnings.Add($"Skipped the table {other.Place}, which has such results too. {flag} picks it.");
            }
            else
            {
                chosen.Notes.Add(Note.Skipped($"the table {other.Place}"));
            }
        }

        return chosen;
    }

    /// <exception cref="ArrayFormatException">A response has no column, or is named twice.</exception>
    public Column[] Responses(RawTable table)
    {
        Column[] picked = [.. responses.SelectMany(Pick)];
        return picked.GroupBy(column => column).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new ArrayFormatException($"Column {twice.Key} is picked twice.")
            : picked;

        Column[] Pick(string list) =>
            known is not null && KnownLayout.Find(table.Header!, list) is >= 0 and int at
                ? [table.Columns[at]]
                : ColumnList.Pick(list, table.Columns);
    }

    /// <summary>Whether a table that is no design may be the study all the same, and not its summary.</summary>
    private static bool IsRival(RawTable table, RawTable design) =>
        table.Sheet?.IsHidden != true
        && (
            table.Rows.Count > design.Rows.Count
            || (SharedNames(table, design) > 2 && !new ColumnShapes(table).IsList())
        );

    private static int SharedNames(RawTable a, RawTable b) =>
        (a.Header ?? []).Intersect(b.Header ?? []).Count(name => name.Length > 0);

    private bool NamesSome(RawTable table) =>
        responses
            .SelectMany(list => list.Split(','))
            .Intersect(table.Header ?? [], StringComparer.OrdinalIgnoreCase)
            .Any();

    private Dictionary<RawTable, int> Inferred(List<RawTable> found, int? number) =>
        Enumerable
            .Range(1, found.Count)
            .Where(each => number is null || each == number)
            .ToDictionary(each =>
            {
                RequireOneHeading(found[each - 1]);
                RawTable table = WithCommentAsHeader(found[each - 1]);
                return RunRows.Of(table, Places(table) ?? []);
            });

    /// <summary>Each has the number of the first found table that reaches into it, or the next free one.</summary>
    private Dictionary<RawTable, int> Remembered(List<RawTable> found, int? number)
    {
        Dictionary<RawTable, int> numbers = [];
        int own = 0;
        foreach (RawTable table in found.GroupBy(each => each.Source).SelectMany(same => known!.Tables(same.First())))
        {
            int line = table.Rows[0].Line.Number,
                reaching = found.FindIndex(each => each.Source == table.Source && each.Rows[^1].Line.Number >= line);
            own = 1 + Math.Max(own, reaching);
            if (number is null || number == own)
            {
                RunRows.SortByStandardOrder(table);
                numbers[table] = own;
            }
        }

        return numbers;
    }

    /// <summary>Headings among the runs would pass for levels, and the first of them for a run.</summary>
    private void RequireOneHeading(RawTable table)
    {
        Vocabulary words = table.Source.Words;
        HashSet<string> names = new(responses.SelectMany(list => list.Split(',')), StringComparer.OrdinalIgnoreCase);
        Row? heading = table.Grid.Take(100).FirstOrDefault(row => row.Filled > 1 && row.Cells.Any(IsName));
        if (heading is null || !table.Rows.Down(Array.FindIndex(heading.Cells, IsName)).Distinct().Any(IsName))
        {
            return;
        }

        if (table.Grid.Where(row => row.Cells.SequenceEqual(heading.Cells)).ElementAtOrDefault(1) is { } again)
        {
            throw new ArrayFormatException(
                Invariant($"Line {again.Line.Number} repeats the headings of line {heading.Line.Number}, ")
                    + "as when files are joined end to end. Delete the repeated headings, give the files one by one, "
                    + "or name their study with --study."
            );
        }

        bool IsName(int word) =>
            words.IsLabel(word) && (names.Contains(words.Text(word)) || Headings.IsStandardOrder(words.Text(word)));
    }

    /// <summary>NumPy writes the names as a comment above its numbers.</summary>
    private RawTable WithCommentAsHeader(RawTable found)
    {
        (RawTable table, Source source) = (found.Copy(), found.Source);
        if (table.Header is [['#', _, ..] marked, ..] names)
        {
            string name = marked.Substring(1).TrimStart();
            bool isAsked = responses.Append(factors).Any(list => list?.Contains('#') == true);
            table.Header = isAsked || name.Contains(' ') ? names : [name, .. names.Skip(1)];
        }

        for (int at = table.Above.Count - 1; at >= 0 && table.Header is null; at--)
        {
            string text = source.Content(table.Above[at].Line).ToString();
            string[] words = text.TrimStart('#', '%')
                .Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
            if (text[0] is '#' or '%' && words.Length == table.Width && !words.Any(Label.IsNumber))
            {
                table.Header = words;
                table.Skip(table.Above.Take(at).Select(row => row.Line), "above the table");
                table.Above = table.Above.GetRange(at + 1, table.Above.Count - at - 1);
            }
        }

        return table;
    }

    /// <summary>The columns of the responses, or null if the table lacks one.</summary>
    private int[]? Places(RawTable table)
    {
        try
        {
            return Array.ConvertAll(Responses(table), column => column.Index);
        }
        catch (ArrayFormatException)
        {
            return null;
        }
    }
}
