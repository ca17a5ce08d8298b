using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OaGen.Generator.Tests;

/// <summary>A folder of the library uses only those before it. The compiler says what each name refers to.</summary>
public class LayerTests
{
    /// <summary>
    /// The folders in order. "" is the pipeline with the public entry points, whose attributes have a folder.
    /// </summary>
    private static readonly string[][] Layers =
    [
        ["Core"],
        ["Algebra"],
        ["Verification"],
        ["Recipes"],
        ["Constructions"],
        ["Planning"],
        ["Kinds"],
        ["Certificates"],
        ["", "Attributes"],
        ["Formats"],
        ["Catalogs"],
        ["Sampling"],
        ["Sheets", "Results"],
        ["FactorFiles"],
    ];

    private static readonly string Library = Path.Combine(Repository.Root, "src", "OaGen");

    [Fact]
    public void No_folder_refers_to_a_later_one()
    {
        IEnumerable<(string, string)> files =
            from path in Directory.GetFiles(Library, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(Library, path).Replace('\\', '/')
            where name.Split('/')[0] is not ("bin" or "obj")
            select (name, File.ReadAllText(path));
        string[] faults = Faults(files);
        Assert.True(faults.Length == 0, string.Join("\n", faults));
    }

    [Fact]
    public void A_reference_against_the_order_is_found() =>
        Assert.Equal(
            ["Core/A.cs uses B of Planning/B.cs"],
            Faults([("Core/A.cs", "class A { object b = new B(); }"), ("Planning/B.cs", "class B { A a; }")])
        );

    private static string[] Faults(IEnumerable<(string Name, string Text)> files)
    {
        const string usings = """
            global using System; global using System.Collections.Generic; global using System.IO;
            global using System.Linq; global using System.Threading; global using System.Threading.Tasks;
            """;
        var options = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);
        var library = CSharpCompilation.Create(
            "Library",
            files
                .Append(("Core/Usings.cs", usings))
                .Select(file => CSharpSyntaxTree.ParseText(file.Item2, options, file.Item1)),
            Basic.Reference.Assemblies.Net100.References.All
        );
        return
        [
            .. library
                .SyntaxTrees.AsParallel()
                .SelectMany(tree => Faults(library.GetSemanticModel(tree)))
                .Distinct()
                .Order(),
        ];
    }

    private static IEnumerable<string> Faults(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = model.GetSymbolInfo(name).Symbol
        where symbol is not (null or INamespaceSymbol)
        from place in symbol.Locations
        where place.IsInSource && Layer(place.SourceTree!.FilePath) > Layer(model.SyntaxTree.FilePath)
        select $"{model.SyntaxTree.FilePath} uses {symbol.Name} of {place.SourceTree!.FilePath}";

    private static int Layer(string path)
    {
        string folder = path.Contains('/', StringComparison.Ordinal) ? path.Split('/')[0] : "";
        int layer = Array.FindIndex(Layers, names => names.Contains(folder));
        Assert.True(layer >= 0, $"{folder} has no place in the order of layers.");
        return layer;
    }
}
