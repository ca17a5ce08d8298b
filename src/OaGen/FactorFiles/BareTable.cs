namespace OaGen.Studies;

/// <summary>
/// Reads a table with no heading. Each row is a name and its levels, perhaps after a number or a symbol, and perhaps
/// with a unit before or after the numbers.
/// </summary>
internal static class BareTable
{
    /// <summary>The reading without units and, if some words may be units, the one with them.</summary>
    public static IEnumerable<FactorReading> Readings(FactorLayout direction, List<FactorRow> lines, FactorLayout said)
    {
        bool isNumbered = HasNumbersOrSymbols(lines);
        List<FactorRow> rows = isNumbered ? lines.ConvertAll(line => line.With(line.Rest)) : lines;
        List<FactorRow> worded = rows.FindAll(row => UnitPlace(row) > 0);

        // If each line of numbers has a word, then all or none are units. Else each word goes by its spelling.
        bool isEveryRow = worded.Count > 1 && worded.Count == rows.Count(HasNumbers);
        if (!isEveryRow && !said.HasFlag(FactorLayout.Units))
        {
            worded = worded.FindAll(row => FactorWords.MayBeUnit(row[UnitPlace(row)]));
        }

        FactorLayout layout = direction | FactorLayout.NoHeading;
        List<FactorReading> readings = [new(worded.Count > 0 ? layout | FactorLayout.NoUnits : layout, rows)];
        if (worded.Count > 0)
        {
            readings.Add(WithUnits(layout | FactorLayout.Units, rows, worded));
        }

        if (isNumbered)
        {
            const string note = "Took the first column for numbers or symbols, and the second for the names.";
            readings.ForEach(reading => reading.Notes.Insert(0, note));
        }

        return readings;
    }

    /// <summary>Whether a word beside numbers can only be a unit, or several such words may be.</summary>
    public static bool HasUnits(List<FactorRow> lines)
    {
        int skipped = HasNumbersOrSymbols(lines) ? 1 : 0;
        string[] words =
        [
            .. from line in lines
            let row = line.With(line.Cells.Skip(skipped))
            where UnitPlace(row) > 0
            select row[UnitPlace(row)],
        ];
        return words.Any(FactorWords.IsUnit) || words.Count(FactorWords.MayBeUnit) > 1;
    }

    private static FactorReading WithUnits(FactorLayout layout, List<FactorRow> rows, List<FactorRow> worded)
    {
        Dictionary<FactorRow, int> places = worded.ToDictionary(row => row, UnitPlace);
        bool haveOwnColumn = places.Values.All(place => place == 1);
        string units = string.Join(", ", worded.Select(row => $"'{Wording.Excerpt(row[places[row]])}'"));
        return new(layout, rows.ConvertAll(WithoutUnit)) { Notes = { $"Took {units} for units, and not for levels." } };

        FactorRow WithoutUnit(FactorRow row)
        {
            if (places.TryGetValue(row, out int place))
            {
                return row.With(row.Cells.Where((cell, at) => at == 0 || (at != place && cell != "")));
            }

            return haveOwnColumn && row[1] is "" or "-" ? row.With(row.Cells.Where((_, at) => at != 1)) : row;
        }
    }

    /// <summary>The place of the one word that stands before or after a row's numbers, or 0.</summary>
    private static int UnitPlace(FactorRow row)
    {
        int[] words = [.. Enumerable.Range(0, row.Cells.Length).Where(at => at > 0 && row[at] != "" && !Label.IsNumber(row[at]))];
        if (words is not [int place] || row.Filled < 4 || (place != 1 && place != row.Cells.Length - 1))
        {
            return 0;
        }

        return FactorWords.IsSetting(row[place]) || row[place].All(c => char.IsPunctuation(c) && c != '%') ? 0 : place;
    }

    private static bool HasNumbers(FactorRow row) => row.Cells.Count(Label.IsNumber) > 1;

    /// <summary>Whether the rows start 1, 2, 3, or start A, B, C and then have a name before their numbers.</summary>
    private static bool HasNumbersOrSymbols(List<FactorRow> rows)
    {
        bool areNumbered = rows.Count > 1 && !rows.Where((row, i) => row[0].TrimEnd('.') != Invariant($"{i + 1}")).Any();
        List<FactorRow> numeric = rows.FindAll(HasNumbers);
        bool haveNames = 2 * numeric.Count >= rows.Count && numeric.TrueForAll(row => IsName(row[1]));
        return areNumbered || (LineShapes.AreSymbols(rows, 0) && haveNames);

        static bool IsName(string cell) => !Label.IsNumber(cell) && !FactorWords.IsSetting(cell) && !FactorWords.IsUnit(cell);
    }
}
