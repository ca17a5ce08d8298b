using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Tells the rows of a factor table from the titles, footnotes, totals and other tables around them.</summary>
internal sealed class FactorSection
{
    private readonly List<FactorRow> rows;
    private readonly int first;
    private readonly int last;

    private FactorSection(List<FactorRow> rows)
    {
        this.rows = rows;
        first = rows.FindIndex(row => row.Filled > 1);
        last = rows.FindLastIndex(row => row.Filled > 1);

        // Above a heading, a title may have more cells, as in "Date:,1 May".
        int heading = rows.FindIndex(row => row.Heading.IsSure);
        if (heading > 0 && rows.Take(heading).All(row => row.Filled <= 2 || row.Lead is [.., ':']))
        {
            first = heading;
        }

        // Right below the table, a short text is more likely a factor whose levels are missing, or a last level.
        while (last + 1 < rows.Count && !IsAfterGap(last + 1) && !IsFootnote(rows[last + 1].Lead))
        {
            last++;
        }
    }

    /// <summary>The table's rows, without the empty columns to their left. The others are noted.</summary>
    /// <exception cref="ArrayFormatException">There is no table, or a row outside it may be a factor.</exception>
    public static List<FactorRow> Find(List<FactorRow> rows, FactorLayout said, FactorList list)
    {
        if (!rows.Exists(row => row.Filled > 1))
        {
            throw rows is [var only, ..]
                ? new($"'{Wording.Excerpt(only.Lead)}' is no factor with levels. {FactorList.Advice}", only.Line)
                : FactorList.NoFactors();
        }

        var section = new FactorSection(rows);
        List<FactorRow> kept = [];
        foreach ((FactorRow row, bool isInside, bool isInOtherTable) in section.Places())
        {
            if (isInside && !isInOtherTable)
            {
                kept.Add(row);
                continue;
            }

            bool mayBeFactor = HasOnlyNumbers(row) || (!isInOtherTable && IsTypedFactor(row));
            if (mayBeFactor && !said.HasFlag(FactorLayout.Remarks))
            {
                string text = Wording.Excerpt(row.ToString());
                throw FactorList.Doubt($"\"{text}\" may be a factor. If so, make it a row of the table.", row.Line);
            }

            list.Skip(row.Line, row.ToString());
        }

        int margin = kept.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        bool hasStars = rows.Skip(section.last + 1).Any(row => row.Lead is ['*', ..]);
        return kept.ConvertAll(row => row.With(row.Cells.Skip(margin).Select(Unstarred)));

        string Unstarred(string cell) => hasStars && cell is [.., not '*', '*'] ? cell[..^1].TrimEnd() : cell;
    }

    private static bool IsFootnote(string text) =>
        text.Contains(": ") || text.Contains('：') || text is ['*' or '†' or '※' or '注', _, _, ..];

    private static bool HasOnlyNumbers(FactorRow row) =>
        row.Filled > 2 && row.Lead is not [.., ':'] && row.Cells.Count(Label.IsNumber) == row.Filled - 1;

    /// <summary>"Glaze: matt / gloss", and not "Note: hot, dry" or "By: Ann, Bo".</summary>
    private static bool IsTypedFactor(FactorRow row) =>
        row.Lead.Split(':') is [string name, string text]
        && new HeadingCell(name) is { Kind: not HeadingKind.Other, IsNoFactor: false }
        && ListedLevels.Of(text.Trim(), ';') is [_, _, ..] levels
        && levels.All(level => Label.IsNumber(level) || level.All(char.IsLower));

    private static bool IsWord(string cell, params string[] words) => words.Contains(Headings.Simplify(cell));

    /// <summary>"Noise factors" or "Factor,Low,High", after which factors follow again.</summary>
    private static bool ResumesFactors(FactorRow row) =>
        row.Filled == 1 ? HeadingCell.KindOf(row.Lead) == HeadingKind.Name : row.Heading.HeadsSeveralLevels;

    private IEnumerable<(FactorRow Row, bool IsInside, bool IsInOtherTable)> Places()
    {
        int? otherTable = null;
        for (int i = 0; i < rows.Count; i++)
        {
            if (i > first && (TitlesOtherTable(rows[i]) || HeadsFixedValues(i)))
            {
                otherTable = i;
            }
            else if (otherTable is int start && (ResumesFactors(rows[i]) || EndsAtGap(start, i)))
            {
                otherTable = null;
            }

            bool isInside = i >= first && i <= last && !IsTitle(i) && !IsTotal(i);
            yield return (rows[i], isInside && !IsResponse(rows[i]), otherTable is not null);
        }
    }

    /// <summary>"Fixed parameters" or "Response,Unit,Goal".</summary>
    private static bool TitlesOtherTable(FactorRow row) =>
        new HeadingCell(row.Lead).IsNoFactor
        && (row.Filled == 1 || row.Cells.Any(cell => IsOther(cell) || IsWord(cell, "value", "goal")));

    private static bool IsOther(string cell) => HeadingCell.KindOf(cell) == HeadingKind.Other;

    /// <summary>"Parameter,Value", where the factors have several columns of levels.</summary>
    private bool HeadsFixedValues(int i) =>
        rows[first].Heading.HeadsSeveralLevels
        && IsAfterGap(i)
        && rows[i].Cells.Where(cell => new HeadingCell(cell).IsLevel).ToArray() is [string only]
        && IsWord(only, "value");

    /// <summary>Markdown's rule leaves a gap below a heading, which ends nothing.</summary>
    private bool EndsAtGap(int start, int i) => IsAfterGap(i) && (i > start + 1 || rows[start].Filled == 1);

    private bool IsAfterGap(int i) => rows[i].Line > rows[i - 1].Line + 1;

    private bool IsTitle(int i) => i > first && i < last && rows[i].Filled == 1 && IsAfterGap(i) && IsAfterGap(i + 1);

    private bool IsTotal(int i) =>
        i == last && i > first + 1 && rows[i] is { Filled: 2, Cells.Length: > 3 } && IsWord(rows[i].Lead, "total");

    /// <summary>A row that says so under "Role" or "Type".</summary>
    private bool IsResponse(FactorRow row) =>
        rows[first].Heading.IsSure
        && row.Cells.Where((cell, column) => IsWord(cell, "response") && IsOther(rows[first][column])).Any();
}
