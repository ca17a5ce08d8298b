using System.Globalization;
using System.Text.RegularExpressions;
using OaGen.Testing;

namespace OaGen.Tests.Released;

/// <summary>
/// What a release gave or wrote, kept in tests/Released. Those files only grow: a failure here is a broken promise, not
/// a stale value.
/// </summary>
public partial class PinnedTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Released");

    [Fact]
    public void Released_requests_keep_their_bytes_and_are_valid() => CheckRequests(Counted.Create);

    [Fact]
    public void Recipes_of_format_1_rebuild_their_tables() => Assert.All(Lines("recipes-1.tsv"), pin =>
        {
            OrthogonalArray array = OrthogonalArray.FromRecipe(pin[1]);
            Counted.Check(array, new ArrayRequest(t: 1));
            Assert.Equal(pin[0], array.Sha256);
        });

    [Fact]
    public void Certificates_of_format_1_open_and_check()
    {
        string[] stored = File.ReadAllLines(Path.Combine(Folder, "certificates-1.jsonl"));
        Assert.All(stored, json =>
            Counted.Check(
                OrthogonalArray.FromCertificate(Certificate.FromJson(json)),
                Certificate.FromJson(json).Claims
            )
        );
        Assert.All(["tuple-counts", "distance-distribution", "coset-weights", "triple-counts"], method =>
            Assert.Contains(stored, json => json.Contains(method))
        );
    }

    [Fact]
    public void Certificates_of_release_2_open_and_their_recipes_rebuild_their_tables()
    {
        Certificate[] stored =
        [
            .. File.ReadLines(Path.Combine(Folder, "certificates-2.jsonl")).Select(Certificate.FromJson),
        ];
        Assert.All(stored, each => Assert.Equal(each.Sha256, ExperimentDesign.FromCertificate(each).Matrix.Sha256));
        Assert.Contains(stored, each => each.FormatVersion == 2);
    }

    [Fact]
    public void A_catalog_of_format_1_opens_and_verifies()
    {
        var catalog = ArrayCatalog.Parse(File.ReadAllText(Path.Combine(Folder, "every-key-1.txt")), path =>
            File.ReadAllBytes(Path.Combine(Folder, path))
        );
        Assert.Equal(3, catalog.Entries.Count);
        Assert.All(catalog.Entries, entry => Counted.Check(entry.Build(), entry.Claims));
    }

    [Fact]
    public void Released_catalog_names_keep_their_tables() =>
        Assert.All([.. Lines("catalog-names.tsv"), .. Lines("catalog-names-2.tsv")], pin =>
            Assert.Equal(pin[0], ArrayCatalog.BuiltIn.Find(pin[1])?.Claims.Sha256)
        );

    internal static void CheckRequests(Func<ArrayRequest, OrthogonalArray> create) =>
        Assert.All(Lines("requests.tsv"), pin =>
        {
            ArrayRequest request = Request(pin[1]);
            Assert.Equal(pin[1], request.ToString());
            Assert.Equal(pin[0], create(request).Sha256);
        });

    internal static string[][] Lines(string name)
    {
        string[][] lines =
        [
            .. File.ReadLines(Path.Combine(Folder, name))
                .Where(line => line[0] != '#')
                .Select(line => line.Split('\t')),
        ];
        Assert.NotEmpty(lines);
        return lines;
    }

    internal static ArrayRequest Request(string arguments)
    {
        var request = new ArrayRequest();
        foreach (Match argument in Argument().Matches(arguments))
        {
            string name = argument.Groups[1].Value switch
            {
                "n" => "Runs",
                "m" => "Factors",
                "s" => "FixedLevels",
                "t" => "Strength",
                string other => other,
            },
                value = argument.Groups[2].Value;
            typeof(ArrayRequest)
                .GetProperty(name)!
                .SetValue(
                    request,
                    value[0] == '"' ? value.Trim('"')
                        : value == "true" ? true
                        : name == "Balance" ? Enum.Parse<LevelBalance>(value.Split('.')[1])
                        : int.Parse(value, CultureInfo.InvariantCulture)
                );
        }

        return request;
    }

    [GeneratedRegex("""(\w+)(?::| =) ("[^"]*"|[^,]+)""")]
    private static partial Regex Argument();
}
