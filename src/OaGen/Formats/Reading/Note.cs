namespace OaGen.Formats;

internal enum NoteKind
{
    /// <summary>Something was read in a way that the file does not spell out.</summary>
    Converted,

    /// <summary>Which sheet was read, or in which encoding.</summary>
    Origin,

    /// <summary>A line, a column or a sheet is no part of the table.</summary>
    Skipped,
}

/// <summary>What the reader did on the way, in one sentence.</summary>
internal sealed record Note(NoteKind Kind, string Text)
{
    public static Note Converted(string text) => new(NoteKind.Converted, text);

    public static Note Skipped(string what) => new(NoteKind.Skipped, $"Skipped {what}.");
}
