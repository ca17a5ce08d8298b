using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>
/// The search for a design, as each release made it. A search draws on all the editions that it is given, so a later
/// edition gets a search of its own, which counts only where the earlier ones find nothing or need more runs.
/// </summary>
internal sealed class EditionSearch : IDesignSearch
{
    private readonly List<(int Edition, Lazy<IDesignSearch> Search)> releases = [];
    private readonly bool isSuite;

    /// <summary>The highest strength of the arrays that the design may be made from.</summary>
    private readonly int strength;

    public EditionSearch(ArrayRequest request, Effort effort, Func<PlainArrays, IDesignSearch> start)
    {
        isSuite = DesignKind.Of(request).IsSuite;
        strength = request is { Interactions: null, Strong: null } ? request.Strength : Limits.Strength;
        if (isSuite && request.Edition > 2)
        {
            // From edition 3 on, the search for a suite goes on from the release before, even if the edition is named.
            (request, effort) = (request with { Edition = 0 }, effort with { LastEdition = request.Edition });
        }

        foreach (Effort release in request.Edition > 0 ? [effort] : Editions.AsReleased(effort))
        {
            var arrays = new PlainArrays(request, release);
            Lazy<IDesignSearch>? earlier = isSuite && releases.Count > 0 ? releases[releases.Count - 1].Search : null;
            IDesignSearch Start() =>
                earlier?.Value is SuiteSearch suite ? new SuiteSearch(suite, arrays) : start(arrays);
            releases.Add((arrays.Last.Number, new Lazy<IDesignSearch>(Start)));
        }
    }

    // Bounds are the same in every edition.
    public long LowerBound => releases[0].Search.Value.LowerBound;

    public Violation? Violated(int n) => releases[0].Search.Value.Violated(n);

    public Found? At(int n)
    {
        foreach ((int edition, Lazy<IDesignSearch> search) in releases)
        {
            if (MayDiffer(edition, n) && search.Value.At(n) is Found found)
            {
                return found with { Edition = edition };
            }
        }

        return null;
    }

    public Found? Fewest(long least, long most)
    {
        Found? best = null;
        foreach ((int edition, Lazy<IDesignSearch> search) in releases)
        {
            if (MayDiffer(edition, most) && search.Value.Fewest(least, most) is Found found)
            {
                best = found with { Edition = edition };
                most = found.Runs - 1;
                if (most < Math.Max(least, LowerBound))
                {
                    break;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Whether an edition could find what the earlier ones did not, in so many runs. Suites have a search for every
    /// size; other designs are made from arrays of at most their own runs.
    /// </summary>
    private bool MayDiffer(int edition, long runs) =>
        edition == releases[0].Edition || isSuite || Editions.Numbered(edition).MayReachMore(runs, strength);
}
