using System.Diagnostics.CodeAnalysis;
using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>
/// Runs trials so that a failure costs only its own row, and a crash only the trials that were under way.
/// </summary>
public static partial class Measure
{
    /// <summary>Measures each trial that has no result in the journal yet, starting them in the order given.</summary>
    /// <param name="trials">Records such as <c>Tune.Trials</c>, lists of numbers, or the runs of a sheet.</param>
    /// <param name="measure">Gives a trial's result. It should throw when its token is cancelled.</param>
    /// <param name="options">The result's name, the journal, and how the trials are run.</param>
    /// <param name="cancellationToken">Stops the runs. The journal keeps those that have ended.</param>
    /// <returns>The results, for <c>Analyze.Experiment</c> or <c>Analyze.Simulation</c>.</returns>
    /// <exception cref="ArgumentException">There are no trials, or an option is out of range.</exception>
    /// <exception cref="IOException">
    /// The journal is another study's, is being written, or cannot be written.
    /// </exception>
    public static async Task<MeasuredTrials<T>> AllAsync<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<T> trials,
        Func<T, CancellationToken, Task<double>> measure,
        MeasureOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(trials);
        ArgumentNullException.ThrowIfNull(measure);
        options = MeasureOptions.Checked(options);
        T[] all = [.. trials];
        TrialTable table = TypedRows.Of(all, [options.Name], options.Shard);
        var runner = new Runner(table, options);
        await Runner.OnOwnThread(() => runner.Run(Trial, cancellationToken)).ConfigureAwait(false);
        return new MeasuredTrials<T>(all, table, runner.Outcomes);

        TrialOutcome Trial(int row, CancellationToken token)
        {
            T trial = SheetRows.Given(all[table.Sources[row]], table.Memory);
            return TrialOutcome.Of([Label.Of(measure(trial, token).GetAwaiter().GetResult())]);
        }
    }

    /// <summary>
    /// Measures each of a sheet's runs that has no result in the sheet or the journal yet, in run order.
    /// </summary>
    /// <inheritdoc cref="AllAsync{T}"/>
    public static Task<MeasuredTrials<Run>> AllAsync(
        RunSheet trials,
        Func<Run, CancellationToken, Task<double>> measure,
        MeasureOptions? options = null,
        CancellationToken cancellationToken = default
    ) => AllAsync(Guard.NotNull(trials).Runs, measure, options, cancellationToken);
}
