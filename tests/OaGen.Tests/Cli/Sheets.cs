using System.Globalization;

namespace OaGen.Tests.Cli;

/// <summary>Edits a plain CSV file, as a user with a spreadsheet would.</summary>
internal static class Sheets
{
    public static List<string[]> Read(string path) => [.. File.ReadLines(path).Select(line => line.Split(','))];

    public static void Write(string path, IEnumerable<IEnumerable<string>> rows) =>
        File.WriteAllLines(path, rows.Select(row => string.Join(',', row)));

    /// <summary>Fills the last column from each row's cells, which are asked for by heading.</summary>
    public static List<string[]> Fill(string path, Func<Func<string, string>, double> result)
    {
        List<string[]> rows = Read(path);
        foreach (string[] row in rows.Skip(1))
        {
            row[^1] = result(name => row[Array.IndexOf(rows[0], name)]).ToString(CultureInfo.InvariantCulture);
        }

        Write(path, rows);
        return rows;
    }
}
