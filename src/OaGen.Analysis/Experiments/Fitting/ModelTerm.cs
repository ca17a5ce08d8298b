using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>
/// The columns of a term in the runs. A run is in one cell of the term, and the cell gives the columns' values, so the
/// model matrix is never written out.
/// </summary>
internal sealed class ModelTerm
{
    /// <summary>Up to this many combinations of levels each have a cell, whether or not they were run.</summary>
    private const int MostCombinations = 1 << 13;

    private readonly Basis basis;
    private readonly bool hasCellPerRun;
    private int[]? cells;
    private (int Column, double Value)[][]? codes;
    private bool? variesOnlyByPlot;

    public ModelTerm(Basis basis, Monomial monomial)
    {
        (this.basis, Monomial, Places) = (basis, monomial, [.. monomial.Factors.Distinct()]);
        Factors = Array.ConvertAll(Places, place => basis.Columns[place]);
        Width = monomial.Width(basis.Factors);
        long combinations = Factors.Aggregate(1L, (count, factor) => count * factor.Labels.Length);
        hasCellPerRun = combinations > Math.Max(MostCombinations, basis.Runs.Count);
        Combinations = hasCellPerRun ? basis.Runs.Count : (int)combinations;
    }

    public Monomial Monomial { get; }

    /// <summary>The places of its factors in the basis, each once.</summary>
    public int[] Places { get; }

    public FactorColumn[] Factors { get; }

    public string Name => Monomial.Name(basis.Factors);

    /// <summary>False for the block and the curvature, which are no part of a setting.</summary>
    public bool CanBeSet => Places[0] < basis.Runs.Factors.Length;

    public bool IsMain => Monomial.Factors.Length == 1;

    public bool IsSquare => Monomial.IsSquare;

    public bool IsInteraction => Places.Length == 2;

    /// <summary>Whether it has fewer columns than its levels would give it as categories.</summary>
    public bool IsCurve => Places.Any(place => basis.Factors[place].CanCurve);

    /// <summary>The number of columns, and so of degrees of freedom.</summary>
    public int Width { get; }

    /// <summary>The number of cells. One more, the last, holds the centre points.</summary>
    public int Combinations { get; }

    /// <summary>Each run's cell.</summary>
    public int[] Cells => cells ??= hasCellPerRun ? [.. Enumerable.Range(0, Combinations)] : FindCells();

    /// <summary>For each cell, the columns that are not zero.</summary>
    public (int Column, double Value)[][] Codes => codes ??= FindCodes();

    /// <summary>
    /// Whether the term stays the same within each whole plot, so that the error of single runs cannot test it.
    /// </summary>
    public bool VariesOnlyByPlot => variesOnlyByPlot ??= basis.Runs.IsSplitPlot() && IsFixedBy(basis.Runs.Plots!);

    /// <summary>Whether it divides the other term, as A does A:B and A^2.</summary>
    public bool IsWithin(ModelTerm other) => Monomial.IsWithin(other.Monomial);

    /// <summary>One of its columns at a point.</summary>
    public double Column(double[] point, int column)
    {
        foreach (int place in Places)
        {
            if (double.IsNaN(point[place]))
            {
                return basis.Factors[place].IsNumeric ? Averaged(point, place, column) : 0;
            }
        }

        return Monomial.Column(basis.Factors, point, column);
    }

    /// <summary>Each column's product with some values of the runs.</summary>
    public double[] Times(double[] values)
    {
        (int[] own, double[] sums, double[] products) = (Cells, new double[Combinations + 1], new double[Width]);
        for (int run = 0; run < own.Length; run++)
        {
            sums[own[run]] += values[run];
        }

        for (int cell = 0; cell < sums.Length; cell++)
        {
            foreach ((int column, double value) in Codes[cell])
            {
                products[column] += value * sums[cell];
            }
        }

        return products;
    }

    private double Averaged(double[] point, int place, int column)
    {
        (ModelFactor factor, double[] copy, double sum) = (basis.Factors[place], [.. point], 0);
        for (int level = 0; level < factor.Levels; level++)
        {
            copy[place] = factor.Coordinate(level);
            sum += Column(copy, column);
        }

        return sum / factor.Levels;
    }

    private bool IsFixedBy(FactorColumn groups)
    {
        var first = new (int, double)[]?[groups.Labels.Length];
        return Cells
            .Zip(groups.Levels)
            .All(run => (first[run.Second] ??= Codes[run.First]).SequenceEqual(Codes[run.First]));
    }

    private (int Column, double Value)[][] FindCodes()
    {
        var found = new (int, double)[Combinations + 1][];
        var point = new double[basis.Columns.Length];
        List<(int, double)> code = [];
        for (int cell = 0; cell < Combinations; cell++)
        {
            for (int i = Places.Length - 1, rest = cell; i >= 0; i--)
            {
                (rest, int level) = Math.DivRem(rest, Factors[i].Labels.Length);
                point[Places[i]] = basis.Coordinate(Places[i], hasCellPerRun ? Factors[i].Levels[cell] : level);
            }

            code.Clear();
            for (int column = 0; column < Width; column++)
            {
                if (Column(point, column) is not 0 and double value)
                {
                    code.Add((column, value));
                }
            }

            found[cell] = [.. code];
        }

        found[Combinations] = [];
        return found;
    }

    private int[] FindCells()
    {
        int centre = Combinations;
        var found = new int[basis.Runs.Count];
        foreach ((_, string[] labels, int[] levels) in Factors)
        {
            for (int run = 0; run < found.Length; run++)
            {
                bool isCentre = found[run] == centre || levels[run] == FactorColumn.Centre;
                found[run] = isCentre ? centre : (found[run] * labels.Length) + levels[run];
            }
        }

        return found;
    }
}
