using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Planning;

/// <summary>
/// Propositions 4.3 and 4.4. A triple fails only if its columns share one column of B and one of A. F runs through the
/// columns of B, then of A, then the parts, so its first m columns spread evenly over both and leave the fewest failing
/// triples.
/// </summary>
internal static class NearStrengthThree
{
    public static IEnumerable<Step> Ways(Workbench bench, int n, int m, int s, int seed)
    {
        foreach (int m1 in GaloisField.Exists(s) ? (int[])[1, 2] : [])
        {
            Step a = Factorial.Of([.. Enumerable.Repeat(s, m1)]);
            if (
                n % a.Runs == 0
                && bench.Widest(new Goal(n / a.Runs, s, 3)) is { Factors: > 1 } b
                && ((m1 * (s - 1L)) + 1) * b.Factors >= m
            )
            {
                yield return Columns.Of(
                    new EStep(a, [b], [.. Enumerable.Range(1, s)], seed).ToStep(),
                    Enumerable.Range(0, m)
                );
            }
        }
    }

    /// <summary>
    /// The failing triples of one of the ways, by the propositions' argument. It ranks ways; the certificate's figure
    /// is counted.
    /// </summary>
    public static long Failing(Step way)
    {
        EStep e = EStep.Of(way) ?? EStep.Of(way.Inputs.First())!;
        return Enumerable
            .Range(0, way.Factors)
            .Select(e.Layout.Column)
            .GroupBy(column => column.OfB)
            .Sum(same =>
                Enumerable
                    .Range(0, e.A.Factors)
                    .Sum(ofA => Integers.Binomial(same.Count(column => column.OfA == ofA || column.OfA < 0), 3))
            );
    }
}
