using OaGen.Testing;

namespace OaGen.Tests.Formats;

/// <summary>Small arrays by formula, and ways to spell them.</summary>
internal static class Tables
{
    /// <summary>OA(9, 4, 3, 2): the columns a, b, a + b and a + 2b.</summary>
    public static int[][] Nine { get; } =
    [
        .. from a in Enumerable.Range(0, 3)
        from b in Enumerable.Range(0, 3)
        select new[] { a, b, (a + b) % 3, (a + (2 * b)) % 3 },
    ];

    public static string Spell(IEnumerable<int[]> rows, string separator, Func<int, string>? level = null) =>
        string.Concat(rows.Select(row => string.Join(separator, row.Select(level ?? (x => $"{x}"))) + "\n"));

    /// <summary>The nine runs, each on a line made from its number, from 1, and its levels joined by commas.</summary>
    public static string Sheet(Func<int, string, string> line) =>
        string.Concat(Nine.Select((row, run) => line(run + 1, string.Join(",", row)) + "\n"));

    public static ArrayFile One(string text, string? columns = null) =>
        Assert.Single(ArrayFile.Parse(text, new ArrayFileOptions { Columns = columns }));

    public static ArrayFormatException Refused(string text, string? columns = null) =>
        Assert.Throws<ArrayFormatException>(() => One(text, columns));

    public static int[][] Rows(this ArrayFile file) => BruteForce.Rows(file.Matrix.Table, file.Matrix.Factors);

    public static void Mentions(IEnumerable<string> sentences, string part) =>
        Assert.Contains(part, string.Join("\n", sentences), StringComparison.Ordinal);
}
