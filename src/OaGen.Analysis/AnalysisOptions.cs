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

    internal static AnalysisOptions Checked(AnalysisOptions? options) =>
        options switch
        {
            null => new(),
            { Name: null } => throw new AnalysisException("Name is null."),
            _ when Enum.IsDefined(options.Goal) => options,
            _ => throw new AnalysisException(
                $"Goal is {options.Goal}, but it must be None, Larger, Smaller or Nominal."
            ),
        };
}
