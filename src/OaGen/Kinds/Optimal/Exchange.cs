using System.Runtime.CompilerServices;
using OaGen.Algebra;
using OaGen.Sampling;

namespace OaGen.Kinds;

/// <summary>
/// Meyer and Nachtsheim's coordinate exchange, with annealing: each run in turn makes the change of one level that
/// looks best through some noise. The noise is steered so that a falling share of the turns make the design worse.
/// </summary>
/// <param name="columns">The model.</param>
/// <param name="allowed">The runs that may be made.</param>
/// <param name="hard">The factors that change only for a whole plot at once.</param>
/// <param name="done">The number of first runs that never change.</param>
/// <param name="seed">Picks the noise.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class Exchange(
    SearchColumns columns,
    AllowedRuns allowed,
    int[] hard,
    int done,
    int seed,
    CancellationToken token
)
{
    /// <summary>A smaller gain may be rounding error.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>The share of turns that make the design worse, at the start of annealing and at its end.</summary>
    private const double FirstShare = 0.11,
        LastShare = 0.03;

    private const int MostDescents = 50;
    private const int SweepsBetweenRefreshes = 16;

    /// <summary>
    /// Quantiles of Gumbel's distribution. With such noise the best-looking change follows Boltzmann's law.
    /// </summary>
    private static readonly double[] Noise =
    [
        .. Enumerable.Range(0, 1024).Select(i => -PortableMath.Log(-PortableMath.Log((i + 0.5) / 1024))),
    ];

    private readonly RowChange change = new(columns.Count);
    private SplitMix64 random = SplitMix64.Stream(seed, 23);
    private double temperature;

    /// <summary>For each factor, the levels that are tried.</summary>
    public int[][] Levels { get; set; } = [];

    /// <summary>Improves a design until no change does. False if it cannot estimate the model.</summary>
    public bool Descend(TrialDesign design)
    {
        // A ridge lets a singular design be compared with its neighbours.
        const double ridge = 1e-2;
        temperature = 0;
        for (int sweep = 0; sweep < MostDescents; sweep++)
        {
            bool isRegular = design.Refresh();
            if (!isRegular && !design.Refresh(ridge))
            {
                return false;
            }

            double before = design.Information.Score;
            Sweep(design);
            if (design.Information.Score < before + Tolerance)
            {
                break;
            }
        }

        return design.Refresh();
    }

    /// <summary>Anneals a design that can estimate the model, and gives the best runs that it met.</summary>
    public int[][] Anneal(TrialDesign design, int sweeps)
    {
        (int[][] best, double most) = (TrialDesign.Copy(design.Runs), design.Information.Score);
        int turns = design.Runs.Length - done;
        temperature = 1.0 / design.Runs.Length;
        for (int sweep = 1; sweep <= sweeps && (sweep % SweepsBetweenRefreshes > 0 || design.Refresh()); sweep++)
        {
            int worse = Sweep(design, KeepIfBest);
            double wanted = FirstShare + ((LastShare - FirstShare) * sweep / sweeps);
            temperature *= 1 + Math.Max(-0.3, wanted - ((double)worse / turns));
            temperature = Math.Min(temperature, 1);
        }

        return best;

        void KeepIfBest()
        {
            if (design.Information.Score > most + Tolerance)
            {
                (best, most) = (TrialDesign.Copy(design.Runs), design.Information.Score);
            }
        }
    }

    /// <summary>Gives every run and whole plot a turn, and counts the runs that changed for the worse.</summary>
    private int Sweep(TrialDesign design, Action? afterTurn = null)
    {
        token.ThrowIfCancellationRequested();
        int worse = 0;
        for (int run = done; run < design.Runs.Length; run++)
        {
            if (design.PlotSize > 0 && run % design.PlotSize == 0)
            {
                TurnOfPlot(design, run);
            }

            double before = design.Information.Score;
            Turn(design, run);
            worse += design.Information.Score < before - Tolerance ? 1 : 0;
            afterTurn?.Invoke();
        }

        return worse;
    }

    [MethodImpl(Hot.Loop)]
    private void Turn(TrialDesign design, int run)
    {
        int[] levels = design.Runs[run];
        (double most, int bestFactor, int bestLevel) = (Looks(1) + Tolerance, -1, 0);
        design.Focus(run);
        for (int factor = 0; factor < Levels.Length; factor++)
        {
            foreach (int level in hard.Length > 0 && hard.Contains(factor) ? [] : Levels[factor])
            {
                if (level != levels[factor])
                {
                    columns.Change(levels, factor, level, change);
                    double looks = Looks(design.Information.Gain(change));
                    if (looks > most && allowed.Allows(levels, factor, level))
                    {
                        (most, bestFactor, bestLevel) = (looks + Tolerance, factor, level);
                    }
                }
            }
        }

        // Rules may leave no way from one allowed run to another by single changes.
        if (allowed.Jump(levels, hard, ref random) is { } other)
        {
            design.Change(run, other, change);
            if (Looks(design.Information.Gain(change)) > most)
            {
                design.Apply(run, change);
                design.Runs[run] = other;
                return;
            }
        }

        if (bestFactor >= 0)
        {
            columns.Change(levels, bestFactor, bestLevel, change);
            design.Apply(run, change);
            levels[bestFactor] = bestLevel;
        }
    }

    private void TurnOfPlot(TrialDesign design, int first)
    {
        foreach (int factor in hard)
        {
            // Annealing tries one level at a time, since each costs as much as the turns of all the plot's runs.
            int[] tried = temperature > 0 ? [Levels[factor][random.Below(Levels[factor].Length)]] : Levels[factor];
            foreach (int level in tried.Where(level => level != design.Runs[first][factor]))
            {
                Action undo = design.Remember(first, design.PlotSize);
                double least = design.Information.Score + Looks(1) + Tolerance;
                bool isMade = Enumerable.Range(first, design.PlotSize).All(run => TrySet(design, run, factor, level));
                if (!isMade || design.Information.Score + Looks(1) <= least)
                {
                    undo();
                }
            }
        }
    }

    private bool TrySet(TrialDesign design, int run, int factor, int level)
    {
        design.Focus(run);
        columns.Change(design.Runs[run], factor, level, change);
        if (design.Information.Gain(change) == 0 || !allowed.Allows(design.Runs[run], factor, level))
        {
            return false;
        }

        design.Apply(run, change);
        design.Runs[run][factor] = level;
        return true;
    }

    /// <summary>Nearly the logarithm of a gain, with noise.</summary>
    private double Looks(double gain) =>
        gain == 0
            ? double.NegativeInfinity
            : (2 * (gain - 1) / (gain + 1)) + (temperature * Noise[random.Next() >> 54]);
}
