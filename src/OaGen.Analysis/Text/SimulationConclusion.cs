namespace OaGen.Analysis;

/// <summary>Says what a simulation found, in a few sentences. What makes all of it doubtful comes first.</summary>
internal static class SimulationConclusion
{
    /// <summary>An input that explains less of the variance is not worth naming.</summary>
    private const double LeastShare = 0.02;

    /// <summary>A smaller share that no input explains alone may be the error of the indices.</summary>
    private const double LeastRest = 0.1;

    /// <summary>An input with a smaller total index does not matter.</summary>
    private const double Inert = 0.005;

    public static string Of(SimulationAnalysis analysis)
    {
        double scale = Scale(analysis);
        string bar = analysis.Interval is { } interval
            ? $" (95% interval {Phrases.Range(interval, scale)})"
            : ", with no error bar";
        IEnumerable<string> sentences =
        [
            analysis.IsCutShort ? "Only a part of a hypercube has results, which can bias every figure badly." : "",
            analysis.Failures > 0
                ? $"These figures leave out {Wording.Count(analysis.Failures, "point")} with no result, which may be "
                    + "the extreme ones."
                : "",
            analysis.IsCentred ? "The points are centred, which biases these figures beyond any error bar." : "",
            $"The mean of {analysis.Name} is {Phrases.Number(analysis.Mean, scale)}{bar}.",
            .. analysis
                .Quantiles.Where(_ => analysis.Asked?.Length <= 3)
                .Select(each => $"Its {Percentile(each.Probability)} is {each.Estimate}."),
            analysis.Threshold is { } threshold
                ? $"The chance that it is above {Label.Of(threshold)} is {analysis.Exceedance(threshold)}."
                : "",
            FirstOrder(analysis),
            Totals(analysis),
        ];
        return Wording.Printable(string.Join(" ", sentences.Where(sentence => sentence.Length > 0)));
    }

    /// <summary>The size that sets the decimals of a simulation's mean: two digits of its standard error.</summary>
    public static double Scale(SimulationAnalysis analysis) =>
        analysis.Outputs.RareEvents is not null ? Scale(new SimulationEstimate(analysis.Mean, analysis.Interval))
        : analysis.StandardError > 1e-12 * Math.Sqrt(analysis.Outputs.Variance) ? 10 * analysis.StandardError.Value
        : Math.Sqrt(analysis.Outputs.Variance);

    /// <summary>The size that shows two digits of the width of an interval.</summary>
    public static double Scale(SimulationEstimate estimate) =>
        estimate.Interval is (double low, double high)
            ? Math.Max(5 * (high - low), high > low ? 1e-8 * Math.Abs(high) : 0)
            : Math.Abs(estimate.Value) / 10;

    public static string Worded(SimulationEstimate estimate) =>
        Phrases.Number(estimate.Value, Scale(estimate))
        + (
            estimate.Interval is { } interval
                ? $" (95% interval {Phrases.Range(interval, Scale(estimate))})"
                : ", with no interval"
        );

    /// <summary>"median", "1st percentile" or "99.9th percentile".</summary>
    public static string Percentile(double probability)
    {
        string percent = Invariant($"{100 * probability:0.##########}"),
            ending = percent switch
            {
                [.., '1', _] => "th",
                [.., '1'] => "st",
                [.., '2'] => "nd",
                [.., '3'] => "rd",
                _ => "th",
            };
        return probability == 0.5 ? "median" : $"{percent}{ending} percentile";
    }

    private static string FirstOrder(SimulationAnalysis analysis)
    {
        string[] inputs = Ranked(analysis.Indices, index => index.FirstOrder);
        double? left = 1 - analysis.Explained;
        string rest =
            analysis.Causes.Dependent is [_, ..] dependent
                ? $"; these shares overlap, as {Wording.List(dependent, 5)} are not independent"
            : left > LeastRest
                ? Invariant(
                    $"; {100 * left:F0}% is {(analysis.Causes.IsTrusted ? "interaction" : "interaction or noise")}"
                )
            : "";
        return analysis.Causes.IsByLuck ? "Too few points carry its variance to tell which inputs cause it."
            : inputs.Length > 0 ? $"By first-order share, its variance comes from {Wording.List(inputs, 5)}{rest}."
            : analysis.Indices.Any(index => index.FirstOrder is not null)
                ? "No input alone explains much of its variance."
            : "";
    }

    /// <summary>
    /// The totals are told where they add something. That an input does nothing needs a good surrogate.
    /// </summary>
    private static string Totals(SimulationAnalysis analysis)
    {
        string[] totals = Ranked(analysis.Indices, index => index.Total),
            inert =

            [
                .. analysis
                    .Indices.Where(index => index.Total + (1 - analysis.Surrogate?.Q2) < Inert)
                    .Select(index => index.Name),
            ];
        bool addSomething = analysis.Indices.Any(index => index.Total - index.FirstOrder > LeastRest / 2);
        string[] sentences =
        [
            addSomething
                ? $"With interactions, the total shares are "
                    + $"{(analysis.Causes.IsTrusted ? "" : "roughly ")}{Wording.List(totals, 5)}."
                : "",
            inert.Length > 0
                ? $"{Wording.List(inert, 5)} hardly {(inert.Length == 1 ? "matters" : "matter")}, even in interactions."
                : "",
        ];
        return string.Join(" ", sentences).Trim();
    }

    private static string[] Ranked(IEnumerable<SensitivityIndex> indices, Func<SensitivityIndex, double?> share) =>
        [
            .. indices
                .Where(index => share(index) >= LeastShare)
                .OrderByDescending(share)
                .Select(index => Invariant($"{index.Name} ({100 * share(index):F0}%)")),
        ];
}
