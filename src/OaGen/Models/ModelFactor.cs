namespace OaGen.Models;

/// <summary>
/// How a factor enters a model. Its <i>coordinate</i> in a run is its number scaled to ±1, or the index of its
/// category.
/// </summary>
internal sealed class ModelFactor
{
    private ModelFactor(string name, int levels, double[]? values) => (Name, Levels, Values) = (name, levels, values);

    public string Name { get; }

    public int Levels { get; }

    /// <summary>The number of each level in the user's units, or null for categories.</summary>
    public double[]? Values { get; }

    public bool IsNumeric => Values is not null;

    /// <summary>Whether it can be set to any number between its ends.</summary>
    public bool IsRange { get; private init; }

    /// <summary>The number that is scaled to −1.</summary>
    public double Low { get; private init; }

    /// <summary>The number that is scaled to 1.</summary>
    public double High { get; private init; }

    /// <summary>The number of columns of its main effect.</summary>
    public int Width => IsNumeric ? 1 : Levels - 1;

    /// <summary>Whether its square is more than a constant.</summary>
    public bool CanCurve => IsRange || (IsNumeric && Levels > 2);

    public static ModelFactor Categories(string name, int levels) => new(name, levels, null);

    /// <summary>
    /// A factor with these numbers for its levels, in any order. The least and greatest are its ends.
    /// </summary>
    public static ModelFactor Numbers(string name, double[] values) =>
        new(name, values.Length, values) { Low = values.Min(), High = values.Max() };

    /// <summary>A continuous factor. Its levels are the values that some runs have, or else its two ends.</summary>
    public static ModelFactor Range(string name, double low, double high, double[]? values = null) =>
        new(name, values?.Length ?? 2, values ?? [low, high])
        {
            IsRange = true,
            Low = low,
            High = high,
        };

    /// <summary>The coordinate of a number in the user's units. Halving first keeps huge numbers finite.</summary>
    public double Scale(double value) =>
        value == Low ? -1
        : value == High ? 1
        : (value - ((Low / 2) + (High / 2))) / ((High / 2) - (Low / 2));

    /// <summary>The number in the user's units that a coordinate stands for.</summary>
    public double Unscale(double coordinate) => (Low / 2 * (1 - coordinate)) + (High / 2 * (1 + coordinate));

    public double Coordinate(int level) => Values is null ? level : Scale(Values[level]);

    /// <summary>
    /// One column of its main effect. Categories sum to zero: the first is −1 in every column, and each other is 1 in
    /// its own.
    /// </summary>
    public double Column(double coordinate, int column) =>
        IsNumeric ? coordinate
        : coordinate == 0 ? -1
        : coordinate == column + 1 ? 1
        : 0;
}
