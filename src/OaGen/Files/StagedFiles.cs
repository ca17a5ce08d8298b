using System.Text;

namespace OaGen.Studies;

/// <summary>A file could not be written. The message names it and the cause.</summary>
internal sealed class OutputException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>
/// Files that appear all together or not at all. Each is written under a temporary name beside its target, and all are
/// renamed once the last is complete. Disposing before that removes them, and leaves existing files as they were.
/// </summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<(string Temporary, string Target, string Path)> staged = [];
    private bool stopped;

    public static OutputException SamePlace() =>
        new("Two outputs would go to the same place. Give each a file of its own.");

    /// <summary>
    /// Writes UTF-8 with no byte-order mark and with "\n" on every system. Disposing it leaves the stream open.
    /// </summary>
    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Makes an output of something that writes text.</summary>
    public static Action<Stream> Text(Action<TextWriter> write) =>
        stream =>
        {
            using StreamWriter writer = Writer(stream);
            write(writer);
        };

    /// <summary>The file that a path stands for, so that a symbolic link is kept and its target replaced.</summary>
    public static string Target(string path) =>
        Guarded(path, () =>
        {
#if NET
            if (new FileInfo(path) is { LinkTarget: not null } link)
            {
                return link.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            }
#endif
            return Path.GetFullPath(path);
        });

    /// <returns>Whether the output waits to be renamed. A pipe or a device is written at once.</returns>
    public bool Stage(string path, Action<Stream> write) =>
        Guarded(path, () =>
        {
            string target = Target(path);
            bool isDescriptor = path.StartsWith("/dev/fd/", StringComparison.Ordinal) || path == "/dev/stderr";
            if (File.Exists(target) || Directory.Exists(target) || isDescriptor)
            {
                using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                if (IsDevice(existing))
                {
                    write(existing);
                    return false;
                }
            }

            using FileStream stream = Create(target, path);
#if NET
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            }
#endif
            write(stream);
            stream.Flush(flushToDisk: true);
            return true;
        });

    public void Commit()
    {
        lock (staged)
        {
            RequireRunning();
            foreach ((string temporary, string target, string path) in staged)
            {
                Guarded(path, () => Replace(temporary, target));
            }

            staged.Clear();
        }
    }

    /// <summary>Removes what is not yet committed. It may be called from any thread, as on a signal.</summary>
    public void Dispose()
    {
        lock (staged)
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

    private static string Replace(string temporary, string target)
    {
#if NET
        File.Move(temporary, target, overwrite: true);
#else
        Action<string, string> move = File.Exists(target) ? (from, to) => File.Replace(from, to, null) : File.Move;
        move(temporary, target);
#endif
        return target;
    }

    /// <summary>Does some work on a file. A failure names the file and the cause.</summary>
    public static T Guarded<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure
                    is (IOException and not OutputException)
                        or UnauthorizedAccessException
                        or ArgumentException { ParamName: "path" or "value" or "fileName" }
            )
        {
            string cause = failure switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                DirectoryNotFoundException or FileNotFoundException =>
                    "its folder does not exist, or takes no new files",
                UnauthorizedAccessException => "permission is denied",
                ArgumentOutOfRangeException => "it is larger than the system allows",
                ArgumentException => "that is not a file name",
                _ => failure.Message.Split([" : '"], StringSplitOptions.None)[0].TrimEnd('.'),
            };
            throw new OutputException($"Cannot write '{path}': {cause}.", failure);
        }
    }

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

    private FileStream Create(string target, string path)
    {
        lock (staged)
        {
            RequireRunning();
            if (staged.Exists(other => other.Target == target))
            {
                throw SamePlace();
            }

            string temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".oagen-{Guid.NewGuid():N}.tmp");
            var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
            staged.Add((temporary, target, path));
            return stream;
        }
    }

    private void RequireRunning()
    {
        if (stopped)
        {
            throw new OutputException("Interrupted; no file was written.");
        }
    }
}
