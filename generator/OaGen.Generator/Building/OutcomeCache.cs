namespace OaGen.Generator;

/// <summary>
/// Finds an outcome again by its job. The compiler's own cache goes by position, so it would rebuild a declaration that
/// moves to another file or past its neighbour. Outcomes are held weakly: this keeps none that the compiler has let go.
/// </summary>
internal sealed class OutcomeCache
{
    private readonly Dictionary<int, WeakReference<Outcome>> byHash = [];
    private int sweepAt;

    public Outcome Run(Job job, CancellationToken token)
    {
        int hash = job.GetHashCode();
        lock (byHash)
        {
            if (
                byHash.TryGetValue(hash, out WeakReference<Outcome>? weak)
                && weak.TryGetTarget(out Outcome? known)
                && known.Job == job
            )
            {
                return known;
            }
        }

        Outcome outcome = job.Run(this, token);
        lock (byHash)
        {
            if (byHash.Count >= sweepAt)
            {
                byHash.Where(pair => !pair.Value.TryGetTarget(out _)).ToList().ForEach(dead => byHash.Remove(dead.Key));
                sweepAt = (2 * byHash.Count) + 16;
            }

            byHash[hash] = new WeakReference<Outcome>(outcome);
        }

        return outcome;
    }

    /// <summary>
    /// Pairs each item with the outcome of its job. The costly step sees the job alone, so no other change to an item
    /// repeats it.
    /// </summary>
    public IncrementalValuesProvider<(T Item, Outcome? Outcome)> Pair<T>(
        IncrementalValuesProvider<T> items,
        Func<T, Job?> jobOf,
        string step
    )
    {
        IncrementalValueProvider<ILookup<Job, Outcome>> outcomes = items
            .Select((item, _) => jobOf(item))
            .Select((job, token) => job is null ? null : Run(job, token))
            .WithTrackingName(step)
            .Collect()
            .Select((all, _) => all.OfType<Outcome>().ToLookup(outcome => outcome.Job));
        return items
            .Combine(outcomes)
            .Select((input, _) => (input.Left, jobOf(input.Left) is Job job ? input.Right[job].First() : null));
    }
}
