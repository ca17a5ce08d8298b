using System.Numerics;

namespace OaGen.Verification;

/// <summary>The counts behind one claim, as a certificate stores them and as people read them.</summary>
internal static class Evidence
{
    private static readonly string[] MethodNames = ["tuple-counts", "distance-distribution", "coset-weights"];

    /// <summary>
    /// Evidence that each of some equal parts has a strength. No entry of a pattern is negative, so the parts'
    /// distances may be summed.
    /// </summary>
    public static IEnumerable<Json> Of(
        string claim,
        int runs,
        int[] levels,
        int strength,
        IEnumerable<StrengthProof> parts
    )
    {
        var groups = new LevelGroups(levels);
        SortedDictionary<ProofMethod, (int Parts, Distances Sum)> totals = [];
        foreach (StrengthProof part in parts)
        {
            (int count, Distances sum) = totals.TryGetValue(part.Method, out (int, Distances) total)
                ? total
                : (0, new Distances(groups));
            totals[part.Method] = (count + 1, sum);
            foreach (KeyValuePair<long, long> pairs in part.Distances?.Pairs ?? [])
            {
                sum.Add(pairs.Key, pairs.Value);
            }
        }

        return totals.Select(total =>
            total.Key == ProofMethod.Tuples
                ? OfTuples(claim, total.Value.Parts, runs, levels, strength)
                : Json.Object([
                    .. Head(claim, total.Key, total.Value.Parts, runs, strength),
                    ("levels", Json.List(groups.Levels)),
                    ("factors", Json.List(groups.Sizes)),
                    ("pairs", Rows(total.Value.Sum)),
                ])
        );

        Json Rows(Distances sum) =>
            Json.List(
                sum.Pairs.OrderByDescending(pairs => pairs.Key)
                    .Select(pairs =>
                        Json.List([
                            .. Enumerable
                                .Range(0, groups.Count)
                                .Select(group => (Json)(groups.Sizes[group] - groups.Agreements(pairs.Key, group))),
                            (Json)pairs.Value,
                        ])
                    )
            );
    }

    public static Json OfTuples(string claim, int parts, int runs, int[] levels, int strength) =>
        Json.Object([
            .. Head(claim, ProofMethod.Tuples, parts, runs, strength),
            ("columnSets", Integers.Binomial(levels.Length, strength)),
            (
                "index",
                levels.All(count => count == levels[0])
                    ? (Json?)(long)(runs / BigInteger.Pow(levels[0], strength))
                    : null
            ),
        ]);

    public static Json OfTriples(long triples, long failing) =>
        Json.Object(
            ("claim", "near strength three"),
            ("method", "triple-counts"),
            ("triples", triples),
            ("failing", failing)
        );

    public static ProofMethod? Method(Json evidence) =>
        Array.IndexOf(MethodNames, evidence["method"].Text) is int index and >= 0 ? (ProofMethod)index : null;

    /// <summary>Evidence of a strength, or of triples, in words.</summary>
    public static string Describe(Json evidence)
    {
        if (Method(evidence) is not ProofMethod method)
        {
            (long failing, long triples) = (evidence["failing"].Int64, evidence["triples"].Int64);
            return Invariant($"{failing} of the {triples} triples of columns are not 3-orthogonal.");
        }

        int parts = evidence["parts"].Int32,
            strength = evidence["strength"].Int32;
        string where =
            parts == 1
                ? Invariant($"{evidence["runs"].Int32} runs")
                : Invariant($"{parts} parts of {evidence["runs"].Int32} runs");
        if (method == ProofMethod.Tuples)
        {
            string times = evidence.Find("index") is Json index ? Times(index.Int64) : "equally often";
            string sets = evidence["columnSets"].Int64 is not 1 and long count
                ? Invariant($"each of the {count} sets")
                : "the one set";
            return Invariant(
                $"in {where}, every level combination of {sets} of {Wording.Count(strength, "column")} occurs {times}."
            );
        }

        IReadOnlyList<Json> rows = evidence["pairs"].Items;
        string pairs =
            rows.Count > 6
                ? Invariant($"{rows.Count} distances")
                : string.Join(
                    ", ",
                    rows.Select(row =>
                        $"{(row.Items.Count > 0 ? row.Items[row.Items.Count - 1] : row)} at distance "
                            + $"{string.Join("/", row.Items.Take(row.Items.Count - 1))}"
                    )
                );
        string coset = method == ProofMethod.Coset ? ", which form a coset of a group," : "";
        return $"{Plainly(evidence, parts, strength)} "
            + $"The ordered pairs of {where}{coset} have a distance distribution ({pairs}) "
            + Invariant(
                $"whose MacWilliams transform is zero {(strength == 1 ? "at A1" : Invariant($"from A1 to A{strength}"))}."
            );
    }

    /// <summary>What the distances prove, as a count that anyone can make.</summary>
    private static string Plainly(Json evidence, int parts, int strength)
    {
        long combinations =
            evidence["levels"].Items is [Json levels] && levels.Int32 > 1 && strength is > 0 and <= Limits.Strength
                ? Integers.Power(levels.Int32, strength)
                : 0;
        string where = parts == 1 ? "" : "in each part, ",
            often = combinations == 0 ? "equally often" : $"exactly {Times(evidence["runs"].Int32 / combinations)}";
        return strength == 1
            ? $"{where}every column holds each of its levels {often}."
            : Invariant($"{where}any {strength} columns hold each combination of their levels {often}.");
    }

    private static string Times(long count) => count == 1 ? "once" : Wording.Count(count, "time");

    private static (string, Json?)[] Head(string claim, ProofMethod method, int parts, int runs, int strength) =>
        [
            ("claim", claim),
            ("method", MethodNames[(int)method]),
            ("parts", parts),
            ("runs", runs),
            ("strength", strength),
        ];
}
