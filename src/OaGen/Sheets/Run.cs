namespace OaGen.Studies;

/// <summary>One row of a sheet: its factors' levels, its bookkeeping, and its results so far.</summary>
public sealed class Run
{
    private readonly string[] headings;

    internal Run(RunSheet sheet, Cell[] cells) => (Sheet, headings, Cells) = (sheet, sheet.Grid.Headings, cells);

    internal RunSheet Sheet { get; }

    internal Cell[] Cells { get; }

    /// <summary>The text in the column of this heading. It is empty for a result that is still to come.</summary>
    /// <exception cref="KeyNotFoundException">The sheet has no such column.</exception>
    public string this[string column] => At(column).ToString();

    /// <summary>The number in the column of this heading, or NaN if the cell is empty.</summary>
    /// <exception cref="KeyNotFoundException">The sheet has no such column.</exception>
    /// <exception cref="FormatException">The cell holds text.</exception>
    public double Number(string column) =>
        At(column) is { Text.Length: > 0, Number: double.NaN } text
            ? throw new FormatException($"{column} is '{Wording.Excerpt(text.Text)}', which is no number.")
            : At(column).Number;

    /// <summary>Each heading with its cell.</summary>
    public override string ToString() => string.Join(", ", headings.Zip(Cells, (name, cell) => $"{name}={cell}"));

    private Cell At(string column) =>
        Array.IndexOf(headings, Guard.NotNull(column)) is >= 0 and int place
            ? Cells[place]
            : throw new KeyNotFoundException(
                $"The sheet has no column \"{Wording.Excerpt(column)}\". It has {FactorTerms.List(headings)}."
            );
}
