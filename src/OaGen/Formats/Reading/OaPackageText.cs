namespace OaGen.Formats;

/// <summary>
/// Reads OApackage's text form: "factors runs arrays", each array after a line with its index, and -1 at the end.
/// </summary>
internal static class OaPackageText
{
    public static List<RawTable>? Read(Source source)
    {
        Lines lines = [.. source.Lines.Where(line => source.Content(line)[0] != '#')];
        if (
            lines.Count < 2
            || Numbers(source, lines[0]) is not [> 0 and int factors, > 0 and int runs, >= -1 and int count]
            || Numbers(source, lines[1]) is not [int index]
            || (
                index != -1
                && (lines.Count < 3 || source.Cut(lines[2], Splitter.Spaced).Cells.Length != factors)
                && (runs < 4 || lines.Count <= runs + 1)
            )
        )
        {
            return null;
        }

        List<RawTable> tables = [];
        int at = 1;
        while (at < lines.Count && Numbers(source, lines[at]) is not [-1])
        {
            if (Numbers(source, lines[at]) is not [not null])
            {
                throw new ArrayFormatException(
                    Invariant(
                        $"Expected an array's index or the closing -1, since this OApackage file gives each array {runs} runs."
                    ),
                    lines[at].Number
                );
            }

            if (lines.Count - ++at < runs)
            {
                throw new ArrayFormatException(
                    Invariant(
                        $"This OApackage file ends inside array {tables.Count + 1}, which should have {runs} runs."
                    ),
                    lines[lines.Count - 1].Number
                );
            }

            Rows rows = [.. lines.Range(at, runs).Select(line => source.Cut(line, Splitter.Spaced))];
            tables.Add(
                rows.FirstOrDefault(row => row.Cells.Length != factors) is { } ragged
                    ? throw RawTable.Ragged(ragged, factors)
                    : new RawTable(source, rows, factors) { OnlyFactors = true }
            );
            at += runs;
        }

        if (at + 1 < lines.Count)
        {
            throw new ArrayFormatException(
                "Text follows the -1 that closes this OApackage file.",
                lines[at + 1].Number
            );
        }

        return tables.Count == 0 || (count >= 0 && tables.Count != count)
            ? throw new ArrayFormatException(
                Invariant($"This OApackage file announces {Wording.Count(count, "array")}, but holds {tables.Count}."),
                lines[0].Number
            )
            : tables;
    }

    private static int?[] Numbers(Source source, Line line) =>
        source.Content(line).Length > 64
            ? []
            : Array.ConvertAll(source.Cut(line, Splitter.Spaced).Cells, source.Words.Whole);
}
