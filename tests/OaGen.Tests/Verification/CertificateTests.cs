using System.Text.Json.Nodes;
using OaGen.Testing;

namespace OaGen.Tests.Verification;

public class CertificateTests
{
    private static readonly ArrayRequest[] Requests =
    [
        new(81, 40, 3),
        new() { Levels = "2^1 3^7" },
        new(1000, 3, 5),
        new(243, 30, 3) { NearStrengthThree = true },
        new(81, 10, 3) { NearStrengthThree = true },
        new(27, 9, 3) { Resolvable = 1 },
        new(64, 13, 4)
        {
            Slices = 4,
            CollapsedLevels = 2,
            Seed = 3,
        },
        new(64, 5, 8) { NestedRuns = 16, CollapsedLevels = 4 },
    ];

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, Requests.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_certificate_round_trips_and_checks_again(int index)
    {
        OrthogonalArray array = OrthogonalArray.Create(Requests[index]);
        Certificate read = Certificate.FromJson(array.Certificate.ToJson());
        Assert.Equal(array.Certificate.ToJson(), read.ToJson());
        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(array.Table)), read.Sha256);
        Assert.Equal(array.Table, OrthogonalArray.FromCertificate(read).Table);

        var reordered = new JsonObject(
            JsonNode
                .Parse(read.ToJson())!
                .AsObject()
                .Reverse()
                .Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))
        );
        Assert.True(Verifier.Check(array.Matrix, Certificate.FromJson(reordered.ToJsonString())).Holds);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Changing_any_value_gets_it_rejected(int index)
    {
        OrthogonalArray array = OrthogonalArray.Create(Requests[index]);
        string json = array.Certificate.ToJson();
        for (int leaf = 0; leaf < Leaves(JsonNode.Parse(json)!).Count(); leaf++)
        {
            JsonNode root = JsonNode.Parse(json)!,
                value = Leaves(root).ElementAt(leaf);
            value.ReplaceWith<JsonNode>(
                value.AsValue().TryGetValue(out long number) ? number + 1
                : value.AsValue().TryGetValue(out bool truth) ? !truth
                : $"{value}1"
            );
            Assert.False(Accepted(array.Matrix, root.ToJsonString()), value.ToJsonString());
        }
    }

    [Theory]
    [InlineData("\"strength\": 2,", "\"strength\": 3,")]
    [InlineData("[27, 6480]", "[27, 6481]")]
    [InlineData("\"strengthIsExact\": true", "\"strengthIsExact\": true, \"resolvable\": 1")]
    public void A_false_claim_or_count_is_rejected_even_with_a_fresh_digest(string truth, string lie)
    {
        OrthogonalArray array = OrthogonalArray.Create(81, 40, 3);
        Assert.Contains(truth, array.Certificate.ToJson());
        JsonNode forged = JsonNode.Parse(array.Certificate.ToJson().Replace(truth, lie))!;
        forged["digest"] = Certificate.Digest(OaGen.Json.Parse(forged.ToJsonString()));
        Assert.False(Accepted(array.Matrix, forged.ToJsonString()));
    }

    [Fact]
    public void Another_valid_table_does_not_match() =>
        Assert.False(
            Verifier
                .Check(
                    OrthogonalArray.Create(new ArrayRequest(81, 40, 3) { Seed = 1 }).Matrix,
                    OrthogonalArray.Create(81, 40, 3).Certificate
                )
                .Holds
        );

    [Fact]
    public void A_table_of_another_length_does_not_match() =>
        Assert.Throws<OrthogonalArrayException>(() =>
            OrthogonalArray.FromCertificate(OrthogonalArray.Create(4, 3, 2).Certificate, new byte[11])
        );

    [Fact]
    public void A_reader_can_redo_the_sum_from_the_evidence()
    {
        OrthogonalArray array = OrthogonalArray.Create(18, 7, 3);
        int[][] rows = array.Matrix.Rows();
        (int Distance, int Pairs)[] listed =
        [
            .. JsonNode.Parse(array.Certificate.ToJson())!["evidence"]![0]!["pairs"]!
                .AsArray()
                .Select(row => ((int)row![0]!, (int)row[1]!)),
        ];
        Assert.Equal(
            (from x in rows from y in rows select x.Zip(y).Count(cells => cells.First != cells.Second))
                .CountBy(d => d)
                .Select(pair => (pair.Key, pair.Value))
                .Order(),
            listed
        );
        Assert.All([1, 2], k =>
            Assert.Equal(
                0,
                listed.Sum(row =>
                    row.Pairs
                    * BruteForce
                        .Subsets(7, k)
                        .Sum(set => set.Aggregate(1, (product, column) => product * (column < row.Distance ? -1 : 2)))
                )
            )
        );
    }

    [Fact]
    public void A_later_format_is_refused_by_name() =>
        Assert.Contains(
            "format version 4",
            Assert
                .Throws<ArrayFormatException>(() =>
                    Certificate.FromJson(
                        OrthogonalArray.Create(4, 3, 2).Certificate.ToJson().Replace("\"version\": 1", "\"version\": 4")
                    )
                )
                .Message
        );

    [Fact]
    public void A_mangled_certificate_is_refused_or_means_the_same()
    {
        var random = new Random(1);
        OrthogonalArray array = OrthogonalArray.Create(Requests[6]);
        for (int trial = 0; trial < 3000; trial++)
        {
            string mangled = Mangler.Mangle(array.Certificate.ToJson(), random);
            Assert.True(
                !Accepted(array.Matrix, mangled)
                    || Certificate.FromJson(mangled).ToString() == array.Certificate.ToString(),
                mangled
            );
        }
    }

    private static IEnumerable<JsonNode> Leaves(JsonNode node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Leaves(member.Value!)),
            JsonArray items => items.SelectMany(item => Leaves(item!)),
            _ => [node],
        };

    private static bool Accepted(DesignMatrix matrix, string json)
    {
        try
        {
            return Verifier.Check(matrix, Certificate.FromJson(json)).Holds;
        }
        catch (ArrayFormatException)
        {
            return false;
        }
    }
}
