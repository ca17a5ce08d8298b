using System.Diagnostics;
using System.IO.Compression;

namespace Compression;

/// <summary>Compresses real data with .NET's gzip, for a link of 50 Mbit/s.</summary>
internal static class Link
{
    private const double BytesPerMillisecond = 50e6 / 8 / 1000;

    /// <summary>The first 2 MB of the runtime's own core library.</summary>
    private static readonly byte[] Data = File.ReadAllBytes(typeof(object).Assembly.Location)[..(2 << 20)];

    /// <summary>
    /// The milliseconds to compress the data and then send it. The least of three leaves out other work.
    /// </summary>
    public static async Task<double> Milliseconds(Tune trial, CancellationToken cancel)
    {
        double least = double.MaxValue;
        for (int repeat = 0; repeat < 3; repeat++)
        {
            using var packed = new MemoryStream();
            long start = Stopwatch.GetTimestamp();
            foreach (byte[] piece in Data.Chunk(trial.PieceKilobytes << 10))
            {
                await Compress(piece, packed, trial, cancel);
            }

            least = Math.Min(
                least,
                Stopwatch.GetElapsedTime(start).TotalMilliseconds + (packed.Length / BytesPerMillisecond)
            );
        }

        return least;
    }

    private static async Task Compress(byte[] piece, Stream packed, Tune trial, CancellationToken cancel)
    {
        var options = new ZLibCompressionOptions
        {
            CompressionLevel = trial.Level,
            CompressionStrategy = trial.Strategy,
        };
        await using var gzip = new GZipStream(packed, options, leaveOpen: true);
        for (int at = 0; at < piece.Length; at += trial.WriteBytes)
        {
            await gzip.WriteAsync(piece.AsMemory(at, Math.Min(trial.WriteBytes, piece.Length - at)), cancel);
        }
    }
}
