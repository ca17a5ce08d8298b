using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>How trials are run, and where their results are kept.</summary>
public sealed class MeasureOptions
{
    internal const int MostParallel = 4096,
        MostDays = 24;

    /// <summary>What the result is called: the heading of its column, and its name in the analysis.</summary>
    public string Name { get; init; } = "Result";

    /// <summary>
    /// A CSV file that takes each result as it comes. A later call with the same trials runs only those that lack one.
    /// </summary>
    public string? Journal { get; init; }

    /// <summary>
    /// How many trials may run at once. The default is 1, since trials that share a machine disturb each other.
    /// </summary>
    public int Parallelism { get; init; } = 1;

    /// <summary>The time after which a trial's token is cancelled, and the trial has failed.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Takes only part K of N, counted from 1: trial K and every N-th after it.</summary>
    public (int K, int N) Shard { get; init; } = (1, 1);

    /// <summary>Is told how many of the trials have ended, at the start and after each.</summary>
    public IProgress<(int Ended, int Total)>? Progress { get; init; }

    /// <summary>How long a trial that has timed out may take to stop, before the next starts all the same.</summary>
    internal TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(2);

    internal static MeasureOptions Checked(MeasureOptions? options) =>
        options switch
        {
            null => new(),
            { Name: null } => throw new AnalysisException("Name is null."),
            { Parallelism: < 1 or > MostParallel } => throw new AnalysisException(
                Invariant($"Parallelism is {options.Parallelism}, but it must be from 1 to {MostParallel}.")
            ),
            { Timeout: { Ticks: <= 0 } or { TotalDays: > MostDays } } => throw new AnalysisException(
                Invariant($"Timeout must be positive, and at most {MostDays} days. Leave it out for no limit.")
            ),
            { Shard: (int k, int n) } when k < 1 || k > n => throw new AnalysisException(
                Invariant($"Shard is ({k}, {n}), but its first number must be from 1 to its second.")
            ),
            _ => options,
        };
}
