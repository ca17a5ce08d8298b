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

    public static bool IsFailure(string cell) => cell.StartsWith(Failed, StringComparison.Ordinal);
}
