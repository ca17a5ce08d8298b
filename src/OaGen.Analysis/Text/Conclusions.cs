namespace OaGen.Analysis;

/// <summary>Says what an analysis found, in a few sentences. What failed comes first.</summary>
internal static class Conclusions
{
    public static string Of(ExperimentAnalysis analysis)
    {
        Findings findings = analysis.Findings;
        if (findings.Total == 0)
        {
            string value = Phrases.Number(analysis.Mean, 0);
            return Wording.Printable($"{analysis.Name} is {value} in every run, so no factor affects it.");
        }

        if (analysis.Better is { } better)
        {
            return Wording.Printable($"{findings.Faults[0].Short} A better model follows. {Of(better)}");
        }

        string faults = string.Concat(findings.Faults.Select(fault => $"{fault.Short} ")),
            plots = findings.Runs.IsSplitPlot() ? "In this split plot, " : "",
            matters = WhatMatters(analysis);
        matters =
            plots.Length > 0 && matters.StartsWith("No term", StringComparison.Ordinal) ? $"n{matters[1..]}" : matters;
        string aliases = findings is { IsAliased: true, Model.IsChosen: true }
            ? " The runs cannot tell some of these terms from others, which a warning names."
            : "";
        string share = findings.Outcome.Shown.Success is { } word
            ? $"{analysis.Name} is taken as the share of runs that are '{word}'. "
            : "";
        return Wording.Printable(faults + share + plots + matters + aliases + HowToSet(analysis) + Shape(analysis));
    }

    public static string Of(Compromise compromise)
    {
        string at = Levels(compromise.Setting.Shown);
        string[] missed =
        [
            .. compromise
                .Goals.Where(goal => goal.Wish.Desirability(goal.There.Predicted) <= 0)
                .Select(goal => goal.Wish.Response),
        ];
        string values = Wording.List(
            compromise.Goals.Select(goal =>
                $"{goal.Wish.Response} = {Phrases.Number(goal.There.Predicted, goal.Scale)}"
            )
        );
        return Wording.Printable(
            missed.Length > 0
                ? $"No setting among the runs meets every goal. The nearest, at {at}, "
                    + $"misses the limits of {Wording.List(missed)}: it predicts {values}."
                : Invariant($"The best compromise, with desirability {compromise.Desirability:F2} of 1, is at {at}. ")
                    + $"It predicts {values}."
        );
    }

    public static string Levels(IEnumerable<Choice> choices, int most = 8) =>
        Wording.List(choices.Select(choice => $"{choice.Factor} = {choice.Label}"), most);

    /// <summary>With no goal, a peak or a trough among the runs is still worth a sentence.</summary>
    private static string Shape(ExperimentAnalysis analysis) =>
        analysis is { Best: null, Stationary: { IsInside: true, Kind: not StationaryKind.Saddle } point }
        && point.Levels.Count == analysis.Findings.Region.Places.Length
        && analysis.Terms.Any(term => term is { Source.IsSquare: true, IsSignificant: true })
            ? $" The fitted surface has a {point.Kind.ToString().ToLowerInvariant()} of "
                + $"{Phrases.Number(point.Predicted, analysis.Findings.Scale)} at {Levels(point.Setting.Shown)}."
            : "";

    private static string WhatMatters(ExperimentAnalysis analysis)
    {
        Term[] ranked =
        [
            .. analysis.Terms.Where(term => term.SumOfSquares > 0).OrderByDescending(term => term.SumOfSquares),
        ];
        Term? largest = Array.Find(ranked, term => term.IsSignificant is not null);
        string[] clear = [.. ranked.Where(term => term.IsSignificant == true).Select(Describe)],
            untested = [.. ranked.Where(term => term.IsSignificant is null).Select(Describe)];
        string but = untested.Length > 0 ? $"; {Wording.List(untested)} cannot be tested." : ".";
        string test = analysis.Lenth is null ? "p < 0.05" : "past Lenth's margin";
        return ranked.Length == 0 ? $"No term explains any of the variation in {analysis.Name}."
            : ranked.All(term => term.IsSignificant is null)
                ? $"{analysis.Name} varies most with {Wording.List(ranked.Take(3).Select(Describe))}; "
                    + "there is no estimate of noise to test that against."
            : clear.Length == 0
                ? $"No term affects {analysis.Name} clearly (none {(analysis.Lenth is null ? "has" : "is")} {test}); "
                    + $"the largest is {Describe(largest!)}{but}"
            : $"{analysis.Name} depends on {Wording.List(clear, 6)} "
                + $"({test}{(clear.Length > 1 ? ", largest first" : "")}){but}";

        static string Describe(Term term) => term.Source.IsInteraction ? $"the interaction {term.Name}" : term.Name;
    }

    private static string HowToSet(ExperimentAnalysis analysis)
    {
        if (analysis.Best is not { } best)
        {
            return "";
        }

        // Where the list is cut short, the factors that matter most must be in it.
        Dictionary<string, double> weights = analysis
            .Terms.SelectMany(term => term.Source.Factors.Select(factor => (factor.Name, term.SumOfSquares)))
            .GroupBy(each => each.Name, each => each.SumOfSquares)
            .ToDictionary(group => group.Key, group => group.Max());
        string levels = Levels(
            best.Setting.Shown.OrderByDescending(choice => weights.GetValueOrDefault(choice.Factor)),
            6
        );
        string[] ties =
        [
            .. best
                .Setting.Shown.Zip(best.Evidence)
                .Where(each => each.Second.Rival is not null)
                .Select(each => $"{each.First.Factor} = {each.Second.Rival}"),
        ];
        string tied = ties.Length > 0 ? $" {Wording.List(ties, 3)} may do as well." : "";
        double scale = analysis.Findings.Scale;
        Term? curvature = analysis.Findings.Curvature;
        int sign = analysis.Findings.Goal == Goal.Larger ? 1 : -1;
        string subject = curvature is null ? "Its" : "Away from the centre, its";
        string extreme = analysis.Findings.Goal == Goal.Larger ? "largest" : "smallest";
        string centre =
            curvature?.Levels[1].Mean is double mean && sign * mean > sign * best.Predicted
                ? $" The centre points did better, with a mean of {Phrases.Number(mean, scale)}."
                : "";
        string average = analysis.Findings.Noise is { } noise ? $", averaged over {noise}," : "";
        return $" {subject} {extreme} predicted value{average} is "
            + $"{Phrases.Number(best.Predicted, scale)}"
            + (best.Interval is { } interval ? $" (95% interval {Phrases.Range(interval, scale)})" : "")
            + $", at {levels}.{tied}{centre}";
    }
}
