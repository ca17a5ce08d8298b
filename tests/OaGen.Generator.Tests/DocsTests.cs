using System.Text.RegularExpressions;

namespace OaGen.Generator.Tests;

/// <summary>
/// The C# in the manual is real: each block is part of a sample, which the build compiles, or compiles here.
/// </summary>
public partial class DocsTests
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks; global using OaGen;";

    public static TheoryData<string> Pages =>
        [.. Repository.Pages().Where(page => Blocks().IsMatch(Repository.Read(page)))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_block_of_CSharp_is_in_a_sample_or_compiles(string page)
    {
        string[] samples =
        [
            .. Directory
                .GetDirectories(Path.Combine(Repository.Root, "samples"))
                .SelectMany(sample => Directory.GetFiles(sample, "*.cs"))
                .Select(file => Flat(File.ReadAllText(file))),
        ];
        foreach (
            string block in Blocks()
                .Matches(Repository.Read(page))
                .Select(match => match.Groups[1].Value)
                .Where(block => !samples.Any(sample => sample.Contains(Flat(block), StringComparison.Ordinal)))
        )
        {
            Consumer app = new(block);
            Diagnostic[] generated = [.. app.Generate()];
            Compilation program = app
                .Output.AddSyntaxTrees(
                    CSharpSyntaxTree.ParseText(Usings, (CSharpParseOptions)app.Output.SyntaxTrees.First().Options)
                )
                .AddReferences(MetadataReference.CreateFromFile(typeof(Analysis.Analyze).Assembly.Location))
                .WithOptions(app.Output.Options.WithOutputKind(OutputKind.ConsoleApplication));
            Diagnostic[] errors =
            [
                .. generated
                    .Concat(program.GetDiagnostics())
                    .Where(diagnostic => diagnostic is { Severity: DiagnosticSeverity.Error, Id: not "CS5001" }),
            ];
            Assert.True(errors.Length == 0, $"{block}\n{string.Join<Diagnostic>("\n", errors)}");
        }
    }

    [Fact]
    public void The_catalog_in_the_manual_is_the_samples() =>
        Assert.Contains(
            Repository.Read("samples/Catalog/designs/lab.oacatalog"),
            Repository.Read("docs/catalogs.md"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        foreach (string page in Repository.Pages())
        {
            foreach (Match link in Links().Matches(Repository.Read(page)))
            {
                (string file, string heading) = (link.Groups[1].Value, link.Groups[2].Value);
                string target = Path.Combine(Repository.Root, file.Length == 0 ? page : $"{page}/../{file}");
                Assert.True(File.Exists(target = Path.GetFullPath(target)), $"{page}: {link}");
                Assert.True(
                    heading.Length == 0 || File.ReadLines(target).Any(line => Anchor(line) == heading),
                    $"{page}: {link}"
                );
            }
        }

        static string Anchor(string line) =>
            line is ['#', ..]
                ? string.Concat(line.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-'))
                    .Replace(' ', '-')
                    .ToLowerInvariant()
                : "";
    }

    private static string Flat(string code) =>
        string.Join("\n", code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"^ *```(?:csharp|cs)\r?\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)")]
    private static partial Regex Links();
}
