using OaGen.Formats;
using OaGen.Planning;
using OaGen.Recipes;

namespace OaGen;

/// <summary>
/// One named array in an <see cref="ArrayCatalog"/>. Its properties are claims until <see cref="Build"/> has checked
/// them.
/// </summary>
public sealed class CatalogEntry
{
    private readonly ArrayRequest claims;

    internal CatalogEntry(Listing listing) => (Listing, claims) = (listing, listing.Claims);

    /// <summary>The name.</summary>
    public string Name => Listing.Name;

    /// <summary>Other names.</summary>
    public IReadOnlyList<string> Aliases => Listing.Aliases;

    /// <summary>The number of runs.</summary>
    public int Runs => claims.Runs;

    /// <summary>The number of levels of each factor.</summary>
    public IReadOnlyList<int> Levels => field ??= Array.AsReadOnly(Profile.ToArray());

    /// <summary>The least strength.</summary>
    public int Strength => claims.Strength;

    /// <summary>Every claim, with the hash, and the recipe if there is one.</summary>
    public ArrayRequest Claims => claims with { };

    /// <summary>The path of the table, relative to the catalog, or null if the entry has a recipe.</summary>
    public string? File => Listing.File;

    /// <summary>Where the array comes from.</summary>
    public string Origin => Listing.Origin;

    internal Listing Listing { get; }

    internal IEnumerable<string> Names => Listing.Names;

    internal Profile Profile => Listing.Levels;

    internal ArrayFileOptions FileOptions =>
        new()
        {
            Columns = Listing.Columns,
            Array = Listing.Array,
            Claims = claims,
        };

    internal Func<string, byte[]?> ReadFile { get; init; } = _ => null;

    /// <summary>The built-in array, or null for an entry of the user's.</summary>
    internal StoredArray? Stored { get; init; }

    internal bool IsBuiltIn => Stored is not null;

    /// <summary>Builds or reads the table, and checks every claim and the hash.</summary>
    /// <exception cref="OrthogonalArrayException">A claim is false, or the entry is malformed.</exception>
    /// <exception cref="ArrayFormatException">The entry's file is missing or cannot be read.</exception>
    public OrthogonalArray Build(CancellationToken cancellationToken = default) =>
        new(Verify(null, Effort.Runtime(cancellationToken)));

    /// <summary>The name, size and further properties.</summary>
    public override string ToString() => $"{Name}: {Wording.Array(Runs, Levels, Strength)}{Wording.Properties(claims)}";

    /// <summary>The line of a key, or else of the entry's name.</summary>
    internal int LineOf(string? key) => Listing.LineOf(key);

    /// <summary>Checks the entry. A caller that reads files itself passes the entry's table.</summary>
    internal ExperimentDesign Verify(ArrayFile? file, Effort effort)
    {
        RequestRules.Validate(claims);
        ExperimentDesign array;
        if (claims.Recipe is null && !IsBuiltIn)
        {
            file ??= ReadTable(effort);
            array = new ExperimentDesign(file.Matrix, file.Certify(claims, Origin, effort));
        }
        else
        {
            array = Stored is null
                ? Pipeline.Build(Editions.Parse(claims.Recipe!, effort), claims, effort)
                : Pipeline.Build(Stored, effort);
        }

        return claims.Sha256 is not null
            ? array
            : throw new OrthogonalArrayException(
                new Refusal(
                    RefusalKind.HashDiffers,
                    Argument.Sha256,
                    $"The entry's claims hold, but it has no hash. Add the line: sha256 = {array.Matrix.Sha256}"
                )
                {
                    Built = array.Certificate.Document,
                }
            );
    }

    /// <summary>For an entry that nobody asked for by name: null if it is false or cannot be read.</summary>
    internal ExperimentDesign? TryVerify(Effort effort)
    {
        try
        {
            return Verify(null, effort);
        }
        catch (Exception failure) when (failure is OrthogonalArrayException or ArrayFormatException)
        {
            return null;
        }
    }

    /// <summary>The one array among those read from the entry's file.</summary>
    internal ArrayFile Single(IReadOnlyList<ArrayFile> arrays) =>
        arrays.Count == 1
            ? arrays[0]
            : throw new ArrayFormatException(
                Invariant(
                    $"The file \"{Wording.Excerpt(File!)}\" holds {arrays.Count} arrays. Choose one with a line such as: array = 1"
                )
            );

    internal ArrayFile ReadTable(Effort effort) =>
        Single(
            ArrayFile.Read(
                ReadFile(File!)
                    ?? throw new ArrayFormatException(
                        $"The file \"{Wording.Excerpt(File!)}\" of the entry [{Name}] was not found."
                    ),
                FileOptions,
                effort.Token
            )
        );
}
