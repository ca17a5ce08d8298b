namespace OaGen.Cli;

/// <summary>
/// Shows on the screen's standard error how far long work has come. Work that ends within a second shows nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 24;

    private readonly Terminal terminal;
    private readonly Timer? timer;
    private readonly Lock gate = new();
    private readonly long started = Environment.TickCount64;
    private volatile float share;
    private int shown;
    private bool ended;

    public ProgressLine(Terminal terminal, string task)
    {
        this.terminal = terminal;
        timer = terminal.ErrorIsScreen ? new Timer(_ => Draw(task), null, 1000, 200) : null;
        Effort = new Effort(Limits.Runtime, CancellationToken.None, timer is null ? null : done => share = (float)done);
    }

    /// <summary>
    /// Pass this to the work. It needs no cancellation: a signal ends the process, and <see cref="OutputFiles"/> cleans
    /// up.
    /// </summary>
    public Effort Effort { get; }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            ended = true;
            if (shown > 0)
            {
                terminal.WriteError($"\r{new string(' ', shown)}\r");
            }
        }
    }

    private void Draw(string task)
    {
        lock (gate)
        {
            if (!ended)
            {
                float done = Math.Clamp(share, 0, 1);
                string line =
                    $"{task} [{new string('#', (int)(done * BarWidth)),-BarWidth}] {(int)(100 * done),3}% "
                        + $"{(Environment.TickCount64 - started) / 1000} s";
                shown = line.Length;
                terminal.WriteError("\r" + line);
            }
        }
    }
}
