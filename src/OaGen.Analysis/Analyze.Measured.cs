using System.Diagnostics.CodeAnalysis;

namespace OaGen.Analysis;

// What Measure.AllAsync gives knows its own name, and a sheet's runs know their study.
public static partial class Analyze
{
    /// <summary>Finds which factors of the measured trials matter, and how to set them.</summary>
    /// <param name="results">
    /// What <c>Measure.AllAsync</c> gave. A trial that failed is left out, with a warning.
    /// </param>
    /// <param name="options">The goal, and the terms of the model. The default name is that of the results.</param>
    /// <exception cref="AnalysisException">An option names no term, or two terms are aliased.</exception>
    public static ExperimentAnalysis<T> Experiment<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        MeasuredTrials<T> results,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        var trials = new Trials<T>([.. results], options);
        string name = trials.Options.Name == new AnalysisOptions().Name ? results.Name : trials.Options.Name;
        RunTable runs = trials.Runs with { Responses = [trials.Runs.Responses[0] with { Name = name }] };
        return trials.Typed(Anova.Of(runs, trials.Options).Analyses[0]);
    }

    /// <inheritdoc cref="Experiment{T}(MeasuredTrials{T}, AnalysisOptions?)"/>
    public static ExperimentAnalysis Experiment(MeasuredTrials<Run> results, AnalysisOptions? options = null) =>
        Experiment(Guard.NotNull(results).ToSheet(), results.Name, options);

    /// <summary>Estimates the mean of measured points, and each input's share of the variance.</summary>
    /// <param name="results">
    /// What <c>Measure.AllAsync</c> gave. A point that failed is left out, with a warning.
    /// </param>
    /// <exception cref="AnalysisException">There are fewer than two results.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        MeasuredTrials<T> results
    ) =>
        Guard.NotNull(results) is MeasuredTrials<Run>
            ? Simulation(results.ToSheet(), results.Name)
            : Simulation<T>(results, results.Name);
}
