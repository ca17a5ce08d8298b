namespace OaGen.Generator;

/// <summary>Reads <c>[OrthogonalArray]</c>.</summary>
internal static class ArrayReader
{
    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken token)
    {
        if (
            Site.Bound(context, token)
            is not
            {
                ConstructorArguments: [{ Value: int n }, { Value: int m }, { Value: int s }, { Value: int t }]
            } attribute
        )
        {
            return null;
        }

        var type = (INamedTypeSymbol)context.TargetSymbol;
        List<Problem> problems = [];
        var host = Host.Read(type, (TypeDeclarationSyntax)context.TargetNode, "Array", problems);
        var request = new ArrayRequest(n, m, s, t)
        {
            Levels = Named<string>(nameof(Argument.Levels)),
            Strong = Named<string>(nameof(Argument.Strong)),
            NearStrengthThree = Named<bool>(nameof(Argument.NearStrengthThree)),
            Resolvable = Named<int>(nameof(Argument.Resolvable)),
            Slices = Named<int>(nameof(Argument.Slices)),
            NestedRuns = Named<int>(nameof(Argument.NestedRuns)),
            CollapsedLevels = Named<int>(nameof(Argument.CollapsedLevels)),
            Projection = Named<string>(nameof(Argument.Projection)),
            Seed = Named<int>(nameof(Argument.Seed)),
            Optimize = Named<bool>(nameof(Argument.Optimize)),
            Edition = Named<int>(nameof(Argument.Edition)),
            Catalog = Named<string>(nameof(Argument.Catalog)),
            Recipe = Named<string>(nameof(Argument.Recipe)),
            Sha256 = Named<string>(nameof(Argument.Sha256)),
        };
        string? file = Named<string>(nameof(Argument.File));
        var options = new ArrayFileOptions
        {
            Columns = Named<string>(nameof(Argument.Columns)),
            Array = Named<int>(nameof(Argument.Array)),
        };
        var storage = (TableStorage)Named<int>(nameof(Argument.Storage));

        if (storage is < TableStorage.Auto or > TableStorage.Runtime)
        {
            problems.Add(
                new(
                    Rules.Invalid,
                    "Storage is TableStorage.Auto, TableStorage.Embedded or TableStorage.Runtime.",
                    Argument: Argument.Storage
                )
            );
        }

        if (file is null && options.Array != 0)
        {
            problems.Add(Stray(Argument.Array, "a file, so it makes sense only with File"));
        }
        else if (file is null && options.Columns is not null && request is { Catalog: null, Recipe: null })
        {
            problems.Add(Stray(Argument.Columns, "a named table, so it makes sense only with File, Catalog or Recipe"));
        }

        return new Declaration(host, Site.Read(type, attribute, token), request, [.. problems])
        {
            File = file,
            FileOptions = options,
            Storage = storage,
        };

        T? Named<T>(string name) => Site.Named<T>(attribute, name);
    }

    private static Problem Stray(Argument argument, string source) =>
        new(Rules.Invalid, $"{argument} picks from {source}. Leave it out.", Argument: argument);
}
