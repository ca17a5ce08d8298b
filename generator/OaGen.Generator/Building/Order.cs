using OaGen.Planning;

namespace OaGen.Generator;

/// <summary>A declaration with the job that builds its array, or with the reason why there is none.</summary>
internal sealed record Order(Declaration Declaration, Job? Job, EquatableArray<Problem> Problems = default)
{
    public static Order For(
        Declaration declaration,
        ProjectFiles files,
        UserCatalogs catalogs,
        CancellationToken token
    ) =>
        declaration switch
        {
            { Request: null } => new Order(declaration, null),
            { Simulation: { } simulation } => new Order(declaration, SimulationJob.Of(declaration.Request, simulation)),
            { File: string path } => ForFile(declaration, path, files, token),
            { FileOptions.Columns: string list, Request: not { Catalog: null, Recipe: null } } => ForColumns(
                declaration,
                list,
                catalogs
            ),
            { Request.Catalog: string name } => ForEntry(declaration, name, catalogs),
            { Factors.Count: > 0 } => new Order(
                declaration,
                new ExperimentJob(declaration.Request, !declaration.Site.Has(Argument.Balance))
            ),
            { Request.Recipe: not null } => new Order(declaration, new RequestJob(declaration.Request)),
            _ => new Order(declaration, new PlannedJob(declaration.Request, catalogs.WithRoomFor(declaration.Request))),
        };

    /// <summary>The whole table is asked for with no claims, since those are about the picked columns.</summary>
    private static Order ForColumns(Declaration declaration, string list, UserCatalogs catalogs)
    {
        ArrayRequest claims = declaration.Request!,
            bare = new(t: 1) { Catalog = claims.Catalog, Recipe = claims.Recipe };
        Order whole = bare.Catalog is null
            ? new Order(declaration, new RequestJob(bare))
            : ForEntry(declaration with { Request = bare }, bare.Catalog, catalogs);
        Job? job = whole.Job is null ? null : new ColumnsJob(claims, whole.Job, list);
        return new Order(declaration, job, whole.Problems);
    }

    private static Order ForFile(Declaration declaration, string path, ProjectFiles files, CancellationToken token)
    {
        IReadOnlyList<AdditionalText> found = files.Find(path);
        if (found.Count == 1)
        {
            return new Order(
                declaration,
                new FileJob(
                    declaration.Request!,
                    new TableFile(
                        TextFile.Read(found[0], token),
                        path,
                        declaration.FileOptions with
                        {
                            FileName = path,
                        },
                        IsInCatalog: false
                    )
                )
            );
        }

        string candidates = string.Join(" or ", found.Select(file => files.Display(file.Path)));
        string include = System.Security.SecurityElement.Escape(path);
        string message =
            found.Count > 1
                ? $"\"{path}\" can mean {candidates}. Write the path from the project's folder."
                : $"The file \"{path}\" is not one of the project's AdditionalFiles.{files.Suggest(path)} "
                    + $"Add this to the project file: <ItemGroup><AdditionalFiles Include=\"{include}\" /></ItemGroup>";
        return Refuse(
            declaration,
            string.IsNullOrWhiteSpace(path)
                ? new(
                    Rules.Invalid,
                    "File is empty. Write the table's path from the project's folder.",
                    Argument: Argument.File
                )
                : new(Rules.FileMissing, message, Argument: Argument.File)
        );
    }

    private static Order ForEntry(Declaration declaration, string name, UserCatalogs catalogs)
    {
        if (catalogs.Find(name) is UserEntry own)
        {
            return new Order(declaration, own.Job is null ? null : new ClaimJob(declaration.Request!, own.Job));
        }

        if (BuiltInArrays.Find(name) is not null || TableName.Request(name) is not null)
        {
            return new Order(declaration, new RequestJob(declaration.Request!));
        }

        IEnumerable<string> names = catalogs
            .Entries.Select(user => user.Entry)
            .Concat(ArrayCatalog.BuiltIn.Entries)
            .SelectMany(entry => entry.Names);
        string advice = Wording.Suggest(name, names) is { Length: > 0 } near
            ? near
            : " Add it to a .oacatalog file in the project, or run 'oagen catalog' for the built-in names.";
        return Refuse(
            declaration,
            new(
                Rules.NoSuchEntry,
                $"No catalog entry is called \"{Wording.Excerpt(name)}\".{advice}",
                Argument: Argument.Catalog
            )
        );
    }

    private static Order Refuse(Declaration declaration, Problem problem) => new(declaration, null, [problem]);
}
