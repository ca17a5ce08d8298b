namespace OaGen.Analysis;

/// <summary>What an experiment says about one response.</summary>
public class ExperimentAnalysis
{
    internal ExperimentAnalysis(Findings findings) => Findings = findings;

    /// <summary>The name of the response.</summary>
    public string Name => Findings.Name;

    /// <summary>The number of runs that have a result.</summary>
    public int Runs => Findings.Runs.Count;

    /// <summary>The mean of the results.</summary>
    public double Mean => Findings.Mean;

    /// <summary>
    /// The factors, interactions and squares, and then <c>Block</c> and <c>Curvature</c>. None is pooled.
    /// </summary>
    public IReadOnlyList<Term> Terms => Findings.Terms;

    /// <summary>What the model leaves unexplained: pure error and lack of fit.</summary>
    public ErrorTerm Error => Findings.Error;

    /// <summary>
    /// Lenth's margins, where every term has one degree of freedom and the error has none; else null.
    /// </summary>
    public LenthMargins? Lenth => Findings.Lenth;

    /// <summary>The setting with the best fitted value, or null unless the goal is larger or smaller.</summary>
    public BestSetting? Best => Findings.Best;

    /// <summary>
    /// The share of the variation, or for counts of the deviance, that the model explains. Null if there is none.
    /// </summary>
    public double? RSquared => Findings.Total > 0 ? Math.Max(0, 1 - (Error.SumOfSquares / Findings.Total)) : null;

    /// <summary>The test of the model against repeated runs, or null where they leave no room for one.</summary>
    public LackOfFit? LackOfFit => Findings.LackOfFit;

    /// <summary>
    /// For counts and proportions, the variance over what counting alone would give (Pearson's); else null. Where it is
    /// above 1, tests and intervals allow for it.
    /// </summary>
    public double? Dispersion => (Findings.Fit as CountFit)?.Dispersion;

    /// <summary>Where the surface is level, or null unless the model has squares and one such point.</summary>
    public StationaryPoint? Stationary => Findings.Stationary;

    /// <summary>The fitted model in the user's units, or null unless it takes numbers for numbers.</summary>
    public string? Equation => Equations.Of(Findings);

    /// <summary>
    /// The analysis to go by, if no model was asked for and the results call for a term that this one lacks; else null.
    /// The conclusion, the text and the report lead with it.
    /// </summary>
    public ExperimentAnalysis? Better => Findings.Better is { } better ? new(better) : null;

    /// <summary>What limits the trust that the figures deserve.</summary>
    public IReadOnlyList<string> Warnings => Findings.Warnings;

    /// <summary>Any check that failed, which terms matter and how to set them, in a few sentences.</summary>
    public string Conclusion => Conclusions.Of(this);

    internal Findings Findings { get; }

    /// <summary>The term of a factor, or of an interaction such as "A:B".</summary>
    /// <exception cref="KeyNotFoundException">The model has no such term.</exception>
    public Term this[string name] =>
        Terms.FirstOrDefault(term => term.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no term {name}. The terms are {Wording.List(Terms.Select(term => term.Name))}."
        );

    /// <summary>What this model expects at a setting: <c>Predict(("Time", 85), ("Flour", "rye"))</c>.</summary>
    /// <param name="setting">
    /// A value for each factor of the model. A noise factor that has none is averaged over.
    /// </param>
    /// <exception cref="AnalysisException">A factor is missing, or has a value that the model cannot take.</exception>
    public Prediction Predict(params (string Factor, object? Level)[] setting) =>
        Predictions.At(
            Findings.Surface,
            Findings.Region,
            Array.ConvertAll(Guard.NotNull(setting), each =>
                new Choice(Guard.NotNull(each.Factor), Label.Of(each.Level), Label.Value(Label.Of(each.Level)))
            ),
            "The setting"
        );

    /// <summary>The page of <c>oagen analyze -o</c>: HTML with plots, no script and nothing to fetch.</summary>
    public string ToHtml() => new AnalysisReport(this).ToHtml();

    /// <summary>The figures as <c>oagen analyze --json</c> writes them.</summary>
    public string ToJson() => new AnalysisReport(this).ToJson();

    /// <summary>The conclusion, the tables and the warnings, as plain text.</summary>
    public override string ToString() => PlainText.Of([Conclusion], Tables.Of(this), Findings.Leading.Warnings);
}

/// <summary>What an experiment on trials of type <typeparamref name="T"/> says about one response.</summary>
public sealed class ExperimentAnalysis<T> : ExperimentAnalysis
{
    private readonly Func<BestSetting, T> create;

    internal ExperimentAnalysis(Findings findings, Func<BestSetting, T> create)
        : base(findings) => this.create = create;

    /// <inheritdoc cref="ExperimentAnalysis.Better"/>
    public new ExperimentAnalysis<T>? Better => Findings.Better is { } better ? new(better, create) : null;

    /// <summary>
    /// <see cref="ExperimentAnalysis.Best"/> as a trial, to confirm by running it. A pooled factor has its first level,
    /// and a whole number is rounded. Where there is a <see cref="Better"/> analysis, take that one's.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The goal is neither larger nor smaller, or the setting was never run and the type changes the values it is
    /// given.
    /// </exception>
    public T BestTrial =>
        create(Best ?? throw new InvalidOperationException("There is no best trial unless Goal is Larger or Smaller."));
}
