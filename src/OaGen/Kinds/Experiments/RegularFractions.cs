using OaGen.Constructions;
using OaGen.Recipes;
using OaGen.Recipes.Steps;

namespace OaGen.Kinds;

/// <summary>
/// Regular fractions for any levels: one linear array for each prime that divides some number of levels, and their
/// product, in which a factor's columns from the different primes are merged.
/// </summary>
internal sealed class RegularFractions(ExperimentClaims claims, int[] levels, PlainArrays arrays)
{
    private readonly int[] primes = [.. levels.SelectMany(Integers.Primes).Distinct().OrderBy(p => p)];

    /// <summary>The fewest runs of such a design, or a number above <paramref name="most"/>.</summary>
    public long FewestRuns(long most) => primes.Aggregate(1L, (runs, p) =>
        {
            long part = p;
            while (part <= most && Part(p, (int)part) is null)
            {
                part *= p;
            }

            return Integers.Times(runs, part);
        });

    /// <summary>A design of n runs, in copies if n has other primes too; or null.</summary>
    public Found? At(int n)
    {
        Found?[] parts = [.. primes.Select(p => Part(p, Integers.PrimePart(n, p))).TakeWhile(part => part is not null)];
        return parts.Length < primes.Length ? null : new Found(n, Assemble);

        Step Assemble()
        {
            Step product = parts.Select(part => part!.Finish()).Aggregate(Product.Of);
            (int Prime, int Factor)[] order =
            [
                .. primes.SelectMany(p =>
                    Enumerable.Range(0, levels.Length).Where(f => levels[f] % p == 0).Select(f => (p, f))
                ),
            ];
            ILookup<int, int> columns = Enumerable.Range(0, order.Length).ToLookup(column => order[column].Factor);
            Step design =
                primes.Length == 1
                    ? product
                    : Columns.Merge(product, [.. levels.Select((_, factor) => columns[factor].ToArray())]);
            return Copies.Of(design, n / design.Runs);
        }
    }

    /// <summary>
    /// The part for one prime, over the largest field that its columns allow and else over the prime field.
    /// </summary>
    private Found? Part(int p, int runs)
    {
        int[] sizes = Array.ConvertAll(levels, count => Integers.PrimePart(count, p));
        int degree = sizes.Aggregate(Integers.Multiplicity(runs, p), (common, size) =>
            (int)Integers.Gcd(common, Integers.Multiplicity(size, p))
        );
        foreach (int q in runs < sizes.Max() ? [] : ((int[])[(int)Integers.Power(p, degree), p]).Distinct())
        {
            int[] dimensions = Array.ConvertAll(sizes, size => Integers.Log(size, q));
            LinearSearch search = arrays.Linear(claims, GaloisField.Of(q), Integers.Log(runs, q), dimensions);
            if (search.HasSolution)
            {
                return new Found(runs, () =>
                    Linear.Of(
                        GaloisField.Of(q),
                        Integers.Log(runs, q),
                        [.. search.Best().Where(basis => basis.Length > 0)]
                    )
                );
            }
        }

        return null;
    }
}
