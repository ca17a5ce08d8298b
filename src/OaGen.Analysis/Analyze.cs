using System.Diagnostics.CodeAnalysis;

namespace OaGen.Analysis;

/// <summary>
/// Turns results into an answer, from a <see cref="RunSheet"/> or from typed trials, whose factors are the parameters
/// of their primary constructor. A result of NaN is a missing one. Every analysis prints its conclusion, tables and
/// warnings with <c>ToString</c>.
/// </summary>
public static partial class Analyze
{
    /// <summary>Finds which factors matter, and how to set them.</summary>
    /// <param name="results">Each trial with its result, in the order in which they were run.</param>
    /// <param name="options">The goal, and the terms of the model.</param>
    /// <exception cref="AnalysisException">An option names no term, or two terms are aliased.</exception>
    public static ExperimentAnalysis<T> Experiment<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<(T Trial, double Result)> results,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(results);
        var trials = new Trials<T>([.. results], options);
        return trials.Typed(Anova.Of(trials.Runs, trials.Options).Analyses[0]);
    }

    /// <summary>Runs the trials in the order given, and finds which factors matter and how to set them.</summary>
    /// <param name="trials">The trials, such as <c>Bake.Trials</c>.</param>
    /// <param name="measure">Gives a trial's result. It is called once for each.</param>
    /// <param name="options">The goal, and the terms of the model.</param>
    /// <exception cref="AnalysisException">An option names no term, or two terms are aliased.</exception>
    public static ExperimentAnalysis<T> Experiment<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<T> trials,
        Func<T, double> measure,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(trials);
        ArgumentNullException.ThrowIfNull(measure);

        // Measuring may take hours, so a misspelt option is refused first.
        T[] all = [.. trials];
        new Trials<T>(Array.ConvertAll(all, trial => (trial, 0.0)), options).RequireModel();
        return Experiment(all.Select(trial => (trial, measure(trial))), options);
    }

    /// <summary>Analyses Taguchi's signal-to-noise ratio, in decibels, and the mean of each trial's repeats.</summary>
    /// <param name="results">Each trial with a result. Those with the same levels are repeats.</param>
    /// <param name="options">The goal, which chooses the ratio, and the terms of the model.</param>
    /// <exception cref="AnalysisException">There is no goal, a ratio is undefined, or terms are aliased.</exception>
    public static (ExperimentAnalysis<T> Ratio, ExperimentAnalysis<T> Mean) SignalToNoise<
        [DynamicallyAccessedMembers(TrialType.Members)] T
    >(IEnumerable<(T Trial, double Result)> results, AnalysisOptions options)
    {
        ArgumentNullException.ThrowIfNull(results);
        ArgumentNullException.ThrowIfNull(options);
        var trials = new Trials<T>([.. results], options);
        (ExperimentAnalysis ratio, ExperimentAnalysis mean) = Repeats.Of(trials.Runs, trials.Options);
        return (trials.Typed(ratio), trials.Typed(mean));
    }
}
