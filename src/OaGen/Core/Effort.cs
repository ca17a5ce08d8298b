namespace OaGen;

/// <summary>What a caller allows one piece of work: its limits, its cancellation, and where progress goes.</summary>
/// <param name="Limits">The sizes past which work is refused.</param>
/// <param name="Token">Cancels the work.</param>
/// <param name="Progress">
/// Hears the finished share, from 0 to 1, of each long count; it may be called from any thread.
/// </param>
internal sealed record Effort(Limits Limits, CancellationToken Token, Action<double>? Progress = null)
{
    /// <summary>The planner works as if no edition came after this one.</summary>
    public int LastEdition { get; init; } = int.MaxValue;

    public static Effort Runtime(CancellationToken token) => new(Limits.Runtime, token);

    public void Report(long done, long total)
    {
        Token.ThrowIfCancellationRequested();
        Progress?.Invoke((double)done / total);
    }

    public void RequireCells(long runs, long factors, Argument argument)
    {
        if (Integers.Times(runs, factors) > Limits.Cells)
        {
            throw Refusal.PastCells(
                argument,
                $"{runs} runs of {Wording.Count(factors, "factor")} are past the limit of {Limits.Cells} cells."
            );
        }
    }

    /// <summary>The limits on a finished table: its cells, then its factors.</summary>
    public void RequireTable(long runs, long factors, Argument argument)
    {
        RequireCells(runs, factors, argument);
        if (factors > Limits.Factors)
        {
            throw Refusal.PastLimit(argument, $"{factors} factors are past the limit of {Limits.Factors}.");
        }
    }

    public void RequireWork(long steps, string task)
    {
        if (steps > Limits.Work)
        {
            string about = steps < Integers.Huge ? "about" : "over";
            throw Refusal.PastLimit(
                Argument.None,
                $"{task} takes {about} {steps} steps, past the limit of {Limits.Work}."
            );
        }
    }
}
