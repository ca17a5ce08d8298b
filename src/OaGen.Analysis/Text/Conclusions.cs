namespace OaGen.Analysis;

/// <summary>Says what an analysis found, in a sentence or two.</summary>
internal static class Conclusions
{
    public static string Of(ExperimentAnalysis analysis) =>
        Wording.Printable(
            analysis.Findings.Total == 0
                ? $"{analysis.Name} is {Phrases.Number(analysis.Mean, 0)} in every run, so no factor affects it."
                : WhatMatters(analysis) + HowToSet(analysis)
        );

    private static string WhatMatters(ExperimentAnalysis analysis)
    {
        Term[] ranked =
        [
            .. analysis.Terms.Where(term => term.SumOfSquares > 0).OrderByDescending(term => term.SumOfSquares),
        ];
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
                    + $"the largest is {Describe(ranked[0])}{but}"
            : $"{analysis.Name} depends on {Wording.List(clear, 6)} "
                + $"({test}{(clear.Length > 1 ? ", largest first" : "")}){but}";

        static string Describe(Term term) =>
            term.Source.Factors.Length > 1 ? $"the interaction {term.Name}" : term.Name;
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
        IEnumerable<string> levels = best
            .Choices.OrderByDescending(choice => weights.GetValueOrDefault(choice.Factor))
            .Select(choice => $"{choice.Factor} = {choice.Label}");
        double scale = analysis.Findings.Scale;
        Term? curvature = analysis.Terms.FirstOrDefault(term =>
            term.Source.Factors[0] == analysis.Findings.Runs.Curvature
        );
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
            + $", at {Wording.List(levels, 6)}.{centre}";
    }
}
