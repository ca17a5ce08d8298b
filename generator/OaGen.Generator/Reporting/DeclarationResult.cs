namespace OaGen.Generator;

/// <summary>
/// What comes of one declaration: its diagnostics, and the source to write unless one of them is an error.
/// </summary>
internal sealed record DeclarationResult(Product? Output, EquatableArray<Problem> Problems)
{
    /// <summary>The most cells that are embedded on request. The compiler needs gigabytes for that many.</summary>
    private const int MostEmbeddedCells = 1 << 24;

    public static DeclarationResult Of(Order order, Outcome? outcome)
    {
        Declaration declaration = order.Declaration;
        List<Problem> problems = [.. declaration.Problems, .. order.Problems, .. outcome?.Problems ?? []];
        Product? product = outcome?.Points is SearchedPoints points
            ? new SimulationOutput(declaration.Host, declaration.Simulation!, points)
            : null;
        if (outcome?.Array is ExperimentDesign array)
        {
            bool embedded =
                declaration.Storage == TableStorage.Embedded
                || array.Certificate.Recipe.Length == 0
                || (declaration.Storage == TableStorage.Auto && array.Table.Length <= Limits.EmbeddedCells);
            var output = new Output(
                declaration.Host,
                array,
                embedded,
                declaration.Storage == TableStorage.Auto,
                declaration.Factors
            )
            {
                Testing = declaration.Testing,
            };
            problems.AddRange(CheckStorage(declaration, output));
            problems.AddRange(
                array.UnusedLevels().Select(level => Unused(declaration.Factors[level.Factor], level.Level))
            );
            product = output;
        }

        IEnumerable<string> members = product is null ? [] : Members.Of(product);
        IEnumerable<UsedName> taken = declaration.Site.Names.Where(name => members.Any(name.Blocks));
        problems.AddRange(taken.Select(name => name.Taken(declaration.Host)));
        return new DeclarationResult(
            problems.Exists(problem => problem.IsError) ? null : product,
            [
                .. problems.Select(problem =>
                    problem with
                    {
                        Place = problem.Place ?? declaration.Site.Of(problem.Argument),
                    }
                ),
            ]
        );
    }

    private static Problem Unused(Factor factor, int level) =>
        new(
            Rules.UnusedLevel,
            $"The rules allow no trial in which {factor.Name} is {factor.Labels[level]}, so that level is never used."
        );

    private static IEnumerable<Problem> CheckStorage(Declaration declaration, Output output)
    {
        string size = Invariant($"{output.Array} has {output.Array.Table.Length} cells");
        bool hasRecipe = output.Array.Certificate.Recipe.Length > 0;
        if (!hasRecipe && declaration.Storage == TableStorage.Runtime)
        {
            yield return new(
                Rules.Invalid,
                "TableStorage.Runtime rebuilds a table from its recipe, and a table read from a file has none. Leave "
                    + "out Storage.",
                Argument: Argument.Storage
            );
        }
        else if (output.IsEmbedded && output.Array.Table.Length > MostEmbeddedCells)
        {
            string instead = hasRecipe
                ? "Leave out Storage to rebuild it at run time."
                : "Read the file at run time with ArrayFile.Read.";
            yield return new(
                Rules.PastLimit,
                Invariant($"{size}, past the limit of {MostEmbeddedCells} for an embedded table. {instead}"),
                Argument: hasRecipe ? Argument.Storage : Argument.File
            );
        }
        else if (!output.IsEmbedded && output.IsAuto)
        {
            string choice =
                declaration.Factors.Count > 0
                    ? ""
                    : " Write Storage = TableStorage.Runtime to accept that, or TableStorage.Embedded to embed it.";
            yield return new(
                Rules.RuntimeFallback,
                Invariant(
                    $"{size}, more than the {Limits.EmbeddedCells} that are embedded. It is verified, and will be rebuilt from its recipe on first use.{choice}"
                )
            );
        }
    }
}
