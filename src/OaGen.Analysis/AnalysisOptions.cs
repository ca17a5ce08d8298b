namespace OaGen.Analysis;

/// <summary>What a good result is.</summary>
public enum Goal
{
    /// <summary>No best setting is sought.</summary>
    None,

    /// <summary>The larger the better.</summary>
    Larger,

    /// <summary>The smaller the better.</summary>
    Smaller,

    /// <summary>As steady as can be about a target. It chooses the signal-to-noise ratio.</summary>
    Nominal,
}

/// <summary>The model of an experiment, and what is wanted of its result.</summary>
public sealed class AnalysisOptions
{
    /// <summary>What the result is called in the text. A sheet's results go by their heading.</summary>
    public string Name { get; init; } = "Result";

    /// <summary>What a good result is. Larger and smaller ask for the best setting.</summary>
    public Goal Goal { get; init; }

    /// <summary>
    /// The two-factor interactions to estimate, such as "A:B, A:C". Null takes those of the sheet's study or the
    /// trial's <see cref="ExperimentAttribute"/>, and an empty text takes none.
    /// </summary>
    public string? Interactions { get; init; }

    /// <summary>The terms to leave out of the model, and so to move into the error, such as "C, A:B".</summary>
    public string? Pool { get; init; }

    /// <summary>
    /// The kind of model. None takes the study's, and else gives every level its own effect. Any other takes factors
    /// whose levels are all numbers for numbers.
    /// </summary>
    public ModelKind Model { get; init; }

    /// <summary>The factors whose numbers are only names, such as "Machine, Site".</summary>
    public string? Categorical { get; init; }

    /// <summary>The column, or a trial's member, that groups the runs into the whole plots of a split plot.</summary>
    public string? WholePlot { get; init; }

    /// <summary>What kind of number a result is.</summary>
    public ResponseScale Scale { get; init; }

    /// <summary>The column of a sheet that says how many trials each count of successes is out of.</summary>
    public string? OutOf { get; init; }

    /// <summary>Whether a sheet's responses are replicates of one measurement, to be analysed together.</summary>
    public bool AsReplicates { get; init; }

    /// <summary>
    /// Goals of single responses, such as "Yield=larger", "Cost=smaller:5..9" and "Hardness=60..67.5..75". Limits, or
    /// two such goals, ask for a report's <see cref="AnalysisReport.Compromise"/>.
    /// </summary>
    public IReadOnlyList<string> Goals { get; init; } = [];

    /// <summary>
    /// Settings to predict at, from the tool's file. Code calls <see cref="ExperimentAnalysis.Predict"/>.
    /// </summary>
    internal SettingsFile? Predict { get; init; }

    /// <summary>The probabilities of a simulation's quantiles. The default is 0.05, 0.5 and 0.95.</summary>
    public IReadOnlyList<double>? Quantiles { get; init; }

    /// <summary>For a simulation, a threshold whose chance of being passed is to be reported.</summary>
    public double? Above { get; init; }

    /// <summary>Whether anything is asked that only a simulation can answer.</summary>
    internal bool NeedsSimulation => Quantiles is not null || Above is not null;

    /// <summary>The attribute of typed trials, which stands in for a sheet's study.</summary>
    internal ExperimentAttribute? Declared { get; private set; }

    /// <summary>Whether anything is asked that only an experiment can answer.</summary>
    internal bool NeedsExperiment =>
        (Goal, Model, Scale, AsReplicates, Goals.Count) != default
        || (Interactions ?? Pool ?? Categorical ?? WholePlot ?? OutOf) is not null;

    internal static AnalysisOptions Checked(AnalysisOptions? options) =>
        options switch
        {
            null => new(),
            { Name: null } => throw new AnalysisException("Name is null."),
            { Goals: null } => throw new AnalysisException("Goals is null."),
            _ when !Enum.IsDefined(options.Goal) => throw new AnalysisException(
                $"Goal is {options.Goal}, but it must be None, Larger, Smaller or Nominal."
            ),
            _ when !Enum.IsDefined(options.Model) || !Enum.IsDefined(options.Scale) => throw new AnalysisException(
                "Model or Scale is not one of its named values."
            ),
            _ => options,
        };

    /// <summary>The model that is asked for, else that of the trials' attribute or the sheet's study.</summary>
    internal ModelKind KindFor(RunTable runs) =>
        Model != ModelKind.None ? Model
        : Declared is { } attribute ? LaidStudy.ModelOf(attribute.Model, attribute.Design)
        : runs.Study?.Model ?? ModelKind.None;

    internal AnalysisOptions For(ExperimentAttribute? attribute)
    {
        var copy = (AnalysisOptions)MemberwiseClone();
        copy.Declared = attribute;
        return copy;
    }
}
