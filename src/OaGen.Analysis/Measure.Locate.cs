using System.Diagnostics.CodeAnalysis;
using OaGen.Analysis;

namespace OaGen.Studies;

public static partial class Measure
{
    /// <summary>
    /// Runs a suite, and then further cases that its rules allow, to find the smallest combinations that fail.
    /// </summary>
    /// <param name="cases">Records such as <c>Setup.Trials</c>, or the runs of a sheet.</param>
    /// <param name="passes">Runs a case. It has failed if this gives false, throws, or times out.</param>
    /// <param name="options">How the suite is run. Further cases run one at a time, and are kept in no journal.</param>
    /// <param name="cancellationToken">Stops the runs.</param>
    /// <exception cref="ArgumentException">The cases have no factors with levels, or a shard is asked for.</exception>
    /// <exception cref="IOException">
    /// The journal is another study's, is being written, or cannot be written.
    /// </exception>
    public static async Task<FailureCauses> LocateAsync<[DynamicallyAccessedMembers(TrialType.Members)] T>(
        IEnumerable<T> cases,
        Func<T, CancellationToken, Task<bool>> passes,
        MeasureOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(cases);
        ArgumentNullException.ThrowIfNull(passes);
        options = MeasureOptions.Checked(options);
        if (options.Shard.N > 1)
        {
            throw new AnalysisException("Locating failures needs the whole suite, so it takes no Shard.");
        }

        T[] all = [.. cases];
        TrialTable table = TypedRows.Of(all, [], options.Shard);
        (Study? study, Func<string[], T> make) = TypedRows.Further(all, table);
        var suite = new Suite(table, study, study is null ? Enumerable.Range(0, table.Headings.Length) : []);
        var runner = new Runner(table, options);
        await Runner
            .OnOwnThread(() => runner.Run((row, token) => Test(all[row], token), cancellationToken))
            .ConfigureAwait(false);
        return await Runner.OnOwnThread(() => suite.Locate(runner, Passes)).ConfigureAwait(false);

        bool Passes(string[] cells)
        {
            T further = make(cells);
            return runner.Attempt(token => Test(further, token), cancellationToken).IsDone;
        }

        TrialOutcome Test(T each, CancellationToken token) =>
            passes(SheetRows.Given(each, table.Memory), token).GetAwaiter().GetResult()
                ? TrialOutcome.Passed
                : TrialOutcome.Failed("the test gave false");
    }
}
