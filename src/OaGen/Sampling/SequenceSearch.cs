using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// Chooses the multipliers of a lattice sequence, one factor at a time, to be good at all powers of two together
/// (Cools, Kuo and Nuyens 2006). The first 2^k points depend only on a multiplier's last k bits. So further bits are
/// searched for only when there are more points, and never move the earlier ones. Released points depend on each number
/// here.
/// </summary>
internal sealed class SequenceSearch(int factors, Effort effort)
{
    /// <summary>Smaller lattices have too few multipliers for a choice to matter.</summary>
    private const int LeastBits = 3;

    /// <summary>Runs times candidates in one round. Past it, candidates are drawn at random.</summary>
    private const long Budget = 1L << 27;

    private const int FewestCandidates = 4;

    /// <summary>The bits that are settled after each round.</summary>
    private static readonly int[] Rounds = [12, 16, 20];

    private readonly int[] multipliers = [.. Enumerable.Repeat(1, factors)];

    /// <summary>The odd multiplier of each factor.</summary>
    public int[] Run(int runs)
    {
        for (int round = 0, settled = 1; round == 0 || runs > 1 << settled; settled = Rounds[round++])
        {
            Extend(settled, Rounds[round]);
        }

        return multipliers;
    }

    private void Extend(int settled, int bits)
    {
        int size = 1 << bits,
            first = Math.Max(LeastBits, settled + 1),
            choices = size >> settled,
            tried = (int)Math.Min(choices, Math.Max(FewestCandidates, Budget / ((long)size / 2 * factors)));
        double[] terms = LatticeSearch.Terms(size, factors),
            products = [.. Enumerable.Repeat(1.0, size / 2)];
        SplitMix64 random = Streams.Of(0, SeedUse.Search, bits);
        double atZero = 1;
        for (int factor = 0; factor < factors; factor++)
        {
            effort.Report(factor, factors);
            int[] candidates =
            [
                .. Enumerable
                    .Range(0, factor == 0 ? 1 : tried)
                    .Select(i =>
                        multipliers[factor] + ((tried == choices || factor == 0 ? i : random.Below(choices)) << settled)
                    ),
            ];
            atZero *= 1 + terms[0];
            double[][] errors = Array.ConvertAll(candidates, z => Errors(z, bits, atZero, products, terms));
            multipliers[factor] = candidates[Best(errors, first)];
            for (int run = 1; run < products.Length; run++)
            {
                products[run] *= 1 + terms[(run * multipliers[factor]) & (size - 1)];
            }

            products[0] *= 1 + terms[size / 2];
        }
    }

    /// <summary>The candidate that loses least, over the sizes, against the best one for each size.</summary>
    private static int Best(double[][] errors, int first)
    {
        var losses = new double[errors.Length];
        for (int bits = first; bits < errors[0].Length; bits++)
        {
            double least = errors.Min(each => each[bits]);
            for (int i = 0; i < errors.Length; i++)
            {
                double ratio = errors[i][bits] / least;
                losses[i] += ratio * ratio;
            }
        }

        return Array.IndexOf(losses, losses.Min());
    }

    /// <summary>
    /// For each k, the variance with 2^k points. Runs i and n − i mirror each other, so the products are kept only
    /// below n/2. That of run n/2 stands in the place of run 0.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static double[] Errors(int z, int bits, double atZero, double[] products, double[] terms)
    {
        var errors = new double[bits + 1];
        int mask = terms.Length - 1;
        double sum = atZero - 1 + (products[0] * (1 + terms[terms.Length / 2])) - 1;
        for (int k = 2; k <= bits; k++)
        {
            int step = terms.Length >> k;
            double added = 0;
            for (int run = step; run < products.Length; run += 2 * step)
            {
                added += (products[run] * (1 + terms[(run * z) & mask])) - 1;
            }

            sum += 2 * added;
            errors[k] = Math.Max(sum / (1 << k), 1e-18);
        }

        return errors;
    }
}
