using System.Text;

namespace OaGen.Tests.Released;

/// <summary>Edition 3's plain arrays, its catalog entries, and canonical hashes.</summary>
public class ThirdArrayPinTests
{
    [Fact]
    public void Edition_3_gives_the_released_tables_and_certificates() =>
        SweepPinTests.Replay("sweep-3-arrays.tsv", pin =>
        {
            string certificate = OrthogonalArray.Create(PinnedTests.Request(pin[2])).Certificate.ToJson();
            return SweepPinTests.Digest(Encoding.UTF8.GetBytes(certificate)) == pin[1];
        });

    [Fact]
    public void Canonical_hashes_stay_the_same() =>
        SweepPinTests.Replay("canonical-3-arrays.tsv", pin =>
            ArrayIsomorphism.CanonicalHash(OrthogonalArray.FromRecipe(pin[1]).Matrix) == pin[0]
        );

    [Fact]
    public void Catalog_names_keep_their_tables() =>
        SweepPinTests.Replay("catalog-names-3-arrays.tsv", pin =>
            ArrayCatalog.BuiltIn.Find(pin[1])?.Claims.Sha256 == pin[0]
        );
}
