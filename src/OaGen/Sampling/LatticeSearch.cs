using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>Chooses the multipliers of a lattice, one factor at a time, each the best given the others.</summary>
internal sealed class LatticeSearch(int runs, int factors, Effort effort, int slices = 0)
{
    /// <summary>
    /// The share of a factor's variance in jumps. The rest is in slopes and kinks, which folding tames.
    /// </summary>
    private const double RoughShare = 0.2;

    /// <summary>Runs times candidates in one sweep, a second or two. Past it, candidates are drawn at random.</summary>
    private const long CandidateBudget = 1L << 30;

    /// <summary>The same steps, for all sweeps together.</summary>
    private const long SweepBudget = 1L << 28;

    /// <summary>With fewer, a factor would too often have only bad ones.</summary>
    private const int FewestCandidates = 4;

    /// <summary>With more runs than this for each factor, good multipliers never run out.</summary>
    private const int AmpleRuns = 8;

    private readonly double[] terms = Terms(runs, factors);

    // Runs i and n − i mirror each other, so only those up to n/2 are kept. Run 0 is the same for every multiplier.
    private readonly double[] weights = new double[(runs / 2) + 1];
    private readonly bool[] isTaken = new bool[(runs / 2) + 1];

    /// <summary>The multiplier of each factor.</summary>
    public int[] Run()
    {
        Prepare();
        int half = runs / 2,
            candidates = (int)Math.Min(half, Math.Max(FewestCandidates, CandidateBudget / ((long)half * factors))),
            sweeps = Tuning.Sweeps(SweepBudget, (long)half * candidates * factors);
        SplitMix64 random = Streams.Of(0, SeedUse.Search, 0);
        var multipliers = new int[factors];
        for (int step = 0; step < sweeps * factors; step++)
        {
            effort.Report(step, sweeps * factors);
            ref int best = ref multipliers[step % factors];
            Apply(best, isJoining: false);
            best = step == 0 ? 1 : LatticeLayout.AtRandom;
            double least = runs <= AmpleRuns * factors ? CostAtRandom() : double.PositiveInfinity;
            for (int tried = 0; step > 0 && (tried < candidates || double.IsInfinity(least)); tried++)
            {
                int z = 1 + (candidates == half ? tried : random.Below(half));
                if (!isTaken[z] && Cost(z) is double cost && cost < least)
                {
                    (best, least) = (z, cost);
                }
            }

            Apply(best, isJoining: true);
        }

        return multipliers;
    }

    /// <summary>γ·φ at each place of the circle.</summary>
    public static double[] Terms(int runs, int factors)
    {
        double gamma = Tuning.Gamma(factors);
        var terms = new double[runs];
        for (int place = 0; place < runs; place++)
        {
            // The Bernoulli polynomials of degrees 4 and 2, scaled to be 1 at 0.
            double t = (double)place * (runs - place) / ((double)runs * runs);
            terms[place] = gamma * (((1 - RoughShare) * (1 - (30 * t * t))) + (RoughShare * (1 - (6 * t))));
        }

        return terms;
    }

    private void Prepare()
    {
        int stages = SearchedLayout.StagesOf(runs);
        for (int run = 1; run < weights.Length; run++)
        {
            int stagesIn = (stages >= 2 && run % 2 == 0 ? 1 : 0) + (stages == 4 && run % 4 == 0 ? 1 : 0);

            // A slice's variance is about slices² times that of the whole, so with this weight the two count alike.
            double extra =
                slices == 0 ? stagesIn * Tuning.StageWeight
                : run % slices == 0 ? 1.0 / slices
                : 0;
            weights[run] = (1 + extra) * (2 * run == runs ? 0.5 : 1);
        }
    }

    /// <summary>The mean cost of a column in random order. The terms of all places sum to about 0.</summary>
    private double CostAtRandom() => weights.Aggregate(0.0, (sum, weight) => sum + weight) * -terms[0] / (runs - 1);

    [MethodImpl(Hot.Loop)]
    private double Cost(int z)
    {
        double[] weight = weights,
            term = terms;
        double cost = 0;
        for (int run = 1, n = runs, place = z; run < weight.Length; run++)
        {
            cost += weight[run] * term[place];
            place += z - n;
            place += n & (place >> 31);
        }

        return cost;
    }

    [MethodImpl(Hot.Loop)]
    private void Apply(int z, bool isJoining)
    {
        isTaken[z] = isJoining;
        for (int run = 1, place = z; z != LatticeLayout.AtRandom && run < weights.Length; run++)
        {
            weights[run] = isJoining ? weights[run] * (1 + terms[place]) : weights[run] / (1 + terms[place]);
            place += z - runs;
            place += runs & (place >> 31);
        }
    }
}
