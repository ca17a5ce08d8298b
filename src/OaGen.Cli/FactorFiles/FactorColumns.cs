using OaGen.Formats;

namespace OaGen.Cli;

/// <summary>Where the rows of a factor table hold their names and their levels.</summary>
/// <param name="Name">The column of the names.</param>
/// <param name="Levels">The cells of a row that are levels, up to the last that is filled.</param>
/// <param name="Notes">What was skipped.</param>
internal sealed record FactorColumns(int Name, Func<FactorRow, string[]> Levels, List<string> Notes)
{
    public static FactorColumns ByHeading(string[] heading, List<FactorRow> rows)
    {
        int width = rows.Select(row => row.Cells.Length).Append(heading.Length).Max(),
            headed = heading.Length;
        heading = [.. heading, .. Enumerable.Repeat("", width - headed)];
        HeadingKind[] kinds = [.. Enumerable.Range(0, width).Select(column => FactorWords.Kind(heading[column]))];
        int[] all = [.. Enumerable.Range(0, width).Where(column => rows.Exists(row => row[column].Length > 0))];

        // Under "Factor" there may stand only A, B, C, with the names in another column.
        int name = all.Where(column => kinds[column] != HeadingKind.Level || column == all[0])
            .Where(column => !rows.TrueForAll(row => Label.IsNumber(row[column])))
            .OrderBy(column => kinds[column] != HeadingKind.Name && !Describes(column))
            .ThenBy(column => AreSymbols(rows, column))
            .ThenBy(column => kinds[column] != HeadingKind.Name)
            .ThenBy(column => kinds[column] == HeadingKind.Other)
            .FirstOrDefault();

        // A heading such as "Levels" reaches over the empty ones after it, and any heading between two levels is one.
        int first = Array.FindIndex(kinds, name + 1, kind => kind == HeadingKind.Level),
            last = Array.LastIndexOf(kinds, HeadingKind.Level);
        for (int column = first + 1; first >= 0 && column < width; column++)
        {
            bool isUnheaded = heading[column].Length == 0;
            kinds[column] =
                kinds[column] == HeadingKind.Unknown
                && (isUnheaded ? kinds[column - 1] == HeadingKind.Level : column < last)
                    ? HeadingKind.Level
                    : kinds[column];
        }

        bool isNamed = kinds.Where((_, column) => column != name).Contains(HeadingKind.Level);
        List<int> levels =
        [
            .. all.Where(column =>
                column != name
                && (
                    isNamed ? kinds[column] == HeadingKind.Level : column > name && kinds[column] == HeadingKind.Unknown
                )
            ),
        ];
        if (
            levels is [int count, _, ..]
            && !heading[count].Any(char.IsDigit)
            && !heading.Skip(count + 1).All(string.IsNullOrEmpty)
            && rows.TrueForAll(row => CountsTheRest(row, count))
        )
        {
            levels.RemoveAt(0);
        }

        // Beside the levels may stand their codes, or the limits of the machine.
        List<int> real = levels.FindAll(column => !FactorWords.IsSecondScale(heading[column]));
        levels = real.Count > 1 ? real : levels;

        // So may a range beside a column that lists them.
        List<int> lists = levels.FindAll(column =>
            !FactorWords.IsOneLevel(heading[column])
            && rows.TrueForAll(row => ListedLevels.OfCell(row[column]).Length > 1)
        );
        levels =
            lists is [int listing]
            && levels.TrueForAll(column => heading[column].Length > 0)
            && kinds[listing] == HeadingKind.Level
                ? lists
                : levels;

        // After "Level 1,Level 2", such as "Observed values" or "Best level" is something else.
        if (levels.FindAll(column => FactorWords.IsOneLevel(heading[column])) is [_, .., int end])
        {
            levels = [.. levels.TakeWhile(column => column <= end || heading[column].Length == 0)];
        }

        // Where no heading is known as a level's, a column of units can only be told by its words.
        levels.RemoveAll(column =>
            kinds[column] != HeadingKind.Level
            && 2 * rows.Count(row => FactorWords.IsUnit(row[column]) != false) > rows.Count
        );
        int[] skipped = [.. all.Except(levels).Where(column => column != name)];
        if (Array.FindLast(skipped, column => column >= headed) is > 0 and int stray)
        {
            throw new ArrayFormatException(
                "This cell has no heading above it, so it may or may not be a level.",
                rows.Find(row => row[stray].Length > 0)!.Line,
                stray + 1
            );
        }

        foreach (int stated in skipped.Where(column => FactorWords.IsLevelCount(heading[column]) && levels.Count > 1))
        {
            if (
                rows.Find(row => StatedSize.Number(row[stated]) > levels.Count(column => row[column].Length > 0)) is
                { } row
            )
            {
                throw new ArrayFormatException(
                    $"This factor is to have {row[stated]} levels, and fewer are given. List each of them.",
                    row.Line
                );
            }
        }

        string names = string.Join(
            ", ",
            skipped.Select(column =>
                heading[column].Length > 0 ? $"'{Wording.Excerpt(heading[column])}'" : $"column {column + 1}"
            )
        );
        return new FactorColumns(
            name,
            row => FactorRow.Trimmed(levels.Select(column => row[column])),
            skipped.Length > 0 ? [$"Took no levels from {names}."] : []
        );

        bool Describes(int column) =>
            column < Array.IndexOf(kinds, HeadingKind.Level)
            && FactorWords.IsDescription(heading[column])
            && rows.Select(row => row[column]).Where(cell => cell.Length > 0).Distinct().Count() == rows.Count;

        bool CountsTheRest(FactorRow row, int count) =>
            FactorRow.Trimmed(levels.Skip(1).Select(column => row[column])) is var rest
            && row[count] == $"{(rest is [string list] ? list.Split([',', ';']).Length : rest.Length)}";
    }

    /// <summary>
    /// Each row is a name and its levels, perhaps after a number or a symbol, and perhaps with a unit before or after
    /// the numbers.
    /// </summary>
    public static FactorColumns ByShape(List<FactorRow> rows, FactorLayout layout)
    {
        bool areNumbered =
            rows.Select((row, i) => row[0].TrimEnd('.') == $"{i + 1}").All(inOrder => inOrder) && rows.Count > 1;
        List<FactorRow> numeric = rows.FindAll(row => row.Cells.Count(Label.IsNumber) > 1);
        bool haveSymbols =
            AreSymbols(rows, 0)
            && 2 * numeric.Count >= rows.Count
            && numeric.TrueForAll(row => !Label.IsNumber(row[1]) && !FactorWords.IsSetting(row[1]))
            && !numeric.Exists(row => FactorWords.IsUnit(row[1]) == true);
        int name = areNumbered || haveSymbols ? 1 : 0;
        List<string> notes =
            name > 0 ? ["Took the first column for numbers or symbols, and the second for the names."] : [];

        // The one word that stands before or after a row's numbers.
        Dictionary<FactorRow, int> words = [];
        foreach (FactorRow row in numeric)
        {
            int[] places =
            [
                .. Enumerable
                    .Range(name + 1, Math.Max(0, row.Cells.Length - name - 1))
                    .Where(column => row[column].Length > 0 && !Label.IsNumber(row[column])),
            ];
            if (
                places is [int place]
                && (place == name + 1 || place == row.Cells.Length - 1)
                && row.Filled - name > 3
                && row[place].Any(c => !char.IsPunctuation(c) || c == '%')
            )
            {
                words[row] = place;
            }
        }

        HashSet<FactorRow> withUnit = [.. WithUnit(words, numeric.Count, layout)];
        if (withUnit.Count > 0)
        {
            string units = string.Join(", ", withUnit.Select(row => $"'{Wording.Excerpt(row[words[row]])}'"));
            notes.Add($"Took {units} for units, and not for levels.");
        }

        return new FactorColumns(name, Levels, notes);

        string[] Levels(FactorRow row) =>
            withUnit.Contains(row)
                ? [.. row.Cells.Where((cell, column) => column > name && column != words[row] && cell.Length > 0)]
            : withUnit.Count > 0 && row[name + 1] is "" or "-" && withUnit.All(other => words[other] == name + 1)
                ? [.. row.Cells.Skip(name + 2)]
            : [.. row.Cells.Skip(name + 1)];
    }

    /// <summary>The rows whose word is a unit: by its spelling, or because the other rows have units.</summary>
    private static IEnumerable<FactorRow> WithUnit(
        Dictionary<FactorRow, int> words,
        int numericRows,
        FactorLayout layout
    )
    {
        if (layout.HasFlag(FactorLayout.Units) || layout.HasFlag(FactorLayout.NoUnits))
        {
            return words.Keys.Where(_ => layout.HasFlag(FactorLayout.Units));
        }

        FactorRow[] open = [.. words.Keys.Where(row => !FactorWords.IsSetting(row[words[row]]))];
        bool?[] isUnit = Array.ConvertAll(open, row => FactorWords.IsUnit(row[words[row]]));
        bool haveCompany = isUnit.Contains(true) || isUnit.Count(each => each is null) > 1,
            isEveryRow = open.Length == numericRows && open.Length > 1;
        return isEveryRow && !haveCompany
            ? throw new ArrayFormatException(
                "Beside its numbers, each line has a word that may be a unit or a level. Say which with --factor-layout units or --factor-layout no-units.",
                open[0].Line
            )
            : open.Where((_, i) => haveCompany && (isEveryRow || isUnit[i] != false));
    }

    /// <summary>Whether a column runs A, B, C or X1, X2, X3.</summary>
    private static bool AreSymbols(List<FactorRow> rows, int column) =>
        rows.Count > 1
        && rows.Zip(rows.Skip(1))
            .All(pair =>
                pair.First[column] is { Length: 1 or 2 } one
                && pair.Second[column].Length == one.Length
                && pair.Second[column][^1] - one[^1] is 1 or 2
            );
}
