using System.Text;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Run sheets and factor files as Excel workbooks. A further worksheet holds the study.</summary>
public static class Workbook
{
    /// <summary>Reads a sheet from a workbook, or from any file that <see cref="RunSheet.Load"/> reads.</summary>
    /// <exception cref="ArrayFormatException">The file or its study cannot be read.</exception>
    public static RunSheet Load(string path, SheetOptions? options = null) =>
        Load(path, InputFile.Bytes(Guard.NotNull(path)), options);

    /// <summary>
    /// Writes a sheet and its study as .xlsx, whole or not at all. A file of that name that holds results which this
    /// sheet lacks is kept under a free name.
    /// </summary>
    /// <returns>Where the old file was kept, or null.</returns>
    /// <exception cref="ArgumentException">The name does not end in .xlsx.</exception>
    /// <exception cref="ArrayFormatException">The sheet has more rows or columns than a worksheet.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static string? Save(RunSheet sheet, string path)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        if (!Guard.NotNull(path).EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException("A workbook's name must end in .xlsx. RunSheet.Save writes CSV.", nameof(path));
        }

        return sheet.Save(path, stream => Write(stream, sheet), bytes => Open(bytes, null), isStudyBeside: false);
    }

    /// <summary>Reads the factors in a workbook, or in any file that <see cref="FactorFile.Load"/> reads.</summary>
    /// <exception cref="ArrayFormatException">The file cannot be read, or can be read in several ways.</exception>
    public static FactorFile LoadFactors(string path, FactorLayout layout = FactorLayout.None)
    {
        ArraySegment<byte> bytes = InputFile.Bytes(Guard.NotNull(path));
        return InputFile.IsWorkbook(bytes)
            ? FactorFile.Read(WorkbookReader.Read(bytes, out _), layout)
            : FactorFile.Read(bytes, FactorFile.Named(path, layout), null, isSuite: false);
    }

    /// <summary>The sheet in a file's bytes. The path "-" has no study beside it.</summary>
    internal static RunSheet Load(string path, ArraySegment<byte> bytes, SheetOptions? options)
    {
        (Func<List<RawTable>> tables, string? study) = Open(bytes, options?.Encoding);
        return RunSheet.Open(path, tables, options, study);
    }

    /// <summary>The tables of a workbook or a text file, and the study that the file itself holds.</summary>
    internal static (Func<List<RawTable>> Tables, string? StudyJson) Open(ArraySegment<byte> bytes, Encoding? encoding)
    {
        if (!InputFile.IsWorkbook(bytes))
        {
            return (SheetFile.TextTables(bytes, encoding), null);
        }

        List<Sheet> sheets = WorkbookReader.Read(bytes, out string? study);
        return (() => Sheet.Tables(sheets, default), study);
    }

    internal static void Write(Stream stream, RunSheet sheet) =>
        WorkbookWriter.Write(
            stream,
            sheet.Grid.Widths(),
            sheet.Grid.Count,
            sheet.Grid.Rows(Label.Typed).Select(row => row.Select(cell => cell.Text ?? (object)cell.Number)),
            sheet.Memory?.ToJson()
        );
}
