namespace OaGen.Analysis;

public static partial class Analyze
{
    internal static AnalysisReport Report(RunTable runs, AnalysisOptions options, bool asRatio)
    {
        if (runs.IsSample)
        {
            return options is { Goal: Goal.None, Interactions: null, Pool: null }
                ? new(Array.ConvertAll(runs.Responses, response => Sensitivity.Of(runs, response)))
                : throw new AnalysisException(
                    "The values of the inputs hardly repeat, so these are the points of a simulation. --goal, --interactions, "
                        + "--pool and --signal-to-noise need factors with a few levels; if there are some, give --columns."
                );
        }

        if (asRatio)
        {
            (ExperimentAnalysis ratio, ExperimentAnalysis mean) = Repeats.Of(runs, options);
            return new(ratio, mean);
        }

        return new(Array.ConvertAll(runs.Responses, response => Anova.Of(runs, response, options)));
    }
}
