namespace OaGen.Recipes.Steps;

/// <summary>
/// A two-level table that a search found, column by column. A column is x and then one hexadecimal digit for every four
/// runs, with the earliest run as the highest bit.
/// </summary>
internal static class Bits
{
    private const string Digits = "0123456789abcdef";

    public static Construction Entry { get; } = new("bits", "x0f, x33, ...", Parse);

    /// <summary>The table's runs must be a multiple of 4.</summary>
    public static Step Of(DesignMatrix table) =>
        Of([.. Enumerable.Range(0, table.Factors).Select(column => Word(table, column))]);

    private static string Word(DesignMatrix table, int column)
    {
        var digits = new int[table.Runs / 4];
        for (int run = 0; run < table.Runs; run++)
        {
            digits[run / 4] = (2 * digits[run / 4]) + table.At(run, column);
        }

        return "x" + string.Concat(digits.Select(digit => Digits[digit]));
    }

    private static Step Of(List<string> words)
    {
        int runs = 4 * (words[0].Length - 1);
        return new Step(
            "bits",
            [.. words],
            runs,
            Profile.Of(2, words.Count),
            "A two-level table, as written.",
            (builder, columns) => builder.Fill(runs, columns.Length, (run, i) => Level(words[columns[i]], run))
        );
    }

    private static int Level(string word, int run) => (Digits.IndexOf(word[1 + (run / 4)]) >> (3 - (run % 4))) & 1;

    private static Step Parse(Call call)
    {
        List<string> words = [];
        do
        {
            string word = call.Word();
            words.Add(word);
            call.Require(
                word is ['x', _, ..] && word.Length == words[0].Length && word.Skip(1).All(Digits.Contains),
                "each column must be x and then equally many of the digits 0 to 9 and a to f"
            );
        } while (call.HasMore);

        return Of(words);
    }
}
