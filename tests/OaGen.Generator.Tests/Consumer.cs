extern alias generator;

using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace OaGen.Generator.Tests;

/// <summary>
/// A user's project in the folder /app, held in memory. Like an editor, it keeps the generator's state from one edit to
/// the next.
/// </summary>
internal sealed class Consumer
{
    public static readonly MetadataReference[] References =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(OrthogonalArray).Assembly.Location),
    ];

    private readonly CSharpParseOptions options;
    private readonly Dictionary<string, AdditionalText> files = [];
    private Compilation input;

    public Consumer(
        string source,
        LanguageVersion language = LanguageVersion.Latest,
        string name = "App",
        params MetadataReference[] references
    )
    {
        options = new CSharpParseOptions(language, DocumentationMode.Diagnose);
        Driver = CSharpGeneratorDriver.Create(
            [new generator::OaGen.Generator.ArrayGenerator().AsSourceGenerator()],
            [],
            options,
            new Settings(),
            new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
        );
        input = CSharpCompilation.Create(
            name,
            [],
            [.. References, .. references],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999)
        );
        Output = input;
        Write("Main.cs", source);
    }

    public GeneratorDriver Driver { get; private set; }

    public Compilation Output { get; private set; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results[0];

    /// <summary>
    /// Adds or replaces a file. C# gets "using OaGen;" on its first line, and anything else becomes an AdditionalFiles
    /// item.
    /// </summary>
    public Consumer Write(string path, string text)
    {
        path = Path.IsPathRooted(path) ? path : "/app/" + path;
        if (path.EndsWith(".cs", StringComparison.Ordinal))
        {
            SyntaxTree tree = CSharpSyntaxTree.ParseText("using OaGen; " + text, options, path);
            input = input.SyntaxTrees.FirstOrDefault(old => old.FilePath == path) is SyntaxTree replaced
                ? input.ReplaceSyntaxTree(replaced, tree)
                : input.AddSyntaxTrees(tree);
        }
        else
        {
            var file = new Text(path, text);
            Driver = files.TryGetValue(path, out AdditionalText? old)
                ? Driver.ReplaceAdditionalText(old, file)
                : Driver.AddAdditionalTexts([file]);
            files[path] = file;
        }

        return this;
    }

    public void Add(AdditionalText file) => Driver = Driver.AddAdditionalTexts([file]);

    /// <summary>Runs the generator, which must not throw, and gives its diagnostics.</summary>
    public ImmutableArray<Diagnostic> Generate(CancellationToken token = default)
    {
        Driver = Driver.RunGeneratorsAndUpdateCompilation(
            input,
            out Compilation output,
            out ImmutableArray<Diagnostic> diagnostics,
            token
        );
        Output = output;
        Assert.Null(Result.Exception);
        return diagnostics;
    }

    /// <summary>
    /// Asserts that the one diagnostic has this id, lies on this text, and says each of these things.
    /// </summary>
    public Diagnostic Reports(string id, string at, params string[] says)
    {
        Diagnostic diagnostic = Assert.Single(Generate());
        string message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        Assert.True(diagnostic.Id == id, diagnostic.ToString());
        Assert.Equal(
            at,
            (
                diagnostic.Location.SourceTree?.GetText() ?? files[diagnostic.Location.GetLineSpan().Path].GetText()!
            ).ToString(diagnostic.Location.SourceSpan)
        );
        Assert.All(says, part => Assert.Contains(part, message, StringComparison.Ordinal));
        return diagnostic;
    }

    /// <summary>
    /// Generates and compiles with no error or warning, other than for the test's own undocumented code.
    /// </summary>
    public byte[] Compile()
    {
        using var image = new MemoryStream();
        Diagnostic[] diagnostics = [.. Generate(), .. Output.Emit(image).Diagnostics];
        Assert.Empty(
            diagnostics
                .Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning && diagnostic.Id != "CS1591")
                .Select(diagnostic => diagnostic.ToString())
        );
        return image.ToArray();
    }

    public Assembly Load() => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(Compile()));

    public Declared Load(string type) => new(Load().GetType(type, throwOnError: true)!);

    /// <summary>Compiles and runs one expression.</summary>
    public T Evaluate<T>(string expression) =>
        (T)
            Write(
                    "Probe.cs",
                    $"using System.Linq; static class Probe {{ public static object Value() => {expression}; }}"
                )
                .Load()
                .GetType("Probe")!
                .GetMethod("Value")!
                .Invoke(null, null)!;

    /// <summary>The doc comment that hovering over a type shows. It must be well-formed.</summary>
    public System.Xml.Linq.XElement Hover(string type) =>
        System.Xml.Linq.XElement.Parse(
            Output.GetTypeByMetadataName(type)!.GetDocumentationCommentXml(CultureInfo.InvariantCulture)!
        );

    private sealed class Text(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            path.EndsWith(".png", StringComparison.Ordinal)
                ? throw new InvalidOperationException("A file that nothing names was read.")
                : SourceText.From(text);
    }

    private sealed class Settings : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Folder();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Folder : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) =>
            (value = key == "build_property.ProjectDir" ? "/app/" : null) is not null;
    }
}
