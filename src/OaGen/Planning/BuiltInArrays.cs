using OaGen.Recipes;

namespace OaGen.Planning;

/// <summary>
/// The built-in catalog by name: Taguchi's tables, the paper's arrays, classical ones, and every edition's parents.
/// </summary>
internal static class BuiltInArrays
{
    private static readonly Shelf[] Named = [Shelf("taguchi"), Shelf("paper"), Shelf("classical")];

    // One for each shelf, so that finding one of Taguchi's tables reads no other file.
    private static readonly Lazy<Lazy<NameIndex<StoredArray>>[]> Indexes = new(() =>
        [.. Shelves.Select(shelf => new Lazy<NameIndex<StoredArray>>(() => Index(shelf)))]
    );

    public static IEnumerable<StoredArray> All => Shelves.SelectMany(shelf => shelf.Arrays);

    /// <summary>Those that people know by name.</summary>
    public static IEnumerable<StoredArray> WellKnown => Named.SelectMany(shelf => shelf.Arrays);

    private static IEnumerable<Shelf> Shelves => Named.Concat(Editions.Latest.Shelves);

    /// <summary>The file catalog/<paramref name="name"/>.oacatalog.</summary>
    public static Shelf Shelf(string name, int leastRuns = 0) =>
        new(name, recipe => Editions.Parse(recipe, Effort.Runtime(default)), leastRuns);

    public static StoredArray? Find(string name) =>
        Indexes.Value.Select(index => index.Value.Find(name)).FirstOrDefault(found => found is not null);

    /// <summary>The entry that a recipe names.</summary>
    public static StoredArray Require(string name) => Find(name) ?? throw NotFound(name, Argument.Recipe);

    public static OrthogonalArrayException NotFound(
        string name,
        Argument argument,
        IEnumerable<Listing>? others = null
    ) => Listing.NotFound(name, argument, [.. others ?? [], .. All.Select(stored => stored.Listing)]);

    private static NameIndex<StoredArray> Index(Shelf shelf)
    {
        var index = new NameIndex<StoredArray>();
        foreach (StoredArray stored in shelf.Arrays)
        {
            index.Add(stored, stored.Listing.Names);
        }

        return index;
    }
}
