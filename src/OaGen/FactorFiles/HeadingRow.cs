namespace OaGen.Studies;

/// <summary>Whether a row's own words make it the heading of a table with a factor in each further row.</summary>
internal sealed class HeadingRow
{
    /// <summary>
    /// The first sign that holds gives the verdict. The last three are unsure, since "Safety factor,low,high" and
    /// "Difficulty,Level 1,Level 2" are factors as well as headings.
    /// </summary>
    private static readonly (Func<HeadingRow, bool> Holds, bool IsSure, string Reason)[] Signs =
    [
        (row => row.NamesFactors && (row.name == 0 || row.levels > 0), true, "it calls a column the factors"),
        (row => row.Name is { IsOnlyName: true } && row.HasLevelWords, true, "it heads names and levels"),
        (row => row.Name is not null && row.HasLevelWords && row.HasOther, true, "it heads names, levels and more"),
        (row => row.Name is not null && row.levels > 1 && row.HasLaterOther, true, "it heads names, codes and more"),
        (row => row.NumbersLevels && (row.Name is not null || row.HasOther), true, "it numbers the levels"),
        (row => row.cells[0].Length == 0 && row.levels == row.filled.Length, true, "it has only levels' names"),
        (row => row.IsKnown && row.levels > 1 && row.HasLevelWords && row.HasLaterOther, true, "its words are known"),
        (row => row.Name is { IsOnlyName: true } && row.HasOnlyLevels, false, "it has the names of levels"),
        (row => row.IsKnown && row.NumbersLevels, false, "it numbers levels"),
        (row => row.IsKnown && row.HasLevelWords && row.Name?.Has(Meaning.Factor) == true, false, "it says 'factor'"),
    ];

    private readonly string[] cells;
    private readonly HeadingCell[] filled = [];

    /// <summary>The place among the filled cells of the one that may head the names, or −1.</summary>
    private readonly int name = -1;

    /// <summary>How many cells after that one may head levels.</summary>
    private readonly int levels;

    public HeadingRow(string[] cells)
    {
        this.cells = cells;
        if (cells.Count(cell => cell.Length > 0) < 2 || cells.Any(IsMeasure))
        {
            return;
        }

        filled = [.. cells.Where(cell => cell.Length > 0).Select(cell => new HeadingCell(cell))];
        name = Array.FindIndex(filled, cell => cell.Kind == HeadingKind.Name || cell.Has(Meaning.Name));
        levels = filled.Skip(name + 1).Count(cell => cell.IsLevel);
        (_, IsSure, Reason) = Array.Find(Signs, sign => sign.Holds(this));
    }

    public bool IsSure { get; }

    /// <summary>Why the row may be a heading, or null if it is none.</summary>
    public string? Reason { get; }

    /// <summary>Whether it surely heads several columns of levels, as "Parameter,Value" does not.</summary>
    public bool HeadsSeveralLevels => IsSure && filled.Count(cell => cell.IsLevel) > 1;

    private HeadingCell? Name => name < 0 ? null : filled[name];

    private bool NamesFactors => Name is { NamesFactors: true };

    private bool IsKnown => filled.Skip(1).All(cell => cell.Kind != HeadingKind.Unknown);

    private bool HasLevelWords => filled.Skip(1).Any(cell => cell.IsLevel && !HeadingCell.IsCode(cell.Text));

    private bool HasOnlyLevels => filled.Skip(1).All(cell => cell.IsOnlyLevel);

    private bool NumbersLevels => filled.Skip(1).Count(cell => cell.IsNumberedLevel) > 1;

    private bool HasOther => filled.Any(cell => cell.Kind == HeadingKind.Other);

    /// <summary>In the first cell, "Type" may be a factor's name.</summary>
    private bool HasLaterOther => filled.Skip(cells[0].Length > 0 ? 1 : 0).Any(cell => cell.Kind == HeadingKind.Other);

    private static bool IsMeasure(string cell) => Label.IsNumber(cell) && !HeadingCell.IsCode(cell);
}
