using OaGen.Search.Codes;

namespace OaGen.Search;

/// <summary>The finds of edition 2, each with the trial that a hunt printed for it.</summary>
internal static partial class Finds
{
    private static Find[] LinearCodes =>
        [
            Code(q: 2, k: 9, strength: 4, columns: 23, seed: 10),
            Code(q: 2, k: 10, strength: 4, columns: 33, seed: 14),
            Code(q: 2, k: 11, strength: 4, columns: 47, seed: 128),
            Code(q: 2, k: 13, strength: 4, columns: 81, seed: 2),
            Code(q: 2, k: 14, strength: 4, columns: 128, seed: 99),
            Code(q: 2, k: 13, strength: 6, columns: 27, seed: 10),
            Code(q: 2, k: 14, strength: 6, columns: 31, seed: 17),
            Code(q: 2, k: 16, strength: 8, columns: 23, seed: 2),
            Code(q: 3, k: 7, strength: 5, columns: 14, seed: 2),
            Code(q: 3, k: 8, strength: 5, columns: 28, seed: 10),
            Code(q: 3, k: 9, strength: 3, columns: 505, seed: 175, wanted: 541),
            Code(q: 3, k: 9, strength: 4, columns: 86, seed: 44),
            Code(q: 3, k: 9, strength: 6, columns: 15, seed: 1),
            Code(q: 3, k: 10, strength: 5, columns: 40, seed: 11, wanted: 39),
            Code(q: 3, k: 10, strength: 6, columns: 22, seed: 12),
            Code(q: 4, k: 6, strength: 4, columns: 21, seed: 14),
            Code(q: 4, k: 7, strength: 3, columns: 280, seed: 738, wanted: 288),
            Code(q: 4, k: 8, strength: 4, columns: 65, seed: 30),
            Code(q: 4, k: 8, strength: 5, columns: 32, seed: 61, wanted: 27),
            Code(q: 4, k: 8, strength: 6, columns: 17, seed: 10),
            Code(q: 5, k: 5, strength: 3, columns: 66, seed: 9),
            Code(q: 5, k: 5, strength: 4, columns: 12, seed: 1),
            Code(q: 5, k: 6, strength: 3, columns: 195, seed: 374),
            Code(q: 5, k: 6, strength: 4, columns: 30, seed: 9, wanted: 27),
            Code(q: 7, k: 5, strength: 3, columns: 149, seed: 32, wanted: 132),
            Code(q: 7, k: 5, strength: 4, columns: 18, seed: 9),
            Code(q: 8, k: 5, strength: 3, columns: 208, seed: 51, wanted: 212),
            Code(q: 8, k: 5, strength: 4, columns: 20, seed: 28),
            Code(q: 9, k: 5, strength: 3, columns: 180, seed: 221, wanted: 212),
            Code(q: 9, k: 5, strength: 4, columns: 20, seed: 10),
        ];

    private static Find[] Fractions =>
        [
            .. FractionsOf(k: 7, (21, 28, 17), (24, 27, 43), (25, 21, 1)),
            .. FractionsOf(
                k: 8,
                (24, 25, 1),
                (27, 26, 2),
                (28, 26, 2),
                (29, 31, 118),
                (30, 32, 8),
                (31, 32, 8),
                (34, 29, 5),
                (35, 29, 5),
                (36, 30, 6),
                (37, 36, 12),
                (38, 36, 12),
                (39, 36, 12),
                (40, 36, 12),
                (41, 42, 18),
                (42, 42, 18),
                (43, 42, 18),
                (44, 39, 15),
                (45, 49, 136),
                (46, 49, 136),
                (47, 46, 207),
                (48, 46, 207),
                (49, 43, 56),
                (50, 54, 141),
                (51, 54, 141),
                (52, 54, 30),
                (53, 54, 30),
                (54, 51, 64),
                (55, 54, 30),
                (56, 54, 30),
                (57, 54, 30),
                (58, 54, 30)
            ),
            .. FractionsOf(
                k: 9,
                (21, 21, 72),
                (23, 24, 3),
                (24, 22, 1),
                (26, 22, 1),
                (27, 22, 1),
                (28, 22, 1),
                (29, 23, 2),
                (30, 24, 3),
                (31, 25, 4),
                (32, 26, 5),
                (33, 27, 6),
                (34, 28, 7),
                (35, 30, 9),
                (36, 30, 9),
                (37, 31, 10),
                (38, 37, 16),
                (39, 37, 16),
                (40, 40, 559),
                (41, 38, 449),
                (42, 47, 62),
                (43, 39, 306),
                (44, 41, 20),
                (45, 43, 94),
                (46, 41, 20),
                (47, 52, 31),
                (48, 55, 106),
                (49, 55, 106),
                (50, 48, 27),
                (51, 48, 27),
                (52, 48, 27),
                (53, 50, 65),
                (54, 50, 65),
                (55, 50, 65),
                (56, 52, 67),
                (57, 53, 212),
                (58, 53, 212),
                (59, 53, 212),
                (60, 56, 647),
                (61, 56, 71),
                (62, 56, 71),
                (63, 60, 164),
                (64, 60, 164),
                (65, 63, 3),
                (66, 63, 3),
                (67, 63, 3),
                (68, 62, 2),
                (69, 63, 208),
                (70, 64, 1316),
                (71, 72, 3989),
                (72, 72, 3989),
                (73, 78, 1084),
                (74, 71, 52),
                (75, 71, 52),
                (76, 71, 216),
                (77, 71, 216),
                (78, 75, 384),
                (79, 79, 60),
                (80, 79, 60),
                (81, 79, 142),
                (82, 79, 142),
                (83, 81, 226),
                (84, 81, 226),
                (85, 81, 226),
                (86, 81, 226),
                (87, 81, 226),
                (88, 100, 40),
                (89, 100, 40),
                (90, 100, 40),
                (91, 100, 40),
                (92, 93, 566),
                (93, 93, 566),
                (94, 93, 566),
                (95, 93, 566),
                (96, 93, 566),
                (97, 100, 286),
                (98, 100, 286),
                (99, 100, 286),
                (100, 100, 286),
                (101, 100, 286),
                (102, 100, 286),
                (103, 99, 80),
                (104, 99, 80),
                (105, 99, 654),
                (106, 100, 1229)
            ),
            .. FractionsOf(
                k: 10,
                (23, 25, 2),
                (24, 29, 17),
                (25, 29, 17),
                (26, 29, 17),
                (27, 24, 1),
                (28, 31, 8),
                (29, 23, 33),
                (30, 27, 202),
                (32, 31, 305),
                (33, 28, 159)
            ),
            .. FractionsOf(
                k: 11,
                (33, 39, 6),
                (34, 39, 822),
                (35, 39, 822),
                (36, 44, 523),
                (37, 47, 238),
                (38, 44, 523),
                (39, 48, 607),
                (40, 39, 822),
                (41, 44, 523),
                (42, 44, 523)
            ),
            .. Enumerable.Range(43, 5).Select(columns => Fraction(11, columns, AroundTheWidestOf2048Runs)),
        ];

    private static IEnumerable<(int[] Points, long Cost)> AroundTheWidestOf2048Runs() =>
        new FractionSearch(11).Around(new CodeSearch(2, 11, 4, 47).Trial(seed: 128), new Dice(1));

    /// <summary>The first columns of a trial that looked for <paramref name="wanted"/>, or just as many.</summary>
    private static Find Code(int q, int k, int strength, int columns, int seed, int? wanted = null) =>
        new(
            new Goal((int)Integers.Power(q, k), Invariant($"{q}^{columns}"), strength),
            "orbits of points under a quasi-twisted group, then single points",
            () => Linear(q, k, new CodeSearch(q, k, strength, wanted ?? columns).Trial(seed).Take(columns))
        )
        {
            Shelf = "codes",
        };

    private static IEnumerable<Find> FractionsOf(int k, params (int Columns, int Size, int Seed)[] trials) =>
        trials.Select(trial => Fraction(k, trial.Columns, () => new FractionSearch(k).Trial(trial.Size, trial.Seed)));

    private static Find Fraction(int k, int columns, Func<IEnumerable<(int[] Points, long Cost)>> trial) =>
        new(
            new Goal(1 << k, Invariant($"2^{columns}"), 3) { Suffix = "-fraction" },
            "a regular fraction with little aberration, by swaps from a symmetric one",
            () => Linear(2, k, trial().Where(each => each.Points.Length == columns).MinBy(each => each.Cost).Points)
        )
        {
            Shelf = "fractions",
        };

    private static Result Linear(int q, int k, IEnumerable<int> points) =>
        Result.Linear(q, k, points.Order().Select(point => new[] { point }));
}
