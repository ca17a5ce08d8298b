using OaGen;
using static System.IO.Compression.ZLibCompressionStrategy;
using Strategy = System.IO.Compression.ZLibCompressionStrategy;

namespace Compression;

/// <summary>
/// Ways to gzip a file in pieces that can be unpacked one by one. Strength 3 keeps interactions out of the effects.
/// </summary>
[Experiment(t: 3)]
public readonly partial record struct Tune(
    [Levels(2, 6, 9)] int Level,
    [Levels(Default, Filtered, Fixed)] Strategy Strategy,
    [Levels(4, 32, 256)] int PieceKilobytes,
    [Levels(256, 1024, 4096)] int WriteBytes
);
