namespace OaGen.Analysis;

/// <summary>
/// The columns of a factor or of an interaction in the model, coded so that its levels sum to zero. A run is in one
/// cell of the term, and the cell gives the columns' values, so the model matrix is never written out.
/// </summary>
internal sealed class ModelTerm
{
    private int[]? cells;
    private (int Column, int Sign)[][]? codes;

    public ModelTerm(FactorColumn[] factors, bool canBeSet = true) => (Factors, CanBeSet) = (factors, canBeSet);

    public FactorColumn[] Factors { get; }

    /// <summary>False for the block and the curvature, which are no part of a setting.</summary>
    public bool CanBeSet { get; }

    public string Name => string.Join(":", Factors.Select(factor => factor.Name));

    /// <summary>The number of columns, and so of degrees of freedom.</summary>
    public int Width => Factors.Aggregate(1, (width, factor) => width * (factor.Labels.Length - 1));

    /// <summary>The number of combinations of levels. One more cell, the last, holds the centre points.</summary>
    public int Combinations => Factors.Aggregate(1, (count, factor) => count * factor.Labels.Length);

    /// <summary>Each run's cell.</summary>
    public int[] Cells => cells ??= FindCells();

    /// <summary>For each cell, the columns that are not zero.</summary>
    public (int Column, int Sign)[][] Codes => codes ??= [.. Enumerable.Range(0, Combinations).Select(Code), []];

    /// <summary>Whether the other term has all of this one's factors, as A:B has A.</summary>
    public bool IsWithin(ModelTerm other) => Factors.All(other.Factors.Contains);

    /// <summary>
    /// Whether the term stays the same within each whole plot, so that the error of single runs cannot test it.
    /// </summary>
    public bool VariesOnlyByPlot(RunTable runs) =>
        runs.Plots is { } plots
        && plots.Labels.Length < runs.Count
        && plots.Levels.Zip(Cells).Distinct().Count() == plots.Labels.Length;

    /// <summary>The cell of a setting.</summary>
    public int CellOf(Func<FactorColumn, int> level) =>
        Factors.Aggregate(0, (cell, factor) => (cell * factor.Labels.Length) + level(factor));

    /// <summary>The first level is −1 in every column, and each other level is 1 in its own.</summary>
    private static IEnumerable<(int Column, int Sign)> Code(FactorColumn factor, int level) =>
        level == 0 ? Enumerable.Range(0, factor.Labels.Length - 1).Select(column => (column, -1)) : [(level - 1, 1)];

    private (int Column, int Sign)[] Code(int cell) =>
        Factors is [FactorColumn a, FactorColumn b]
            ?
            [
                .. from x in Code(a, cell / b.Labels.Length)
                from y in Code(b, cell % b.Labels.Length)
                select ((x.Column * (b.Labels.Length - 1)) + y.Column, x.Sign * y.Sign),
            ]
            : [.. Code(Factors[0], cell)];

    private int[] FindCells()
    {
        int centre = Combinations;
        var found = new int[Factors[0].Levels.Length];
        foreach (FactorColumn factor in Factors)
        {
            for (int run = 0; run < found.Length; run++)
            {
                bool isCentre = found[run] == centre || factor.Levels[run] == FactorColumn.Centre;
                found[run] = isCentre ? centre : (found[run] * factor.Labels.Length) + factor.Levels[run];
            }
        }

        return found;
    }
}
