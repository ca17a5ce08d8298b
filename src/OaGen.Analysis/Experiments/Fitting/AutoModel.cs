namespace OaGen.Analysis;

/// <summary>The model auto: which numbers to take as numbers, which terms to try, and the choice among them.</summary>
internal sealed class AutoModel(RunTable runs, ScaledResponse outcome, AnalysisOptions options)
{
    /// <summary>A larger model takes too long to fit again and again.</summary>
    public const int MostParameters = 300;

    /// <summary>The search holds each candidate's cell in each run.</summary>
    private const int MostCells = 20_000_000;

    private const int MostCandidates = 2000,
        WidestCandidate = 100;

    /// <summary>The second search, with every level on its own, may add this many times fewer false alarms.</summary>
    private const double SecondStrictness = 4;

    /// <summary>What the search had to leave untried, or null.</summary>
    public string? Untried { get; private set; }

    /// <param name="byLevels">The fit in which every level has its own effect, if the runs allow that.</param>
    /// <exception cref="AnalysisException">Not even the main effects can be estimated.</exception>
    public Model Choose(Fit? byLevels)
    {
        Model start = Start(byLevels is null ? [] : [.. Irregular(byLevels)]),
            chosen = Search(start, 1);
        if (byLevels is null || Gains(chosen) || !start.Terms.Any(term => term.IsCurve))
        {
            return chosen;
        }

        // An interaction of numbered levels need not be a product of slopes.
        IEnumerable<string> curves = start.Basis.Factors.Where(each => each.CanCurve).Select(each => each.Name);
        Model second = Search(Start([.. start.Basis.Categorical, .. curves]), SecondStrictness);
        return second.IsChosen ? second : chosen;

        bool Gains(Model model) => model.Terms.Except(start.Terms).Any(term => term.IsInteraction);
    }

    private Model Start(string[] categorical) => Model.Of(runs, options, ModelKind.Auto, outcome.Name, categorical);

    private Model Search(Model start, double strictness)
    {
        if (start.Terms.Sum(term => term.Width) > MostParameters)
        {
            Untried = $"The model of {outcome.Name} is too large to try further terms in it.";
            return start;
        }

        Fit fit = outcome.Fit(start);
        Dictionary<int, double> sizes = start
            .Terms.Where(term => term.CanBeSet && term.IsMain)
            .ToDictionary(
                term => term.Places[0],
                term => fit.Equations.Columns(term).Max(i => Math.Abs(fit.Coefficients[i]))
            );
        int most = (int)Math.Sqrt(2 * Math.Min(MostCandidates, MostCells / runs.Count));
        if (sizes.Count > most)
        {
            Untried = Invariant(
                $"Only the {most} factors with the largest effects on {outcome.Name} were tried in further terms."
            );
        }

        // Of two aliases, that of the larger main effects is the likelier.
        ModelTerm[] candidates =
        [
            .. start
                .LeftOut([.. sizes.Keys.OrderByDescending(place => sizes[place]).Take(most).Order()])
                .Where(term => term.Width <= WidestCandidate)
                .OrderByDescending(term => sizes[term.Places[0]] * sizes[term.Places[^1]]),
        ];
        return candidates.Length == 0 ? start : new Selection(outcome, start, candidates, strictness).Choose(fit);
    }

    /// <summary>The factors of four or more numbered levels whose effects follow no parabola.</summary>
    private IEnumerable<string> Irregular(Fit byLevels)
    {
        string[] many = [.. runs.Factors.Where(each => each.Values?.Length > 3).Select(each => each.Name)],
            all = [.. runs.Factors.Select(each => each.Name)];
        if (byLevels.Equations.Size > MostParameters)
        {
            return many.Where(name => runs.Study?.Factors.Any(each => each.Name == name && each.IsRange) != true);
        }

        return many.Where(name =>
        {
            Model model = Start([.. all.Where(other => other != name)]);
            int place = model.Basis.Place(name);
            ErrorTerm full = byLevels.Error;
            if (outcome.TryFit(model.Basis, [.. model.Terms, model.Basis.Term(place, place)])?.Error is not { } curve)
            {
                return false;
            }

            int degrees = curve.DegreesOfFreedom - full.DegreesOfFreedom;
            double gain = curve.SumOfSquares - full.SumOfSquares;
            return degrees > 0
                && gain > 0
                && full.MeanSquare is { } noise
                && (noise == 0 || Tails.AboveF(gain / degrees / noise, degrees, full.DegreesOfFreedom) < Tails.Alpha);
        });
    }
}
