namespace OaGen.Planning;

/// <summary>Words the ways in which a search for one request fails.</summary>
/// <param name="name">The name of the design.</param>
/// <param name="request">The request.</param>
/// <param name="nearest">Finds the nearest requests that work.</param>
internal sealed class Refuser(string name, ArrayRequest request, Func<IEnumerable<ArrayRequest>> nearest)
{
    private string Asked => Wording.Properties(request) is { Length: > 0 } more ? $"{name}{more}," : name;

    public OrthogonalArrayException Impossible(Argument culprit, Violation bound) =>
        Refuse(RefusalKind.Impossible, culprit, $"cannot exist: {bound.Reason}.");

    /// <summary>Unknown, unless the one bound that no search uses rules out the array.</summary>
    public OrthogonalArrayException Unreached(Argument culprit, int[] levels, Effort effort) =>
        DelsarteBound.Violated(request, Profile.Of(levels), effort.Token) is Violation bound
            ? Impossible(culprit, bound)
            : Unknown(culprit);

    public OrthogonalArrayException Unknown(Argument culprit) =>
        Refuse(
            RefusalKind.Unknown,
            culprit,
            "is unknown: no bound here rules it out, but no construction here reaches it."
        );

    public OrthogonalArrayException PastCells(long runs, long cells) =>
        Refusal.PastCells(
            request.Levels is null ? Argument.M : Argument.Levels,
            $"{Asked} needs more than {runs} runs by every construction here, which is past the limit of {cells} cells."
        );

    private OrthogonalArrayException Refuse(RefusalKind kind, Argument culprit, string reason) =>
        new(new Refusal(kind, culprit, $"{Asked} {reason}") { Nearest = [.. nearest()] });
}
