using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;
using OaGen.CodeFixes;

namespace OaGen.Generator.Tests;

/// <summary>Each fix is applied in a workspace, and what it leaves must compile.</summary>
public class CodeFixTests
{
    private const string Using = "using OaGen; ";
    private const string Design = " static partial class D { const int Three = 3; }";

    [Theory]
    [InlineData(
        "[OrthogonalArray(4, 3, 2)] public static class D { }",
        "[OrthogonalArray(4, 3, 2)] public static partial class D { }"
    )]
    [InlineData(
        "\n// Outer\nstruct S\n{\n    [OrthogonalArray(4, 3, 2)] partial class D { }\n}",
        "\n// Outer\npartial struct S\n{\n    [OrthogonalArray(4, 3, 2)] partial class D { }\n}"
    )]
    [InlineData("[Experiment]\n  record struct R(bool A);", "[Experiment]\n  partial record struct R(bool A);")]
    public async Task Partial_is_added_before_the_keyword(string before, string after) =>
        Assert.Equal([after], await Fixed(new AddPartialFix(), before));

    [Theory]
    [InlineData("n: 81, m: 41, s: Three", "n: 81, m: 40, s: Three")]
    [InlineData(
        "9, 5 /* five */, 3, Storage = TableStorage.Runtime",
        "9, 4 /* five */, 3, Storage = TableStorage.Runtime"
    )]
    [InlineData("17, 3, 2", "20, 3, 2")]
    [InlineData("9, Levels = \"3^5\", Seed = 1", "9, m: 4, s: 3, Seed = 1")]
    [InlineData("n: 20, Levels = \"2,3,4\"", "n: 24, Levels = \"2,3,4\"")]
    [InlineData("8, 0, 0, 3, Levels = \"2,2,4\"", "8, 0, 0, Levels = \"2,2,4\"")]
    [InlineData("81, 3, 40", "81, 40, 3")]
    [InlineData("n: 729, m: Three, s: 364", "n: 729, m: 364, s: 3")]
    [InlineData("100, 5, 10", "100, 4, 10")]
    [InlineData("16, 15, 4, NestedRuns = 4, CollapsedLevels = 2", null)]
    public async Task The_nearest_request_changes_only_the_arguments_that_differ(string before, string? after)
    {
        string[] results = await Fixed(new ChangeArgumentsFix(), $"[OrthogonalArray({before})]{Design}");
        Assert.True(
            after is null || results.Contains($"[OrthogonalArray({after})]{Design}"),
            string.Join("\n", results)
        );
    }

    [Fact]
    public async Task An_experiment_gets_the_nearest_runs() =>
        Assert.Equal(
            ["[Experiment(Runs = 8)] partial record R(bool A, bool B, bool C, bool D);"],
            await Fixed(
                new ChangeArgumentsFix(),
                "[Experiment(Runs = 4)] partial record R(bool A, bool B, bool C, bool D);"
            )
        );

    [Theory]
    [InlineData("")]
    [InlineData("0000000000000000000000000000000000000000000000000000000000000000")]
    public async Task A_hash_that_differs_is_replaced_and_the_recipe_takes_the_place_of_the_seed(string hash)
    {
        var array = OrthogonalArray.Create(new ArrayRequest(27, 13, 3) { Seed = 5 });
        Assert.Equal(
            [$"[OrthogonalArray(27, 13, 3, Sha256 = \"{array.Sha256}\", Recipe = \"{array.Recipe}\")]{Design}"],
            await Fixed(
                new ChangeArgumentsFix(),
                $"[OrthogonalArray(27, 13, 3, Seed = 5, Sha256 = \"{hash}\")]{Design}"
            )
        );
    }

    [Theory]
    [InlineData("m: 7, s: 3, Seed = 5", "m: 7, s: 3, Recipe = \"{0}\", Sha256 = \"{1}\"")]
    [InlineData(
        "16, 6, 2, Optimize = true, Storage = TableStorage.Runtime",
        "16, 6, 2, Storage = TableStorage.Runtime, Recipe = \"{0}\", Sha256 = \"{1}\""
    )]
    [InlineData(
        "m: 9, s: 4, Slices = 4, CollapsedLevels = 2",
        "m: 9, s: 4, Slices = 4, CollapsedLevels = 2, Recipe = \"{0}\", Sha256 = \"{1}\""
    )]
    [InlineData("Catalog = \"n12-2^4-3^1\"", "Catalog = \"n12-2^4-3^1\", Sha256 = \"{1}\"")]
    public async Task A_working_declaration_is_pinned_to_the_table_it_has(string before, string after)
    {
        string source = $"[OrthogonalArray({before})]{Design}";
        Declared design = new Consumer(source).Load("D");
        string pinned = Assert.Single(await Refactored(source));
        Assert.Equal(
            $"[OrthogonalArray({string.Format(null, after, design.Constant<string>("Recipe"), design.Constant<string>("Sha256"))})]{Design}",
            pinned
        );
        Assert.Equal(design.Certificate.ToJson(), new Consumer(pinned).Load("D").Certificate.ToJson());
        Assert.Empty(await Refactored(pinned));
    }

    private static Task<string[]> Fixed(CodeFixProvider provider, string source) =>
        Applied(source, async (document, diagnostics, offer) =>
        {
            foreach (
                Diagnostic diagnostic in diagnostics.Where(diagnostic =>
                    provider.FixableDiagnosticIds.Contains(diagnostic.Id)
                )
            )
            {
                await provider.RegisterCodeFixesAsync(
                    new CodeFixContext(document, diagnostic, (action, _) => offer(action), default)
                );
            }
        });

    private static Task<string[]> Refactored(string source) =>
        Applied(source, (document, _, offer) =>
            new PinRefactoring().ComputeRefactoringsAsync(
                new CodeRefactoringContext(document, new TextSpan(Using.Length + 3, 0), offer, default)
            )
        );

    private static async Task<string[]> Applied(
        string source,
        Func<Document, IEnumerable<Diagnostic>, Action<CodeAction>, Task> ask
    )
    {
        var app = new Consumer(source);
        IEnumerable<Diagnostic> diagnostics = app.Generate();
        using var workspace = new AdhocWorkspace();
        Project project = workspace.AddProject("App", LanguageNames.CSharp).AddMetadataReferences(Consumer.References);
        project = app.Result.GeneratedSources.Aggregate(project, (grown, file) =>
            grown.AddDocument(file.HintName, file.SourceText).Project
        );
        Document document = project.AddDocument("Main.cs", Using + source);
        List<CodeAction> actions = [];
        await ask(document, diagnostics, actions.Add);

        List<string> results = [];
        foreach (CodeAction action in actions)
        {
            Solution changed = (await action.GetOperationsAsync(default))
                .OfType<ApplyChangesOperation>()
                .Single()
                .ChangedSolution;
            results.Add((await changed.GetDocument(document.Id)!.GetTextAsync()).ToString()[Using.Length..]);
            new Consumer(results[^1]).Compile();
        }

        return [.. results];
    }
}
