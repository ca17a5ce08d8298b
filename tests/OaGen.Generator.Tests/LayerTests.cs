using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Source = (string Name, string Text);

namespace OaGen.Generator.Tests;

/// <summary>A folder of a project uses only those before it. The compiler says what each name refers to.</summary>
public class LayerTests
{
    private const string Core = "src/OaGen";
    private const string Generator = "generator/OaGen.Generator";

    /// <summary>
    /// Each project's layers in order. Folders of one layer may use each other, and "." is the project's own folder.
    /// A file that is named leaves its folder's layer. What stands twice may use, and be used by, all between.
    /// </summary>
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        [Core] =
        [
            "Core",
            "Rules",
            "Algebra Sampling/PortableMath.cs",
            "Models",
            "Verification",
            "Recipes",
            "Constructions",
            "Planning",
            "Kinds",
            "Certificates",
            ". Attributes",
            "Isomorphism",
            "Formats",
            "Catalogs",
            "Sampling",
            "Files",
            "Studies Sheets Results",
            "FactorFiles",
        ],
        ["src/OaGen.Analysis"] =
        [
            ". Text/Phrases.cs",
            "Workbooks",
            "Data",
            "Experiments",
            "Simulations Data/Trials.cs",
            "Text",
            "Plots",
            "Reports",
            "Running",
            ".",
        ],
        ["src/OaGen.Cli"] =
        [
            ".",
            "IO",
            "RequestFlags.cs",
            "FactorFiles Experiments Sheets Sampling Verify Running IO/PictureFile.cs",
            "Explain",
            "Commands Tool.cs Program.cs",
        ],
        [Generator] =
        [
            "EquatableArray.cs Declarations/Numbers.cs Emitting/Literals.cs",
            "Reporting",
            "Files",
            "Declarations Emitting/Members.cs",
            "Building Files/UserCatalogs.cs",
            "Emitting Emitting/Members.cs",
            ". Reporting/DeclarationResult.cs",
        ],
        ["generator/OaGen.CodeFixes"] = ["."],
    };

    public static TheoryData<string> Projects => [.. Layers.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_refers_to_a_later_one(string project)
    {
        string[] faults = Faults(project, Sources(project));
        Assert.True(faults.Length == 0, string.Join("\n", faults));
    }

    [Fact]
    public void Every_shipped_project_has_layers() =>
        Assert.Equal(
            Layers.Keys.Order(),
            from parent in (string[])["generator", "src"]
            from folder in Directory.GetDirectories(Path.Combine(Repository.Root, parent)).Order()
            where Directory.EnumerateFiles(folder, "*.csproj").Any()
            select $"{parent}/{Path.GetFileName(folder)}"
        );

    [Theory]
    [InlineData("Core/A.cs", "Planning/B.cs", "Core/A.cs uses B of Planning/B.cs")]
    [InlineData("Kinds/X/XClaims.cs", "Planning/B.cs", "Kinds/X/XClaims.cs uses B of Planning/B.cs")]
    [InlineData("Kinds/X/XClaims.cs", "Kinds/X/XSearch.cs", "Kinds/X/XClaims.cs uses B of Kinds/X/XSearch.cs")]
    [InlineData("Novel/A.cs", "Core/B.cs", "Novel/A.cs is in a folder that has no layer")]
    public void A_fault_is_found(string user, string used, string fault) =>
        Assert.Equal([fault], Faults(Core, [(user, "class A { object b = new B(); }"), (used, "class B { }")]));

    [Fact]
    public void A_name_that_the_test_cannot_resolve_is_a_fault() =>
        Assert.Equal(["Core/A.cs uses B, which is not found"], Faults(Core, [("Core/A.cs", "class A { B b; }")]));

    private static IEnumerable<Source> Sources(string project) =>
        from path in Directory.GetFiles(Path.Combine(Repository.Root, project), "*.cs", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(Path.Combine(Repository.Root, project), path).Replace('\\', '/')
        where name.Split('/')[0] is not ("bin" or "obj")
        select (name, File.ReadAllText(path));

    private static string[] Faults(string project, IEnumerable<Source> files)
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);
        SyntaxTree[] own = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Name))];
        IEnumerable<SyntaxTree> linked = Linked(project).Select(text => CSharpSyntaxTree.ParseText(text, options));
        var compilation = CSharpCompilation.Create(Path.GetFileName(project), [.. own, .. linked], References(project));
        return [.. own.AsParallel().SelectMany(tree => Faults(project, compilation, tree)).Distinct().Order()];
    }

    private static IEnumerable<string> Faults(string project, Compilation compilation, SyntaxTree tree)
    {
        string file = tree.FilePath;
        if (Places(project, file) is not [.., int layer])
        {
            yield return $"{file} is in a folder that has no layer";
            yield break;
        }

        SemanticModel model = compilation.GetSemanticModel(tree);
        foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            ISymbol? symbol = model.GetSymbolInfo(name).Symbol;
            if (symbol is null && model.GetTypeInfo(name).Type is IErrorTypeSymbol { Name: not "" })
            {
                yield return $"{file} uses {name}, which is not found";
            }

            string? used = symbol is INamespaceSymbol ? null : symbol?.Locations.FirstOrDefault()?.SourceTree?.FilePath;
            if (!string.IsNullOrEmpty(used) && Places(project, used).FirstOrDefault() > layer)
            {
                yield return $"{file} uses {symbol!.Name} of {used}";
            }
        }
    }

    /// <summary>The layers that a file is in.</summary>
    private static int[] Places(string project, string file)
    {
        string folder = file.Contains('/', StringComparison.Ordinal) ? file.Split('/')[0] : ".";

        // The check of a kind's claims lies beside its search, but may know nothing of how a table was made.
        if (project == Core && folder == "Kinds" && file.EndsWith("Claims.cs", StringComparison.Ordinal))
        {
            folder = "Verification";
        }

        return Naming(file) is [_, ..] own ? own : Naming(folder);

        int[] Naming(string name) =>
            [.. from layer in Layers[project].Index() where layer.Item.Split(' ').Contains(name) select layer.Index];
    }

    /// <summary>What the build adds to a project's own files: its global usings, and sources from elsewhere.</summary>
    private static IEnumerable<string> Linked(string project)
    {
        string folder = Path.Combine(Repository.Root, project);
        string[] builds = [.. Directory.GetFiles(folder, "*.csproj"), .. Directory.GetFiles($"{folder}/..", "*.props")];
        yield return """
            global using System; global using System.Collections.Generic; global using System.IO;
            global using System.Linq; global using System.Threading; global using System.Threading.Tasks;
            """;
        foreach (XElement item in builds.SelectMany(path => XElement.Load(path).Descendants("Using")))
        {
            string modifier = item.Attribute("Static") is null ? "" : "static";
            string alias = item.Attribute("Alias") is { } name ? $"{name.Value} =" : "";
            yield return $"global using {modifier} {alias} {item.Attribute("Include")!.Value};";
        }

        foreach (string shared in Directory.GetFiles($"{folder}/..", "*.cs"))
        {
            yield return File.ReadAllText(shared);
        }

        foreach (Source file in project == Generator ? Sources(Core) : [])
        {
            yield return file.Text;
        }
    }

    /// <summary>The framework, the packages beside this test, and the projects that this one builds on.</summary>
    private static IEnumerable<MetadataReference> References(string project)
    {
        string[] ours = project switch
        {
            "src/OaGen.Cli" => ["OaGen", "OaGen.Analysis"],
            "src/OaGen.Analysis" => ["OaGen"],
            _ => [],
        };
        return from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
               let name = Path.GetFileNameWithoutExtension(path)
               where !name.StartsWith("OaGen", StringComparison.Ordinal) || ours.Contains(name)
               select MetadataReference.CreateFromFile(path);
    }
}
