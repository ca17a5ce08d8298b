using OaGen.Search.Nonregular;
using OaGen.Search.Orbits;

namespace OaGen.Search;

/// <summary>The finds of edition 3.</summary>
internal static partial class Finds
{
    private static IEnumerable<Find> StrengthFour =>
        from size in ((int Runs, int Columns)[])
            [(80, 6), (112, 6), (144, 8), (160, 8), (176, 8), (192, 10), (208, 8), (224, 9)]
        select PointOrbits.Find(size.Runs, size.Columns, strength: 4, seed: 1) with
        {
            Shelf = "stronger",
        };

    private static IEnumerable<Find> Nonregular =>
        FromHadamards.Concat(FromCodes).Concat(FromTrials).Select(find => find with { Shelf = "nonregular" });

    // Only the widths are listed at which the planner's own choice of columns falls short.
    private static Find[] FromHadamards { get; } =
    [
        .. TwoLevelSearch.Finds(28, 2, matrices: 1000, [8, 9, 10, 16, .. Widths(18, 22)]),
        .. TwoLevelSearch.Finds(32, 2, matrices: 300, [22, 23, 26, 27, 28]),
        .. TwoLevelSearch.Finds(36, 2, matrices: 3000, [7, 8, 9, 11, 14, 18, .. Widths(20, 23), 26, 28, 29, 30, 33]),
        .. TwoLevelSearch.Finds(44, 2, matrices: 6000, Widths(6, 40)),
        .. TwoLevelSearch.Finds(48, 3, matrices: 200, [10, 11, .. Widths(13, 17)]),
        .. TwoLevelSearch.Finds(52, 2, matrices: 600, [.. Widths(7, 10), .. Widths(28, 43), 45, 46, 48]),
        .. TwoLevelSearch.Finds(56, 3, matrices: 60, [8, .. Widths(10, 18), 20, 21]),
        .. TwoLevelSearch.Finds(60, 2, matrices: 400, Widths(6, 56)),
    ];

    private static Find[] FromCodes =>
        [
            .. CodesOf(64, restarts: 200, Widths(12, 14)),
            .. CodesOf(128, restarts: 300, [.. Widths(16, 28), 30, .. Widths(32, 36)]),
            .. CodesOf(256, restarts: 150, [24, 27, 28, 32, 33, 34, 37, 38, 41, 42, 43, 45, 46]),
        ];

    private static Find[] FromTrials =>
        [
            BestOfTrials.Find(20, "2^6", 2, trials: 1000),
            BestOfTrials.Find(20, "2^7", 2, trials: 1000),
            BestOfTrials.Find(48, "2^4 3^1 4^1", 3, trials: 300),
            BestOfTrials.Find(54, "3^8", 2, trials: 2000),
            BestOfTrials.Find(64, "2^7 8^1", 3, trials: 300),
            BestOfTrials.Find(64, "2^8 4^3", 3, trials: 300),
            BestOfTrials.Find(72, "2^4 3^1 6^1", 3, trials: 2500),
            BestOfTrials.Find(96, "2^5 4^2 6^1", 3, trials: 300),
            BestOfTrials.Find(192, "2^1 3^1 4^3", 3, trials: 100),
        ];

    private static IEnumerable<Find> CodesOf(int runs, int restarts, IEnumerable<int> widths) =>
        widths.Select(m => QuaternarySearch.Find(runs, m, restarts));

    private static IEnumerable<int> Widths(int least, int most) => Enumerable.Range(least, most - least + 1);
}
