using System.Text;
using Microsoft.Win32.SafeHandles;

namespace OaGen.Analysis;

/// <summary>
/// The results file: a CSV sheet that gains a whole line as each run ends. It is put in order when it is opened and
/// when it is finished, by writing a new file and renaming that, so at every moment it is a sheet that can be read.
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>Runs that end within this many milliseconds of each other share one wait for the disk.</summary>
    private const int FlushGap = 100;

    private static readonly string[] OtherFormats = [".xlsx", ".xls", ".ods", ".json", ".tsv"];

    private readonly string path;
    private readonly TrialTable table;
    private readonly TrialOutcome?[] outcomes;
    private readonly FileStream claim;
    private readonly Timer flusher;
    private readonly object gate = new();
    private SafeFileHandle? file;
    private OutputException? flushFailure;
    private long length;
    private long flushedAt;
    private bool isFlushDue;

    /// <summary>Opens the file or makes it, and adds the outcomes that it holds to those given.</summary>
    /// <exception cref="IOException">It is another study's, is being written, or cannot be written.</exception>
    public Journal(string path, TrialTable table, TrialOutcome?[] outcomes)
    {
        (this.path, this.table, this.outcomes) = (path, table, outcomes);
        if (OtherFormats.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) || IsSpecial(path))
        {
            throw new OutputException($"Results are kept in a CSV file, which '{path}' is not. Name one, as runs.csv.");
        }

        claim = Claim(path);
        flusher = new Timer(_ => FlushLate());
        try
        {
            if (File.Exists(path))
            {
                StagedFiles.Guarded(path, () => JournalReader.Read(path, table, outcomes));
            }

            Rewrite();
            file = StagedFiles.Guarded(path, () => File.OpenHandle(path, FileMode.Open, FileAccess.Write));
            length = RandomAccess.GetLength(file);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// Writes a row at once, so that no kill can lose it, and has it on the disk within a tenth of a second.
    /// </summary>
    /// <exception cref="IOException">It cannot be written. The file then holds the rows before it.</exception>
    public void Append(int row, TrialOutcome outcome)
    {
        byte[] line = Encoding.UTF8.GetBytes(CsvStyle.Plain.Row(table.Filled(row, outcome)) + "\n");
        lock (gate)
        {
            length = flushFailure is null ? StagedFiles.Guarded(path, () => Write(line)) : throw flushFailure;
            if (Environment.TickCount64 - flushedAt >= FlushGap)
            {
                StagedFiles.Guarded(path, Flush);
            }
            else if (!isFlushDue)
            {
                isFlushDue = flusher.Change(FlushGap, Timeout.Infinite);
            }
        }
    }

    /// <summary>Leaves the file on the disk with each run once, in the sheet's order.</summary>
    public void Finish()
    {
        Close();
        Rewrite();
    }

    public void Dispose()
    {
        flusher.Dispose();
        Close();
        claim.Dispose();
    }

    private static bool IsSpecial(string path) =>
        path is "" or "-" || Directory.Exists(path) || Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    /// <summary>
    /// Locks a file beside the results, since a lock on them would keep readers out, and be lost in renaming. The
    /// system frees the lock however the process ends.
    /// </summary>
    private static FileStream Claim(string path) =>
        StagedFiles.Guarded(
            path,
            () =>
            {
                string name = StagedFiles.Target(path) + ".lock";
                try
                {
                    const FileOptions options = FileOptions.DeleteOnClose;
                    return new FileStream(name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, options);
                }
                catch (IOException) when (File.Exists(name))
                {
                    throw new OutputException(
                        $"Another process is writing '{path}'. Wait for it, or give these runs a file of their own."
                    );
                }
            }
        );

    private long Write(byte[] line)
    {
        try
        {
            RandomAccess.Write(file!, line, length);
            return length + line.Length;
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // The start of a number would read as another number.
            RandomAccess.SetLength(file!, length);
            throw;
        }
    }

    private long Flush()
    {
        RandomAccess.FlushToDisk(file!);
        return flushedAt = Environment.TickCount64;
    }

    private void FlushLate()
    {
        lock (gate)
        {
            isFlushDue = false;
            try
            {
                if (file is not null)
                {
                    StagedFiles.Guarded(path, Flush);
                }
            }
            catch (OutputException failure)
            {
                flushFailure = failure;
            }
        }
    }

    private void Close()
    {
        lock (gate)
        {
            if (isFlushDue)
            {
                FlushLate();
            }

            file?.Dispose();
            file = null;
        }
    }

    private void Rewrite()
    {
        using var files = new StagedFiles();
        if (table.Memory is { } memory)
        {
            files.Stage(SheetMemory.PathFor(path), StagedFiles.Text(text => text.WriteLine(memory.ToJson())));
        }

        files.Stage(path, StagedFiles.Text(text => table.Grid(outcomes).WriteCsv(text, CsvStyle.Plain)));
        files.Commit();
    }
}
