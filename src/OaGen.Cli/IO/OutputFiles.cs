using System.Runtime.InteropServices;

namespace OaGen.Cli;

/// <summary>
/// A command's outputs, all or nothing. Each file is written under a temporary name beside its target, and all are
/// renamed once the last is complete. A failure, Ctrl-C or a kill signal removes them and leaves existing files as they
/// were.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly List<(string Temporary, string Target, string Path)> staged = [];
    private readonly List<PosixSignalRegistration> signals = [];
    private readonly Lock gate = new();
    private bool stopped;

    public static bool IsStandardOutput(string? path) => path is null or "-" or "/dev/stdout";

    /// <summary>Writes each output to its path, or to standard output where that is null or "-".</summary>
    public static void Write(Terminal terminal, params (string? Path, Action<Stream> Write)[] outputs)
    {
        if (
            outputs.Length > 1
            && outputs
                .DistinctBy(output =>
                    IsStandardOutput(output.Path) ? "-" : Guard(output.Path!, () => Target(output.Path!))
                )
                .Count() < outputs.Length
        )
        {
            throw new ToolException("Two outputs would go to the same place. Give each a file of its own.");
        }

        using var files = new OutputFiles();
        foreach ((string? path, Action<Stream> write) in outputs)
        {
            if (!IsStandardOutput(path))
            {
                Guard(path!, () => files.Stage(path!, write));
            }
        }

        // What goes to standard output cannot be taken back, so it waits until the files are safe.
        foreach ((string? path, Action<Stream> write) in outputs)
        {
            if (IsStandardOutput(path))
            {
                write(terminal.Out);
                terminal.Out.Flush();
            }
        }

        files.Commit();
    }

    /// <summary>Makes an output of something that writes text.</summary>
    public static Action<Stream> Text(Action<TextWriter> write) =>
        stream =>
        {
            using StreamWriter writer = Terminal.Text(stream);
            write(writer);
        };

    /// <summary>Keeps bytes and workbooks off the screen.</summary>
    public static void RequireBinarySink(Terminal terminal, string? path)
    {
        if (IsStandardOutput(path) && terminal.OutIsScreen)
        {
            throw new ToolException("This format is binary. Write it to a file with -o, or to a pipe.");
        }
    }

    public void Dispose()
    {
        Discard();
        signals.ForEach(signal => signal.Dispose());
    }

    private static T Guard<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException { ParamName: "path" or "value" or "fileName" }
            )
        {
            string cause = Directory.Exists(path)
                ? "it is a folder"
                : failure switch
                {
                    DirectoryNotFoundException or FileNotFoundException =>
                        "its folder does not exist, or takes no new files",
                    UnauthorizedAccessException => "permission is denied",
                    ArgumentOutOfRangeException => "it is larger than the system allows",
                    ArgumentException => "that is not a file name",
                    _ => failure.Message.Split(" : '")[0].TrimEnd('.'),
                };
            throw new ToolException($"Cannot write '{path}': {cause}.");
        }
    }

    /// <summary>The file that a path stands for, so that a symbolic link is kept and its target replaced.</summary>
    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>
    /// Whether a stream is a pipe or a device such as /dev/null, which must not be renamed over. Only a real file can
    /// be truncated.
    /// </summary>
    private static bool IsDevice(FileStream stream)
    {
        try
        {
            if (stream.CanSeek && stream.Length == 0)
            {
                stream.SetLength(0);
            }

            return !stream.CanSeek;
        }
        catch (IOException)
        {
            return true;
        }
    }

    /// <returns>Whether the output waits to be renamed.</returns>
    private bool Stage(string path, Action<Stream> write)
    {
        string target = Target(path);
        if (Path.Exists(target) || path.StartsWith("/dev/fd/", StringComparison.Ordinal) || path == "/dev/stderr")
        {
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (IsDevice(existing))
            {
                write(existing);
                return false;
            }
        }

        using FileStream stream = Create(target, path);
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        }

        write(stream);
        stream.Flush(flushToDisk: true);
        return true;
    }

    private FileStream Create(string target, string path)
    {
        if (signals.Count == 0)
        {
            foreach (
                PosixSignal signal in (PosixSignal[])
                    [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT]
            )
            {
                signals.Add(PosixSignalRegistration.Create(signal, _ => Discard()));
            }

            if (!OperatingSystem.IsWindows())
            {
                // The write then fails with an error, where the signal would end the process.
                signals.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
            }
        }

        lock (gate)
        {
            RequireRunning();
            string temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".oagen-{Guid.NewGuid():N}.tmp");
            var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
            staged.Add((temporary, target, path));
            return stream;
        }
    }

    private void Commit()
    {
        lock (gate)
        {
            RequireRunning();
            foreach ((string temporary, string target, string path) in staged)
            {
                Guard(path, () =>
                {
                    File.Move(temporary, target, overwrite: true);
                    return true;
                });
            }

            staged.Clear();
        }
    }

    private void RequireRunning()
    {
        if (stopped)
        {
            throw new ToolException("Interrupted; no file was written.");
        }
    }

    private void Discard()
    {
        lock (gate)
        {
            stopped = true;
            foreach ((string temporary, _, _) in staged)
            {
                try
                {
                    File.Delete(temporary);
                }
                catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
                {
                    // The failure that led here is the one to report.
                }
            }
        }
    }
}
