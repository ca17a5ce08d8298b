using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>
/// The analyses of several responses as one text, JSON object or HTML page, as <c>oagen analyze</c> writes them.
/// <see cref="Analyze.Report"/> makes one of a sheet.
/// </summary>
public sealed class AnalysisReport
{
    /// <summary>A report on the responses of an experiment, in this order.</summary>
    /// <exception cref="ArgumentException">No analysis is given, or one is null.</exception>
    public AnalysisReport(params ExperimentAnalysis[] analyses)
        : this(Checked(analyses), []) { }

    /// <summary>A report on the responses of a simulation, in this order.</summary>
    /// <exception cref="ArgumentException">No analysis is given, or one is null.</exception>
    public AnalysisReport(params SimulationAnalysis[] analyses)
        : this([], Checked(analyses)) { }

    private AnalysisReport(ExperimentAnalysis[] experiments, SimulationAnalysis[] simulations)
    {
        (Experiments, Simulations) = (experiments.AsReadOnly(), simulations.AsReadOnly());
        (string Name, RunTable Runs, IReadOnlyList<string> Warnings)[] all =
        [
            .. experiments.Select(each => (each.Name, each.Findings.Runs, each.Findings.Leading.Warnings)),
            .. simulations.Select(each => (each.Name, each.Points, each.Warnings)),
        ];
        Source = Wording.List(Once(all.Select(each => each.Runs.Source ?? each.Name)));
        Shown = Once(all.SelectMany(each => each.Runs.Warnings.Concat(each.Warnings)));
        Warnings = Once([
            .. all.SelectMany(each => each.Runs.Warnings),
            .. experiments.SelectMany(each => each.Warnings),
            .. Shown,
        ]);
        Notes = Once(all.SelectMany(each => each.Runs.Notes));

        static string[] Once(IEnumerable<string> lines) => [.. lines.Select(Wording.Printable).Distinct()];
    }

    /// <summary>The analyses, if they are an experiment's.</summary>
    public IReadOnlyList<ExperimentAnalysis> Experiments { get; }

    /// <summary>The analyses, if they are a simulation's.</summary>
    public IReadOnlyList<SimulationAnalysis> Simulations { get; }

    /// <summary>The doubts about the sheet, and then those of the analyses, each once.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// The setting that best meets the <see cref="AnalysisOptions.Goals"/>, or null if they ask for none.
    /// </summary>
    public Compromise? Compromise { get; internal init; }

    /// <summary>What was skipped or converted in reading the sheet.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What was analysed: the name of the file, or else those of the responses.</summary>
    internal string Source { get; }

    /// <summary>The warnings without those of a model that has given way to a better one.</summary>
    internal IReadOnlyList<string> Shown { get; }

    internal IEnumerable<string> Conclusions =>
        [
            .. Compromise is null ? [] : new[] { Analysis.Conclusions.Of(Compromise) },
            .. Experiments.Select(each => each.Conclusion),
            .. Simulations.Select(each => each.Conclusion),
        ];

    /// <summary>One HTML page with plots. It has no script and nothing to fetch.</summary>
    public string ToHtml() => HtmlReport.Of(this) + "\n";

    /// <summary>One JSON object, with the members <c>responses</c>, <c>warnings</c> and <c>notes</c>.</summary>
    public string ToJson() => JsonReport.Of(this) + "\n";

    /// <summary>The conclusions, the tables and the warnings, as plain text.</summary>
    public override string ToString() => Text(Shown);

    internal string Text(IEnumerable<string> warnings) =>
        PlainText.Of(
            Conclusions,
            [
                .. SettingTables.Of(Compromise),
                .. Experiments.SelectMany(Tables.Of),
                .. Simulations.SelectMany(SimulationTables.Of),
            ],
            warnings
        );

    private static T[] Checked<T>(T[] analyses) =>
        Guard.NotNull(analyses).Length > 0 && analyses.All(each => each is not null)
            ? [.. analyses]
            : throw new ArgumentException("A report needs at least one analysis, and no null.", nameof(analyses));
}
