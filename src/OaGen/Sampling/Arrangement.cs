namespace OaGen.Sampling;

/// <summary>A hypercube that is being searched: which run holds each interval, and what a swap would cost.</summary>
internal sealed class Arrangement
{
    private readonly int[][] runAt;
    private readonly ISwapCosts costs;

    /// <summary>Starts from the points that a seed picks.</summary>
    public Arrangement(Layout start, long seed, HypercubeCriterion criterion, CancellationToken token)
    {
        (Runs, Factors) = (start.Runs, start.Factors);
        int[][] intervals = [.. Enumerable.Range(0, Factors).Select(factor => start.Intervals(factor, seed))];
        Intervals = [.. intervals.SelectMany(column => column)];
        runAt = Array.ConvertAll<int[], int[]>(intervals, at => [.. Enumerable.Range(0, Runs).OrderBy(run => at[run])]);
        costs = criterion switch
        {
            HypercubeCriterion.Maximin => new PairTable<MaximinCriterion>(new(Runs, Factors), intervals, token),
            HypercubeCriterion.MaxPro => new PairTable<MaxProCriterion>(new(Runs), intervals, token),
            _ => new PairTable<DiscrepancyCriterion>(new(Runs), intervals, token),
        };
    }

    public int Runs { get; }

    public int Factors { get; }

    /// <summary>The interval of every run, factor by factor.</summary>
    public int[] Intervals { get; }

    public int RunAt(int factor, int interval) => runAt[factor][interval];

    /// <summary>
    /// How the criterion would change if the runs in two intervals of a factor swapped. Less is better.
    /// </summary>
    public double Change(int factor, int from, int to) => costs.Change(factor, runAt[factor][from], runAt[factor][to]);

    public void Swap(int factor, int from, int to)
    {
        (int a, int b) = (runAt[factor][from], runAt[factor][to]);
        costs.Swap(factor, a, b);
        (Intervals[(factor * Runs) + a], Intervals[(factor * Runs) + b]) = (to, from);
        (runAt[factor][from], runAt[factor][to]) = (b, a);
    }
}
