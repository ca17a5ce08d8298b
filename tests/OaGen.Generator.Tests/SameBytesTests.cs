using System.Security.Cryptography;
using OaGen.Cli;

namespace OaGen.Generator.Tests;

/// <summary>
/// One list of requests through all three doors. The generator's copy of the library is its netstandard2.0 build.
/// </summary>
public class SameBytesTests
{
    private static readonly (ArrayRequest Request, string Flags, int[] Levels)[] Cases =
    [
        (new(81, 40, 3), "-n 81 -m 40 -s 3", BruteForce.Fixed(40, 3)),
        (new(m: 7, s: 2), "-m 7 -s 2", BruteForce.Fixed(7, 2)),
        (new(m: 64, s: 2), "-m 64 -s 2", BruteForce.Fixed(64, 2)),
        (new(32, 9, 4), "-n 32 -m 9 -s 4", BruteForce.Fixed(9, 4)),
        (new(54, 25, 3), "-n 54 -m 25 -s 3", BruteForce.Fixed(25, 3)),
        (new(81, 10, 3), "-n 81 -m 10 -s 3", BruteForce.Fixed(10, 3)),
        (new(m: 12, s: 3, t: 3), "-m 12 -s 3 -t 3", BruteForce.Fixed(12, 3)),
        (new(m: 11, s: 2, t: 4), "-m 11 -s 2 -t 4", BruteForce.Fixed(11, 2)),
        (new(m: 3, s: 6), "-m 3 -s 6", BruteForce.Fixed(3, 6)),
        (new(m: 3, s: 131), "-m 3 -s 131", BruteForce.Fixed(3, 131)),
        (new() { Levels = "2^1 3^7" }, "--levels 2^1,3^7", [2, .. BruteForce.Fixed(7, 3)]),
        (new() { Levels = "4,2,3,2" }, "--levels 4,2,3,2", [4, 2, 3, 2]),
        (new(27, 13, 3) { Seed = 7 }, "-n 27 -m 13 -s 3 --seed 7", BruteForce.Fixed(13, 3)),
        (new(16, 6, 2) { Optimize = true }, "-n 16 -m 6 -s 2 --optimize", BruteForce.Fixed(6, 2)),
        (
            new(81, 12, 3) { NearStrengthThree = true },
            "-n 81 -m 12 -s 3 --near-strength-three",
            BruteForce.Fixed(12, 3)
        ),
        (new(27, 9, 3) { Resolvable = 1 }, "-n 27 -m 9 -s 3 --resolvable 1", BruteForce.Fixed(9, 3)),
        (
            new(64, 15, 4) { Slices = 4, CollapsedLevels = 2 },
            "-n 64 -m 15 -s 4 --slices 4 --collapsed-levels 2",
            BruteForce.Fixed(15, 4)
        ),
        (
            new(m: 3, s: 4)
            {
                Slices = 4,
                CollapsedLevels = 2,
                Projection = "0,0,1,1",
            },
            "-m 3 -s 4 --slices 4 --collapsed-levels 2 --projection 0,0,1,1",
            BruteForce.Fixed(3, 4)
        ),
        (
            new(m: 9, s: 4) { NestedRuns = 16, CollapsedLevels = 2 },
            "-m 9 -s 4 --nested-runs 16 --collapsed-levels 2",
            BruteForce.Fixed(9, 4)
        ),
        (new() { Catalog = "n12-2^4-3^1" }, "--catalog n12-2^4-3^1", [2, 2, 2, 2, 3]),
        (new() { Recipe = "E(column(3),column(3))" }, "--recipe E(column(3),column(3))", BruteForce.Fixed(4, 3)),
    ];

    private static readonly Lazy<System.Reflection.Assembly> Compiled = new(() =>
        new Consumer(
            string.Concat(
                Cases.Select(
                    (each, i) =>
                        $$"""
                            [OrthogonalArray({{each.Request}})] static partial class Embedded{{i}} { }
                            [OrthogonalArray({{each.Request}}, Storage = TableStorage.Runtime)] static partial class Runtime{{i}} { }
                            """
                )
            )
        ).Load()
    );

    public static TheoryData<string> Flags => [.. Cases.Select(each => each.Flags)];

    [Theory]
    [MemberData(nameof(Flags))]
    public void Generator_library_and_tool_give_the_same_orthogonal_bytes(string flags)
    {
        int index = Array.FindIndex(Cases, each => each.Flags == flags);
        (ArrayRequest request, _, int[] levels) = Cases[index];
        Declared embedded = new(Compiled.Value.GetType($"Embedded{index}")!),
            rebuilt = new(Compiled.Value.GetType($"Runtime{index}")!);
        var library = OrthogonalArray.Create(request);
        using MemoryStream tool = new();
        Assert.Equal(
            0,
            Tool.Run(["build", "--format", "bytes", .. flags.Split(' ')], new Terminal(Stream.Null, tool, Stream.Null))
        );

        int strength = embedded.Constant<int>("Strength");
        Assert.InRange(strength, request.Strength, levels.Length);
        foreach (
            byte[] table in (byte[][])
                [
                    embedded.Table,
                    rebuilt.Table,
                    embedded.ToOrthogonalArray().Table.ToArray(),
                    library.Table.ToArray(),
                    tool.ToArray(),
                ]
        )
        {
            Assert.True(BruteForce.HasStrength(BruteForce.Rows(table, levels.Length), levels, strength));
            Assert.Equal(embedded.Table, table);
        }

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(embedded.Table)), embedded.Constant<string>("Sha256"));
        Assert.Equal(library.Recipe, embedded.Constant<string>("Recipe"));
        Assert.Equal(library.Certificate.ToJson(), embedded.Certificate.ToJson());
    }
}
