using System.IO.Compression;
using System.Text;

namespace OaGen.Tests.Cli;

/// <summary>Writes small workbooks as plain XML, so that a test can give them what only other programs write.</summary>
internal static class Workbooks
{
    /// <summary>
    /// Each sheet is its name, hidden if that starts with a dot, and its rows with semicolons between them.
    /// </summary>
    public static byte[] Make(params (string Name, string Rows)[] sheets) => Make(xml => xml, sheets);

    public static byte[] Make(Func<string, string> edit, params (string Name, string Rows)[] sheets)
    {
        const string main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"",
            relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                using Stream entry = zip.CreateEntry(path).Open();
                entry.Write(Encoding.UTF8.GetBytes(edit(xml)));
            }

            string Each(Func<string, int, string> part) =>
                string.Concat(sheets.Select((sheet, i) => part(sheet.Name, i + 1)));
            Add(
                "xl/workbook.xml",
                $"<workbook {main} xmlns:r=\"{relations}\"><sheets>{Each((name, i) => $"<sheet name=\"{name.TrimStart('.')}\" sheetId=\"{i}\" state=\"{(name[0] == '.' ? "hidden" : "visible")}\" r:id=\"r{i}\"/>")}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{Each((_, i) => $"<Relationship Id=\"r{i}\" Type=\"{relations}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>")}</Relationships>"
            );
            foreach ((int i, (_, string rows)) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet {main}><sheetData>{string.Concat(rows.Split(';').Select(Row))}</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string cells, int row) =>
        $"<row r=\"{row + 1}\">{string.Concat(cells.Split(',').Select((cell, column) => $"<c r=\"{(char)('A' + column)}{row + 1}\" t=\"inlineStr\"><is><t>{cell}</t></is></c>"))}</row>";
}
