using OaGen.Models;

namespace OaGen.Analysis;

/// <summary>
/// The runs as models see them: each column as numbers or as categories, and the terms that can be made of them.
/// A <i>point</i> has a <see cref="ModelFactor">coordinate</see> for each column, or NaN to average over it.
/// </summary>
internal sealed class Basis
{
    private readonly Dictionary<string, ModelTerm> terms = [];

    /// <param name="runs">The runs that have a result.</param>
    /// <param name="hasSlopes">False where every level has an effect of its own.</param>
    /// <param name="categorical">The factors whose numbers are only names.</param>
    public Basis(RunTable runs, bool hasSlopes, IReadOnlySet<string> categorical)
    {
        (Runs, HasSlopes, Categorical) = (runs, hasSlopes, categorical);
        Columns = [.. runs.Factors, .. new[] { runs.Block, runs.Curvature }.OfType<FactorColumn>()];

        // For two levels, a slope and an effect are one and the same column.
        Factors =
        [
            .. Columns.Select(
                (column, place) =>
                    place < runs.Factors.Length
                    && column.Values is { Length: > 1 } values
                    && (hasSlopes || values.Length == 2)
                    && !categorical.Contains(column.Name)
                        ? ModelFactor.Numbers(column.Name, values)
                        : ModelFactor.Categories(column.Name, column.Labels.Length)
            ),
        ];
    }

    public RunTable Runs { get; }

    public bool HasSlopes { get; }

    public IReadOnlySet<string> Categorical { get; }

    /// <summary>The factors, and then the block and the curvature if there are any.</summary>
    public FactorColumn[] Columns { get; }

    public ModelFactor[] Factors { get; }

    /// <summary>The places of the factors, without the block and the curvature.</summary>
    public IEnumerable<int> Places => Enumerable.Range(0, Runs.Factors.Length);

    /// <summary>The blocks of XᵀX that fits have made so far, for the fits that follow.</summary>
    public Dictionary<(ModelTerm, ModelTerm), double[]> Products { get; } = [];

    /// <summary>The product of the factors at these places. It is the same object for the same name.</summary>
    public ModelTerm Term(params int[] places)
    {
        string key = string.Join(",", places);
        return terms.TryGetValue(key, out ModelTerm? term) ? term : terms[key] = new(this, new Monomial(places));
    }

    public int Place(string name) => Array.FindIndex(Runs.Factors, factor => factor.Name == name);

    /// <summary>Whether the model, and not only the sheet, takes a factor for a number.</summary>
    public bool IsNumber(int place) => HasSlopes && Factors[place].IsNumeric;

    public bool HasCentre(int place) => Columns[place].Whole is not null;

    public double Coordinate(int place, int level) =>
        level != FactorColumn.Centre ? Factors[place].Coordinate(level)
        : Factors[place].IsNumeric ? 0
        : double.NaN;

    public double[] PointOf(int run) => [.. Columns.Select((column, place) => Coordinate(place, column.Levels[run]))];

    /// <summary>The point that averages over every column, but lies at a corner and not at the centre.</summary>
    public double[] Average() => Array.ConvertAll(Columns, column => column == Runs.Curvature ? 0 : double.NaN);
}
