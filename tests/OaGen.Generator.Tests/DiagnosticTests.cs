using System.Text.RegularExpressions;

namespace OaGen.Generator.Tests;

public class DiagnosticTests
{
    private const string Zeros = "0000000000000000000000000000000000000000000000000000000000000000";

    [Theory]
    [InlineData("n: 81, m: 41, s: 3", "OAG003", "m: 41", "Rao", "m: 40")]
    [InlineData("17, 3, 2", "OAG003", "17", "divisibility")]
    [InlineData("n: 20, Levels = \"2,3,4\"", "OAG003", "n: 20", "24")]
    [InlineData("n: 100, m: 5, s: 10", "OAG004", "m: 5", "unknown")]
    [InlineData("m: 3, s: 257", "OAG005", "s: 257", "256")]
    [InlineData("m: int.MaxValue, s: 2", "OAG005", "m: int.MaxValue", "limit")]
    [InlineData("n: 16384, m: 8192, s: 2", "OAG005", "n: 16384", "67108864", "at run time")]
    [InlineData("n: 16384, m: 5461, s: 4, Storage = TableStorage.Embedded", "OAG005", "n: 16384", "limit")]
    [InlineData(
        "n: 15625, m: 3906, s: 5, Storage = TableStorage.Embedded",
        "OAG005",
        "Storage = TableStorage.Embedded",
        "16777216"
    )]
    [InlineData(
        "n: 9, m: 4, s: 3, Sha256 = \"" + Zeros + "\"",
        "OAG006",
        "Sha256 = \"" + Zeros + "\"",
        "not the pinned"
    )]
    [InlineData(
        "n: 9, m: 4, s: 3, Seed = 2, Sha256 = \"\"",
        "OAG006",
        "Sha256 = \"\"",
        "Recipe = \"",
        "leave out Seed"
    )]
    [InlineData("n: -1, m: 4, s: 3", "OAG007", "n: -1", "negative")]
    [InlineData("m: 4", "OAG007", "OrthogonalArray(m: 4)", "s, the number of levels")]
    [InlineData("m: 4, s: 4, Slices = 4", "OAG007", "Slices = 4", "CollapsedLevels")]
    [InlineData("Levels = \"2^\"", "OAG007", "Levels = \"2^\"", "2^1 3^7")]
    [InlineData("Recipe = \"E(\"", "OAG007", "Recipe = \"E(\"")]
    [InlineData("Recipe = \"column(3)\", Seed = 1", "OAG007", "Seed = 1", "Recipe")]
    [InlineData("m: 4, s: 3, Columns = \"1-4\"", "OAG007", "Columns = \"1-4\"", "File")]
    [InlineData("m: 4, s: 3, Storage = (TableStorage)7", "OAG007", "Storage = (TableStorage)7")]
    [InlineData("File = \"\"", "OAG007", "File = \"\"", "empty")]
    [InlineData("t: 3, Recipe = \"E(column(3), column(3))\"", "OAG008", "t: 3", "strength 2, not 3", "columns")]
    [InlineData("n: 16, Catalog = \"n12-2^4-3^1\"", "OAG008", "n: 16", "12 runs")]
    [InlineData("Catalog = \"m12-2^4-3^1\"", "OAG015", "Catalog = \"m12-2^4-3^1\"", "Did you mean \"n12-2^4-3^1\"")]
    public void A_refusal_is_an_error_on_the_argument_at_fault(
        string arguments,
        string id,
        string at,
        params string[] says
    )
    {
        var app = new Consumer($"[OrthogonalArray({arguments})] static partial class Design {{ }}");
        Diagnostic diagnostic = app.Reports(id, at, says);
        Assert.Equal(DiagnosticSeverity.Error, diagnostic.Severity);
        Assert.True(diagnostic.Location.IsInSource);
        Assert.Empty(app.Result.GeneratedSources);
    }

    [Theory]
    [InlineData("# static class D { }", "OAG001", "D", "partial class D")]
    [InlineData("record struct Outer { # partial class D { } }", "OAG001", "Outer", "partial record struct Outer")]
    [InlineData("# file partial class D { }", "OAG001", "D", "internal")]
    [InlineData("# partial class D { int Runs; }", "OAG002", "Runs", "Rename")]
    [InlineData("# partial class D { } partial class D { void Table() { } }", "OAG002", "Table")]
    [InlineData("# partial class D { void Run(int x) { } }", "OAG002", "Run")]
    [InlineData("# partial class D { class At { } }", "OAG002", "At")]
    [InlineData("# partial class D<Levels> { }", "OAG002", "Levels")]
    [InlineData("# partial record D(int Strength);", "OAG002", "Strength")]
    [InlineData("# partial class Table { }", "OAG002", "Table", "Rename the type")]
    public void A_type_that_cannot_take_the_members_is_an_error_on_the_name(
        string source,
        string id,
        string at,
        params string[] says
    )
    {
        var app = new Consumer(source.Replace("#", "[OrthogonalArray(4, 3, 2)]", StringComparison.Ordinal));
        app.Reports(id, at, says);
        Assert.Empty(app.Result.GeneratedSources);
    }

    [Fact]
    public void Two_declarations_of_one_bad_request_each_get_their_error()
    {
        var app = new Consumer(
            "[OrthogonalArray(17, 3, 2)] partial class A { }\n[OrthogonalArray(17, 3, 2)] partial class B { }"
        );
        Assert.Equal(
            [0, 1],
            app.Generate().Select(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line)
        );
    }

    [Fact]
    public void Every_shipped_rule_has_a_section_in_the_docs()
    {
        IEnumerable<string> Ids(string path, string pattern) =>
            Regex
                .Matches(Repository.Read(path), pattern, RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value);

        IEnumerable<string> rules = ((string[])["Shipped", "Unshipped"]).SelectMany(file =>
            Ids($"generator/OaGen.Generator/AnalyzerReleases.{file}.md", @"^(OAG\d+) ")
        );
        Assert.Equal(rules.Order(StringComparer.Ordinal), Ids("docs/diagnostics.md", @"^## (OAG\d+)$"));
    }
}
