using System.Text.RegularExpressions;
using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>What a factor file holds.</summary>
internal sealed class FactorList
{
    public List<Factor> Factors { get; } = [];

    /// <summary>The parameters that have one value, and so are no factors.</summary>
    public List<(string Name, string Value)> Constants { get; } = [];

    /// <summary>The text of a PICT model's rules and the line that it starts on, or null.</summary>
    public (string Text, int Line)? Rules { get; set; }

    /// <summary>What was skipped or guessed, one sentence each.</summary>
    public List<string> Notes { get; } = [];

    public void Skip(int line, string text) => Notes.Add($"Skipped line {line}: \"{Wording.Excerpt(text)}\".");

    /// <exception cref="ArrayFormatException">The name and labels make no factor.</exception>
    public void Add(int line, string name, string[] labels, bool mayBeConstant)
    {
        try
        {
            if (mayBeConstant && labels is [string only])
            {
                Constants.Add((name, only));
                Notes.Add($"Left out '{Wording.Excerpt(name)}', which has the one value '{Wording.Excerpt(only)}'.");
                return;
            }

            // In "160, 180, 200 °C" the unit belongs to all.
            if (
                labels is [_, .., string last]
                && last.Split(' ') is [string number, string unit]
                && labels[..^1].Append(number).All(Label.IsNumber)
                && FactorWords.IsUnit(unit) != false
            )
            {
                Notes.Add($"Took '{Wording.Excerpt(unit)}' for the unit of '{Wording.Excerpt(name)}'.");
                labels = [.. labels[..^1], number];
            }

            if (labels is [_, .., string end] && ListedLevels.MayBeTwo(end))
            {
                Notes.Add($"Took '{Wording.Excerpt(end)}' for one level. If it is two, put a comma between them.");
            }

            Factors.Add(Factor.Checked(name, labels));
        }
        catch (OrthogonalArrayException failure)
        {
            throw new ArrayFormatException(failure.Refusal.Explain(FlagSpelling.Flags), line);
        }
    }
}

/// <summary>Opens a factor file with the reader of array files, and cuts it into cells.</summary>
internal static partial class FactorFile
{
    /// <exception cref="ArrayFormatException">The file lists no factors, or can be read in two ways.</exception>
    public static FactorList Read(ArraySegment<byte> bytes, System.Text.Encoding? encoding, FactorLayout layout)
    {
        if (Input.IsWorkbook(bytes))
        {
            return Read(WorkbookFiles.Read(bytes), FactorNumbers.Workbook, layout);
        }

        DecodedText decoded = TextDecoder.Decode(bytes, encoding);
        TextDecoder.RequireText(decoded.Text);
        if (decoded.IsGarbled)
        {
            throw new ArrayFormatException(
                $"The file's encoding is not UTF-8, and its bytes do not name their code page. Give --encoding with {CodePages.Examples}."
            );
        }

        FactorList list = HtmlTables.Read(decoded.Text) is { } sheets
            ? Read(sheets, '\t', layout)
            : Read(decoded.Text, layout);
        list.Notes.InsertRange(0, decoded.Guess is null ? [] : [decoded.Guess.Text]);
        return list;
    }

    /// <summary>The factors of the first visible sheet that lists some.</summary>
    private static FactorList Read(List<Sheet> sheets, char separator, FactorLayout layout)
    {
        ArrayFormatException? firstFailure = null;
        List<(Sheet Sheet, FactorList List)> found = [];
        foreach (Sheet sheet in sheets.Where(sheet => !sheet.IsHidden))
        {
            try
            {
                Source source = sheet.ToSource(default);
                found.AddRange(
                    source.Lines.Count > 0
                        ? [(sheet, new FactorTable(Rows(source, Sheet.Tabs), separator, layout).Read())]
                        : []
                );
            }
            catch (ArrayFormatException failure)
            {
                // A sheet that has a factor table's heading is the one meant, so its fault is not passed over.
                bool isMeant = sheet
                    .ToSource(default)
                    .Grid(Sheet.Tabs)
                    .Any(row => FactorWords.IsHeading(row.Cells) == true);
                firstFailure ??= sheets.Count > 1 ? sheet.Locate(failure) : failure;
                if (isMeant && found.Count == 0)
                {
                    throw sheets.Count > 1 ? sheet.Locate(failure) : failure;
                }
            }
        }

        if (found is not [var (chosen, list), ..])
        {
            throw firstFailure ?? FactorTable.NoFactors();
        }

        list.Notes.InsertRange(
            0,
            sheets.Count > 1 ? [$"Read {chosen}, and skipped {string.Join(", ", sheets.Except([chosen]))}."] : []
        );
        return list;
    }

    private static FactorList Read(string text, FactorLayout layout)
    {
        var source = new Source(text, default);
        if (source.Lines.Count == 0)
        {
            throw FactorTable.NoFactors();
        }

        if (layout == FactorLayout.None && PictModel.Read(source) is { } model)
        {
            return model;
        }

        Splitter? splitter = Dialect.Declared(source) ?? Delimiter(source);
        return splitter is not null ? Read(source, splitter, layout)
            : WideGap().IsMatch(text) ? Read(new Source(WideGap().Replace(text, "\t"), default), Sheet.Tabs, layout)
            : Read(new Source(GapBeforeNumber().Replace(text, "\t"), default), Sheet.Tabs, layout);
    }

    private static FactorList Read(Source source, Splitter splitter, FactorLayout layout) =>
        new FactorTable(Rows(source, splitter), splitter.Separator, layout).Read();

    /// <summary>
    /// The delimiter of a table whose rows differ in length, or null if it has none. Names and numbers hold commas
    /// far more often than other delimiters, so those win if they cut half as many lines.
    /// </summary>
    private static Splitter? Delimiter(Source source)
    {
        List<FactorRow> byCommas = Rows(source, new Splitter(','));
        int commas = byCommas.Count(row => row.Cells.Length > 1);

        // Under a heading with commas, semicolons list the levels inside a cell.
        if (
            HasHeading(byCommas)
            && source.Text.AsSpan().IndexOfAny("\t|&") < 0
            && !HasHeading(Rows(source, new Splitter(';')))
        )
        {
            return new Splitter(',');
        }

        return "\t;|&".Select(separator => new Splitter(separator)).FirstOrDefault(Cuts)
            ?? (commas > 0 ? new Splitter(',') : null);

        // A title such as "Factors, levels" is not followed by rows that all have commas.
        static bool HasHeading(List<FactorRow> rows) =>
            rows.SkipWhile(row => FactorWords.IsHeading(row.Cells) != true).Take(3).Count(row => row.Cells.Length > 1)
            == 3;

        bool Cuts(Splitter splitter) =>
            Rows(source, splitter)
                .Count(row => row.Cells is [_, _, _, ..] || (row.Cells is [string name, _] && !name.Contains(',')))
                is > 0
                    and int cut
            && (splitter.Separator == '&' ? source.Text.Contains(@"\\", StringComparison.Ordinal) : 2 * cut > commas);
    }

    /// <summary>
    /// The rows that hold something. A # starts a comment, unless it is the whole first cell of a heading.
    /// </summary>
    private static List<FactorRow> Rows(Source source, Splitter splitter) =>
        [
            .. from row in source.Grid(splitter)
            let isComment = row.Cells is [['#', ..], ..]
                && !(row.Cells[0] == "#" && FactorWords.IsHeading(row.Cells) == true)
            where row.Cells.Length > 0 && !isComment && !IsMarkup(source.Content(row.Line))
            select new FactorRow(row.Line.Number, Array.ConvertAll(row.Cells, cell => Plain(cell, splitter))),
        ];

    private static bool IsMarkup(ReadOnlySpan<char> line) =>
        Dialect.IsRule(line) || line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', _] or ['`', '`', '`', ..];

    /// <summary>A cell on one line and, in Markdown, without its emphasis.</summary>
    private static string Plain(string cell, Splitter splitter) =>
        splitter.Separator == '|' && cell is ['*', '*', _, .., '*', '*'] or ['`', _, .., '`']
            ? cell.Trim('*', '`')
            : cell.ReplaceLineEndings(" ");

    [GeneratedRegex(@"(?<=\S) {2,}(?=\S)")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"(?<=\S) (?=[-+.]?\d[\d.]*(?:\s|$))")]
    private static partial Regex GapBeforeNumber();
}
