using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>Why the cases of a suite fail. A combination or a case is given by its factors' names and labels.</summary>
public sealed class FailureCauses
{
    private const int MostFlakyShown = 5;

    internal FailureCauses(
        Dictionary<string, string>[] causes,
        Dictionary<string, string>[] flaky,
        int runs,
        bool isComplete
    ) => (Causes, Flaky, FurtherRuns, IsComplete) = (causes.AsReadOnly(), flaky.AsReadOnly(), runs, isComplete);

    /// <summary>
    /// The smallest combinations with which every case that was tried failed. One with no values means that no case
    /// passes.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Causes { get; }

    /// <summary>The cases that both failed and passed. No combination is blamed for them.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Flaky { get; }

    /// <summary>The runs that the search took, beyond the suite's own.</summary>
    public int FurtherRuns { get; }

    /// <summary>Whether every failure was explained within the limit of 2,000 further runs.</summary>
    public bool IsComplete { get; }

    internal (string, Json?)[] Members =>
        [
            ("causes", Json.List(Causes.Select(Write))),
            ("flaky", Json.List(Flaky.Select(Write))),
            ("furtherRuns", FurtherRuns),
            ("complete", IsComplete),
        ];

    /// <summary>A line for each cause and each flaky case.</summary>
    public override string ToString()
    {
        List<string> lines =
        [
            .. Causes.Select(cause =>
                cause.Count == 0 ? "Every case fails, whatever its values." : $"Cause: {Spell(cause)}"
            ),
            .. Flaky.Take(MostFlakyShown).Select(flaky => $"Flaky, as it both failed and passed: {Spell(flaky)}"),
        ];
        if (Flaky.Count > MostFlakyShown)
        {
            lines.Add(Invariant($"{Flaky.Count} cases are flaky in all."));
        }

        lines.Add(
            !IsComplete
                ? Invariant($"Some failures were still unexplained at the limit of {Locator.MostRuns} further runs.")
            : lines.Count == 0 ? "No case fails."
            : $"This took {Wording.Count(FurtherRuns, "further run")}."
        );
        return string.Join('\n', lines);
    }

    internal static string Spell(IReadOnlyDictionary<string, string> values) =>
        Wording.Printable(string.Join(", ", values.Select(each => $"{each.Key}={each.Value}")));

    internal static Json Write(IReadOnlyDictionary<string, string> values) =>
        Json.Object(values.Select(each => (each.Key, (Json?)each.Value)));
}
