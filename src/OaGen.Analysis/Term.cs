namespace OaGen.Analysis;

/// <summary>A factor or an interaction, with its line of the analysis of variance.</summary>
public sealed class Term
{
    internal Term(ModelTerm source) => Source = source;

    /// <summary>The factor's name, "A:B" for an interaction, or "Time^2" for a square.</summary>
    public string Name => Source.Name;

    /// <summary>The number of independent comparisons among its levels.</summary>
    public int DegreesOfFreedom => Source.Width;

    /// <summary>
    /// What it adds to the model of all terms that do not contain it (Type II). For counts, a deviance.
    /// </summary>
    public double SumOfSquares { get; internal init; }

    /// <summary>The sum of squares for each degree of freedom.</summary>
    public double MeanSquare => SumOfSquares / DegreesOfFreedom;

    /// <summary>The mean square over the error's, or null where the runs give no estimate of the noise.</summary>
    public double? F { get; internal init; }

    /// <summary>The chance of so large an F from noise alone, or null with F.</summary>
    public double? P { get; internal init; }

    /// <summary>In a split plot, the degrees of freedom of the error that it is tested against; else null.</summary>
    public double? ErrorDegreesOfFreedom { get; internal init; }

    /// <summary>
    /// For one degree of freedom, the second level less the first, by least squares; else null. For an interaction it
    /// is the runs where both factors are high or both are low, less the others. For a slope it is the change over the
    /// whole range, and a square has none. For counts and logarithms it is on the scale of the fit.
    /// </summary>
    public double? Effect { get; internal init; }

    /// <summary>Whether P is under 0.05, or the effect is past Lenth's margin. Null where neither can tell.</summary>
    public bool? IsSignificant { get; internal init; }

    /// <summary>
    /// A factor's levels from low to high. An interaction has none, nor a number with over 32 values.
    /// </summary>
    public IReadOnlyList<LevelMean> Levels { get; internal init; } = [];

    internal ModelTerm Source { get; }
}

/// <summary>The results at one level of a factor.</summary>
public sealed class LevelMean
{
    internal LevelMean(string label, int runs, double mean) => (Label, Runs, Mean) = (label, runs, mean);

    /// <summary>The level as text, the same in every culture.</summary>
    public string Label { get; }

    /// <summary>The number of results.</summary>
    public int Runs { get; }

    /// <summary>Their plain mean.</summary>
    public double Mean { get; }
}

/// <summary>The error's line of the analysis of variance.</summary>
public sealed class ErrorTerm
{
    internal ErrorTerm(int degrees, double sum) => (DegreesOfFreedom, SumOfSquares) = (degrees, sum);

    /// <summary>The runs less the model's parameters.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The sum of the squared residuals.</summary>
    public double SumOfSquares { get; }

    /// <summary>The estimate of the noise's variance, or null with no degrees of freedom.</summary>
    public double? MeanSquare => DegreesOfFreedom > 0 ? SumOfSquares / DegreesOfFreedom : null;
}
