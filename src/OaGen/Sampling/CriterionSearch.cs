using System.Runtime.CompilerServices;
using OaGen.Algebra;

namespace OaGen.Sampling;

/// <summary>
/// Anneals a hypercube for a criterion, by swapping the intervals of two runs in one factor. With an array, only runs
/// of one level swap, and only so that each slice stays Latin. Released points depend on each number here.
/// </summary>
internal sealed class CriterionSearch
{
    /// <summary>The table of pairs then takes 128 MB.</summary>
    public const int MostRuns = 1 << 12;

    /// <summary>Past this the budget has less than a swap for each coordinate.</summary>
    public const int MostCells = 1 << 18;

    /// <summary>Swaps tried, times the cost of one in runs: a few seconds' work.</summary>
    private const long Budget = 1L << 30;

    /// <summary>What drawing a swap costs, in runs.</summary>
    private const int Overhead = 64;

    /// <summary>Small designs gain little from more swaps than this for each coordinate.</summary>
    private const int MostSwapsPerCell = 1 << 14;

    /// <summary>The temperature is steered after this many swaps, by this ratio.</summary>
    private const int Round = 256;
    private const double Steering = 1.04;

    // The share of swaps that are taken although they lose falls from the first number to the second.
    // A design with fewer swaps for each coordinate than the third could not recover, and starts colder.
    private const double FirstShare = 0.05;
    private const double LastShare = 0.005;
    private const double AmpleSwapsPerCell = 1000;

    /// <summary>The last tenth of the search takes only gains.</summary>
    private const double Quench = 0.9;

    private readonly int runs;
    private readonly int slices;
    private readonly int[][] intervals;
    private readonly int[][] runAt;

    // For each factor, the number of adjacent intervals that one level owns.
    private readonly int[] stretches;
    private SplitMix64 random;

    private CriterionSearch(Layout start, long seed)
    {
        (runs, slices) = (start.Runs, Math.Max(1, start.Given?.Certificate.Slices ?? 0));
        IEnumerable<int> factors = Enumerable.Range(0, start.Factors);
        intervals = [.. factors.Select(factor => start.Intervals(factor, seed))];
        runAt = Array.ConvertAll<int[], int[]>(intervals, at => [.. Enumerable.Range(0, runs).OrderBy(run => at[run])]);
        stretches = [.. factors.Select(factor => runs / (start.Given?.Levels[factor] ?? 1))];
        random = Streams.Of(seed, SeedUse.Search, 1);
    }

    /// <exception cref="OrthogonalArrayException">The design is too large to search.</exception>
    public static void RequireSize(int runs, int factors, HypercubeCriterion criterion)
    {
        if (criterion != HypercubeCriterion.None && (runs > MostRuns || (long)runs * factors > MostCells))
        {
            throw Refusal.PastLimit(
                Argument.N,
                $"{runs} points of {Wording.Count(factors, "factor")} are past the limit of a search for a criterion: "
                    + $"{MostRuns} points, and {MostCells} coordinates in all."
            );
        }
    }

    /// <summary>Searches from the points that a seed picks.</summary>
    public static TableLayout Run(Layout start, long seed, HypercubeCriterion criterion, Effort effort)
    {
        RequireSize(start.Runs, start.Factors, criterion);
        var search = new CriterionSearch(start, seed);
        (int runs, int[][] intervals, CancellationToken token) = (start.Runs, search.intervals, effort.Token);
        ISwapCosts costs = criterion switch
        {
            HypercubeCriterion.Maximin => new PairTable<MaximinCriterion>(new(runs, start.Factors), intervals, token),
            HypercubeCriterion.MaxPro => new PairTable<MaxProCriterion>(new(runs), intervals, token),
            _ => new PairTable<DiscrepancyCriterion>(new(runs), intervals, token),
        };
        search.Anneal(costs, effort);
        var found = new TableLayout(runs, start.Factors, [.. intervals.SelectMany(at => at)], start.Given, seed);
        LatinCheck.Require(found, effort);
        return found;
    }

    private void Anneal(ISwapCosts costs, Effort effort)
    {
        long cells = (long)runs * intervals.Length,
            swaps = intervals.Length < 2 ? 0 : Math.Min(Budget / (runs + Overhead), cells * MostSwapsPerCell),
            rounds = swaps / Round;
        double warmth = Math.Min(1, swaps / (cells * AmpleSwapsPerCell)),
            cooling = PortableMath.Log(LastShare / FirstShare),
            temperature = 0;
        for (long round = 0; round < rounds; round++)
        {
            effort.Report(round, rounds);
            double done = round / (Quench * rounds),
                wanted = Round * FirstShare * warmth * PortableMath.Exp(cooling * done);
            (int losses, double leastLoss) = TrySwaps(costs, done < 1 ? temperature : 0);

            // The criteria have no common scale, so the temperature starts at a small loss and follows the share.
            temperature =
                temperature == 0 ? leastLoss
                : losses > wanted ? temperature / Math.Min(2, 1 + ((Steering - 1) * (losses - wanted) / wanted))
                : temperature * (1 + ((Steering - 1) * (wanted - losses) / wanted));
        }
    }

    /// <summary>Tries one round. Gives the number of losing swaps that it took, and the least loss seen or 0.</summary>
    [MethodImpl(Hot.Loop)]
    private (int Losses, double LeastLoss) TrySwaps(ISwapCosts costs, double temperature)
    {
        (int losses, double leastLoss) = (0, 0);
        for (int i = 0; i < Round; i++)
        {
            int factor = random.Below(intervals.Length),
                from = random.Below(runs),
                to = Partner(factor, from),
                a = runAt[factor][from],
                b = runAt[factor][to];
            if (a == b)
            {
                continue;
            }

            double change = costs.Change(factor, a, b);
            leastLoss = change > 0 && (leastLoss == 0 || change < leastLoss) ? change : leastLoss;
            if (change <= 0 || IsTaken(change, temperature))
            {
                losses += change > 0 ? 1 : 0;
                costs.Swap(factor, a, b);
                (intervals[factor][a], intervals[factor][b]) = (to, from);
                (runAt[factor][from], runAt[factor][to]) = (b, a);
            }
        }

        return (losses, leastLoss);
    }

    /// <summary>Metropolis's rule, with a chance that is counted in units of 2^-30.</summary>
    private bool IsTaken(double loss, double temperature) =>
        loss < 21 * temperature && random.Below(1 << 30) < (1 << 30) * PortableMath.Exp(-loss / temperature);

    /// <summary>An interval to swap with, or the same one if the draw gives none. Every scale of distance is tried.</summary>
    private int Partner(int factor, int from)
    {
        int stretch = stretches[factor],
            start = from - (from % stretch),
            reach = Math.Max(1, (stretch - 1) >> random.Below(5)),
            low = Math.Max(start, from - reach),
            high = Math.Min(start + stretch - 1, from + reach);
        if (low == high)
        {
            return from;
        }

        int to = low + random.Below(high - low);
        to += to >= from ? 1 : 0;
        if (slices == 1 || to / slices == from / slices)
        {
            return to;
        }

        // Each group of adjacent intervals holds one run of every slice, so the run must meet its own slice's.
        int sliceRuns = runs / slices;
        for (to -= to % slices; runAt[factor][to] / sliceRuns != runAt[factor][from] / sliceRuns; to++) { }

        return to;
    }
}
