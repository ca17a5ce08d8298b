namespace OaGen.Studies;

/// <summary>One row of a factor file or, where the factors stand in columns, one column.</summary>
internal sealed class FactorRow(int line, IEnumerable<string> cells)
{
    public int Line => line;

    /// <summary>The cells up to the last that is filled.</summary>
    public string[] Cells { get; } = [.. cells.Reverse().SkipWhile(string.IsNullOrEmpty).Reverse()];

    /// <summary>The cells after the first.</summary>
    public IEnumerable<string> Rest => Cells.Skip(1);

    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The first cell that holds something.</summary>
    public string Lead => Array.Find(Cells, cell => cell.Length > 0) ?? "";

    /// <summary>The row, read as if it were a heading.</summary>
    public HeadingRow Heading => field ??= new HeadingRow(Cells);

    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public FactorRow With(IEnumerable<string> others) => new(line, others);

    public FactorRow Without(int column) => With(Cells.Where((_, at) => at != column));

    public override string ToString() => string.Join(" ", Cells).Trim();
}
