using System.Runtime.InteropServices;

namespace OaGen.Cli;

/// <summary>
/// A command's outputs, all or nothing. A failure, Ctrl-C or a kill signal leaves existing files as they were.
/// </summary>
internal static class OutputFiles
{
    public const PosixSignal FileTooLarge = (PosixSignal)25;

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout";

    /// <summary>Writes each output to its path, or to standard output where that is null or "-".</summary>
    public static void Write(Terminal terminal, params (string? Path, Action<Stream> Write)[] outputs) =>
        Write(terminal, outputs, _ => { });

    /// <summary>
    /// The same, with what goes beside the first output if that is a file, and not a pipe or a device.
    /// </summary>
    public static void Write(
        Terminal terminal,
        (string? Path, Action<Stream> Write)[] outputs,
        Action<StagedFiles> beside
    )
    {
        ILookup<bool, (string? Path, Action<Stream> Write)> isStandard = outputs.ToLookup(each =>
            IsStandardOutput(each.Path)
        );
        if (isStandard[true].Count() > 1)
        {
            throw StagedFiles.SamePlace();
        }

        using var files = new StagedFiles();
        List<PosixSignalRegistration> signals = isStandard[false].Any() ? Watch(files) : [];
        try
        {
            foreach ((string? path, Action<Stream> write) in isStandard[false])
            {
                if (files.Stage(path!, write) && path == outputs[0].Path)
                {
                    beside(files);
                }
            }

            // What goes to standard output cannot be taken back, so it waits until the files are safe.
            foreach ((_, Action<Stream> write) in isStandard[true])
            {
                write(terminal.Out);
                terminal.Out.Flush();
            }

            files.Commit();
        }
        finally
        {
            signals.ForEach(signal => signal.Dispose());
        }
    }

    /// <summary>Keeps bytes and workbooks off the screen.</summary>
    public static void RequireBinarySink(Terminal terminal, string? path) =>
        ToolException.Require(
            !(IsStandardOutput(path) && terminal.OutIsScreen),
            "This format is binary. Write it to a file with -o, or to a pipe."
        );

    private static List<PosixSignalRegistration> Watch(StagedFiles files)
    {
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        List<PosixSignalRegistration> signals =
        [
            .. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => files.Dispose())),
        ];
        if (!OperatingSystem.IsWindows())
        {
            // The write then fails with an error, where the signal would end the process.
            signals.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
        }

        return signals;
    }
}
