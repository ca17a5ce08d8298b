using System.Collections;
using System.Runtime.InteropServices;

namespace OaGen.Cli;

/// <summary>
/// Runs a program on Linux in a process group of its own, which <see cref="System.Diagnostics.Process"/> cannot do.
/// Stopping it then also ends the children whose parents have gone, such as a shell's background jobs.
/// </summary>
internal static class ProcessGroup
{
    private const int CloseOnExec = 0x80000,
        NoHang = 1,
        Interrupted = 4,
        KillSignal = 9,
        PipeSignal = 13,
        ChildSignal = 17;

    private const short Readable = 1,
        SetGroup = 2,
        SetDefaultSignals = 4;

    /// <summary>More than any C library needs for the structures of posix_spawn, in words of 8 bytes.</summary>
    private const int OpaqueWords = 128;

    /// <summary>
    /// The reads that empty the largest pipe. A child that writes on after the program has ended gets no more.
    /// </summary>
    private const int LastReads = 32;

    private const int PollMilliseconds = 50;

    private static readonly nint[] Variables = Strings(
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().Select(each => $"{each.Key}={each.Value}")
    );

    /// <summary>
    /// As a container's first process, the runtime collects every child that ends, and its exit code too.
    /// </summary>
    public static bool IsUsable { get; } = OperatingSystem.IsLinux() && Environment.ProcessId != 1 && KeepsExitCodes();

    /// <inheritdoc cref="ProcessTree.Run"/>
    public static string? Run(string file, string[] words, OutputTail output, OutputTail error, CancellationToken token)
    {
        int[] first = [-1, -1],
            second = [-1, -1];
        try
        {
            Require(pipe2(first, CloseOnExec) == 0 && pipe2(second, CloseOnExec) == 0);
            int fault = Spawn(file, words, first[1], second[1], out int id);
            Close(ref first[1]);
            Close(ref second[1]);
            if (fault != 0)
            {
                return $"it cannot be started: {Marshal.GetPInvokeErrorMessage(fault)}";
            }

            using CancellationTokenRegistration stop = token.Register(() => Kill(id));
            int status = Wait(id, [new(first[0]), new(second[0])], [output, error]);
            return status == 0 ? null
                : (status & 0x7F) == 0 ? $"exit code {(status >> 8) & 0xFF}"
                : $"killed by signal {status & 0x7F}";
        }
        finally
        {
            for (int end = 0; end < 2; end++)
            {
                Close(ref first[end]);
                Close(ref second[end]);
            }
        }
    }

    /// <summary>
    /// The kernel drops them while SIGCHLD is ignored, as whatever started the tool may have left it.
    /// </summary>
    private static bool KeepsExitCodes()
    {
        const string status = "/proc/self/status",
            name = "SigIgn:";
        string? line = File.Exists(status)
            ? File.ReadLines(status).FirstOrDefault(each => each.StartsWith(name, StringComparison.Ordinal))
            : null;
        ulong ignored = line is null ? 0 : Convert.ToUInt64(line[name.Length..].Trim(), 16);
        return (ignored & (1UL << (ChildSignal - 1))) == 0 || signal(ChildSignal, 0) != -1;
    }

    /// <summary>The tree goes first, as a child that has left the group is known only by its parent.</summary>
    private static void Kill(int id)
    {
        ProcessTree.Kill(id);
        _ = kill(-id, KillSignal);
    }

    /// <returns>0, or the number of the error.</returns>
    private static int Spawn(string file, string[] words, int output, int error, out int id)
    {
        long[] actions = new long[OpaqueWords],
            attributes = new long[OpaqueWords],
            signals = new long[OpaqueWords];
        nint[] paths = Strings([file, "/dev/null"]),
            arguments = Strings(words);

        // The runtime ignores a broken pipe, and the program must not inherit that.
        signals[0] = 1L << (PipeSignal - 1);
        int[] faults =
        [
            posix_spawn_file_actions_init(actions),
            posix_spawn_file_actions_addopen(actions, 0, paths[1], 0, 0),
            posix_spawn_file_actions_adddup2(actions, output, 1),
            posix_spawn_file_actions_adddup2(actions, error, 2),
            posix_spawnattr_init(attributes),
            posix_spawnattr_setsigdefault(attributes, signals),
            posix_spawnattr_setflags(attributes, SetGroup | SetDefaultSignals),
        ];
        id = 0;
        int fault =
            faults.Max() > 0 ? faults.Max() : posix_spawn(out id, paths[0], actions, attributes, arguments, Variables);
        _ = posix_spawn_file_actions_destroy(actions);
        Array.ForEach([.. paths, .. arguments], Marshal.FreeCoTaskMem);
        return fault;
    }

    /// <summary>
    /// Reads until the program has ended. Its pipes may outlast it, in a child that it has left running.
    /// </summary>
    private static int Wait(int id, Watched[] pipes, OutputTail[] tails)
    {
        int status;
        do
        {
            Read(pipes, tails, PollMilliseconds);
        } while (!HasEnded(id, pipes.All(pipe => pipe.Descriptor < 0) ? 0 : NoHang, out status));

        int reads = 0;
        while (reads < LastReads && Read(pipes, tails, 0))
        {
            reads++;
        }

        return status;
    }

    /// <returns>Whether there may be more to read at once.</returns>
    private static bool Read(Watched[] pipes, OutputTail[] tails, int milliseconds)
    {
        int ready = poll(pipes, (nuint)pipes.Length, milliseconds);
        for (int pipe = 0; pipe < pipes.Length && ready > 0; pipe++)
        {
            if (pipes[pipe].Events != 0)
            {
                Span<byte> room = tails[pipe].Room.Span;
                int count = (int)read(pipes[pipe].Descriptor, ref room[0], room.Length);
                tails[pipe].Advance(Math.Max(count, 0));
                pipes[pipe] = new Watched(count == 0 ? -1 : pipes[pipe].Descriptor);
            }
        }

        return ready != 0;
    }

    private static bool HasEnded(int id, int options, out int status)
    {
        int found = waitpid(id, out status, options);
        Require(found >= 0 || Marshal.GetLastPInvokeError() == Interrupted);
        return found == id;
    }

    private static void Require(bool hasWorked)
    {
        if (!hasWorked)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }
    }

    private static void Close(ref int descriptor)
    {
        if (descriptor >= 0)
        {
            _ = close(descriptor);
            descriptor = -1;
        }
    }

    /// <summary>A C array of strings, which ends in a null.</summary>
    private static nint[] Strings(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];

    [DllImport("libc", SetLastError = true)]
    private static extern int pipe2([Out] int[] descriptors, int flags);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_init([In, Out] long[] actions);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_addopen(
        [In, Out] long[] actions,
        int to,
        nint path,
        int flags,
        int mode
    );

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_adddup2([In, Out] long[] actions, int from, int to);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_destroy([In, Out] long[] actions);

    [DllImport("libc")]
    private static extern int posix_spawnattr_init([In, Out] long[] attributes);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setsigdefault([In, Out] long[] attributes, long[] signals);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setflags([In, Out] long[] attributes, short flags);

    [DllImport("libc")]
    private static extern int posix_spawn(
        out int id,
        nint file,
        long[] actions,
        long[] attributes,
        nint[] words,
        nint[] variables
    );

    [DllImport("libc")]
    private static extern int poll([In, Out] Watched[] pipes, nuint count, int milliseconds);

    [DllImport("libc")]
    private static extern nint read(int descriptor, ref byte room, nint length);

    [DllImport("libc", SetLastError = true)]
    private static extern int waitpid(int id, out int status, int options);

    [DllImport("libc")]
    private static extern int kill(int id, int signal);

    [DllImport("libc")]
    private static extern nint signal(int number, nint handler);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    /// <summary>C's pollfd. A negative descriptor is not watched.</summary>
    private readonly record struct Watched(int Descriptor, short Wanted = Readable, short Events = 0);
}
