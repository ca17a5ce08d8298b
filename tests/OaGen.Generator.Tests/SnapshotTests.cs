using System.Runtime.CompilerServices;

namespace OaGen.Generator.Tests;

/// <summary>
/// The generated code as users read it. Every table is fixed by a recipe, a file or its size, so the planner cannot
/// change one.
/// </summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Embedded() =>
        Snapshot(
            new Consumer(
                """namespace Lab; [OrthogonalArray(Recipe = "E(column(3), column(3))")] public static partial class Screening { }"""
            )
        );

    [Fact]
    public Task Runtime() =>
        Snapshot(
            new Consumer(
                """
                partial class Outer<T>
                {
                    /// <summary>The user's own summary.</summary>
                    [OrthogonalArray(Recipe = "sliced(4, 2, 2)", Slices = 4, CollapsedLevels = 2, Storage = TableStorage.Runtime)]
                    static partial class Sliced { }
                }
                """
            )
        );

    [Fact]
    public Task FromFile() =>
        Snapshot(
            new Consumer("""[OrthogonalArray(File = "l4.txt")] static partial class Own { }""").Write(
                "l4.txt",
                Tables.L4
            )
        );

    [Fact]
    public Task Experiment() =>
        Snapshot(
            new Consumer("""[Experiment] partial record struct Dose([Levels(0.5, 1.5, 2.5)] decimal Milligrams);""")
        );

    [Fact]
    public Task Simulation() =>
        Snapshot(
            new Consumer("[Simulation(n: 16)] partial record struct Beam([Normal(500, 100)] float Load, bool IsWet);")
        );

    private static Task Snapshot(Consumer app)
    {
        app.Compile();
        return Verify(app.Driver).UseDirectory("Snapshots");
    }
}
