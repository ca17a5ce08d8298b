using OaGen.Formats;

namespace OaGen.Studies;

/// <summary>Reads a table by its heading, which says where the names stand and which columns hold levels.</summary>
internal sealed class HeadedTable
{
    private readonly List<FactorRow> rows;
    private readonly HeadingCell[] heading;
    private readonly List<int> all;

    /// <summary>The columns that hold something.</summary>
    private readonly List<int> used;
    private readonly int headingWidth;
    private readonly int name;

    public HeadedTable(List<FactorRow> lines)
    {
        FactorRow[] top = [.. lines.TakeWhile((_, i) => IsHeadingLine(lines, i))];

        // A second table, as of noise factors, may repeat the heading with fewer levels.
        rows = [.. lines.Skip(top.Length).Where(row => row.Filled < 2 || !StartAlike(row, top[0]))];
        headingWidth = top.Max(row => row.Cells.Length);
        all = [.. Enumerable.Range(0, lines.Max(row => row.Cells.Length))];
        heading = [.. all.Select(column => new HeadingCell(HeadingOf(top, column)))];
        used = all.FindAll(column => rows.Exists(row => row[column] != ""));
        name = NameColumn();
    }

    /// <summary>The reading by known headings, and one with the next column if that continues the levels.</summary>
    public IEnumerable<FactorReading> Readings(FactorLayout direction)
    {
        FactorLayout layout = direction | FactorLayout.Heading;
        List<int> levels = WithoutLaterValues(WithoutRange(WithoutSecondScale(WithoutCount(HeadedAsLevels()))));
        int next = levels.LastOrDefault() + 1;
        return levels is [.., int before, int last] && ContinuesLevels(before, last, next)
            ? [Read(layout | FactorLayout.Remarks, levels), Read(layout | FactorLayout.NoRemarks, [.. levels, next])]
            : [Read(layout, levels)];
    }

    private static bool StartAlike(FactorRow one, FactorRow other) =>
        one.Cells.Take(other.Cells.Length).SequenceEqual(other.Cells.Take(one.Cells.Length));

    /// <summary>A heading goes on with ",(Low),(High)" or another heading, but not "Setting,low,high".</summary>
    private static bool IsHeadingLine(List<FactorRow> lines, int i)
    {
        int firstLevel = Math.Max(1, Array.FindIndex(lines[0].Cells, cell => new HeadingCell(cell).IsLevel));
        bool isNameless = lines[i].Cells.Take(firstLevel).All(string.IsNullOrEmpty)
            && lines[0].Cells.Skip(firstLevel).All(cell => HeadingCell.KindOf(cell) != HeadingKind.Name);
        if (i == 0 || (i == 1 && lines.Count > 2 && isNameless))
        {
            return true;
        }

        var corner = new HeadingCell(lines[i][0]);
        bool isNoName = corner is { Text: "" } or { Kind: HeadingKind.Other } or { NamesFactors: true };
        return lines[i].Heading.IsSure && isNoName;
    }

    /// <summary>A group such as "Coded levels" or "Low" reaches over the headings below it.</summary>
    private static string HeadingOf(FactorRow[] top, int column)
    {
        string own = top.LastOrDefault(row => row[column] != "")?[column] ?? "";
        if (top.Length == 1 || top[^1][column] == "")
        {
            return own;
        }

        var group = new HeadingCell(top[0].Cells.Take(column + 1).LastOrDefault(cell => cell != "") ?? "");
        if (group.IsLevel && HeadingCell.KindOf(own) == HeadingKind.Unknown)
        {
            return $"{group.Text} {own}";
        }

        return group.IsSecondScale ? $"{own} ({group.Text})" : own;
    }

    private HeadingKind Kind(int column) => heading[column].Kind;

    /// <summary>Under "Factor" there may stand only A, B, C, with the names under "Description".</summary>
    private int NameColumn()
    {
        int firstLevel = Array.FindIndex(heading, cell => cell.Kind == HeadingKind.Level);
        return used.Where(column => Kind(column) != HeadingKind.Level || column == used[0])
            .Where(column => !rows.TrueForAll(row => Label.IsNumber(row[column])))
            .OrderByDescending(column => Kind(column) == HeadingKind.Name || Describes(column))
            .ThenBy(column => LineShapes.AreSymbols(rows, column))
            .ThenBy(column => Kind(column) != HeadingKind.Name)
            .ThenBy(column => Kind(column) == HeadingKind.Other)
            .FirstOrDefault();

        bool Describes(int column) =>
            column < firstLevel
            && heading[column].Has(Meaning.Description)
            && rows.Select(row => row[column]).Except([""]).Count() == rows.Count;
    }

    private List<int> HeadedAsLevels()
    {
        List<int> known = all.FindAll(column => column != name && Kind(column) == HeadingKind.Level);
        var levels = new HashSet<int>(known);

        // "Levels" reaches over the empty headings after it, and any heading between two levels is one.
        int first = known.Find(column => column > name);
        for (int column = first + 1; first > 0 && column < heading.Length; column++)
        {
            bool isCovered = heading[column].Text == "" ? levels.Contains(column - 1) : column < known[^1];
            if (isCovered && column != name && Kind(column) == HeadingKind.Unknown)
            {
                levels.Add(column);
            }
        }

        // With no known heading, or only "Baseline", the unknown ones hold levels unless their words are units.
        if (levels.Count == 0 || (levels.Count == 1 && heading[known[0]].IsOneLevel))
        {
            List<int> unknown = used.FindAll(column => column > name && Kind(column) == HeadingKind.Unknown);
            levels.UnionWith(unknown.Where(at => 2 * rows.Count(row => FactorWords.MayBeUnit(row[at])) <= rows.Count));
        }

        return used.FindAll(levels.Contains);
    }

    /// <summary>A first column "Levels" may count the levels after it.</summary>
    private List<int> WithoutCount(List<int> levels)
    {
        List<int> rest = [.. levels.Skip(1)];
        bool mayCount = rest.Exists(column => heading[column].Text != "") && !heading[levels[0]].IsOneLevel;
        return mayCount && rows.TrueForAll(row => Label.Value(row[levels[0]]) == Count(row)) ? rest : levels;

        int Count(FactorRow row)
        {
            string[] cells = row.With(rest.Select(column => row[column])).Cells;
            return cells is [string list] ? list.Split(',', ';').Length : cells.Length;
        }
    }

    /// <summary>Beside the levels may stand their codes, or the limits of the machine.</summary>
    private List<int> WithoutSecondScale(List<int> levels) =>
        levels.FindAll(column => !heading[column].IsSecondScale) is [_, _, ..] real ? real : levels;

    /// <summary>A range may stand beside a column that lists the levels.</summary>
    private List<int> WithoutRange(List<int> levels)
    {
        List<int> lists = levels.FindAll(column =>
            !heading[column].IsOneLevel && rows.TrueForAll(row => ListedLevels.OfCell(row[column]).Length > 1)
        );
        bool areAllHeaded = levels.TrueForAll(column => heading[column].Text != "");
        return lists is [int only] && Kind(only) == HeadingKind.Level && areAllHeaded ? lists : levels;
    }

    /// <summary>After "Level 1,Level 2", such as "Observed values" or "Best level" is something else.</summary>
    private List<int> WithoutLaterValues(List<int> levels) =>
        levels.FindAll(column => heading[column].IsOneLevel) is [_, .., int end]
            ? [.. levels.TakeWhile(column => column <= end || heading[column].Text == "")]
            : levels;

    /// <summary>Whether a column with an unknown heading takes the numbers before it about one step further.</summary>
    private bool ContinuesLevels(int before, int last, int column)
    {
        bool isUnknown = used.Contains(column) && heading[column] is { Kind: HeadingKind.Unknown, Text: not "" };
        List<FactorRow> numeric = rows.FindAll(row => Label.IsNumber(row[last]) && row[column] != "");
        return isUnknown && !heading[column].IsSecondScale && numeric.Count > 0 && numeric.TrueForAll(Continues);

        bool Continues(FactorRow row) => Step(row, last, column) / Step(row, before, last) is > 0 and <= 3;

        static double? Step(FactorRow row, int from, int to) => Label.Value(row[to]) - Label.Value(row[from]);
    }

    private FactorReading Read(FactorLayout layout, List<int> levels)
    {
        List<int> skipped = [.. used.Except([name, .. levels])];
        List<FactorRow> factors = rows.ConvertAll(row => row.With([row[name], .. levels.Select(at => row[at])]));
        var reading = new FactorReading(layout, factors) { Fault = Fault(levels, skipped) };
        if (skipped.Count > 0)
        {
            IEnumerable<string> names = skipped.Select(at =>
                heading[at].Text == "" ? Invariant($"column {at + 1}") : $"'{Wording.Excerpt(heading[at].Text)}'"
            );
            reading.Notes.Add($"Took no levels from {string.Join(", ", names)}.");
            reading.Remarks.AddRange(from row in rows from at in skipped select (row.Line, $"{row[name]}: {row[at]}"));
        }

        return reading;
    }

    private ArrayFormatException? Fault(List<int> levels, List<int> skipped)
    {
        if (skipped.FindLast(column => column >= headingWidth) is > 0 and int stray)
        {
            int line = rows.Find(row => row[stray] != "")!.Line;
            return new("This cell has no heading above it, so it may or may not be a level.", line, stray + 1);
        }

        IEnumerable<ArrayFormatException> miscounts =
            from stated in skipped
            where heading[stated].IsLevelCount && levels.Count > 1
            from row in rows
            where Label.Value(row[stated]) > levels.Count(column => row[column] != "")
            select new ArrayFormatException(
                $"This factor is to have {row[stated]} levels, and fewer are given. List each of them.",
                row.Line
            );
        return miscounts.FirstOrDefault();
    }
}
