using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>The test of a model against the scatter of repeated runs.</summary>
public sealed class LackOfFit
{
    internal LackOfFit(int degrees, double? f, double? p) => (DegreesOfFreedom, F, P) = (degrees, f, p);

    /// <summary>The number of different settings less the model's parameters.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>
    /// The mean square of what the model misses over that of the repeats, or null if they are all equal.
    /// </summary>
    public double? F { get; }

    /// <summary>The chance of so large an F if the model is right, or null with F.</summary>
    public double? P { get; }
}

/// <summary>What a model expects at one setting, in the units of the results.</summary>
public sealed class Prediction
{
    internal Prediction(double predicted, (double, double)? interval, (double, double)? ofRun) =>
        (Predicted, Interval, PredictionInterval) = (predicted, interval, ofRun);

    /// <inheritdoc cref="BestSetting.Predicted"/>
    public double Predicted { get; }

    /// <inheritdoc cref="BestSetting.Interval"/>
    public (double Low, double High)? Interval { get; }

    /// <inheritdoc cref="BestSetting.PredictionInterval"/>
    public (double Low, double High)? PredictionInterval { get; }

    /// <summary>
    /// False if the setting lies beyond the runs, where no interval allows for the model being wrong.
    /// </summary>
    public bool IsInside { get; internal init; } = true;

    internal Choice[] Choices { get; init; } = [];
}

/// <summary>The shape of a surface where it is level.</summary>
public enum StationaryKind
{
    /// <summary>It falls in every direction.</summary>
    Maximum,

    /// <summary>It rises in every direction.</summary>
    Minimum,

    /// <summary>It rises in some directions and falls in others.</summary>
    Saddle,
}

/// <summary>Where a quadratic surface is level. That may be far from the runs, and then means little.</summary>
public sealed class StationaryPoint
{
    internal StationaryPoint(StationaryKind kind, Placing setting, double predicted, bool isInside) =>
        (Kind, Setting, Predicted, IsInside) = (kind, setting, predicted, isInside);

    /// <summary>The shape there.</summary>
    public StationaryKind Kind { get; }

    /// <summary>Each factor that has a square, in the user's units, and any that the best setting holds.</summary>
    public IReadOnlyDictionary<string, string> Levels => Setting.Levels;

    /// <inheritdoc cref="BestSetting.Predicted"/>
    public double Predicted { get; }

    /// <summary>Whether it lies where the runs were.</summary>
    public bool IsInside { get; }

    internal Placing Setting { get; }
}

/// <summary>
/// The setting that best meets the goals of several responses, by Derringer and Suich's desirability.
/// </summary>
public sealed class Compromise
{
    internal Compromise(Placing setting, double desirability, (Wish Wish, Prediction There, double Scale)[] goals)
    {
        (Setting, Desirability, Goals) = (setting, desirability, goals);
        Predicted = goals.ToDictionary(goal => goal.Wish.Response, goal => goal.There.Predicted).AsReadOnly();
    }

    /// <inheritdoc cref="BestSetting.Levels"/>
    public IReadOnlyDictionary<string, string> Levels => Setting.Levels;

    /// <summary>The fitted value there of each response that has a goal.</summary>
    public IReadOnlyDictionary<string, double> Predicted { get; }

    /// <summary>From 0, where some goal is missed altogether, to 1, where all are fully met.</summary>
    public double Desirability { get; }

    internal Placing Setting { get; }

    internal (Wish Wish, Prediction There, double Scale)[] Goals { get; }
}
