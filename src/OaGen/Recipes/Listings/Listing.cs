namespace OaGen.Recipes;

/// <summary>One entry of a catalog as it is written. Nothing about it has been checked.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Claims">Its claims, with its hash, and its recipe if it has one.</param>
/// <param name="Levels">The levels of its columns.</param>
/// <param name="Origin">Where the array comes from.</param>
internal sealed record Listing(string Name, ArrayRequest Claims, Profile Levels, string Origin)
{
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>A publication, by author, year and title. Unlike the origin, it is part of no certificate.</summary>
    public string? Reference { get; init; }

    /// <summary>The path of its table, or null if it has a recipe.</summary>
    public string? File { get; init; }

    public string? Columns { get; init; }

    public int Array { get; init; }

    /// <summary>The line of each key; that of "" is the line of the name.</summary>
    public IReadOnlyDictionary<string, int> Lines { get; init; } = new Dictionary<string, int>();

    public IEnumerable<string> Names => [Name, .. Aliases];

    /// <summary>The refusal for a name that no entry has, with the names that are near.</summary>
    public static OrthogonalArrayException NotFound(string name, Argument argument, IEnumerable<Listing> known) =>
        Refusal.Invalid(
            argument,
            $"No catalog entry is called \"{Wording.Excerpt(name)}\"."
                + $"{Wording.Suggest(name, known.SelectMany(listing => listing.Names))}"
        );

    /// <summary>The line of a key, or else of the entry's name.</summary>
    public int LineOf(string? key) => Lines.TryGetValue(key ?? "", out int line) ? line : Lines[""];

    /// <summary>The fault of one of this entry's names that an earlier entry has.</summary>
    /// <param name="name">The name.</param>
    /// <param name="owner">The earlier entry.</param>
    /// <param name="ownersCatalog">The path of that entry's catalog, where there are several.</param>
    public ArrayFormatException Taken(string name, Listing owner, string? ownersCatalog = null) =>
        new(
            Invariant(
                $"The name \"{Wording.Excerpt(name)}\" is taken by the entry [{owner.Name}] on line {owner.LineOf(null)}"
            )
                + (ownersCatalog is null ? "" : $" of {ownersCatalog}")
                + ". Rename one; case and separators do not tell names apart.",
            LineOf(name == Name ? null : "aliases")
        );
}
