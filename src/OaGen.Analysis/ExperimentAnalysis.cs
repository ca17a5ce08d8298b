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

    /// <summary>The factors, then the interactions, then <c>Block</c> and <c>Curvature</c>. None is pooled.</summary>
    public IReadOnlyList<Term> Terms => Findings.Terms;

    /// <summary>What the model leaves unexplained: pure error and lack of fit.</summary>
    public ErrorTerm Error => Findings.Error;

    /// <summary>
    /// Lenth's margins, where every term has one degree of freedom and the error has none; else null.
    /// </summary>
    public LenthMargins? Lenth => Findings.Lenth;

    /// <summary>The setting with the best fitted value, or null unless the goal is larger or smaller.</summary>
    public BestSetting? Best => Findings.Best;

    /// <summary>What limits the trust that the figures deserve.</summary>
    public IReadOnlyList<string> Warnings => Findings.Warnings;

    /// <summary>Which terms matter and how to set them, in a sentence or two.</summary>
    public string Conclusion => Conclusions.Of(this);

    internal Findings Findings { get; }

    /// <summary>The term of a factor, or of an interaction such as "A:B".</summary>
    /// <exception cref="KeyNotFoundException">The model has no such term.</exception>
    public Term this[string name] =>
        Terms.FirstOrDefault(term => term.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no term {name}. The terms are {Wording.List(Terms.Select(term => term.Name))}."
        );

    /// <summary>The page of <c>oagen analyze -o</c>: HTML with plots, no script and nothing to fetch.</summary>
    public string ToHtml() => new AnalysisReport(this).ToHtml();

    /// <summary>The figures as <c>oagen analyze --json</c> writes them.</summary>
    public string ToJson() => new AnalysisReport(this).ToJson();

    /// <summary>The conclusion, the tables and the warnings, as plain text.</summary>
    public override string ToString() => PlainText.Of([Conclusion], Tables.Of(this), Warnings);
}

/// <summary>What an experiment on trials of type <typeparamref name="T"/> says about one response.</summary>
public sealed class ExperimentAnalysis<T> : ExperimentAnalysis
{
    private readonly Func<BestSetting, T> create;

    internal ExperimentAnalysis(Findings findings, Func<BestSetting, T> create)
        : base(findings) => this.create = create;

    /// <summary>The best setting as a trial, to confirm by running it. A pooled factor has its first level.</summary>
    /// <exception cref="InvalidOperationException">
    /// The goal is neither larger nor smaller, or the setting was never run and the type changes the values it is given.
    /// </exception>
    public T BestTrial =>
        create(Best ?? throw new InvalidOperationException("There is no best trial unless Goal is Larger or Smaller."));
}
