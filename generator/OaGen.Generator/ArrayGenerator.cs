namespace OaGen.Generator;

/// <summary>Generates the members of <c>[OrthogonalArray]</c> and <c>[Experiment]</c> types, and verifies the project's catalogs.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ArrayGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var cache = new OutcomeCache();
        IncrementalValueProvider<ProjectFiles> files = context
            .AdditionalTextsProvider.Collect()
            .Combine(
                context.AnalyzerConfigOptionsProvider.Select(
                    (options, _) => options.GlobalOptions.TryGetValue("build_property.ProjectDir", out string? folder) ? folder : null
                )
            )
            .Select((input, _) => new ProjectFiles(input.Left, input.Right));
        IncrementalValueProvider<UserCatalogs> catalogs = files.Select((all, token) => new UserCatalogs(all, token));
        IncrementalValueProvider<bool> hasUtf8Literals = context.ParseOptionsProvider.Select(
            (options, _) => options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 }
        );

        context.RegisterSourceOutput(catalogs.Select((all, _) => EquatableArray.Create<Problem>([.. all.Problems])), Report);
        context.RegisterSourceOutput(
            Build(catalogs.SelectMany((all, _) => all.Entries), entry => entry.Job, cache, "VerifyEntry")
                .Select((built, _) => built.Item.Locate(built.Outcome)),
            Report
        );
        Generate("OaGen.OrthogonalArrayAttribute", ArrayReader.Read, "BuildArray");
        Generate("OaGen.ExperimentAttribute", ExperimentReader.Read, "BuildExperiment");

        void Generate(string attribute, Func<GeneratorAttributeSyntaxContext, CancellationToken, Declaration?> read, string step)
        {
            IncrementalValuesProvider<Order> orders = context
                .SyntaxProvider.ForAttributeWithMetadataName(
                    attribute,
                    (node, _) => node is TypeDeclarationSyntax and not InterfaceDeclarationSyntax,
                    read
                )
                .Where(declaration => declaration is not null)
                .Combine(files.Combine(catalogs))
                .Select((input, token) => Order.For(input.Left!, input.Right.Left, input.Right.Right, token));
            IncrementalValuesProvider<DeclarationResult> results = Build(orders, order => order.Job, cache, step)
                .Select((built, _) => DeclarationResult.Of(built.Item, built.Outcome));

            // Only problems meet the compilation, to find their syntax trees: code fixes need a location in one.
            context.RegisterSourceOutput(
                results
                    .SelectMany((result, _) => result.Problems)
                    .Combine(context.CompilationProvider)
                    .Select((input, _) => (Problem: input.Left, Location: input.Left.Place!.In(input.Right))),
                (output, located) => output.ReportDiagnostic(located.Problem.ToDiagnostic(located.Location))
            );
            context.RegisterSourceOutput(
                results.Select((result, _) => result.Output).Combine(hasUtf8Literals),
                (output, input) =>
                {
                    if (input.Left is Output source)
                    {
                        output.AddSource(source.Host.HintName, SourceFile.Write(source, input.Right, output.CancellationToken));
                    }
                }
            );
        }
    }

    private static void Report(SourceProductionContext output, EquatableArray<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            output.ReportDiagnostic(problem.ToDiagnostic(problem.Place!.In(null)));
        }
    }

    /// <summary>Pairs each item with the outcome of its job. The costly step sees the job alone, so no other change to an item repeats it.</summary>
    private static IncrementalValuesProvider<(T Item, Outcome? Outcome)> Build<T>(
        IncrementalValuesProvider<T> items,
        Func<T, Job?> jobOf,
        OutcomeCache cache,
        string step
    )
    {
        IncrementalValueProvider<ILookup<Job, Outcome>> outcomes = items
            .Select((item, _) => jobOf(item))
            .Select((job, token) => job is null ? null : cache.Run(job, token))
            .WithTrackingName(step)
            .Collect()
            .Select((all, _) => all.OfType<Outcome>().ToLookup(outcome => outcome.Job));
        return items.Combine(outcomes).Select((input, _) => (input.Left, jobOf(input.Left) is Job job ? input.Right[job].First() : null));
    }
}
