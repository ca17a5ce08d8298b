using System.ComponentModel;
using System.Diagnostics;

namespace OaGen.Cli;

/// <summary>Runs a program on any system. Stopping it ends the processes that still descend from it.</summary>
internal static class ProcessTree
{
    /// <summary>
    /// How long to read on after the program has ended, since a child of it may keep its output open.
    /// </summary>
    private static readonly TimeSpan Drain = TimeSpan.FromSeconds(2);

    /// <returns>How it failed, or null if its exit code was 0.</returns>
    public static string? Run(string file, string[] words, OutputTail output, OutputTail error, CancellationToken token)
    {
        var start = new ProcessStartInfo(file, words[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        using var done = new CancellationTokenSource();
        Task reading = Task.WhenAll(
            Copy(process.StandardOutput.BaseStream, output, done.Token),
            Copy(process.StandardError.BaseStream, error, done.Token)
        );
        using (token.Register(() => Kill(process.Id)))
        {
            process.WaitForExit();
        }

        done.CancelAfter(Drain);
        Task.WaitAny([reading], CancellationToken.None);
        return process.ExitCode == 0 ? null : $"exit code {process.ExitCode}";
    }

    public static void Kill(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception failure)
            when (failure is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended by itself, or has become another user's.
        }
    }

    private static async Task Copy(Stream stream, OutputTail tail, CancellationToken token)
    {
        // On Windows a read of a pipe outlasts its token, so it must not write into the tail itself.
        var bytes = new byte[1 << 14];
        while (await Read(Math.Min(bytes.Length, tail.Room.Length)).WaitAsync(token) is > 0 and int count)
        {
            bytes.AsMemory(0, count).CopyTo(tail.Room);
            tail.Advance(count);
        }

        Task<int> Read(int most) => stream.ReadAsync(bytes.AsMemory(0, most), token).AsTask();
    }
}
