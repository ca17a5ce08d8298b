namespace OaGen.Formats;

/// <summary>Finds a text's layout from its content, and gives its tables.</summary>
internal static class TableReader
{
    /// <exception cref="ArrayFormatException">The text holds no table.</exception>
    public static List<RawTable> Read(string text, Note? decoding, CancellationToken token)
    {
        TextDecoder.RequireText(text);
        List<RawTable> tables = HtmlTables.Read(text) is { } sheets
            ? Sheet.Tables(sheets, token)
            : Read(new Source(text, token));
        tables.ForEach(table => table.Notes.InsertRange(0, decoding is null ? [] : [decoding]));
        return tables;
    }

    private static List<RawTable> Read(Source source) =>
        source.Lines.Count == 0
            ? throw new ArrayFormatException("The file is empty.")
            : BracketedRows.Read(source)
                ?? JsonTable.Read(source)
                ?? OaPackageText.Read(source)
                ?? KuhfeldList.Read(source)
                ?? RunStatus.Read(source)
                ?? PlainTables.Read(source);
}
