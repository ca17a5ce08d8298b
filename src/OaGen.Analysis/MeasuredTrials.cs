using System.Collections;
using OaGen.Analysis;

namespace OaGen.Studies;

/// <summary>Each trial with its result, in the order in which they were given. One that failed has NaN.</summary>
public sealed class MeasuredTrials<T> : IReadOnlyList<(T Trial, double Result)>
{
    private readonly T[] trials;
    private readonly TrialTable table;
    private readonly TrialOutcome?[] outcomes;

    internal MeasuredTrials(T[] all, TrialTable table, TrialOutcome?[] outcomes)
    {
        (trials, this.table, this.outcomes) = (Array.ConvertAll(table.Sources, trial => all[trial]), table, outcomes);
        Failures =
        [
            .. from each in trials.Zip(outcomes) where !each.Second!.IsDone select (each.First, each.Second!.Failure!),
        ];
    }

    /// <summary>What the result is called.</summary>
    public string Name => table.Headings[table.Responses[0]];

    /// <summary>The trials that threw, timed out or gave no finite number, each with its reason.</summary>
    public IReadOnlyList<(T Trial, string Reason)> Failures { get; }

    /// <inheritdoc/>
    public int Count => trials.Length;

    /// <inheritdoc/>
    public (T Trial, double Result) this[int index] =>
        (trials[index], outcomes[index]!.Results is [string result] ? Label.Value(result)!.Value : double.NaN);

    /// <summary>The sheet that a journal holds, with its study if the trials have one.</summary>
    public RunSheet ToSheet() => RunSheet.Open("", table.Grid(outcomes).Tables, null, table.Memory?.ToJson());

    /// <inheritdoc/>
    public IEnumerator<(T Trial, double Result)> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
