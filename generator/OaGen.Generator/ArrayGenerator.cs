namespace OaGen.Generator;

/// <summary>
/// Generates the members of <c>[OrthogonalArray]</c>, <c>[Experiment]</c> and <c>[Simulation]</c> types, and verifies
/// the project's catalogs.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class ArrayGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var cache = new OutcomeCache();
        (IncrementalValueProvider<ProjectFiles> files, IncrementalValueProvider<UserCatalogs> catalogs) =
            CatalogGenerator.Verify(context, cache);

        // Steps pass on reference types: for each further value type, a first run compiles the driver's code anew.
        IncrementalValueProvider<Language> language = context.ParseOptionsProvider.Select(
            (options, _) => new Language(options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 })
        );
        IncrementalValueProvider<Project> project = files
            .Combine(catalogs)
            .Select((both, _) => new Project(both.Left, both.Right));

        Generate("OaGen.OrthogonalArrayAttribute", ArrayReader.Read, "BuildArray");
        Generate("OaGen.ExperimentAttribute", ExperimentReader.Read, "BuildExperiment");
        Generate("OaGen.SimulationAttribute", SimulationReader.Read, "BuildSimulation");
        Report(
            context
                .SyntaxProvider.ForAttributeWithMetadataName(
                    "OaGen.CorrelateAttribute",
                    (_, _) => true,
                    SimulationReader.StrayCorrelation
                )
                .Where(problem => problem is not null)!
        );
        foreach (string attribute in StrayRule.Attributes)
        {
            Report(
                context
                    .SyntaxProvider.ForAttributeWithMetadataName(attribute, (_, _) => true, StrayRule.Read)
                    .Where(problem => problem is not null)!
            );
        }

        // Only problems meet the compilation, to find their syntax trees: code fixes need a location in one.
        void Report(IncrementalValuesProvider<Problem> problems) =>
            context.RegisterSourceOutput(
                problems
                    .Combine(context.CompilationProvider)
                    .Select((input, _) => (Problem: input.Left, Location: input.Left.Place!.In(input.Right))),
                (output, located) => output.ReportDiagnostic(located.Problem.ToDiagnostic(located.Location))
            );

        void Generate(
            string attribute,
            Func<GeneratorAttributeSyntaxContext, CancellationToken, Declaration?> read,
            string step
        )
        {
            IncrementalValuesProvider<Order> orders = context
                .SyntaxProvider.ForAttributeWithMetadataName(
                    attribute,
                    (node, _) => node is TypeDeclarationSyntax and not InterfaceDeclarationSyntax,
                    read
                )
                .Where(declaration => declaration is not null)
                .Combine(project)
                .Select((input, token) => Order.For(input.Left!, input.Right.Files, input.Right.Catalogs, token));
            IncrementalValuesProvider<DeclarationResult> results = cache
                .Pair(orders, order => order.Job, step)
                .Select((built, _) => DeclarationResult.Of(built.Item, built.Outcome));

            Report(results.SelectMany((result, _) => result.Problems));
            context.RegisterSourceOutput(
                results.Select((result, _) => result.Output).Combine(language),
                (output, input) =>
                {
                    if (input.Left is Product source)
                    {
                        output.AddSource(
                            source.Host.HintName,
                            SourceFile.Write(source, input.Right.HasUtf8Literals, output.CancellationToken)
                        );
                    }
                }
            );
        }
    }

    private sealed record Language(bool HasUtf8Literals);

    private sealed record Project(ProjectFiles Files, UserCatalogs Catalogs);
}
