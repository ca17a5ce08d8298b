// Times the generator on one C# file of declarations, as an editor runs it: a first run, then runs after edits to
// another file.
extern alias generator;

using System.Diagnostics;
using generator::OaGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using OaGen;

if (args is not [string path])
{
    Console.Error.WriteLine("Give one C# file of declarations. scripts/build-cost.sh does.");
    return 2;
}

SyntaxTree other = CSharpSyntaxTree.ParseText("class Other { }");
var project = CSharpCompilation.Create(
    "App",
    [CSharpSyntaxTree.ParseText(File.ReadAllText(path)), other],
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(OrthogonalArray).Assembly.Location),
    ]
);

// Warms up the compiler itself, which is not the generator's cost.
_ = project.GetDiagnostics();

GeneratorDriver driver = Fresh();
double cold = Time(driver, 0);
Console.WriteLine($"{driver.GetRunResult().GeneratedTrees.Length} declarations generated");

// Enough edits for the JIT to settle, as it has in an editor that has been open for a while.
double again = Median(8001, edit => Time(driver, edit));
double warm = Median(21, edit => Time(Fresh(), edit));
Console.WriteLine($"Re-run after an unrelated edit: {again:F2} ms");
Console.WriteLine($"  {again / cold:P2} of the first run in a new process, {cold:F0} ms");
Console.WriteLine($"  {again / warm:P2} of a first run with the generator's code already compiled, {warm:F0} ms");
return 0;

static GeneratorDriver Fresh() => CSharpGeneratorDriver.Create(new ArrayGenerator());

static double Median(int count, Func<int, double> sample) =>
    Enumerable.Range(1, count).Select(sample).Order().ElementAt(count / 2);

double Time(GeneratorDriver state, int edit)
{
    Compilation edited = project.ReplaceSyntaxTree(
        other,
        CSharpSyntaxTree.ParseText($"class Other {{ int x = {edit}; }}")
    );
    long start = Stopwatch.GetTimestamp();
    driver = state.RunGenerators(edited);
    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
}
