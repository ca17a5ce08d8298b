using System.Diagnostics.CodeAnalysis;

namespace OaGen.Analysis;

/// <summary>
/// Turns results into an answer. The factors are the parameters of the trial's primary constructor, and a result of
/// NaN is a missing one. Every analysis prints its conclusion, tables and warnings with <c>ToString</c>.
/// </summary>
public static class Analyze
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
        return trials.Typed(Anova.Of(trials.Runs, trials.Response, trials.Options));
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
        (ExperimentAnalysis ratio, ExperimentAnalysis mean) = Repeats.InRows(
            trials.Runs,
            trials.Response,
            trials.Options
        );
        return (trials.Typed(ratio), trials.Typed(mean));
    }

    /// <summary>Estimates a model's mean with an error bar, and the share of its variance due to each input.</summary>
    /// <param name="replicates">Independently scrambled designs, such as the points of several seeds.</param>
    /// <param name="model">Gives the result at a point. It is called once for each.</param>
    /// <param name="name">What the result is called in the text.</param>
    /// <exception cref="AnalysisException">There are fewer than two results, or one is infinite.</exception>
    public static SimulationAnalysis Simulation<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<IEnumerable<T>> replicates,
        Func<T, double> model,
        string name = "Result"
    )
    {
        ArgumentNullException.ThrowIfNull(replicates);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(name);
        var type = new TrialType(typeof(T));
        (T Point, int Replicate)[] all = [.. replicates.SelectMany((points, i) => points.Select(point => (point, i)))];
        object[] boxed = TrialType.Box(all.Select(each => each.Point));
        return Sensitivity.Of(
            [.. type.Parameters.Select(parameter => parameter.Input(boxed))],
            [.. all.Select(each => each.Replicate)],
            Measurements.Of(name, [.. all.Select(each => model(each.Point))]),
            run => Invariant($"point {run + 1}")
        );
    }
}
