using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen;

/// <summary>
/// A list of named arrays, each with its claims, a recipe or a file, a hash and an origin. Reading one verifies
/// nothing; <see cref="CatalogEntry.Build"/> does.
/// </summary>
public sealed class ArrayCatalog
{
    private static readonly Lazy<ArrayCatalog> Own = new(() =>
        new(BuiltInArrays.All.Select(stored => new CatalogEntry(stored.Listing) { Stored = stored }))
    );

    private readonly NameIndex<CatalogEntry> byName = new();

    /// <exception cref="ArrayFormatException">Two entries have one name.</exception>
    internal ArrayCatalog(IEnumerable<CatalogEntry> entries)
    {
        Entries = [.. entries];
        foreach (CatalogEntry entry in Entries)
        {
            if (byName.Add(entry, entry.Names) is [(string name, CatalogEntry owner), ..])
            {
                throw entry.Listing.Taken(name, owner.Listing);
            }
        }
    }

    /// <summary>
    /// OaGen's own catalog: Taguchi's tables, the arrays that the paper names, and the stored parents of mixed-level
    /// arrays.
    /// </summary>
    public static ArrayCatalog BuiltIn => Own.Value;

    /// <summary>The entries, in the order written.</summary>
    public IReadOnlyList<CatalogEntry> Entries { get; }

    /// <summary>Reads the text of a catalog.</summary>
    /// <param name="text">The text.</param>
    /// <param name="readFile">
    /// Gives the bytes of a table that an entry names, or null if there is no such file. It is called when the entry is
    /// built.
    /// </param>
    /// <exception cref="ArrayFormatException">
    /// The text is malformed, two entries have one name, or the format version is a later one.
    /// </exception>
    public static ArrayCatalog Parse(string text, Func<string, byte[]?>? readFile = null) =>
        new(
            CatalogParser
                .Parse(text ?? throw new ArgumentNullException(nameof(text)))
                .Select(listing => new CatalogEntry(listing) { ReadFile = readFile ?? (_ => null) })
        );

    /// <summary>
    /// The entry with that name or alias, or null. Case and the choice of separators do not matter: "L16(4^5)" is
    /// "l16-4^5".
    /// </summary>
    public CatalogEntry? Find(string name) => byName.Find(name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>The refusal for a name that none of the catalogs has, with the names that are near.</summary>
    internal static OrthogonalArrayException NotFound(
        string name,
        Argument argument,
        params IEnumerable<ArrayCatalog> catalogs
    ) =>
        Listing.NotFound(
            name,
            argument,
            catalogs.SelectMany(catalog => catalog.Entries).Select(entry => entry.Listing)
        );

    /// <summary>
    /// Of the entries with at most so many runs, the smallest that verifies and meets a request; or null.
    /// </summary>
    internal EntryOffer? Offer(ArrayRequest request, int mostRuns, Effort effort)
    {
        if (request.HasModel)
        {
            return null;
        }

        int[] levels = RequestRules.RequireLevels(request);
        return Entries
            .Where(entry => entry.Runs <= mostRuns && EntryOffer.HasRoom(entry, request, levels))
            .OrderBy(entry => entry.Runs)
            .Select(entry =>
                entry.TryVerify(effort) is { } whole ? EntryOffer.Of(entry.Name, whole, request, effort) : null
            )
            .FirstOrDefault(offer => offer is not null);
    }

    /// <summary>Answers a request with these entries before the built-in ones.</summary>
    internal ExperimentDesign Run(ArrayRequest request, Effort effort)
    {
        if (request.Catalog is null || Find(request.Catalog) is not CatalogEntry entry)
        {
            return Pipeline.Design(request, effort, Entries.Select(own => own.Listing));
        }

        Pipeline.RequireClaimsOnly(request, Argument.Catalog);
        return Pipeline.Claim(entry.Verify(null, effort), request, effort);
    }
}
