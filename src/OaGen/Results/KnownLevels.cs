using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>
/// Reads a factor's cells as the levels of its study, where the file alone would mislead: 3.1 and 3.10 may be two
/// levels, and FAST and fast one.
/// </summary>
/// <param name="table">The runs, whose cells are replaced.</param>
/// <param name="column">The factor's column.</param>
/// <param name="labels">Its levels in the study.</param>
internal sealed class KnownLevels(RawTable table, Column column, string[] labels)
{
    private readonly Vocabulary words = table.Source.Words;

    /// <summary>The levels that a file would hold as one value, in groups.</summary>
    public static string[][] Twins(string[] labels) =>
        [
            .. Vocabulary
                .Of(labels)
                .Zip(labels, (word, label) => (word, label))
                .GroupBy(each => each.word, each => each.label)
                .Select(same => same.Distinct().ToArray())
                .Where(same => same.Length > 1),
        ];

    /// <param name="planned">The level that was planned for a row, if its id names a run.</param>
    public void Settle(Func<Row, string?> planned)
    {
        if (Twins(labels).Length > 0)
        {
            KeepApart(planned);
            return;
        }

        Dictionary<int, string> levels = column
            .Words.Where(word => words.IsLabel(word) && Alike(word).Length == 1)
            .ToDictionary(word => word, word => Alike(word)[0]);
        foreach (int word in levels.Keys.Where(word => Text(word) != levels[word]))
        {
            table.Notes.Add(Note.Converted($"In column {column}, {Quote(Text(word))} is {Quote(levels[word])}."));
        }

        if (levels.Any(each => Text(each.Key) != each.Value))
        {
            Replace(row => levels.TryGetValue(row[column.Index], out string? level) ? level : null);
        }
    }

    private static string Quote(string text) => Source.Quote(text.AsSpan());

    /// <summary>Every level becomes a category, known by its exact text.</summary>
    private void KeepApart(Func<Row, string?> planned)
    {
        Dictionary<int, string[]> alike = column.Words.ToDictionary(word => word, Alike);
        HashSet<string?> held = [.. table.Rows.Select(Spelt)];
        string[] lost = [.. table.Rows.Select(Restored).OfType<string>().Distinct()];
        if (lost.Length > 0)
        {
            table.Warnings.Add(
                $"Column {column} no longer spells {Wording.List(lost.Select(Quote))} as planned, as when a "
                    + "spreadsheet saves numbers. Those runs are taken to be as their StdOrder says."
            );
        }

        Replace(row => Restored(row) ?? Spelt(row));

        string[] Candidates(Row row) => alike.TryGetValue(row[column.Index], out string[]? found) ? found : [];

        string? Spelt(Row row)
        {
            string text = Wording.Unguarded(ResponseCells.Text(table, row, column.Index));
            return Candidates(row) is [string only]
                ? only
                : Array.Find(Candidates(row), label => label == text)
                    ?? Array.Find(Candidates(row), label => label == text.Replace(',', '.'));
        }

        // While some cell has the planned spelling, another level in its place is a change of plan.
        string? Restored(Row row) =>
            planned(row) is { } level
            && Candidates(row).Contains(level)
            && (!held.Contains(level) || Spelt(row) is null)
                ? level
                : null;
    }

    /// <summary>The levels that a word may stand for.</summary>
    private string[] Alike(int word) =>
        Array.FindAll(labels, label =>
            Accents.Compose(label).Equals(Text(word), StringComparison.OrdinalIgnoreCase)
            || FactorTerms.Number(Vocabulary.PlainDigits(label)) == words.Value(word)
        );

    private string Text(int word) => Wording.Unguarded(words.Text(word));

    private void Replace(Func<Row, string?> levelOf) =>
        table.Rows =
        [
            .. table.Rows.Select(row =>
                levelOf(row) is { } level ? row.With([column], _ => words.Category(level)) : row
            ),
        ];
}
