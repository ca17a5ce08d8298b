namespace OaGen.Analysis;

/// <summary>Says what a simulation found, in a few sentences.</summary>
internal static class SimulationConclusion
{
    /// <summary>An input that explains less of the variance is not worth naming.</summary>
    private const double LeastShare = 0.02;

    /// <summary>A smaller share that no input explains alone may be the error of the indices.</summary>
    private const double LeastRest = 0.1;

    public static string Of(SimulationAnalysis analysis)
    {
        string[] inputs =
        [
            .. analysis
                .Indices.Where(index => index.FirstOrder >= LeastShare)
                .OrderByDescending(index => index.FirstOrder)
                .Select(index => Invariant($"{index.Name} ({100 * index.FirstOrder:F0}%)")),
        ];
        double scale = Scale(analysis);
        string bar = analysis.Interval is { } interval
            ? $" (95% interval {Phrases.Range(interval, scale)})"
            : ", with no error bar";
        double? left = 1 - analysis.Explained;
        string rest = left > LeastRest ? Invariant($"; {100 * left:F0}% is interaction or noise") : "";
        string causes =
            inputs.Length > 0 ? $" By first-order share, its variance comes from {Wording.List(inputs, 5)}{rest}."
            : analysis.Indices.Any(index => index.FirstOrder is not null)
                ? " No input alone explains much of its variance."
            : "";
        return Wording.Printable(
            $"The mean of {analysis.Name} is {Phrases.Number(analysis.Mean, scale)}{bar}.{causes}"
        );
    }

    /// <summary>The size that sets the decimals of a simulation's mean: two digits of its standard error.</summary>
    public static double Scale(SimulationAnalysis analysis) =>
        analysis.StandardError > 1e-12 * analysis.Spread ? 10 * analysis.StandardError.Value : analysis.Spread;
}
