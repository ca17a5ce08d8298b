using OaGen.Recipes;

namespace OaGen.Generator;

/// <summary>The entries of all the project's catalogs, each with the job that verifies it.</summary>
internal sealed class UserCatalogs
{
    private readonly NameIndex<UserEntry> byName = new();

    public UserCatalogs(ProjectFiles files, CancellationToken token)
    {
        foreach (TextFile catalog in files.Catalogs.Select(file => TextFile.Read(file, token)))
        {
            foreach (CatalogEntry entry in Parse(catalog))
            {
                token.ThrowIfCancellationRequested();
                Add(new UserEntry(catalog, entry, JobFor(entry, catalog, files, token)), files);
            }
        }
    }

    public List<UserEntry> Entries { get; } = [];

    /// <summary>What is wrong before any entry is verified.</summary>
    public List<Problem> Problems { get; } = [];

    public UserEntry? Find(string name) => byName.Find(name);

    /// <summary>The entries that have a request's runs and levels, in case OaGen cannot construct it.</summary>
    public EquatableArray<EntryJob> WithRoomFor(ArrayRequest request)
    {
        UserEntry[] ofSize = [.. Entries.Where(own => own.Job is not null && own.Entry.Runs == request.Runs)];
        try
        {
            int[] levels = ofSize.Length == 0 ? [] : RequestRules.RequireLevels(request);
            return [.. ofSize.Where(own => EntryOffer.HasRoom(own.Entry, request, levels)).Select(own => own.Job!)];
        }
        catch (OrthogonalArrayException)
        {
            // The request's own job reports what is wrong with its levels.
            return [];
        }
    }

    private List<CatalogEntry> Parse(TextFile catalog)
    {
        try
        {
            return CatalogParser.Parse(catalog.Text).ConvertAll(listing => new CatalogEntry(listing));
        }
        catch (ArrayFormatException failure)
        {
            Problems.Add(new(Rules.CatalogMalformed, failure.Reason, catalog.AtLine(failure.Line)));
            return [];
        }
    }

    private EntryJob? JobFor(CatalogEntry entry, TextFile catalog, ProjectFiles files, CancellationToken token)
    {
        if (entry.File is null)
        {
            return new EntryJob(entry.Name, entry.Claims, entry.Origin, null);
        }

        if (files.Beside(catalog.Path, entry.File) is AdditionalText file)
        {
            return new EntryJob(
                entry.Name,
                entry.Claims,
                entry.Origin,
                new TableFile(TextFile.Read(file, token), entry.File, entry.FileOptions, IsInCatalog: true)
            );
        }

        string path = System.Security.SecurityElement.Escape(files.Display($"{catalog.Path}/../{entry.File}"));
        string advice =
            $"The path starts at the catalog's folder. If the file is there, add this to the project file: "
                + $"<ItemGroup><AdditionalFiles Include=\"{path}\" /></ItemGroup>";
        Problems.Add(
            new(
                Rules.FileMissing,
                $"The file \"{entry.File}\" of the entry [{entry.Name}] was not found. {advice}",
                catalog.AtLine(entry.LineOf("file"))
            )
        );
        return null;
    }

    private void Add(UserEntry added, ProjectFiles files)
    {
        Entries.Add(added);
        foreach ((string name, UserEntry owner) in byName.Add(added, added.Entry.Names))
        {
            ArrayFormatException taken = added.Entry.Listing.Taken(
                name,
                owner.Entry.Listing,
                files.Display(owner.Catalog.Path)
            );
            Problems.Add(new(Rules.DuplicateEntry, taken.Reason, added.Catalog.AtLine(taken.Line)));
        }
    }
}

/// <summary>One entry of a user's catalog. It has no job if its file is missing.</summary>
internal sealed record UserEntry(TextFile Catalog, CatalogEntry Entry, EntryJob? Job)
{
    /// <summary>
    /// The outcome's problems, each on the line of the key at fault unless it lies in the entry's table.
    /// </summary>
    public EquatableArray<Problem> Locate(Outcome? outcome) => [.. outcome?.Problems.Select(Locate) ?? []];

    private Problem Locate(Problem problem) =>
        problem with
        {
            Message = $"Entry [{Entry.Name}]: {problem.Message}",
            Place = problem.Place ?? Catalog.AtLine(Entry.LineOf(CatalogParser.KeyOf(problem.Argument))),
        };
}
