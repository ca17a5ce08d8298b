using OaGen.Search.Derived;
using static OaGen.Search.Derived.RecipeText;

namespace OaGen.Search;

// The finds that build on other entries, which they read from the library.
internal static partial class Finds
{
    private static Find[] Contracted =>
        [
            Contractions.Double(72, "2^27 3^6 6^4", Stored(36, "3^7 6^3"), 3, Stored(36, "2^27 3^1")),
            Contractions.Double(72, "2^28 3^2 6^4", Stored(36, "2^1 3^3 6^3"), 3, Stored(36, "2^27 3^1")),
            Contractions.Double(72, "2^31 6^4", Stored(36, "2^4 3^1 6^3"), 3, Stored(36, "2^27 3^1")),
            Contractions.Double(72, "2^30 3^1 6^4", Stored(36, "2^3 3^2 6^3"), 3, Stored(36, "2^27 3^1")),
            Contractions.Double(
                72,
                "2^27 3^11 6^1 12^1",
                Beside(Stored(36, "3^12", resolvable: true), "column(12)"),
                3,
                Stored(36, "2^27 3^1")
            ),
            Contractions.Double(120, "2^39 10^1 12^1", Stored(60, "2^15 6^1 10^1"), 6, Stored(60, "2^24 6^1")),
            Contractions.Double(120, "2^36 6^1 20^1", Stored(60, "2^15 6^1 10^1"), 10, Stored(60, "2^21 10^1")),
            Contractions.Double(
                144,
                "2^17 3^3 6^6 24^1",
                Stored(72, "2^6 3^3 6^6 12^1"),
                12,
                Stored(72, "2^11 3^20 6^1 12^1")
            ),
            Contractions.Double(
                144,
                "2^75 3^4 6^6 8^1",
                Stored(72, "2^7 3^4 4^1 6^6"),
                4,
                "graft(paley2(17), paley2(17), 2)"
            ),
            Contractions.Double(
                144,
                "2^76 3^12 6^4 8^1",
                Stored(72, "2^8 3^12 4^1 6^4"),
                4,
                "graft(paley2(17), paley2(17), 2)"
            ),
            Contractions.Square("2^111 6^1 24^1", Stored(12, "2^2 6^1")),
            Contractions.Square("2^113 3^1 24^1", Stored(12, "2^4 3^1")),
            Contractions.Triple("2^1 3^35 6^3 9^1", Stored(36, "2^1 3^3 6^3"), 3),
            Contractions.Triple("2^10 3^33 6^2 9^1", Stored(36, "2^10 3^1 6^2"), 3),
            Contractions.Triple("2^10 3^40 6^1 9^1", Stored(36, "2^10 3^8 6^1"), 3),
            Contractions.Triple("2^2 3^37 6^2 9^1", Stored(36, "2^2 3^5 6^2"), 3),
            Contractions.Triple("2^3 3^41 6^1 9^1", Stored(36, "2^3 3^9 6^1"), 3),
            Contractions.Triple("2^4 3^33 6^3 9^1", Stored(36, "2^4 3^1 6^3"), 3),
            Contractions.Triple("2^9 3^36 6^2 9^1", Stored(36, "2^9 3^4 6^2"), 3),
            Contractions.Triple("3^39 6^3 9^1", Stored(36, "3^7 6^3"), 3),
            Contractions.Triple("2^27 3^33 9^1", Stored(36, "2^27 3^1"), 3),
            Contractions.Triple("2^1 3^33 6^2 18^1", Stored(36, "2^1 3^3 6^3"), 6),
            Contractions.Triple("2^10 3^31 6^1 18^1", Stored(36, "2^10 3^1 6^2"), 6),
            Contractions.Triple("2^10 3^38 18^1", Stored(36, "2^10 3^8 6^1"), 6),
            Contractions.Triple("2^13 3^30 6^1 18^1", Stored(36, "2^13 6^2"), 6),
            Contractions.Triple("2^2 3^35 6^1 18^1", Stored(36, "2^2 3^5 6^2"), 6),
            Contractions.Triple("2^3 3^39 18^1", Stored(36, "2^3 3^9 6^1"), 6),
            Contractions.Triple("2^4 3^31 6^2 18^1", Stored(36, "2^4 3^1 6^3"), 6),
            Contractions.Triple("2^8 3^30 6^2 18^1", Stored(36, "2^8 6^3"), 6),
            Contractions.Triple("2^9 3^34 6^1 18^1", Stored(36, "2^9 3^4 6^2"), 6),
            Contractions.Triple("3^37 6^2 18^1", Stored(36, "3^7 6^3"), 6),
            Contractions.Triple("2^3 3^34 6^3 9^1", Stored(36, "2^3 3^2 6^3"), 3),
            Contractions.Triple("2^3 3^32 6^2 18^1", Stored(36, "2^3 3^2 6^3"), 6),
            Contractions.Triple("2^17 3^33 6^2", Stored(36, "2^18 3^1 6^1"), 2),
            Contractions.Triple("2^18 3^33 6^1 9^1", Stored(36, "2^18 3^1 6^1"), 3),
            Contractions.Triple("2^18 3^31 18^1", Stored(36, "2^18 3^1 6^1"), 6),
            Contractions.Triple("2^20 3^34 9^1", Stored(36, "2^20 3^2"), 3),
            Contractions.Triple(
                "2^2 3^42 18^1",
                Beside(Stored(36, "3^12", resolvable: true), Stored(12, "2^2 6^1")),
                6
            ),
            Contractions.Triple("2^12 3^32 6^3", Stored(36, "2^13 6^2"), 2),
            Contractions.Triple("2^34 3^32 6^1", "paley2(17)", 2),
            Contractions.TwoTwelves,
            MixedSums.ThreeFours(20, "paley1(19)"),
            MixedSums.ThreeFours(28, "paley1(27)"),
            MixedSums.Grid,
            MixedSums.TwoEights,
        ];

    private static Find[] Completed =>
        [
            Completions.Of(
                96,
                "2^44 4^11 8^1 12^1",
                8,
                "D(12, 12, 4) with its runs doubled",
                $"columns(product({Stored(48, "4^12", resolvable: true)}, column(2)), [2-12, [1, 13]])"
            ),
            Completions.WithFours(96, "2^43 4^15 8^1", 8, pairs: 4, Stored(96, "2^44 4^11 8^1 12^1")),
            Completions.WithFours(96, "2^43 4^12 6^1 8^1", 8, pairs: 1, Stored(96, "2^44 4^11 8^1 12^1")),
            Completions.WithFours(96, "2^39 3^1 4^14 8^1", 8, pairs: 3, Stored(96, "2^44 4^11 8^1 12^1")),
            Completions.WithFours(96, "2^18 4^22 12^1", 4, pairs: 2, Stored(96, "2^12 4^20 24^1")),
            Completions.WithFours(96, "2^17 4^23 6^1", 4, pairs: 2, Stored(96, "2^12 4^20 24^1")),
            Completions.WithFours(96, "2^19 3^1 4^23", 4, pairs: 2, Stored(96, "2^12 4^20 24^1")),
            Completions.WithFours(96, "2^26 4^23", 4, pairs: 2, Stored(96, "2^12 4^20 24^1")),
        ];
}
