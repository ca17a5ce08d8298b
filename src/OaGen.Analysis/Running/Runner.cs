using System.Runtime.ExceptionServices;

namespace OaGen.Analysis;

/// <summary>Does the rows of a table that lack a result, in run order, and records how each ends.</summary>
internal sealed class Runner(TrialTable table, MeasureOptions options)
{
    private readonly object gate = new();
    private Exception? fatal;
    private int started;
    private int ended;

    /// <summary>For each row, how it ended, or null if it has not been run.</summary>
    public TrialOutcome?[] Outcomes { get; } =
    [.. Enumerable.Range(0, table.Count).Select(row => table.ResultsIn(table[row]))];

    /// <summary>The rows that lacked a result.</summary>
    public int[] Pending { get; private set; } = [];

    /// <summary>The rows that had failed in an earlier call, and succeeded in this.</summary>
    public List<int> Recovered { get; } = [];

    /// <summary>Is told of each row once it is recorded.</summary>
    public Action<int, TrialOutcome>? Recorded { get; init; }

    /// <summary>Trials may block for hours, so none is given a thread of the pool.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Runs one trial within the time limit. Whatever it throws is its failure.</summary>
    /// <exception cref="OperationCanceledException">The token ended it.</exception>
    public TrialOutcome Attempt(Func<CancellationToken, TrialOutcome> trial, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        TrialOutcome outcome = options.Timeout is { } time ? Within(time, trial, token) : Caught(trial, token);

        // A result that came in spite of the token is kept, but a failure may be only the token's doing.
        return outcome.IsDone || !token.IsCancellationRequested ? outcome : throw new OperationCanceledException(token);
    }

    /// <returns>The outcomes.</returns>
    /// <exception cref="IOException">The journal is refused, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The token stopped the runs. What had ended is recorded.</exception>
    public TrialOutcome?[] Run(Func<int, CancellationToken, TrialOutcome> trial, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        using Journal? journal = options.Journal is { } path ? new Journal(path, table, Outcomes) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        Pending = [.. table.RunOrder().Where(row => Outcomes[row] is not { IsDone: true })];
        ended = table.Count - Pending.Length;
        options.Progress?.Report((ended, table.Count));
        int workers = Math.Min(options.Parallelism, Pending.Length);
        Task[] all = [.. Enumerable.Range(0, workers).Select(_ => OnOwnThread(() => Work(trial, journal, stop)))];
        Task.WaitAll(all, CancellationToken.None);
        if (fatal is not null)
        {
            ExceptionDispatchInfo.Throw(fatal);
        }

        journal?.Finish();
        return ended == table.Count ? Outcomes : throw new OperationCanceledException(token);
    }

    private static TrialOutcome Caught(Func<CancellationToken, TrialOutcome> trial, CancellationToken token)
    {
        try
        {
            return trial(token);
        }
        catch (Exception failure)
        {
            return TrialOutcome.Failed($"{failure.GetType().Name}: {failure.Message}");
        }
    }

    private TrialOutcome Within(TimeSpan limit, Func<CancellationToken, TrialOutcome> trial, CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        CancellationToken own = stop.Token;
        Task<TrialOutcome> running = OnOwnThread(() => Caught(trial, own));
        if (running.Wait(limit, CancellationToken.None))
        {
            return running.Result;
        }

        // Cancel would run the trial's own callbacks here, and one of them may never return.
        Task.WaitAny([Task.WhenAll(stop.CancelAsync(), running)], options.Grace);
        return TrialOutcome.Failed(Invariant($"timed out after {limit.TotalSeconds} s"));
    }

    /// <returns>Whether it ended for lack of rows.</returns>
    private bool Work(Func<int, CancellationToken, TrialOutcome> trial, Journal? journal, CancellationTokenSource stop)
    {
        try
        {
            while (Interlocked.Increment(ref started) is int place && place <= Pending.Length)
            {
                int row = Pending[place - 1];
                TrialOutcome outcome = Attempt(token => trial(row, token), stop.Token);
                journal?.Append(row, outcome);
                Record(row, outcome);
            }

            return true;
        }
        catch (Exception failure)
        {
            // What cannot be recorded is not worth running.
            Interlocked.CompareExchange(ref fatal, failure is OperationCanceledException ? null : failure, null);
            stop.Cancel();
            return false;
        }
    }

    private void Record(int row, TrialOutcome outcome)
    {
        lock (gate)
        {
            if (outcome.IsDone && Outcomes[row] is not null)
            {
                Recovered.Add(row);
            }

            Outcomes[row] = outcome;
            Recorded?.Invoke(row, outcome);
            ended++;
            options.Progress?.Report((ended, table.Count));
        }
    }
}
