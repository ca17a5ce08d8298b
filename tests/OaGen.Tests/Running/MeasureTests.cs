using OaGen.Analysis;
using OaGen.Studies;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Running;

public sealed class MeasureTests : IDisposable
{
    private static readonly Tune[] Trials =
    [
        .. from mode in (string[])["a,b", "-c"] from size in (int[])[1, 2, 4] select new Tune(mode, size),
    ];

    private readonly Scratch folder = new();
    private int calls;

    private string Journal => folder["runs.csv"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Failures_are_recorded_and_a_second_call_runs_only_them()
    {
        var options = new MeasureOptions
        {
            Name = "Speed",
            Journal = Journal,
            Timeout = TimeSpan.FromSeconds(1),
        };
        MeasuredTrials<Tune> first = await Measure.AllAsync(Trials, Faulty, options);
        Assert.Equal(
            [
                "InvalidOperationException: one two",
                "timed out after 1 s",
                "the result 'NaN' is no number within the limit of 1e100",
            ],
            first.Failures.Select(failure => failure.Reason)
        );
        Assert.Equal([double.NaN, double.NaN, double.NaN, 1, 2, 4], first.Select(each => each.Result));

        MeasuredTrials<Tune> second = await Measure.AllAsync(Trials, Speed, options);
        Assert.Equal(3, calls);
        Assert.Equal([10.1, 20.1, 40.1, 1, 2, 4], second.Select(each => each.Result));
        ExperimentAnalysis<Tune> answer = Analyze.Experiment(second, new() { Goal = Goal.Larger });
        Assert.Equal(("Speed", new Tune("a,b", 4)), (answer.Name, answer.BestTrial));

        RunSheet sheet = RunSheet.Load(Journal);
        Assert.Equal(
            Tune.Study.Factors.Select(each => each.ToString()),
            sheet.Study.Factors.Select(each => each.ToString())
        );
        Assert.Equal(77.3 / 6, Analyze.Experiment(sheet, "Speed").Mean, 9);

        static async Task<double> Faulty(Tune trial, CancellationToken token)
        {
            await Task.Delay(trial == Trials[1] ? -1 : 0, token);
            return trial == Trials[0] ? throw new InvalidOperationException("one\ntwo")
                : trial == Trials[2] ? double.NaN
                : trial.Size;
        }
    }

    [Fact]
    public async Task A_journal_cut_at_any_byte_keeps_its_whole_rows_and_no_other()
    {
        await All(Trials);
        byte[] whole = File.ReadAllBytes(Journal);
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(Journal, whole[..length]);
            calls = 0;
            await All(Trials);
            Assert.Equal(whole, File.ReadAllBytes(Journal));
            Assert.Equal(Trials.Length - whole.AsSpan(0, length).Count(",ok"u8), calls);
        }
    }

    [Fact]
    public async Task A_damaged_journal_is_resumed_or_else_refused_and_left_alone()
    {
        await All(Trials);
        byte[] whole = File.ReadAllBytes(Journal);
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++)
        {
            byte[] damaged = [.. whole];
            damaged[random.Next(damaged.Length)] = random.GetItems("\n\r\",;0x \0"u8, 1)[0];
            File.WriteAllBytes(Journal, damaged);
            Exception? refusal = await Record.ExceptionAsync(() => All(Trials));
            Assert.True(refusal is null or IOException, refusal?.ToString());
            Assert.Equal(
                refusal is null ? Trials.Length + 1 : 0,
                refusal is null ? File.ReadAllLines(Journal).Length : 0
            );
            Assert.True(refusal is null || damaged.SequenceEqual(File.ReadAllBytes(Journal)));
        }
    }

    [Fact]
    public async Task A_failure_that_was_later_made_good_is_dropped()
    {
        await All(Trials);
        string[] lines = File.ReadAllLines(Journal);
        File.WriteAllLines(Journal, [lines[0], "1,\"a,b\",1,,failed: once", .. lines[1..].Reverse()]);
        await All(Trials);
        Assert.Equal(Trials.Length, calls);
        Assert.Equal(lines, File.ReadAllLines(Journal));
    }

    [Fact]
    public async Task The_journal_of_other_runs_is_refused_and_left_alone()
    {
        await All(Trials);
        (string text, string study) = (File.ReadAllText(Journal), File.ReadAllText(folder["runs.study.json"]));
        Func<Task>[] others =
        [
            () => All(Trials[..4]),
            () => All([.. Enumerable.Reverse(Trials)]),
            () => Measure.AllAsync(Trials, Speed, new() { Journal = Journal, Name = "Other" }),
            () => Measure.AllAsync(Trials, Speed, new() { Journal = Journal, Shard = (2, 2) }),
        ];
        foreach (Func<Task> other in others)
        {
            await Assert.ThrowsAnyAsync<IOException>(other);
            Assert.Equal((text, study), (File.ReadAllText(Journal), File.ReadAllText(folder["runs.study.json"])));
        }

        Assert.Equal(Trials.Length, calls);
    }

    [Fact]
    public async Task Cancelling_keeps_what_has_ended_and_the_journal_can_be_read_meanwhile()
    {
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Measure.AllAsync(Trials, Stopping, new() { Journal = Journal }, stop.Token)
        );
        Assert.Equal(5, File.ReadAllLines(Journal).Length);
        await All(Trials);
        Assert.Equal(Trials.Length, calls);

        async Task<double> Stopping(Tune trial, CancellationToken token)
        {
            if (calls == 4 && RunSheet.Load(Journal).Runs.Count == 4)
            {
                await stop.CancelAsync();
                token.ThrowIfCancellationRequested();
            }

            return await Speed(trial, token);
        }
    }

    [Fact]
    public async Task As_many_trials_as_asked_run_at_once_even_if_they_block()
    {
        using var meeting = new Barrier(3);
        int running = 0;
        MeasuredTrials<int> results = await Measure.AllAsync(Enumerable.Range(1, 12), Meet, new() { Parallelism = 3 });
        Assert.Equal(3, results.Max(each => each.Result));
        Assert.Empty(results.Failures);

        Task<double> Meet(int trial, CancellationToken token)
        {
            double now = Interlocked.Increment(ref running);
            Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1), token));
            Interlocked.Decrement(ref running);
            return Task.FromResult(now);
        }
    }

    [Fact]
    public async Task Plain_points_and_a_sheets_runs_give_the_answer_of_a_loop()
    {
        var study = new Study(
            Factor.Of("X", InputDistribution.Uniform(0, 1)),
            Factor.Of("Z", InputDistribution.Uniform(2, 3))
        );
        RunSheet sheet = (study with { Runs = 30, Replicates = 2 }).Sample(seed: 1);
        double[][] points = [.. sheet.Runs.Select(run => new[] { run.Number("X"), run.Number("Z") })];
        double mean = points.Average(point => point[0] * point[1]);

        var plain = await Measure.AllAsync(points, (x, _) => Task.FromResult(x[0] * x[1]), new() { Journal = Journal });
        Assert.Equal(mean, Analyze.Simulation(plain).Mean, 12);
        Assert.Equal(mean, Analyze.Simulation(RunSheet.Load(Journal), "Result").Mean, 12);

        var runs = await Measure.AllAsync(sheet, (run, _) => Task.FromResult(run.Number("X") * run.Number("Z")));
        Assert.Equal(
            Analyze.Simulation(sheet.WithResults("Result", plain.Select(each => each.Result)), "Result").ToString(),
            Analyze.Simulation(runs).ToString()
        );
    }

    [Fact]
    public async Task A_sheet_keeps_its_interactions_through_its_runs()
    {
        RunSheet sheet = (Tune.Study with { Interactions = "Mode:Size", Replicates = 2 }).Plan();
        var results = await Measure.AllAsync(sheet.Runs, (run, _) => Task.FromResult(run.Number("RunOrder")));
        Assert.Contains(Analyze.Experiment(results).Terms, term => term.Name == "Mode:Size");
    }

    private Task<MeasuredTrials<Tune>> All(Tune[] trials) =>
        Measure.AllAsync(trials, Speed, new() { Journal = Journal });

    private Task<double> Speed(Tune trial, CancellationToken token)
    {
        Interlocked.Increment(ref calls);
        return Task.FromResult((10 * trial.Size) + 0.1);
    }

    /// <summary>It has the member that the generator would give it.</summary>
    private sealed record Tune(string Mode, int Size)
    {
        public static Study Study => new(Factor.Of("Mode", "a,b", "-c"), Factor.Of("Size", 1, 2, 4));
    }
}
