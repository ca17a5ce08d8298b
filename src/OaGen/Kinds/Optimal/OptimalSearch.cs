using OaGen.Algebra;
using OaGen.Models;
using OaGen.Studies;

namespace OaGen.Kinds;

/// <summary>
/// Finds the best design that it can for a model and a number of runs: an array if one serves, and else the best of
/// many annealed starts. Released bytes depend on every constant here.
/// </summary>
internal sealed class OptimalSearch
{
    /// <summary>The steps for an everyday problem, and the most for any but to finish one start.</summary>
    private const long UsualSteps = 1_000_000_000,
        MostSteps = 4_000_000_000;

    /// <summary>The sweeps over all runs for one start, and for all starts together.</summary>
    private const int Sweeps = 400,
        MostSweeps = 24_000;

    /// <summary>A numeric factor with more levels than this is first searched at its ends and middle.</summary>
    private const int MostCoarseLevels = 7;

    /// <summary>Odd settings of a range are taken only where they gain this much in efficiency.</summary>
    private const double WorthOddSettings = 0.01;

    private readonly ModelClaims claims;
    private readonly Effort effort;
    private readonly SearchColumns columns;
    private readonly double[][]? moments;

    public OptimalSearch(ModelClaims claims, Effort effort)
    {
        (this.claims, this.effort, columns) = (claims, effort, new SearchColumns(claims));
        (Allowed, Arrays) = (new AllowedRuns(claims, effort), new ArrayStarts(claims, effort));
        bool isForPrediction =
            claims.Request.Criterion == DesignCriterion.I
            || claims.Request is { Criterion: DesignCriterion.Default, Model: ModelKind.Quadratic };
        moments = isForPrediction ? columns.Moments(Allowed.IsBound, Allowed.Sample, claims.Levels.Length) : null;
    }

    public AllowedRuns Allowed { get; }

    public ArrayStarts Arrays { get; }

    /// <summary>The first runs, which are already done.</summary>
    public int[][] Done { get; init; } = [];

    /// <summary>How the last design was found.</summary>
    public string Method { get; private set; } = "";

    /// <summary>The runs of the best design found, or null if none that was found can estimate the model.</summary>
    /// <param name="blocks">The block of each run that is not done.</param>
    /// <param name="plotSize">The runs in each whole plot, or 0.</param>
    /// <param name="haste">Divides the steps that are spent.</param>
    public int[][]? Find(int[] blocks, int plotSize, int haste = 1)
    {
        bool hasArray = Done.Length == 0 && Arrays.Has(blocks.Length);
        if (hasArray && moments is null)
        {
            Method = "An orthogonal array, in which all terms of the model are orthogonal.";
            return Arrays.At(blocks.Length);
        }

        Method = $"Found by exchanging levels, for the criterion {(moments is null ? "D" : "I")}.";
        var exchange = new Exchange(columns, Allowed, claims.Hard, Done.Length, claims.Request.Seed, effort.Token)
        {
            Levels = [.. claims.Levels.Select((_, factor) => Coarse(factor))],
        };
        int[] sizes =
            hasArray ? [blocks.Length]
            : Done.Length == 0 ? [.. Arrays.Near(blocks.Length)]
            : [];
        TrialDesign? best = Allowed.IsEmpty
            ? null
            : BestOf(Starts(sizes, blocks, plotSize, exchange.Levels), exchange, haste);
        return best is null ? null : InOrder(Refined(best, exchange).Runs, plotSize);
    }

    private TrialDesign? BestOf(IEnumerable<TrialDesign> starts, Exchange exchange, int haste)
    {
        TrialDesign? best = null;
        (long spent, int swept) = (0, 0);

        // A run's turn updates the inverse, and weighs each level.
        long turnSteps = (3L * columns.Count * columns.Count) + (50 * exchange.Levels.Sum(each => each.Length));
        foreach (TrialDesign start in starts)
        {
            // Whole plots seldom change once they are good, so more starts serve them better than long ones.
            int sweeps = start.PlotSize > 0 ? Sweeps / 10 : Sweeps;
            long sweepSteps = start.Runs.Length * turnSteps;
            long budget = Math.Min(MostSteps, Math.Max(UsualSteps, sweepSteps * Sweeps)) / haste;
            if (exchange.Descend(start))
            {
                TrialDesign annealed = With(
                    start,
                    exchange.Anneal(start, (int)Math.Min(sweeps, budget / 2 / sweepSteps))
                );
                double least = best?.Information.Score + Exchange.Tolerance ?? double.NegativeInfinity;
                best = exchange.Descend(annealed) && annealed.Information.Score > least ? annealed : best;
                spent += annealed.Information.Steps;
            }

            (spent, swept) = (spent + start.Information.Steps, swept + sweeps);
            if (spent >= budget || swept >= MostSweeps / haste)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The arrays of some sizes, cut short or filled up, and then random designs without end.</summary>
    private IEnumerable<TrialDesign> Starts(int[] sizes, int[] blocks, int plotSize, int[][] levels)
    {
        SplitMix64 random = SplitMix64.Stream(claims.Request.Seed, 24);
        for (int start = 0; ; start++)
        {
            int[][] array = start < sizes.Length ? Arrays.At(sizes[start]) : [];
            var runs = new int[blocks.Length][];
            for (int run = 0; run < runs.Length; run++)
            {
                int[]? plot = plotSize > 0 && run % plotSize > 0 ? runs[run - 1] : null;
                runs[run] = run < array.Length ? array[run] : RandomRun(plot);
                runs[run][levels.Length] = blocks[run];
            }

            yield return new TrialDesign(columns, [.. Done, .. runs], plotSize, moments);
        }

        int[] RandomRun(int[]? plot)
        {
            int[] run = [.. levels.Select(own => own[random.Below(own.Length)]), 0];
            int[] kept = plot is null ? [] : claims.Hard;
            Array.ForEach(kept, factor => run[factor] = plot![factor]);
            return claims.Rules.Count == 0 ? run : Allowed.Jump(run, kept, ref random) ?? [.. plot ?? run];
        }
    }

    /// <summary>The levels that are searched first. A straight line is best estimated from its ends.</summary>
    private int[] Coarse(int factor)
    {
        int[] all = [.. Enumerable.Range(0, claims.Settable(factor))];
        ModelFactor own = claims.Matrix.Factors[factor];
        if (!own.IsNumeric || Allowed.IsBound(factor))
        {
            return all;
        }

        int[] rising = [.. all.OrderBy(own.Coordinate)];
        return !claims.Matrix.Terms.Contains(new Monomial(factor, factor)) ? [rising[0], rising[all.Length - 1]]
            : all.Length <= MostCoarseLevels ? all
            : [rising[0], all.OrderBy(level => Math.Abs(own.Coordinate(level))).First(), rising[all.Length - 1]];
    }

    /// <summary>The design after a descent over all levels, if that is worth having.</summary>
    private TrialDesign Refined(TrialDesign coarse, Exchange exchange)
    {
        exchange.Levels =
        [
            .. claims.Levels.Select((_, factor) => Enumerable.Range(0, claims.Settable(factor)).ToArray()),
        ];
        TrialDesign fine = With(coarse, coarse.Runs);
        double least = claims.Matrix.Factors.Any(factor => factor.IsRange)
            ? WorthOddSettings * (moments is null ? columns.Count : 1)
            : Exchange.Tolerance;
        return exchange.Descend(fine) && fine.Information.Score > coarse.Information.Score + least ? fine : coarse;
    }

    private TrialDesign With(TrialDesign design, int[][] runs) => new(columns, runs, design.PlotSize, moments);

    /// <summary>Standard order sorts the new runs of each block or whole plot by their levels.</summary>
    private int[][] InOrder(int[][] runs, int plotSize) =>
        [
            .. Done,
            .. runs.Skip(Done.Length)
                .Select((run, place) => (Run: run, Group: plotSize > 0 ? place / plotSize : run[claims.Levels.Length]))
                .OrderBy(each => each.Group)
                .ThenBy(each => string.Concat(each.Run.Select(level => (char)level)), StringComparer.Ordinal)
                .Select(each => each.Run),
        ];
}
