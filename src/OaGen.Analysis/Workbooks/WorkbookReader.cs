using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads Excel workbooks.</summary>
internal static partial class WorkbookReader
{
    /// <summary>The worksheets but for that of the study, and the study's JSON, if there is one.</summary>
    /// <exception cref="ArrayFormatException">The bytes are no workbook, or unpack to more than the limit.</exception>
    public static List<Sheet> Read(ArraySegment<byte> bytes, out string? study)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var saved = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(bytes[0] == 'P' ? Plain(saved) : saved);
            List<Sheet> sheets = [];
            study = null;
            do
            {
                RequireUnpackedSize(Size(sheets) + ((long)reader.RowCount * reader.FieldCount));
                bool hasRows = reader.Read();
                if (hasRows && reader.FieldCount > 0 && StudyWorksheet.StartsWith(Cell(reader, 0)))
                {
                    study = ReadStudy(reader);
                }
                else
                {
                    sheets.Add(ReadSheet(reader, hasRows, Size(sheets)));
                }
            } while (reader.NextResult());

            return sheets;
        }
        catch (Exception failure) when (failure is not (ArrayFormatException or OutOfMemoryException))
        {
            throw new ArrayFormatException(
                $"The file is not an Excel workbook that can be read; save the sheet as .xlsx or CSV. "
                    + $"({failure.Message})"
            );
        }
    }

    /// <summary>
    /// The same workbook in the form that the library reads well: with the usual namespaces for those of Strict Open
    /// XML, and without the cells that hold only a format, each of which would stretch its sheet to its own place.
    /// </summary>
    private static MemoryStream Plain(Stream saved)
    {
        var plain = new MemoryStream();
        using (
            ZipArchive from = new(saved, ZipArchiveMode.Read),
                to = new(plain, ZipArchiveMode.Create, leaveOpen: true)
        )
        {
            RequireUnpackedSize(from.Entries.Sum(entry => entry.Length));
            foreach (ZipArchiveEntry entry in from.Entries)
            {
                using Stream source = entry.Open(),
                    target = to.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                if (Path.GetExtension(entry.Name) is not (".xml" or ".rels"))
                {
                    source.CopyTo(target);
                    continue;
                }

                // Latin-1 gives every byte back as it was.
                string xml = new StreamReader(
                    source,
                    Encoding.Latin1,
                    detectEncodingFromByteOrderMarks: false
                ).ReadToEnd();
                xml = StrictNamespace().Replace(xml, "http://schemas.openxmlformats.org/$1/2006/");
                target.Write(Encoding.Latin1.GetBytes(EmptyRow().Replace(EmptyCell().Replace(xml, ""), "")));
            }
        }

        plain.Position = 0;
        return plain;
    }

    private static void RequireUnpackedSize(long size)
    {
        if (size > Limits.FileSize)
        {
            throw new ArrayFormatException(
                $"The workbook's cells unpack to more than the limit of {Limits.FileSize >> 20} MB. Save the sheet as "
                    + $"CSV."
            );
        }
    }

    private static long Size(List<Sheet> sheets) => sheets.Sum(sheet => (long)sheet.Length);

    /// <summary>Joins the first column, from the row that the reader is on.</summary>
    private static string ReadStudy(IExcelDataReader reader)
    {
        var json = new StringBuilder();
        do
        {
            json.Append(StudyWorksheet.Json(Cell(reader, 0)));
            RequireUnpackedSize(json.Length);
        } while (reader.Read());

        return json.ToString();
    }

    /// <summary>Reads a worksheet, on whose first row the reader is, if it has any.</summary>
    private static Sheet ReadSheet(IExcelDataReader reader, bool hasRow, long sizeSoFar)
    {
        var sheet = new Sheet(reader.Name, reader.VisibleState is "hidden" or "veryhidden");
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var cells = new (string Text, int Rows, int Columns)[reader.FieldCount];
        for (int row = 0; hasRow; row++, hasRow = reader.Read())
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = (Cell(reader, column), 1, 1);
            }

            foreach (CellRange range in merges[row].Where(range => range.FromColumn < cells.Length))
            {
                cells[range.FromColumn].Rows = range.ToRow - row + 1;
                cells[range.FromColumn].Columns = range.ToColumn - range.FromColumn + 1;
            }

            sheet.Add(cells);
            RequireUnpackedSize(sizeSoFar + sheet.Length);
        }

        return sheet;
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // Excel shows 15 digits, so a computed 0.1 + 0.2 and a typed 0.3 are one level.
            double number => number.ToString("G15", CultureInfo.InvariantCulture),

            // A stopwatch's time, shown as mm:ss.0 or [h]:mm:ss, is a number of seconds.
            TimeSpan time => Seconds(time),
            DateTime { Year: < 1900 } time when reader.GetNumberFormatString(column)?.ToLowerInvariant() is ['m', ..] =>
                Seconds(time.TimeOfDay),

            // A time with no date lies on the day before the calendar starts.
            DateTime { Year: < 1900 } time => time.ToString(
                time is { Second: 0, Millisecond: 0 } ? "H:mm" : "H:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            DateTime { TimeOfDay.Ticks: 0 } day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Seconds(TimeSpan time) => Label.Of(Math.Round(time.TotalSeconds, 3));

    [GeneratedRegex(@"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")]
    private static partial Regex StrictNamespace();

    [GeneratedRegex(@"<c r=[^<>]*(?:/>|></c>)")]
    private static partial Regex EmptyCell();

    [GeneratedRegex(@"<row r=[^<>]*(?:/>|></row>)")]
    private static partial Regex EmptyRow();
}
