namespace OaGen.Analysis;

/// <summary>
/// The levels with the best fitted value, interactions included, and averaged over the blocks and the noise factors.
/// It stays where the runs were, obeys the rules, and avoids what always failed.
/// </summary>
public sealed class BestSetting
{
    internal BestSetting(Placing setting) => Setting = setting;

    /// <summary>
    /// The label of the best level of each factor in the model, but for noise factors. Where the model takes a factor
    /// for a number, that may lie between the levels that were run.
    /// </summary>
    public IReadOnlyDictionary<string, string> Levels => Setting.Levels;

    /// <summary>The fitted value there.</summary>
    public double Predicted { get; internal init; }

    /// <summary>The 95% confidence interval of the mean there, or null with no estimate of the noise.</summary>
    public (double Low, double High)? Interval { get; internal init; }

    /// <summary>
    /// Where one confirming run should fall, with 95% confidence; null with no estimate of the noise, and for counts.
    /// </summary>
    public (double Low, double High)? PredictionInterval { get; internal init; }

    /// <summary>Whether some run had these levels.</summary>
    public bool WasRun { get; internal init; }

    internal Placing Setting { get; }

    /// <summary>How sure each choice is.</summary>
    internal Evidence[] Evidence { get; init; } = [];
}

/// <summary>How sure a factor's best level is, in words, with the level that may be as good.</summary>
internal sealed record Evidence(string Words, string? Rival = null);

/// <summary>A value for some factors, in their order.</summary>
/// <param name="Exact">With all digits.</param>
/// <param name="Shown">With those that a reader wants.</param>
/// <param name="AreNumbers">Whether the model takes each for a number.</param>
internal sealed record Placing(Choice[] Exact, Choice[] Shown, bool[] AreNumbers)
{
    public IReadOnlyDictionary<string, string> Levels { get; } =
        Exact.ToDictionary(choice => choice.Factor, choice => choice.Label).AsReadOnly();

    public static Placing Of(Basis basis, Choice[] exact, Choice[] shown) =>
        new(exact, shown, Array.ConvertAll(exact, choice => basis.IsNumber(basis.Place(choice.Factor))));
}
