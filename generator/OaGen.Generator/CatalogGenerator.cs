namespace OaGen.Generator;

/// <summary>
/// Verifies the project's catalogs. Visual Basic runs it alone, so it must name no type of the C# compiler.
/// </summary>
[Generator(LanguageNames.VisualBasic)]
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "MicrosoftCodeAnalysisCorrectness",
    "RS1038",
    Justification = "A package test runs it in a Visual Basic compiler that lacks the C# assembly."
)]
internal sealed class CatalogGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) => Verify(context, new OutcomeCache());

    /// <summary>Reports on every entry, and gives the files and catalogs for declarations to use.</summary>
    public static (IncrementalValueProvider<ProjectFiles>, IncrementalValueProvider<UserCatalogs>) Verify(
        IncrementalGeneratorInitializationContext context,
        OutcomeCache cache
    )
    {
        IncrementalValueProvider<string?> folder = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.ProjectDir", out string? path) ? path : null
        );
        IncrementalValueProvider<ProjectFiles> files = context
            .AdditionalTextsProvider.Collect()
            .Combine(folder)
            .Select((input, _) => new ProjectFiles(input.Left, input.Right));
        IncrementalValueProvider<UserCatalogs> catalogs = files.Select((all, token) => new UserCatalogs(all, token));

        context.RegisterSourceOutput(catalogs.Select((all, _) => new Problems([.. all.Problems])), Report);
        context.RegisterSourceOutput(
            cache
                .Pair(catalogs.SelectMany((all, _) => all.Entries), entry => entry.Job, "VerifyEntry")
                .Select((built, _) => new Problems(built.Item.Locate(built.Outcome))),
            Report
        );
        return (files, catalogs);
    }

    private static void Report(SourceProductionContext output, Problems problems)
    {
        foreach (Problem problem in problems.All)
        {
            output.ReportDiagnostic(problem.ToDiagnostic(problem.Place!.In(null)));
        }
    }

    /// <summary>A reference type, for which the driver's code is compiled already.</summary>
    private sealed record Problems(EquatableArray<Problem> All);
}
