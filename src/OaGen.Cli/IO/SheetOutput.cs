namespace OaGen.Cli;

/// <summary>Writes a sheet or a table, with its study and what else belongs to it, over no one's work.</summary>
/// <param name="terminal">The terminal.</param>
/// <param name="path">The file, or null for standard output.</param>
internal sealed class SheetOutput(Terminal terminal, string? path)
{
    /// <summary>A file that the command read, which is kept if it is written over.</summary>
    public string? Source { get; init; }

    /// <summary>Further outputs, written all or none with the sheet.</summary>
    public List<(string? Path, Action<Stream> Write)> Others { get; } = [];

    /// <summary>Writes a sheet as CSV in a style, or as a workbook for null.</summary>
    public void Write(RunSheet sheet, CsvStyle? style) =>
        Write(
            style is null ? stream => WorkbookFiles.Write(stream, sheet) : sheet.Csv(style),
            sheet,
            style is not null
        );

    public void Write(Action<Stream> table, RunSheet? sheet = null, bool isStudyBeside = false)
    {
        string? kept = null;
        OutputFiles.Write(terminal, [(path, table), .. Others], Beside);
        if (kept is not null)
        {
            terminal.Say($"oagen: note: What {path} held is kept as {kept}.");
        }

        void Beside(StagedFiles files)
        {
            bool isSource = File.Exists(Source) && StagedFiles.Target(Source) == StagedFiles.Target(path!);
            kept = isSource
                ? EarlierWork.Keep(files, path!)
                : EarlierWork.Keep(files, path!, sheet, bytes => Input.Opened(bytes, terminal.Encoding));
            if (isStudyBeside)
            {
                sheet!.StageStudy(files, path!);
            }
        }
    }
}
