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

    private readonly Arrangement design;
    private readonly int runs;
    private readonly int slices;

    // For each factor, the number of adjacent intervals that one level owns.
    private readonly int[] stretches;
    private SplitMix64 random;

    // The best intervals that the search has left again, and how much worse than them the design is now.
    private int[]? best;
    private double aboveBest;

    private CriterionSearch(Arrangement design, OrthogonalArray? array, long seed)
    {
        (this.design, runs, slices) = (design, design.Runs, Math.Max(1, array?.Certificate.Slices ?? 0));
        stretches = [.. Enumerable.Range(0, design.Factors).Select(factor => runs / (array?.Levels[factor] ?? 1))];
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
        var design = new Arrangement(start, seed, criterion, effort.Token);
        if (start is { Given: { } array, Factors: > 1 })
        {
            LevelSearch.Run(design, array, Streams.Of(seed, SeedUse.Search, 2), effort);
        }

        int[] intervals = new CriterionSearch(design, start.Given, seed).Anneal(effort);
        var found = new TableLayout(start.Runs, start.Factors, intervals, start.Given, seed);
        LatinCheck.Require(found, effort);
        return found;
    }

    /// <summary>Gives the best intervals that it saw.</summary>
    private int[] Anneal(Effort effort)
    {
        long cells = design.Intervals.Length,
            swaps = design.Factors < 2 ? 0 : Math.Min(Budget / (runs + Overhead), cells * MostSwapsPerCell),
            rounds = swaps / Round;
        double warmth = Math.Min(1, swaps / (cells * AmpleSwapsPerCell)),
            cooling = PortableMath.Log(LastShare / FirstShare),
            temperature = 0;
        for (long round = 0; round < rounds; round++)
        {
            effort.Report(round, rounds);
            double done = round / (Quench * rounds),
                wanted = Round * FirstShare * warmth * PortableMath.Exp(cooling * done);
            (int losses, double leastLoss) = TrySwaps(done < 1 ? temperature : 0);

            // The criteria have no common scale, so the temperature starts at a small loss and follows the share.
            temperature =
                temperature == 0 ? leastLoss
                : losses > wanted ? temperature / Math.Min(2, 1 + ((Steering - 1) * (losses - wanted) / wanted))
                : temperature * (1 + ((Steering - 1) * (wanted - losses) / wanted));
        }

        return best is not null && aboveBest > 0 ? best : design.Intervals;
    }

    /// <summary>Tries one round. Gives the number of losing swaps that it took, and the least loss seen or 0.</summary>
    [MethodImpl(Hot.Loop)]
    private (int Losses, double LeastLoss) TrySwaps(double temperature)
    {
        (int losses, double leastLoss) = (0, 0);
        for (int i = 0; i < Round; i++)
        {
            int factor = random.Below(design.Factors),
                from = random.Below(runs),
                to = Partner(factor, from);
            if (from == to)
            {
                continue;
            }

            double change = design.Change(factor, from, to);
            leastLoss = change > 0 && (leastLoss == 0 || change < leastLoss) ? change : leastLoss;
            if (change <= 0 || IsTaken(change, temperature))
            {
                if (change > 0)
                {
                    losses++;
                    KeepIfBest();
                }

                aboveBest += change;
                design.Swap(factor, from, to);
            }
        }

        return (losses, leastLoss);
    }

    private void KeepIfBest()
    {
        if (best is null || aboveBest < 0)
        {
            design.Intervals.CopyTo(best ??= new int[design.Intervals.Length], 0);
            aboveBest = 0;
        }
    }

    /// <summary>Metropolis's rule, with a chance that is counted in units of 2^-30.</summary>
    private bool IsTaken(double loss, double temperature) =>
        loss < 21 * temperature && random.Below(1 << 30) < (1 << 30) * PortableMath.Exp(-loss / temperature);

    /// <summary>
    /// An interval to swap with, or the same one if the draw gives none. Every scale of distance is tried.
    /// </summary>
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
        int sliceRuns = runs / slices,
            slice = design.RunAt(factor, from) / sliceRuns;
        for (to -= to % slices; design.RunAt(factor, to) / sliceRuns != slice; to++) { }

        return to;
    }
}
