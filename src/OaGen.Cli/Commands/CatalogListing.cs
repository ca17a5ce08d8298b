using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Writes catalog entries. Where they were checked, <c>fault</c> gives each one's failure, or null.</summary>
internal static class CatalogListing
{
    public static void WriteText(TextWriter text, List<CatalogEntry> entries, Func<CatalogEntry, string?>? fault)
    {
        if (fault is not null)
        {
            entries.ForEach(entry =>
                text.WriteLine(fault(entry) is { } message ? $"FAILED  {entry}\n        {message}" : $"OK      {entry}")
            );
            text.WriteLine($"{entries.Count(entry => fault(entry) is null)} of {entries.Count} verified.");
        }
        else if (entries is [CatalogEntry only])
        {
            text.WriteLine(only);
            (string Label, string? Value)[] facts =
            [
                ("Aliases", string.Join("; ", only.Aliases)),
                ("Recipe", only.Claims.Recipe),
                ("File", only.File),
                ("SHA-256", only.Claims.Sha256),
                ("Origin", only.Origin),
                ("See", only.Listing.Reference),
            ];
            foreach ((string label, string? value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
            {
                text.WriteLine($"  {label,-9}{value}");
            }
        }
        else
        {
            string[][] rows =
            [
                ["Name", "Runs", "Levels", "Strength", "Properties"],
                .. entries.Select(Cells),
            ];
            int[] widths =
            [
                .. Enumerable.Range(0, rows[0].Length).Select(column => rows.Max(row => row[column].Length)),
            ];
            Array.ForEach(rows, row =>
                text.WriteLine(
                    string.Join(
                            "  ",
                            row.Select(
                                (cell, column) =>
                                    column is 1 or 3 ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                            )
                        )
                        .TrimEnd()
                )
            );
        }
    }

    public static void WriteMarkdown(TextWriter text, List<CatalogEntry> entries)
    {
        text.WriteLine(
            "# Catalog entries\n\nWritten by `oagen catalog --markdown`. Declare an entry with `Catalog = \"name\"`, "
                + "or write it with `oagen build --catalog name`.\n"
        );
        text.WriteLine(
            "| Name | Runs | Levels | Strength | Properties | Aliases | Origin |\n|---|--:|---|--:|---|---|---|"
        );
        foreach (CatalogEntry entry in entries)
        {
            string[] cells =
            [
                $"`{entry.Name}`",
                .. Cells(entry)[1..],
                string.Join(", ", entry.Aliases.Select(alias => $"`{alias}`")),
                entry.Listing.Reference is { } reference ? $"{entry.Origin} (See {reference})" : entry.Origin,
            ];
            text.WriteLine(
                $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |"
            );
        }
    }

    public static void WriteJson(TextWriter text, List<CatalogEntry> entries, Func<CatalogEntry, string?>? fault)
    {
        IEnumerable<Json> items = entries.Select(entry =>
            Json.Object(
                ("name", entry.Name),
                ("aliases", Json.List(entry.Aliases.Select(alias => (Json)alias))),
                ("runs", entry.Runs),
                ("factors", entry.Levels.Count),
                ("levels", Json.List(entry.Levels)),
                ("strength", entry.Strength),
                ("properties", Properties(entry)),
                ("recipe", Json.Given(entry.Claims.Recipe)),
                ("file", Json.Given(entry.File)),
                ("sha256", Json.Given(entry.Claims.Sha256)),
                ("origin", entry.Origin),
                ("reference", Json.Given(entry.Listing.Reference)),
                ("holds", fault is null ? null : (Json)(fault(entry) is null)),
                ("failure", Json.Given(fault?.Invoke(entry)))
            )
        );
        text.WriteLine($"{{\"entries\":[\n{string.Join(",\n", items)}\n]}}");
    }

    private static string Properties(CatalogEntry entry) => Wording.Properties(entry.Claims).TrimStart(',', ' ');

    private static string[] Cells(CatalogEntry entry) =>
        [entry.Name, $"{entry.Runs}", entry.Profile.ToString(), $"{entry.Strength}", Properties(entry)];
}
