namespace OaGen.Analysis;

/// <summary>
/// The levels with the best fitted value, interactions included, and averaged over the blocks and the noise factors.
/// </summary>
public sealed class BestSetting
{
    internal BestSetting((string Factor, string Label)[] choices)
    {
        Choices = choices;
        Levels = choices.ToDictionary(choice => choice.Factor, choice => choice.Label).AsReadOnly();
    }

    /// <summary>The label of the best level of each factor in the model, but for noise factors.</summary>
    public IReadOnlyDictionary<string, string> Levels { get; }

    /// <summary>The fitted value there.</summary>
    public double Predicted { get; internal init; }

    /// <summary>The 95% confidence interval of the mean there, or null with no estimate of the noise.</summary>
    public (double Low, double High)? Interval { get; internal init; }

    /// <summary>
    /// Where one confirming run should fall, with 95% confidence; null with no estimate of the noise.
    /// </summary>
    public (double Low, double High)? PredictionInterval { get; internal init; }

    /// <summary>Whether some run had these levels.</summary>
    public bool WasRun { get; internal init; }

    /// <summary>The levels in the order of the factors.</summary>
    internal (string Factor, string Label)[] Choices { get; }
}
