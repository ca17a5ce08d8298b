using OaGen.Formats;

namespace OaGen.Analysis;

/// <summary>How one run ended.</summary>
/// <param name="Results">
/// A number for each response, with all of its digits. A pass has none, nor has a failure.
/// </param>
/// <param name="Failure">Why it failed, or null.</param>
internal sealed record TrialOutcome(string[] Results, string? Failure = null)
{
    private const int LongestReason = 300;

    public static TrialOutcome Passed { get; } = new([]);

    public bool IsDone => Failure is null;

    /// <summary>The text of its cell in the column Status.</summary>
    public string Status => Failure is null ? RunStatus.Done : RunStatus.Failed + Failure;

    /// <summary>A failure, with its reason made to fit one cell on one line.</summary>
    public static TrialOutcome Failed(string reason) =>
        new([], Wording.Printable(reason.Length > LongestReason ? reason[..LongestReason] + "..." : reason).Trim());

    /// <summary>Whether an analysis can take a text as a result.</summary>
    public static bool IsResult(string text) =>
        Label.IsPrintable(text) && Label.Value(text) is >= -Response.Largest and <= Response.Largest;

    /// <summary>The results, or a failure if one of them is no result.</summary>
    public static TrialOutcome Of(string[] results) =>
        Array.Find(results, text => !IsResult(text)) is { } unfit
            ? Failed($"the result '{Wording.Excerpt(unfit)}' is no number within the limit of 1e100")
            : new(results);
}
