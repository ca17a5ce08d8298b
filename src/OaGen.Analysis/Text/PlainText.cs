namespace OaGen.Analysis;

/// <summary>Lays out conclusions, tables and warnings for a terminal.</summary>
internal static class PlainText
{
    private const int LineWidth = 100;

    public static string Of(IEnumerable<string> conclusions, IEnumerable<Table> tables, IEnumerable<string> warnings) =>
        string.Join(
            "\n\n",
            [
                .. conclusions.Select(Wrap),
                .. tables.Select(Of),
                .. warnings.Select(warning => Wrap($"Warning: {warning}")),
            ]
        );

    private static string Of(Table table)
    {
        if (table.Header.Length == 0)
        {
            return $"{Wording.Printable(table.Title)}\n{Wrap(table.Note)}";
        }

        string[][] rows = [.. table.Rows.Prepend(table.Header).Select(row => Array.ConvertAll(row, Wording.Printable))];
        int[] widths =
        [
            .. table.Header.Select((_, column) => rows.Max(row => Label.Width(row.ElementAtOrDefault(column) ?? ""))),
        ];
        IEnumerable<string> lines = rows.Select(row => string.Concat(row.Select(Pad)).TrimEnd());
        return string.Join("\n", [Wording.Printable(table.Title), .. lines, Wrap(table.Note)]).TrimEnd();

        string Pad(string cell, int column)
        {
            var room = new string(' ', widths[column] - Label.Width(cell));
            return column < table.TextColumns ? $"  {cell}{room}" : $"  {room}{cell}";
        }
    }

    private static string Wrap(string text)
    {
        // A setting such as "Flour = rye" stays on one line. No printable text holds the stand-in for its spaces.
        string[] words = Wording.Printable(text).Replace(" = ", "\0=\0", StringComparison.Ordinal).Split(' ');
        List<string> lines = [words[0]];
        foreach (string word in words.Skip(1))
        {
            if (lines[^1].Length + 1 + word.Length > LineWidth)
            {
                lines.Add(word);
            }
            else
            {
                lines[^1] += $" {word}";
            }
        }

        return string.Join("\n", lines).Replace('\0', ' ');
    }
}
