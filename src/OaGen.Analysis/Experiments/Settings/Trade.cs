namespace OaGen.Analysis;

/// <summary>Finds the setting that best meets the goals of several responses at once.</summary>
internal static class Trade
{
    /// <param name="all">The runs with every response.</param>
    /// <param name="goals">Each goal, with the findings of its response.</param>
    /// <exception cref="AnalysisException">The responses share no run, or no setting is allowed.</exception>
    public static Compromise Find(RunTable all, (Wish Wish, Findings Findings)[] goals)
    {
        Surface[] surfaces = Array.ConvertAll(goals, each => each.Findings.Surface);
        Wish[] wishes = Array.ConvertAll(goals, each => Limited(each.Wish, each.Findings));
        Response[] measured = Array.FindAll(all.Responses, each => wishes.Any(wish => wish.Response == each.Name));
        int[] shared =
        [
            .. Enumerable.Range(0, all.Count).Where(run => measured.All(each => !double.IsNaN(each.Values[run]))),
        ];
        if (all.Take(shared).Corners().Length < 2 || surfaces.All(each => each.Controlled.Length == 0))
        {
            throw new AnalysisException("A compromise needs a factor to set, and runs that have all of its responses.");
        }

        // A number can lie between its levels only if it is a number in every model that has it.
        Basis first = surfaces[0].Basis;
        RunTable runs = first.Runs.Curvature is null ? CentrePoints.JoinLone(all) : all;
        HashSet<string> stepped =
        [
            .. from surface in surfaces
            from place in surface.Basis.Places
            where !surface.Basis.Factors[place].IsNumeric
            select surface.Basis.Columns[place].Name,
        ];
        var basis = new Basis(runs.Take(shared), surfaces.Any(each => each.Basis.HasSlopes), stepped);
        var region = new Region(basis, surfaces, goals.All(each => each.Findings.IsAsked));
        double[] position = new Climb(region, Score).From()
            ?? throw new AnalysisException("The rules and the failed runs leave no setting to recommend.");
        Choice[] choices = region.Choices(position);
        return new(
            Placing.Of(basis, choices, region.Readable(position)),
            Math.Max(0, Score(choices)),
            [
                .. surfaces.Select(
                    (surface, i) => (wishes[i], surface.Predict(surface.Point(choices)), goals[i].Findings.Scale)
                ),
            ]
        );

        double Score(Choice[] at)
        {
            double[] each = [.. surfaces.Select((surface, i) => wishes[i].Desirability(surface.At(at)))];
            return each.Min() > 0 ? Math.Exp(each.Average(Math.Log)) : each.Sum(own => Math.Min(own, 0));
        }
    }

    /// <summary>A goal with no limits of its own runs from the worst result to the best.</summary>
    private static Wish Limited(Wish wish, Findings findings) =>
        wish.Limits.Length > 0 ? wish
        : findings.Results.Min() < findings.Results.Max()
            ? wish with
            {
                Limits = [findings.Results.Min(), findings.Results.Max()],
            }
        : throw new AnalysisException($"{wish.Response} is the same in every run, so its goal needs limits.");
}
