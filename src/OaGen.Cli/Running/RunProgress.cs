using System.Diagnostics;

namespace OaGen.Cli;

/// <summary>Keeps one line on the screen that says how many runs have ended, and how long the rest will take.</summary>
internal sealed class RunProgress : IProgress<(int Ended, int Total)>, IDisposable
{
    private readonly Terminal terminal;
    private readonly Timer? timer;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = new();
    private (int Ended, int Total) now;
    private int endedBefore;
    private TimeSpan lastEnd;
    private int further;
    private int shown;
    private bool isOver;

    public RunProgress(Terminal terminal)
    {
        this.terminal = terminal;
        timer = terminal.ErrorIsScreen ? new Timer(_ => Draw(), null, 200, 250) : null;
    }

    public void Report((int Ended, int Total) value)
    {
        lock (gate)
        {
            endedBefore = clock.IsRunning ? endedBefore : value.Ended;
            clock.Start();
            (now, lastEnd) = (value, clock.Elapsed);
        }
    }

    /// <summary>Counts a run of the search for causes, of which nobody knows how many there will be.</summary>
    public void CountFurtherRun() => Interlocked.Increment(ref further);

    /// <summary>Writes a line that stays, above the progress.</summary>
    public void Say(string message)
    {
        lock (gate)
        {
            Show("");
            terminal.Say(message);
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;
            Show("");
        }
    }

    private static string Spell(TimeSpan time) =>
        time.TotalSeconds < 100 ? $"{Math.Max(1, time.TotalSeconds):F0} s"
        : time.TotalMinutes < 100 ? $"{time.TotalMinutes:F0} min"
        : $"{time.TotalHours:F1} h";

    private void Draw()
    {
        lock (gate)
        {
            if (!isOver && clock.IsRunning)
            {
                // Runs of an earlier call took none of this one's time.
                int timed = now.Ended - endedBefore;
                TimeSpan left = (lastEnd * (now.Total - endedBefore) / Math.Max(1, timed)) - clock.Elapsed;
                string estimate = timed == 0 ? "" : $", about {Spell(left)} left";
                Show(
                    further > 0
                        ? $"Locating: further run {further}"
                        : $"{now.Ended} of {now.Total} runs in {Spell(clock.Elapsed)}{estimate}"
                );
            }
        }
    }

    private void Show(string line)
    {
        if (line.Length + shown > 0)
        {
            terminal.WriteError($"\r{line.PadRight(shown)}\r");
            shown = line.Length;
        }
    }
}
