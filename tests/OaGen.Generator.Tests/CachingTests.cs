namespace OaGen.Generator.Tests;

/// <summary>
/// What an edit makes the generator do again. An array counts as rebuilt when its step gives a new object.
/// </summary>
public class CachingTests
{
    private const string A = "[OrthogonalArray(n: 27, m: 13, s: 3)] static partial class A { }\n";
    private const string B = "[OrthogonalArray(m: 7, s: 2)] static partial class B { }\n";
    private const string Bad = "[OrthogonalArray(17, 3, 2)] static partial class Bad { }\n";
    private const string Trial = "[Experiment] partial record Trial(bool X, [Levels(1, 2, 3)] int Y);\n";

    private static readonly string[] Steps = ["BuildArray", "BuildExperiment", "BuildSimulation", "VerifyEntry"];

    [Fact]
    public void An_unrelated_edit_builds_writes_and_reports_nothing_again()
    {
        Consumer app = WithFiles(A + B + Bad + Trial);
        app.Generate();
        Assert.Single(
            app.Write("Other.cs", "class Other { }").Write("notes.txt", "Nothing names this file.").Generate()
        );
        Assert.All(Reasons(app, Steps), reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
        Assert.All(Reasons(app, "SourceOutput"), reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
    }

    [Fact]
    public void Moving_declarations_down_their_file_builds_and_writes_nothing_again()
    {
        Consumer app = WithFiles(A + B + Trial);
        app.Generate();
        app.Write("Main.cs", "\n\n// A comment.\nclass Above { }\n" + A + B + Trial).Generate();
        Assert.All(Reasons(app, [.. Steps, "SourceOutput"]), reason =>
            Assert.Equal(IncrementalStepRunReason.Cached, reason)
        );
    }

    [Fact]
    public void A_diagnostic_follows_its_declaration()
    {
        var app = new Consumer(Bad);
        app.Generate();
        Assert.Equal(
            2,
            Assert.Single(app.Write("Main.cs", "\n\n" + Bad).Generate()).Location.GetLineSpan().StartLinePosition.Line
        );
        Assert.Equal([IncrementalStepRunReason.Cached], Reasons(app, "BuildArray"));
    }

    [Theory]
    [InlineData(B + A + Trial, "", 0)]
    [InlineData(B, Trial + A, 0)]
    [InlineData("namespace Moved;" + A + B + Trial, "", 0)]
    [InlineData(
        "[OrthogonalArray(n: 27, m: 13, s: 3, Storage = TableStorage.Runtime)] partial class Renamed { }" + B + Trial,
        "",
        0
    )]
    [InlineData(A + B + "[Experiment] partial record Trial(bool Z, [Levels(4, 5, 6)] long Y);", "", 0)]
    [InlineData("[OrthogonalArray(m: 4, s: 3)] partial class Added { }" + A + B + Trial, "", 1)]
    [InlineData("[OrthogonalArray(n: 27, m: 12, s: 3)] partial class A { }" + B + Trial, "", 1)]
    public void Only_a_new_request_builds_an_array(string main, string other, int rebuilt) =>
        Assert.Equal(
            rebuilt,
            Rebuilt(new Consumer(A + B + Trial), app => app.Write("Main.cs", main).Write("Other.cs", other))
        );

    [Theory]
    [InlineData("[Simulation(50, Centered = true)] partial record Other([Normal(0, 1)] float Z, bool Y);", 0)]
    [InlineData("[Simulation(51)] partial record P([Uniform(0, 1)] double X, bool Y);", 1)]
    public void Only_a_new_size_searches_for_points(string edited, int rebuilt)
    {
        var app = new Consumer("[Simulation(50)] partial record P([Uniform(0, 1)] double X, bool Y);");
        Assert.Equal(rebuilt, Rebuilt(app, same => same.Write("Main.cs", edited)));
    }

    [Fact]
    public void Equal_requests_share_one_array()
    {
        var app = new Consumer(A + A.Replace("class A", "class Twin", StringComparison.Ordinal));
        app.Generate();
        Assert.Equal(2, app.Result.GeneratedSources.Length);
        Assert.Single(Built(app));
    }

    [Theory]
    [InlineData("own.txt", 1)]
    [InlineData("first.txt", 2)]
    [InlineData("second.txt", 1)]
    public void Editing_one_table_verifies_only_what_reads_it(string file, int rebuilt) =>
        Assert.Equal(rebuilt, Rebuilt(WithFiles(A), app => app.Write(file, "# Edited\n" + Tables.L4)));

    [Fact]
    public void Editing_a_catalog_verifies_only_the_entries_that_changed() =>
        Assert.Equal(
            1,
            Rebuilt(WithFiles(A), app =>
                app.Write(
                    "lab.oacatalog",
                    Tables.Catalog(
                        Tables.Entry("added", "second.txt"),
                        Tables.Entry("first", "first.txt"),
                        Tables.Entry("second", "second.txt")
                    )
                )
            )
        );

    [Fact]
    public void Cancelling_stops_the_generator_and_is_not_remembered_as_a_failure()
    {
        var app = new Consumer("[OrthogonalArray(n: 27, m: 13, s: 3)] static partial class A { }");
        using var cancellation = new CancellationTokenSource();
        app.Add(new Tripwire(cancellation));
        Assert.ThrowsAny<OperationCanceledException>(() => app.Generate(cancellation.Token));
        Assert.Empty(app.Generate());
        Assert.Single(app.Result.GeneratedSources);
    }

    private static Consumer WithFiles(string source) =>
        new Consumer(source)
            .Write(
                "Files.cs",
                """[OrthogonalArray(File = "own.txt")] partial class Own { } [OrthogonalArray(Catalog = "first")] partial class First { }"""
            )
            .Write(
                "lab.oacatalog",
                Tables.Catalog(Tables.Entry("first", "first.txt"), Tables.Entry("second", "second.txt"))
            )
            .Write("own.txt", Tables.L4)
            .Write("first.txt", Tables.L4)
            .Write("second.txt", Tables.L4);

    private static int Rebuilt(Consumer app, Action<Consumer> edit)
    {
        Assert.Empty(app.Generate());
        HashSet<object> before = Built(app);
        edit(app);
        Assert.Empty(app.Generate());
        return Built(app).Count(outcome => !before.Contains(outcome));
    }

    private static HashSet<object> Built(Consumer app) =>
        new(
            Outputs(app, Steps)
                .Where(output => output.Reason != IncrementalStepRunReason.Removed)
                .Select(output => output.Value),
            ReferenceEqualityComparer.Instance
        );

    private static IncrementalStepRunReason[] Reasons(Consumer app, params string[] steps)
    {
        IncrementalStepRunReason[] reasons = [.. Outputs(app, steps).Select(output => output.Reason)];
        Assert.NotEmpty(reasons);
        return reasons;
    }

    private static IEnumerable<(object Value, IncrementalStepRunReason Reason)> Outputs(Consumer app, string[] steps) =>
        app
            .Result.TrackedSteps.Where(step => steps.Contains(step.Key))
            .SelectMany(step => step.Value)
            .SelectMany(step => step.Outputs);

    /// <summary>A catalog that cancels the run when the generator reads it.</summary>
    private sealed class Tripwire(CancellationTokenSource cancellation) : AdditionalText
    {
        public override string Path => "/app/wire.oacatalog";

        public override Microsoft.CodeAnalysis.Text.SourceText GetText(CancellationToken cancellationToken = default)
        {
            cancellation.Cancel();
            return Microsoft.CodeAnalysis.Text.SourceText.From(Tables.Catalog());
        }
    }
}
