using System.Diagnostics;
using OaGen.Tests.Cli;

namespace OaGen.Tests.Running;

/// <summary>The tool as a real process, which is killed, interrupted, or left without room on the disk.</summary>
public sealed class CrashTests : IDisposable
{
    private const int Rows = 200;

    private readonly Scratch folder = new();

    public CrashTests() => folder.Write("sheet.csv", $"X\n{string.Join("\n", Enumerable.Range(1, Rows))}\n");

    public void Dispose() => folder.Dispose();

    [UnixTheory]
    [InlineData(1)]
    [InlineData(3)]
    public void Kills_at_seeded_moments_lose_nothing_and_repeat_only_the_runs_in_flight(int jobs)
    {
        const int kills = 4;
        var random = new Random(jobs);
        string[] kept = [];
        for (int kill = 0; kill < kills; kill++)
        {
            int moment = Unix.Lines(folder["started"]).Length + random.Next(1, 30);
            using Process tool = Start("", jobs, "sleep 0.003");
            Unix.Await(() => Unix.Lines(folder["started"]).Length >= moment || tool.HasExited);
            tool.Kill();
            tool.WaitForExit();
            string[] lines = Unix.Lines(folder["results.csv"]);
            Assert.Empty(kept.Except(lines));
            kept = lines;
        }

        Assert.InRange(kept.Length, 2, Rows + 1);
        Finish(jobs);
        Assert.InRange(Unix.Lines(folder["started"]).Length, Rows, Rows + (kills * jobs));
    }

    [UnixFact]
    public void A_full_disk_stops_the_runs_and_leaves_only_whole_lines()
    {
        using Process tool = Start("ulimit -f 2;", 1, ":");
        tool.WaitForExit();
        Assert.Equal(2, tool.ExitCode);
        Assert.Contains("Cannot write 'results.csv'", File.ReadAllText(folder["said"]), StringComparison.Ordinal);
        Assert.EndsWith(",ok\n", File.ReadAllText(folder["results.csv"]), StringComparison.Ordinal);
        Finish(1);
        Assert.Equal(Rows + 1, Unix.Lines(folder["started"]).Length);
    }

    [UnixFact]
    public void A_signal_ends_the_children_too_and_a_second_writer_is_refused_until_then()
    {
        using Process tool = Start("", 1, "if [ $1 = 3 ]; then (sleep 600 & echo $! > orphan); sleep 600; fi");
        Unix.Await(() => Unix.Lines(folder["orphan"]).Length > 0);
        Outcome
            .Of("run --response Y", folder["sheet.csv"], "-o", folder["results.csv"], "--", "echo", "{X}")
            .Refuses(2, "Another process is writing");
        Unix.Signal(tool, "TERM");
        tool.WaitForExit();
        Assert.Equal(143, tool.ExitCode);
        Unix.Await(() => Unix.HasEnded(Unix.Lines(folder["orphan"])[0]));
        Assert.Equal(["X,Y,Status", "1,1.25,ok", "2,2.25,ok"], Unix.Lines(folder["results.csv"]));
    }

    [UnixFact]
    public void Exit_codes_are_seen_though_the_parent_ignores_its_children()
    {
        folder.Write("sheet.csv", "X\n0\n3\n");
        using Process tool = Start("set -- env --ignore-signal=CHLD \"$@\";", 1, "[ $1 = 0 ] || exit $1");
        tool.WaitForExit();
        Assert.Equal(["X,Y,Status", "0,0.25,ok", "3,,failed: exit code 3"], Unix.Lines(folder["results.csv"]));
    }

    private Process Start(string before, int jobs, string work) =>
        Unix.StartTool(
            folder[""],
            before,
            [
                .. $"run sheet.csv --response Y --jobs {jobs} -o results.csv -- sh -c".Split(' '),
                $"echo $1 >> started; {work}; echo $1.25",
                "sh",
                "{X}",
            ]
        );

    private void Finish(int jobs)
    {
        using Process tool = Start("", jobs, ":");
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);
        Assert.Equal(
            ["X,Y,Status", .. Enumerable.Range(1, Rows).Select(x => $"{x},{x}.25,ok")],
            Unix.Lines(folder["results.csv"])
        );
        Assert.Equal(["results.csv", "said", "sheet.csv", "started"], folder.Names);
    }
}
