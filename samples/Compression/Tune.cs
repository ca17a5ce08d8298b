using System.IO.Compression;
using OaGen;

namespace Compression;

/// <summary>Ways to gzip a file in pieces that can be unpacked one by one.</summary>
[Experiment]
public readonly partial record struct Tune(
    [Levels(1, 3, 6, 9)] int Level,
    [Levels(
        ZLibCompressionStrategy.Default,
        ZLibCompressionStrategy.Filtered,
        ZLibCompressionStrategy.Fixed,
        ZLibCompressionStrategy.HuffmanOnly
    )]
        ZLibCompressionStrategy Strategy,
    [Levels(4, 16, 64, 256)] int PieceKilobytes,
    [Levels(512, 2048, 16384, 65536)] int WriteBytes,
    bool FlushEachWrite
);
