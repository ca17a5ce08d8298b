using System.Runtime.InteropServices;

namespace OaGen.Cli;

/// <summary>Turns Ctrl-C and the signals that ask a process to end into a token, so that the runs end first.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly (PosixSignal Signal, int Number)[] Endings =
    [
        (PosixSignal.SIGHUP, 1),
        (PosixSignal.SIGINT, 2),
        (PosixSignal.SIGQUIT, 3),
        (PosixSignal.SIGTERM, 15),
    ];

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> signals;

    public Interruption()
    {
        signals =
        [
            .. Endings.Select(each =>
                PosixSignalRegistration.Create(each.Signal, context => Stop(context, each.Number))
            ),
        ];
        if (!OperatingSystem.IsWindows())
        {
            signals.Add(PosixSignalRegistration.Create(OutputFiles.FileTooLarge, context => context.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>The exit code by which a shell knows the signal.</summary>
    public int ExitCode { get; private set; }

    public void Dispose() => signals.ForEach(signal => signal.Dispose());

    private void Stop(PosixSignalContext context, int number)
    {
        (context.Cancel, ExitCode) = (true, 128 + number);
        source.Cancel();
    }
}
