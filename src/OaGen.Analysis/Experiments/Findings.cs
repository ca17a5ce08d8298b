namespace OaGen.Analysis;

/// <summary>All that an analysis found, with what the plots need beside what is public.</summary>
internal sealed record Findings
{
    public string Name => Outcome.Name;

    /// <summary>What the user asked for.</summary>
    public required AnalysisOptions Options { get; init; }

    public required Goal Goal { get; init; }

    /// <summary>Whether a target is wanted. A signal-to-noise ratio's own goal is then still the largest.</summary>
    public bool IsNominal => Options.Goal == Goal.Nominal && Goal == Goal.Larger;

    /// <summary>Whether the user or the study named a kind of model, and so said that numbers are numbers.</summary>
    public required bool IsAsked { get; init; }

    public required Surface Surface { get; init; }

    public required Region Region { get; init; }

    public Model Model => Surface.Model;

    public Fit Fit => Surface.Fit;

    public ScaledResponse Outcome => Surface.Outcome;

    /// <summary>The runs that have a result.</summary>
    public RunTable Runs => Surface.Basis.Runs;

    public double[] Results => Outcome.Shown.Values;

    public required double Mean { get; init; }

    /// <summary>The sum of squares about the mean on the scale of the fit, or for counts the deviance.</summary>
    public required double Total { get; init; }

    /// <summary>The size that sets the decimals that are printed: the noise's, or else the results' spread.</summary>
    public required double Scale { get; init; }

    /// <summary>The same for effects, which are on the scale of the fit.</summary>
    public double EffectScale => Outcome.Scale == ResponseScale.Plain ? Scale : 0.1;

    public required IReadOnlyList<Term> Terms { get; init; }

    public ErrorTerm Error => Fit.Error;

    public LenthMargins? Lenth { get; init; }

    public LackOfFit? LackOfFit { get; init; }

    public BestSetting? Best { get; init; }

    public StationaryPoint? Stationary { get; init; }

    public Prediction[]? Predictions { get; init; }

    /// <summary>The findings of the model that auto chose, where this one lacks a term of that.</summary>
    public Findings? Better { get; init; }

    /// <summary>The findings to go by.</summary>
    public Findings Leading => Better ?? this;

    /// <summary>The checks that the model failed, which its conclusion must say first.</summary>
    public Fault[] Faults { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether some effect cannot be told from an interaction that the model lacks.</summary>
    public bool IsAliased { get; init; }

    /// <summary>The noise factors among the runs' factors, in words, or null.</summary>
    public string? Noise =>
        Runs.Factors.Any(Runs.IsNoise)
            ? Wording.List(Runs.Factors.Where(Runs.IsNoise).Select(each => each.Name))
            : null;

    /// <summary>The term of the centre points, if there is one.</summary>
    public Term? Curvature => Terms.FirstOrDefault(term => term.Source.Factors[0] == Runs.Curvature);

    /// <summary>Each run's fitted value on the scale of the fit, with no origin.</summary>
    public double[] FittedOffsets() => Fit.Equations.Times(Fit.Coefficients);
}

/// <summary>A check that a model failed.</summary>
/// <param name="Kind">Which one.</param>
/// <param name="Short">A sentence for the conclusion.</param>
/// <param name="Advice">What the warning adds to that.</param>
internal sealed record Fault(FaultKind Kind, string Short, string Advice)
{
    public string Warning => Wording.Printable($"{Short} {Advice}");
}

internal enum FaultKind
{
    MissingTerms,
    LackOfFit,
    Impossible,
    WantsLogarithm,
    UnevenSpread,
    FailedRuns,
    Separation,
}
