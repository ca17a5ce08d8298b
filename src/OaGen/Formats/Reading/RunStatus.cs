namespace OaGen.Formats;

/// <summary>The last column of a sheet whose trials we ran, which says how each run ended.</summary>
internal static class RunStatus
{
    public const string Done = "ok",
        Failed = "failed: ";

    /// <summary>The column that numbers the runs, where they have no other numbers.</summary>
    public const string Number = "Run";

    /// <summary>The columns by which the runs of shards are known. The first that a sheet has counts.</summary>
    public static string[] Numberings { get; } = ["RunOrder", "StdOrder", Number];

    /// <summary>Its heading is the first of these that the sheet does not use for something else.</summary>
    public static string[] Headings { get; } = ["Status", "RunStatus"];

    /// <summary>Whether a column is one, and not the user's own of that name.</summary>
    public static bool IsColumn(string heading, IEnumerable<string> cells) =>
        Headings.Contains(heading) && cells.All(cell => cell is "" or Done || IsFailure(cell));

    /// <summary>
    /// A file of results as we write it, or null for any other. Nothing of it is inferred, so a shard may have just one
    /// row, and a reason may hold any separator.
    /// </summary>
    /// <exception cref="ArrayFormatException">It has only its headings.</exception>
    public static List<RawTable>? Read(Source source)
    {
        ReadOnlySpan<char> first = source.Content(source.Lines[0]);
        string heading = first.Slice(first.LastIndexOf(',') + 1).ToString();
        if (heading.Length == first.Length || !Headings.Contains(heading))
        {
            return null;
        }

        Rows all = PlainTables.Cut(source, new Splitter(',')),
            runs = all.GetRange(1, all.Count - 1);
        string[] names = Array.ConvertAll(all[0].Cells, source.Words.Text);
        if (runs.Count == 0)
        {
            throw new ArrayFormatException("The file holds no table, as it has no runs yet.") { HasNoRuns = true };
        }

        bool isOurs =
            runs.All(row => row.Cells.Length == names.Length)
            && runs.Down(names.Length - 1)
                .Distinct()
                .Select(source.Words.Text)
                .All(cell => cell == Done || IsFailure(cell) || cell == heading);
        return isOurs ? [new RawTable(source, runs, names.Length) { Header = names, Grid = all }] : null;
    }

    public static bool IsFailure(string cell) => cell.StartsWith(Failed, StringComparison.Ordinal);
}
