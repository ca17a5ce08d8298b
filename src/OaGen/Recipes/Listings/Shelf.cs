using System.Text;

namespace OaGen.Recipes;

/// <summary>One file of catalog/, which is a resource of this assembly. It is read when it is first needed.</summary>
/// <param name="name">The file's name, without its extension.</param>
/// <param name="parse">Reads the recipes of its entries.</param>
/// <param name="leastRuns">No entry has fewer runs, so that asking for fewer does not read the file.</param>
internal sealed class Shelf(string name, Func<string, Step> parse, int leastRuns)
{
    public IReadOnlyList<StoredArray> Arrays =>
        field
        ?? Once.Keep(
            ref field,
            [
                .. CatalogParser
                    .Parse(Encoding.UTF8.GetString(Resource($"{name}.oacatalog")))
                    .Select(listing => new StoredArray(listing, parse)),
            ]
        );

    private ILookup<int, StoredArray> ByRuns => field ??= Arrays.ToLookup(array => array.Listing.Claims.Runs);

    /// <summary>The bytes of a file of catalog/ or catalog/tables/.</summary>
    public static byte[] Resource(string path)
    {
        string resource = "OaGen.catalog." + path.Substring(path.LastIndexOf('/') + 1);
        using Stream stream = typeof(Shelf).Assembly.GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"The resource {resource} is missing.");
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>The entries with that many runs, in the order written.</summary>
    public IEnumerable<StoredArray> WithRuns(int runs) => runs < leastRuns ? [] : ByRuns[runs];
}
