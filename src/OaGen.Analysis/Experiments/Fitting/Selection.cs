using MathNet.Numerics;
using OaGen.Algebra;

namespace OaGen.Analysis;

/// <summary>
/// Adds to a model the interactions and squares that the results call for. Every test allows for how many terms, or
/// sets of terms, could have taken the place of those that it tests.
/// </summary>
internal sealed class Selection
{
    /// <summary>
    /// The chance that noise alone passes each way in: as one term, as a set whose terms hide each other, and as one
    /// term once idle factors are dropped.
    /// </summary>
    private const double AsOne = 0.035,
        AsSet = 0.015,
        WithoutIdle = 0.03;

    /// <summary>The same for either of the first two ways, once the model to start with is known to be wrong.</summary>
    private const double Further = 0.035;

    /// <summary>A factor with a larger p may be dropped, where degrees of freedom are short.</summary>
    private const double IdleChance = 0.03;

    /// <summary>
    /// Each factor of a term whose own p is larger multiplies the term's by <see cref="IdleParent"/>.
    /// </summary>
    private const double ActiveChance = 0.01;

    private const double IdleParent = 3;

    /// <summary>With more degrees of freedom for error, dropping factors gains little.</summary>
    private const int FewDegrees = 12;

    /// <summary>With more, terms that are missing add too little to the error to hide each other.</summary>
    private const int ManyDegrees = 100;

    private const int LargestSet = 6,
        MostRounds = 40,
        MostRefitted = 4;

    private readonly ScaledResponse outcome;
    private readonly Model start;
    private readonly ModelTerm[] candidates;
    private readonly double[] probe;
    private readonly double strictness;

    /// <param name="outcome">The results.</param>
    /// <param name="start">The terms to add to.</param>
    /// <param name="candidates">What may be added, with the likelier of two aliases first.</param>
    /// <param name="strictness">What the chances of a false alarm are divided by.</param>
    public Selection(ScaledResponse outcome, Model start, ModelTerm[] candidates, double strictness = 1)
    {
        (this.outcome, this.start, this.candidates, this.strictness) = (outcome, start, candidates, strictness);
        var random = new SplitMix64(1);
        probe = [.. Enumerable.Range(0, start.Basis.Runs.Count).Select(_ => (random.Next() >> 11) / Math.Pow(2, 53))];
    }

    /// <summary>The chosen model, from the fit of the one to start with.</summary>
    public Model Choose(Fit first)
    {
        // In a small design the ways in share the false alarms. A full one cannot tell a term from many factors at
        // once.
        bool isSmall =
            first
            is { IsExact: false, Error.DegreesOfFreedom: >= 2 and <= FewDegrees }
                and not (CountFit or SplitPlotFit);
        double share = (isSmall ? 0.5 : 1) / strictness;
        Fit fit = (isSmall ? Sparse(first) : null) ?? Extended(first, share * AsOne, share * AsSet) ?? first;
        if (fit != first)
        {
            for (int round = 0; round < MostRounds && Extended(fit, Further, Further) is { } next; round++)
            {
                fit = next;
            }

            fit = WithSquares(WithoutStandIns(fit));
            fit = Pruned(fit, [.. fit.Terms.Except(start.Terms)], _ => Tails.Alpha, fewest: 0);
        }

        // Factors that were dropped for a better test come back if all of them fit.
        ModelTerm[] added = [.. fit.Terms.Except(start.Terms)],
            whole = [.. start.Terms, .. added];
        bool keepsAll =
            added.Length == 0 || TryFit(whole)?.Error.DegreesOfFreedom >= Math.Min(5, fit.Error.DegreesOfFreedom);
        return start with
        {
            Terms =
            [
                .. (keepsAll ? whole : fit.Terms)
                    .OrderBy(Rank)
                    .ThenBy(term => term.Places[0])
                    .ThenBy(term => term.Places[^1]),
            ],
            Idle = keepsAll ? [] : [.. start.Terms.Except(fit.Terms)],
            IsChosen = added.Length > 0,
        };

        static int Rank(ModelTerm term) =>
            !term.CanBeSet ? 3
            : term.IsSquare ? 2
            : term.IsMain ? 0
            : 1;
    }

    /// <summary>The p of some terms. Terms without which a fit would not be exact are beyond doubt.</summary>
    private static double Chance(Fit fit, params ModelTerm[] terms)
    {
        // A term that takes up the last degrees of freedom cannot be told from overdispersion.
        if (fit is CountFit { Error.DegreesOfFreedom: < 3 })
        {
            return 1;
        }

        Test test = fit.Test(terms);
        return test.P ?? (fit is { IsExact: true, Error.DegreesOfFreedom: > 1 } && test.SumOfSquares > 0 ? 0 : 1);
    }

    /// <summary>The mean square of some residuals that a term would explain, were it orthogonal to the model.</summary>
    private static double Score(ModelTerm term, double[] residuals)
    {
        (int[] cells, double[] sums, double[] sizes) = (
            term.Cells,
            new double[term.Codes.Length],
            new double[term.Codes.Length]
        );
        for (int run = 0; run < cells.Length; run++)
        {
            sums[cells[run]] += residuals[run];
            sizes[cells[run]]++;
        }

        if (term.Width > 1 && !term.IsCurve)
        {
            return sums.Zip(sizes, (sum, size) => size > 0 ? sum * sum / size : 0).Sum() / term.Width;
        }

        var columns = new (double Product, double Sum, double Squares)[term.Width];
        for (int cell = 0; cell < sums.Length; cell++)
        {
            foreach ((int column, double value) in term.Codes[cell])
            {
                (double product, double sum, double squares) = columns[column];
                columns[column] = (
                    product + (value * sums[cell]),
                    sum + (value * sizes[cell]),
                    squares + (value * value * sizes[cell])
                );
            }
        }

        return columns.Average(each =>
            each.Product * each.Product / Math.Max(1e-6, each.Squares - (each.Sum * each.Sum / cells.Length))
        );
    }

    private Fit? TryFit(IEnumerable<ModelTerm> terms) => outcome.TryFit(start.Basis, terms.Distinct());

    /// <summary>A term, after those of its factors.</summary>
    private IEnumerable<ModelTerm> WithParents(ModelTerm term) =>
        [.. term.Places.Select(place => start.Basis.Term(place)), term];

    /// <summary>
    /// The terms that would add something to a model, each with a mark that its aliases share: its score on what the
    /// model leaves of random numbers.
    /// </summary>
    private IEnumerable<(ModelTerm Term, float Mark)> Marked(Fit fit, IEnumerable<ModelTerm> terms)
    {
        NormalEquations equations = fit.Equations;
        double[] left = equations.Residuals(probe, equations.Factors!.Solve(equations.TransposeTimes(probe)));
        return terms
            .Except(fit.Terms)
            .Where(term => term.Width <= fit.Error.DegreesOfFreedom)
            .Select(term => (Term: term, Mark: (float)Score(term, left)))
            .Where(each => each.Mark > 1e-16);
    }

    /// <summary>
    /// Those of some terms that would add something to a model, with the first of each set of aliases.
    /// </summary>
    private ModelTerm[] Distinct(Fit fit, IEnumerable<ModelTerm> terms) =>
        [.. Marked(fit, terms).DistinctBy(each => each.Mark).Select(each => each.Term)];

    /// <summary>The few terms of each kind that look best on a fit's residuals.</summary>
    private static IEnumerable<ModelTerm> Promising(Fit fit, IEnumerable<ModelTerm> terms, int most) =>
        terms
            .OrderByDescending(term => Score(term, fit.Scores))
            .GroupBy(term => (term.VariesOnlyByPlot, term.Width > 1, term.IsSquare))
            .SelectMany(kind => kind.Take(most));

    /// <summary>The fit with the best of some terms added, or null if none can be.</summary>
    private (Fit Fit, ModelTerm Term, double P)? Added(Fit fit, IEnumerable<ModelTerm> terms)
    {
        (Fit Fit, ModelTerm Term, double P)? best = null;
        foreach (ModelTerm term in Promising(fit, terms, fit.Error.DegreesOfFreedom > ManyDegrees ? 1 : MostRefitted))
        {
            if (
                TryFit([.. fit.Terms, .. WithParents(term)]) is { } next
                && Chance(next, term) is double p
                && p < (best?.P ?? 1)
            )
            {
                best = (next, term, p);
            }
        }

        return best;
    }

    /// <summary>The fit with the smallest set of further terms that passes, or null.</summary>
    private Fit? Extended(Fit fit, double asOne, double asSet)
    {
        ModelTerm[] tried = fit.IsExact ? [] : Distinct(fit, candidates);
        int largest = fit.Error.DegreesOfFreedom > ManyDegrees ? 1 : Math.Min(LargestSet, tried.Length);
        List<ModelTerm> set = [];
        while (set.Count < largest && Added(fit, tried.Except(set)) is { } next)
        {
            fit = next.Fit;
            set.Add(next.Term);
            double allowed = set.Count == 1 ? asOne : asSet / (largest - 1);
            if (Chance(fit, [.. set]) * SpecialFunctions.Binomial(tried.Length, set.Count) < allowed)
            {
                // As in Holm's method, each term that is kept is one rival less.
                return Pruned(fit, set, kept => Tails.Alpha / (tried.Length - kept + 1), fewest: 1);
            }
        }

        return null;
    }

    /// <summary>
    /// Drops the weakest of some terms until all pass a level, which may depend on how many are left.
    /// </summary>
    private Fit Pruned(Fit fit, List<ModelTerm> terms, Func<int, double> level, int fewest)
    {
        while (terms.Count > fewest)
        {
            (ModelTerm weakest, double p) = terms.Select(term => (term, P: Chance(fit, term))).MaxBy(each => each.P);
            if (p < level(terms.Count))
            {
                break;
            }

            terms.Remove(weakest);
            fit = TryFit(fit.Terms.Where(term => term != weakest))!;
        }

        return fit;
    }

    /// <summary>
    /// Where squares are partly confounded with an interaction, it must also hold beside all of them.
    /// </summary>
    private Fit WithoutStandIns(Fit fit)
    {
        ModelTerm[] squares = [.. candidates.Where(term => term.IsSquare).Except(fit.Terms)];
        if (squares.Length == 0)
        {
            return fit;
        }

        // Where they do not all fit together, the squares go first.
        if (TryFit([.. start.Terms, .. fit.Terms, .. squares]) is not { Error.DegreesOfFreedom: > 2 } all)
        {
            IEnumerable<ModelTerm> every = candidates.Where(term => term.IsSquare);
            return TryFit([.. start.Terms, .. every]) is { Error.DegreesOfFreedom: > 2 } curved
                ? Extended(curved, AsOne, AsSet) ?? curved
                : fit;
        }

        // The more there is to be said for squares, the likelier it is that an interaction only stands in for them.
        ModelTerm[] curves = Array.FindAll(all.Terms, term => term.IsSquare);
        double level = Math.Clamp(Chance(all, curves) / 5, Tails.Alpha / 5, Tails.Alpha);
        IEnumerable<ModelTerm> added = fit.Terms.Except(start.Terms).Where(term => term.IsInteraction);
        return TryFit(fit.Terms.Except(added.Where(term => Chance(all, term) >= level)))!;
    }

    /// <summary>
    /// Once the model is known not to be linear, a square needs only its own p, as it moves the optimum.
    /// </summary>
    private Fit WithSquares(Fit fit)
    {
        while (Added(fit, candidates.Where(term => term.IsSquare).Except(fit.Terms)) is { P: < Tails.Alpha } next)
        {
            fit = next.Fit;
        }

        return fit;
    }

    /// <summary>
    /// In a small design, the fit with one more term and without the idle factors, if that term passes.
    /// </summary>
    private Fit? Sparse(Fit first)
    {
        // Terms that are aliases beside all factors may differ once some are dropped.
        ModelTerm[] tried = Distinct(TryFit([])!, Marked(first, candidates).Select(each => each.Term)),
            free =

            [
                .. start
                    .Terms.Where(term => term.CanBeSet && term.IsMain)
                    .Where(term => !start.Terms.Any(other => other != term && term.IsWithin(other))),
            ];
        (Fit? best, double least) = (null, WithoutIdle / strictness / tried.Length);
        foreach (ModelTerm term in Promising(first, tried, 2 * MostRefitted))
        {
            if (TryFit([.. first.Terms, .. WithParents(term)]) is not { } all)
            {
                continue;
            }

            Fit fit = Pruned(all, [.. free.Except(WithParents(term))], _ => IdleChance, fewest: 0);

            // An interaction of factors that do nothing on their own is less likely, and needs more evidence.
            int idle = term.Places.Count(place => Chance(fit, start.Basis.Term(place)) > ActiveChance);
            double p = Chance(fit, term) * Math.Pow(IdleParent, idle);
            if (p < least)
            {
                (best, least) = (fit, p);
            }
        }

        return best;
    }
}
