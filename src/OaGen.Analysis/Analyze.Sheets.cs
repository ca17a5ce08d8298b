namespace OaGen.Analysis;

public static partial class Analyze
{
    /// <summary>Finds which factors of a sheet matter, and how to set them.</summary>
    /// <param name="sheet">The runs and results. Its study gives the interactions, rules and noise factors.</param>
    /// <param name="response">The column of results, by heading or number. Its heading is the analysis's name.</param>
    /// <param name="options">The goal, and the terms of the model.</param>
    /// <exception cref="ArrayFormatException">There is no such column, or the sheet cannot be read.</exception>
    /// <exception cref="AnalysisException">The sheet is a simulation's, or the model cannot be fitted.</exception>
    public static ExperimentAnalysis Experiment(RunSheet sheet, string response, AnalysisOptions? options = null)
    {
        AnalysisOptions asked = AnalysisOptions.Checked(options);
        RunTable runs = SheetRuns.Read(sheet, [response], asked).OfExperiment(asked);
        return Anova.Of(runs with { Responses = [runs.OnlyResponse()] }, asked).Analyses[0];
    }

    /// <summary>Estimates a sheet's mean result with an error bar, and each input's share of the variance.</summary>
    /// <param name="sheet">Sampled points with their results.</param>
    /// <param name="response">The column of results, by heading or number.</param>
    /// <exception cref="ArrayFormatException">There is no such column, or the sheet cannot be read.</exception>
    /// <exception cref="AnalysisException">The sheet is an experiment's, or has fewer than two results.</exception>
    public static SimulationAnalysis Simulation(RunSheet sheet, string response)
    {
        RunTable points = SheetRuns.Read(sheet, [response], keepsPoints: true).OfSimulation();
        return Sensitivity.Of(points, points.OnlyResponse());
    }

    /// <summary>Analyses Taguchi's signal-to-noise ratio, in decibels, and the mean of each run's repeats.</summary>
    /// <param name="sheet">The runs. Rows that differ only in noise factors, or not at all, are repeats.</param>
    /// <param name="response">The column of results, or a list such as "Y1,Y2,Y3" of columns that are repeats.</param>
    /// <param name="options">The goal, which chooses the ratio, and the terms of the model.</param>
    /// <exception cref="ArrayFormatException">There is no such column, or the sheet cannot be read.</exception>
    /// <exception cref="AnalysisException">There is no goal, a ratio is undefined, or terms are aliased.</exception>
    public static (ExperimentAnalysis Ratio, ExperimentAnalysis Mean) SignalToNoise(
        RunSheet sheet,
        string response,
        AnalysisOptions options
    ) => SignalToNoise(sheet, [response], Guard.NotNull(options));

    /// <summary>Analyses each of a sheet's responses, as an experiment or a simulation, whichever it is.</summary>
    /// <param name="sheet">The runs or points with their results.</param>
    /// <param name="responses">The columns of results. Null takes those that the sheet's study names.</param>
    /// <param name="options">The goal and the terms of the model, or a simulation's tails.</param>
    /// <exception cref="ArrayFormatException">There is no such column, or the sheet cannot be read.</exception>
    /// <exception cref="AnalysisException">No response is named, or one cannot be analysed as asked.</exception>
    public static AnalysisReport Report(
        RunSheet sheet,
        IEnumerable<string>? responses = null,
        AnalysisOptions? options = null
    )
    {
        AnalysisOptions asked = AnalysisOptions.Checked(options);
        RunTable runs = SheetRuns.Read(sheet, responses?.ToArray(), asked, keepsPoints: asked.NeedsSimulation);
        if (runs.IsSample && !asked.NeedsExperiment)
        {
            return new(Array.ConvertAll(runs.Responses, response => Sensitivity.Of(runs, response, asked)));
        }

        (ExperimentAnalysis[] analyses, Compromise? compromise) = Anova.Of(runs.OfExperiment(asked), asked);
        return new(analyses) { Compromise = compromise };
    }

    internal static (ExperimentAnalysis Ratio, ExperimentAnalysis Mean) SignalToNoise(
        RunSheet sheet,
        string[]? responses,
        AnalysisOptions options
    )
    {
        RunTable runs = SheetRuns.Read(sheet, responses, AnalysisOptions.Checked(options)).OfExperiment(options);

        // A study's responses are as a rule different things, and pooling them would give a ratio of nothing.
        return responses is null && runs.Responses.Length > 1
            ? throw new AnalysisException(
                $"The study has the responses {Wording.List(runs.Responses.Select(each => each.Name))}. "
                    + "Name one with --response, or all that are repeats of one measurement."
            )
            : Repeats.Of(runs, options);
    }
}
