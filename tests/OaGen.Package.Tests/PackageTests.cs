using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace OaGen.Package.Tests;

/// <summary>OaGen as a new user meets it: the packed package or a clone, and real builds.</summary>
[Collection(nameof(Sandbox))]
public class PackageTests(Sandbox box)
{
    [Fact]
    public void Packing_the_solution_gives_the_library_with_its_generator_and_the_tool()
    {
        string[] packages = [.. Directory.GetFiles(box["feed"], "*.nupkg").Select(file => Path.GetFileName(file))];
        Assert.All(["OaGen", "OaGen.Analysis", "OaGen.Cli", "OaGen.Cli.any"], name =>
            Assert.Contains($"{name}.{box.Version}.nupkg", packages)
        );

        // The fifth is the tool, precompiled for this machine. On Linux a sixth serves Alpine.
        Assert.Equal(OperatingSystem.IsLinux() ? 6 : 5, packages.Length);
        Assert.Equal(OperatingSystem.IsLinux(), packages.Any(name => name.Contains("musl", StringComparison.Ordinal)));
        Assert.True(File.Exists(box[$"feed/OaGen.{box.Version}.snupkg"]));
        string[] files =
        [
            "README.md",
            "docs/diagnostics.md",
            "analyzers/dotnet/cs/OaGen.Generator.dll",
            "analyzers/dotnet/cs/OaGen.CodeFixes.dll",
            "buildTransitive/OaGen.props",
            "lib/netstandard2.0/OaGen.dll",
            "lib/net8.0/OaGen.dll",
            "lib/net10.0/OaGen.dll",
            "lib/net10.0/OaGen.xml",
        ];
        Assert.All(files, file => Assert.True(File.Exists(box[$"unpacked/{file}"])));
        string nuspec = File.ReadAllText(box["unpacked/OaGen.nuspec"]);
        Assert.Contains(">MIT</license>", nuspec, StringComparison.Ordinal);
        Assert.Equal(
            ["System.Memory"],
            Regex.Matches(nuspec, "<dependency id=\"(.*?)\"").Select(match => match.Groups[1].Value)
        );
    }

    [Fact]
    public void The_analysis_package_alone_runs_its_readme_and_takes_blocks_and_interactions_from_the_attribute()
    {
        System.IO.Compression.ZipFile.ExtractToDirectory(box[$"feed/OaGen.Analysis.{box.Version}.nupkg"], box["stats"]);
        string nuspec = File.ReadAllText(box["stats/OaGen.Analysis.nuspec"]),
            readme = File.ReadAllText(box["stats/README.md"]);
        Assert.Contains($"id=\"OaGen\" version=\"[{box.Version}]\"", nuspec, StringComparison.Ordinal);
        Sandbox.Copy(box["oagen/tests/OaGen.Package.Tests/Consumers/Analyst"], box["users/Analyst"]);
        string code = Regex.Match(readme, "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        box.Write("users/Analyst/Program.cs", code);
        string printed = Dotnet.Run(box["users/Analyst"], "run").Succeeds();
        Assert.Contains("largest predicted value is 108.00", printed, StringComparison.Ordinal);
        Assert.Contains("Bake { Steam = True, Celsius = 240, Hours = 4 }", printed, StringComparison.Ordinal);
        Assert.Contains("Glaze=4 Hot=0 Slow=0 Glaze:Hot=-1 Block=10", printed, StringComparison.Ordinal);
    }

    [Fact]
    public void An_app_and_its_CSharp_7_friend_build_from_the_package_until_one_cell_of_a_catalog_changes()
    {
        Sandbox.Copy(box["oagen/tests/OaGen.Package.Tests/Consumers/App"], box["users/App"]);
        Sandbox.Copy(box["oagen/tests/OaGen.Package.Tests/Consumers/Friend"], box["users/Friend"]);
        Sandbox.Copy(box["oagen/samples/Catalog/designs"], box["users/App/designs"]);
        const string table = "users/App/designs/my tables/9,3^4 (50%; $1).csv";
        box.Write(table, File.ReadAllText(box["users/App/designs/coating.csv"]));
        box.Replace(
            "users/App/designs/lab.oacatalog",
            "file = coating.csv\n",
            "  File=my tables\\9,3^4 (50%; $1).csv \r\n"
        );
        box.Write("users/App/bin/stale.oacatalog", "Not a catalog.");
        File.WriteAllBytes(
            box["users/App/legacy.csv"],
            Encoding.Latin1.GetBytes("A;B;C\r\npé;pé;pé\r\npé;pè;pè\r\npè;pé;pè\r\npè;pè;pé\r\n")
        );
        File.WriteAllText(box["users/App/wide.txt"], "0\t0\t0\n0\t1\t1\n1\t0\t1\n1\t1\t0\n", Encoding.Unicode);

        // A folder reached through a symbolic link, as /tmp is on macOS. Windows allows links only to administrators.
        string users = OperatingSystem.IsWindows()
            ? box["users"]
            : Directory.CreateSymbolicLink(box["link"], box["users"]).FullName;
        Dotnet.Run(box["."], "build", Path.Combine(users, "App")).Succeeds();
        Dictionary<string, string> printed = Dotnet
            .Run(box["users/App"], "bin/Debug/net10.0/App.dll")
            .Succeeds()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => words[1]);
        Assert.Equal("0", printed["allocated"]);
        Assert.Equal(printed["embedded"], printed["library"]);
        Assert.Equal(printed["embedded"], printed["runtime"]);
        Assert.All(
            [
                ("embedded", 40, 3),
                ("friend", 2, 131),
                ("friend-runtime", 7, 2),
                ("entry", 4, 3),
                ("built-in", 3, 2),
                ("legacy", 3, 2),
                ("wide", 3, 2),
                ("trials", 3, 2),
            ],
            each =>
                Assert.True(
                    BruteForce.HasStrength(
                        BruteForce.Rows(Convert.FromHexString(printed[each.Item1]), each.Item2),
                        BruteForce.Fixed(each.Item2, each.Item3),
                        2
                    )
                )
        );

        box.Replace(table, "5,epoxy,2,60", "5,epoxy,2,40");

        // As when a file is copied or unzipped over the old one, its date does not show the change.
        File.SetLastWriteTimeUtc(box[table], DateTime.UnixEpoch.AddYears(30));
        Dotnet
            .Run(box["."], "build", Path.Combine(users, "App"), "--no-restore", "--no-dependencies")
            .Fails(".csv(6,11): error OAG008", "run 5, column 4 is 40 and should be 60");
    }

    [Fact]
    public void A_false_catalog_fails_a_Visual_Basic_build_and_its_table_is_an_up_to_date_input()
    {
        box.Write(
            "users/Basic/Basic.vbproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><PackageReference Include="OaGen" Version="$(OaGenVersion)" /></ItemGroup>
              <Target Name="CollectUpToDateCheckInputDesignTime" Returns="@(UpToDateCheckInput)" />
            </Project>
            """
        );
        Sandbox.Copy(box["oagen/samples/Catalog/designs"], box["users/Basic/designs"]);
        box.Replace("users/Basic/designs/coating.csv", "5,epoxy,2,60", "5,epoxy,2,40");
        Dotnet
            .Run(box["users/Basic"], "build", "-p:UseSharedCompilation=false")
            .Fails("coating.csv(6,11): error OAG008");
        string inputs = Dotnet
            .Run(box["users/Basic"], "msbuild", "-t:CollectUpToDateCheckInputDesignTime", "-getItem:UpToDateCheckInput")
            .Succeeds();
        Assert.Contains("coating.csv", inputs, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manuals_project_file_builds_against_a_clone()
    {
        string manual = Repository.Read("docs/declarations.md");
        box.Write("mine/Mine.csproj", Regex.Match(manual, "<Project .*?</Project>", RegexOptions.Singleline).Value);
        box.Write(
            "mine/Program.cs",
            "System.Console.Write(D.Runs);\n[OaGen.OrthogonalArray(Catalog = \"coating\")] static partial class D { }"
        );
        Sandbox.Copy(box["oagen/samples/Catalog/designs"], box["mine/designs"]);
        Assert.Equal("9", Dotnet.Run(box["mine"], "run", "-c", "Release", "--property:RunAnalyzers=false").Succeeds());
    }

    [Fact]
    public void A_false_entry_in_our_own_catalog_fails_the_build()
    {
        Assert.Contains("OaGen.Catalog.csproj", Repository.Read("OaGen.sln"), StringComparison.Ordinal);
        string table = box["oagen/catalog/tables/n12-2^4-3^1.txt"],
            right = File.ReadAllText(table);
        DateTime written = File.GetLastWriteTimeUtc(table);
        try
        {
            File.WriteAllText(table, (right[0] == '0' ? "1" : "0") + right[1..]);
            Dotnet
                .Run(box["oagen/catalog"], "build", "-c", "Release", "--no-restore", "--no-dependencies")
                .Fails("n12-2^4-3^1.txt(1,1): error OAG008", "1 Error(s)");
        }
        finally
        {
            File.WriteAllText(table, right);
            File.SetLastWriteTimeUtc(table, written);
        }
    }

    [Fact]
    public void Roslyn_4_8_gets_every_released_hash()
    {
        string[][] pins =
        [
            .. Repository
                .Read("tests/Released/requests.tsv")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != '#')
                .Select(line => line.Split('\t')),
        ];
        string source = string.Concat(
            pins.Select(
                (pin, i) =>
                    $"[OaGen.OrthogonalArray({pin[1]}, Storage = OaGen.TableStorage.Runtime)] static partial class Pin{i} {{ }}\n"
            )
        );
        Compilation output = Generate(new AssemblyLoadContext(null), source, out _);
        Assert.Equal(
            pins.Select(pin => pin[0]),
            pins.Select(
                (_, i) =>
                    (
                        output.GetTypeByMetadataName($"Pin{i}")!.GetMembers("Sha256").Single() as IFieldSymbol
                    )!.ConstantValue
            )
        );
    }

    [Theory]
    [InlineData("n: 81, m: 40, s: 3", 40, 3)]
    [InlineData("n: 243, m: 121, s: 3, Seed = 7", 121, 3)]
    [InlineData("m: 10, s: 2, Optimize = true", 10, 2)]
    [InlineData("m: 3, s: 6", 3, 6)]
    public void Roslyn_4_8_runs_the_packed_generator_and_gets_the_librarys_bytes(
        string arguments,
        int factors,
        int levels
    )
    {
        var context = new AssemblyLoadContext(null);
        string source = $$"""
            [OaGen.OrthogonalArray({{arguments}})] static partial class Design { }
            [OaGen.Experiment] partial record struct Trial(bool A, [OaGen.Levels(1, 2.5)] decimal B);
            static class Probe
            {
                public static object[] Run() => [Design.Table.ToArray(), OaGen.OrthogonalArray.Create({{AsRequest(
                arguments
            )}}).Sha256, Trial.Trials.Count];
            }
            """;
        Compilation output = Generate(context, source, out ImmutableArray<Diagnostic> diagnostics);
        using var image = new MemoryStream();
        Assert.DoesNotContain(diagnostics.Concat(output.Emit(image).Diagnostics), diagnostic =>
            diagnostic.Severity == DiagnosticSeverity.Error
        );

        object[] results = (object[])
            context
                .LoadFromStream(new MemoryStream(image.ToArray()))
                .GetType("Probe")!
                .GetMethod("Run")!
                .Invoke(null, null)!;
        Assert.True(
            BruteForce.HasStrength(BruteForce.Rows((byte[])results[0], factors), BruteForce.Fixed(factors, levels), 2)
        );
        Assert.Equal([Convert.ToHexStringLower(SHA256.HashData((byte[])results[0])), 4], results[1..]);

        static string AsRequest(string arguments)
        {
            ILookup<bool, string> isProperty = arguments
                .Split(", ")
                .ToLookup(argument => argument.Contains('=', StringComparison.Ordinal));
            return $"new OaGen.ArrayRequest({string.Join(", ", isProperty[false])}) {{ {string.Join(", ", isProperty[true])} }}";
        }
    }

    private Compilation Generate(AssemblyLoadContext context, string source, out ImmutableArray<Diagnostic> diagnostics)
    {
        Assert.Equal(new Version(4, 8, 0, 0), typeof(Compilation).Assembly.GetName().Version);
        string library = box["unpacked/lib/net8.0/OaGen.dll"];
        Load(library);
        Type generator = Assert.Single(
            Load(box["unpacked/analyzers/dotnet/cs/OaGen.Generator.dll"]).GetExportedTypes(),
            typeof(IIncrementalGenerator).IsAssignableFrom
        );
        IEnumerable<MetadataReference> references = Directory
            .GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Where(file => !file.Contains(".Native", StringComparison.Ordinal))
            .Append(library)
            .Select(file => MetadataReference.CreateFromFile(file));
        var input = CSharpCompilation.Create(
            "Old",
            [CSharpSyntaxTree.ParseText(source)],
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)
        );
        CSharpGeneratorDriver
            .Create((IIncrementalGenerator)Activator.CreateInstance(generator)!)
            .RunGeneratorsAndUpdateCompilation(input, out Compilation output, out diagnostics);
        return output;

        Assembly Load(string path) => context.LoadFromStream(new MemoryStream(File.ReadAllBytes(path)));
    }
}
