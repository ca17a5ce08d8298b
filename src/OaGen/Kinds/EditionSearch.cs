using OaGen.Planning;

namespace OaGen.Kinds;

/// <summary>
/// The search for a design, as each release made it. A search draws on all the editions that it is given, so a later
/// edition gets a search of its own, which counts only where the earlier ones find nothing or need more runs.
/// </summary>
internal sealed class EditionSearch : IDesignSearch
{
    private readonly List<(int Edition, Lazy<IDesignSearch> Search)> releases = [];

    public EditionSearch(ArrayRequest request, Effort effort, Func<PlainArrays, IDesignSearch> start)
    {
        foreach (Effort release in request.Edition > 0 ? [effort] : Editions.AsReleased(effort))
        {
            var arrays = new PlainArrays(request, release);
            releases.Add((arrays.Last.Number, new Lazy<IDesignSearch>(() => start(arrays))));
        }
    }

    // Bounds are the same in every edition.
    public long LowerBound => releases[0].Search.Value.LowerBound;

    public Violation? Violated(int n) => releases[0].Search.Value.Violated(n);

    public Found? At(int n)
    {
        foreach ((int edition, Lazy<IDesignSearch> search) in releases)
        {
            if (search.Value.At(n) is Found found)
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
            if (search.Value.Fewest(least, best?.Runs - 1 ?? most) is Found found)
            {
                best = found with { Edition = edition };
            }
        }

        return best;
    }
}
