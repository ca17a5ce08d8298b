namespace OaGen.Formats;

/// <summary>
/// Turns a square matrix of signs into the two-level array that it stands for if it is a Hadamard matrix.
/// </summary>
internal static class SignMatrix
{
    /// <summary>
    /// Negates rows until the first column is all plus, and returns the factors without it. Other tables are left
    /// alone.
    /// </summary>
    public static Column[] Normalize(RawTable table, Column[] factors, bool keepFirst)
    {
        Column[] square = keepFirst ? Array.FindAll(table.Columns, column => column.Filled > 0) : factors;
        int runs = table.Rows.Count;
        if (square.Length != runs || runs < 2 || square.Any(column => !column.IsFull) || !IsSigns(square))
        {
            return factors;
        }

        int negated = table.Rows.Count(IsNegative);
        table.Rows = [.. table.Rows.Select(row => IsNegative(row) ? row.With(square, at => Negate(row[at])) : row)];
        string change = $"negated {Wording.Count(negated, "row")} to make column {square[0]} constant";
        table.Notes.Add(Note.Converted($"Read as a Hadamard matrix: {change}{(keepFirst ? "" : ", and dropped it")}."));
        return [.. factors.Skip(keepFirst ? 0 : 1).Select(column => table.Columns[column.Index])];

        bool IsNegative(Row row) => row[square[0].Index] is Vocabulary.Minus or Vocabulary.MinusOne;
    }

    /// <summary>
    /// Whether the cells are signs, some of them minus. One stray is let through, for the verifier to point at.
    /// </summary>
    private static bool IsSigns(Column[] square) =>
        square.Any(column => column.Words.Any(word => word is Vocabulary.Minus or Vocabulary.MinusOne))
        && square.Sum(column => column.Counts.Where((_, i) => Negate(column.Words[i]) == column.Words[i]).Sum())
            <= (square.Length < 4 ? 0 : 1);

    private static int Negate(int word) =>
        word switch
        {
            Vocabulary.Minus => Vocabulary.Plus,
            Vocabulary.Plus => Vocabulary.Minus,
            Vocabulary.MinusOne => 1,
            1 => Vocabulary.MinusOne,
            _ => word,
        };
}
