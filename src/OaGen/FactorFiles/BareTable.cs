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
        List<FactorRow> rows = isNumbered ? lines.ConvertAll(line => line.Without(0)) : lines;
        List<FactorRow> worded = rows.FindAll(row => UnitPlace(row) > 0);

        // If each line of numbers has a word, then all or none are units. Else each word goes by its spelling.
        bool isEveryRow = worded.Count > 1 && worded.Count == rows.Count(HasNumbers);
        if (!isEveryRow && !said.HasFlag(FactorLayout.Units))
        {
            worded = worded.FindAll(row => FactorWords.MayBeUnit(row[UnitPlace(row)]));
        }

        var plain = new FactorReading(direction | FactorLayout.NoHeading, rows);
        if (isNumbered)
        {
            plain.Notes.Add("Took the first column for numbers or symbols, and the second for the names.");
        }

        if (worded.Count == 0)
        {
            return [plain];
        }

        string[] words = [.. worded.Select(row => row[UnitPlace(row)])];
        string units = string.Join(", ", words.Select(word => $"'{Wording.Excerpt(word)}'"));
        bool hasUnits = words.Any(FactorWords.IsUnit) || words.Count(FactorWords.MayBeUnit) > 1;
        var stripped = new FactorReading(plain.Layout | FactorLayout.Units, WithoutUnits(rows, worded));
        stripped.Notes.AddRange([.. plain.Notes, $"Took {units} for units, and not for levels."]);
        return [plain with { Layout = plain.Layout | FactorLayout.NoUnits, HasUnits = hasUnits }, stripped];
    }

    private static List<FactorRow> WithoutUnits(List<FactorRow> rows, List<FactorRow> worded)
    {
        Dictionary<FactorRow, int> places = worded.ToDictionary(row => row, UnitPlace);
        bool standFirst = places.Values.All(place => place == 1);
        return rows.ConvertAll(row =>
        {
            if (places.TryGetValue(row, out int place))
            {
                return row.With(row.Cells.Where((cell, at) => at == 0 || (at != place && cell != "")));
            }

            // In the place of the others' units may stand a dash, or the unit of levels such as "ca. 5".
            place = standFirst ? 1 : row.Cells.Length - 1;
            bool isBlank = row[place] is "" or "-" && (standFirst || !row.Cells.Contains("+"));
            bool isUnit = FactorWords.IsUnit(row[place]) && row.Rest.Count(FactorWords.MayBeUnit) == 1;
            return row.Cells.Length > 3 && (isBlank || isUnit) ? row.Without(place) : row;
        });
    }

    /// <summary>The place of the one word that stands before or after a row's numbers, or 0.</summary>
    private static int UnitPlace(FactorRow row)
    {
        int place = row[1] == "" || Label.IsNumber(row[1]) ? row.Cells.Length - 1 : 1;
        bool isAlone = row.Filled > 3 && row.Rest.Count(cell => cell != "" && !Label.IsNumber(cell)) == 1;
        bool isWord = !Label.IsNumber(row[place]) && row[place].Any(c => !char.IsPunctuation(c) || c == '%');
        return isAlone && isWord && !FactorWords.IsSetting(row[place]) ? place : 0;
    }

    private static bool HasNumbers(FactorRow row) => row.Cells.Count(Label.IsNumber) > 1;

    /// <summary>Whether the rows start 1, 2, 3, or start A, B, C and then have a name before their numbers.</summary>
    private static bool HasNumbersOrSymbols(List<FactorRow> rows)
    {
        bool areNumbered = !rows.Where((row, i) => Label.Value(row[0]) != i + 1).Any();
        List<FactorRow> numeric = rows.FindAll(HasNumbers);
        bool haveNames = 2 * numeric.Count >= rows.Count && numeric.TrueForAll(row => IsName(row[1]));
        return (areNumbered && rows.Count > 1) || (LineShapes.AreSymbols(rows, 0) && haveNames);

        static bool IsName(string cell) =>
            !Label.IsNumber(cell) && !FactorWords.IsSetting(cell) && !FactorWords.IsUnit(cell);
    }
}
