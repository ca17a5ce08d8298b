using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>Reads back a results file. Each of its rows must be a row of the table, cell for cell.</summary>
internal sealed class JournalReader(string path, TrialTable table)
{
    private readonly string[] headings = [.. table.Headings.Select(Wording.Printable), table.StatusHeading];

    /// <summary>Adds the file's outcomes to those given.</summary>
    /// <returns>The number of its rows.</returns>
    /// <exception cref="OutputException">It holds other runs than these.</exception>
    public static int Read(string path, TrialTable table, TrialOutcome?[] outcomes)
    {
        var reader = new JournalReader(path, table);
        Dictionary<string, Entry> entries = reader.Entries(out int count);
        if (count == 0)
        {
            return 0;
        }

        reader.RequireSameStudy();
        for (int row = 0; row < table.Count; row++)
        {
            // Rows that are alike are repeats, so any of them may have any of their outcomes.
            string key = reader.Key(Cells(CsvStyle.Plain.Row(table[row].Select(Wording.Printable))));
            if (entries.TryGetValue(key, out Entry? entry))
            {
                outcomes[row] = entry.Outcome.IsDone ? entry.Outcome : outcomes[row] ?? entry.Outcome;
                entries.Remove(key);
                if (entry.Next is { } next)
                {
                    entries[key] = next with { IsKnown = true };
                }
            }
        }

        // A failure is left over where the run was done again, and the process killed before it could tidy the file.
        Entry? stray = entries.Values.Where(each => each.Outcome.IsDone || !each.IsKnown).MinBy(each => each.Line);
        return stray is null
            ? count
            : throw reader.Refuse(Invariant($"its line {stray.Line} is not among the runs that are to be done"));
    }

    private static string[] Cells(string line) => Factor.Cells(line, ',');

    /// <summary>For each row of the table, its lines in the file, with results before failures.</summary>
    private Dictionary<string, Entry> Entries(out int count)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        bool isTorn = IsTorn(stream);
        using var text = new StreamReader(stream);
        RequireHeadings(text.ReadLine() ?? "", isTorn && text.EndOfStream);
        List<(string Key, Entry Entry)> found = [];
        for (int number = 2; text.ReadLine() is { } line; number++)
        {
            string[] cells = Cells(line);
            bool isWhole = cells.Length == headings.Length;

            // The status is last, so a line that ends in it has lost nothing but its line break.
            if (line.Length == 0 || (isTorn && text.EndOfStream && !(isWhole && cells[^1] == RunStatus.Done)))
            {
                continue;
            }

            if (!isWhole)
            {
                throw Refuse(Invariant($"its line {number} has {cells.Length} cells, not {headings.Length}"));
            }

            found.Add((Key(cells), new Entry(OutcomeIn(cells), number)));
        }

        Dictionary<string, Entry> entries = [];
        foreach ((string key, Entry entry) in Enumerable.Reverse(found).OrderBy(each => each.Entry.Outcome.IsDone))
        {
            entries[key] = entry with { Next = entries.GetValueOrDefault(key) };
        }

        count = found.Count;
        return entries;
    }

    private static bool IsTorn(FileStream stream)
    {
        stream.Position = Math.Max(0, stream.Length - 1);
        bool isTorn = stream.ReadByte() != '\n';
        stream.Position = 0;
        return isTorn;
    }

    private TrialOutcome OutcomeIn(string[] cells)
    {
        string status = cells[^1];
        if (table.ResultsIn(cells) is { } results)
        {
            return results;
        }

        return status == RunStatus.Done && table.Responses.Length == 0
            ? TrialOutcome.Passed
            : new([], RunStatus.IsFailure(status) ? status[RunStatus.Failed.Length..] : "it has no result");
    }

    /// <summary>The cells that name a run: all but its results and its status.</summary>
    private string Key(string[] cells) =>
        string.Join('\n', cells.Take(table.Headings.Length).Where((_, column) => !table.Responses.Contains(column)));

    private void RequireHeadings(string line, bool isTorn)
    {
        string expected = CsvStyle.Plain.Row(headings);
        if (
            !Cells(line).SequenceEqual(Cells(expected))
            && !(isTorn && expected.StartsWith(line, StringComparison.Ordinal))
        )
        {
            throw Refuse($"its first line is not '{expected}'");
        }
    }

    /// <summary>The responses are left out, as the headings have shown them to be the same.</summary>
    private void RequireSameStudy()
    {
        if (table.Memory is { } own && SheetFile.Remember(path, null, null) is { } other && Plan(own) != Plan(other))
        {
            throw Refuse($"the study in {other.Source} is another");
        }

        static string Plan(SheetMemory memory) =>
            (memory with { Study = memory.Study with { Responses = [] } }).ToJson();
    }

    private OutputException Refuse(string why) =>
        new($"'{path}' does not hold the results of these runs: {why}. It is left as it is. Name another file.");

    /// <summary>A line of the file, and the next of those for the same cells.</summary>
    private sealed record Entry(TrialOutcome Outcome, int Line, Entry? Next = null, bool IsKnown = false);
}
