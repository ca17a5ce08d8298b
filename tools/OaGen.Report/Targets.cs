using System.Diagnostics;
using System.Globalization;

namespace OaGen.Report;

/// <summary>One target: the summaries it counts in, whether it was met, and what was reached.</summary>
internal sealed record Outcome(
    string[] Groups,
    string Target,
    bool Met,
    string Reached,
    RefusalKind? Refused = null,
    double? Milliseconds = null
);

/// <summary>Tells the kind of a table of targets from its header, and tries each row.</summary>
internal static class Targets
{
    public static IEnumerable<Outcome> Measure(IEnumerable<string> lines)
    {
        string[][] rows = [.. lines.Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split('\t'))];
        return rows.Skip(1)
            .Select(row => rows[0].Zip(row).Where(cell => cell.Second.Length > 0).ToDictionary())
            .SelectMany(row =>
                row.ContainsKey("runs") && row.ContainsKey("A3") ? [Records.Nonregular(row)]
                : row.ContainsKey("runs") ? [FewestRuns(row)]
                : row.ContainsKey("levels") ? [Mixed(row)]
                : row.ContainsKey("m_linear") ? [Records.Code(row)]
                : row.ContainsKey("A5") ? [Records.Fraction(row)]
                : row.ContainsKey("construction") && row.ContainsKey("s") ? [Records.LatinSquares(row)]
                : row.ContainsKey("construction") ? [Records.Hadamard(row)]
                : row.ContainsKey("A3") ? [Aberration(row)]
                : row.ContainsKey("m_best") ? Paper(row)
                : Fixed(row)
            );
    }

    private static Outcome FewestRuns(Dictionary<string, string> row)
    {
        int runs = Number(row["runs"]);
        var request = new ArrayRequest(t: Number(row.GetValueOrDefault("t", "2"))) { Levels = row["levels"] };
        string[] groups =
            runs <= 32
                ? ["at most the listed runs", "of those listed at 32 runs or fewer"]
                : ["at most the listed runs"];
        Outcome outcome = Try(groups, request, array => (array.Runs <= runs, $"{array.Runs} runs, not {runs}"));
        return outcome with { Milliseconds = Enumerable.Range(0, 2).Min(_ => Time(request)) };
    }

    private static double Time(ArrayRequest request)
    {
        long start = Stopwatch.GetTimestamp();
        OrthogonalArray.TryCreate(request, out _, out _);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static Outcome Mixed(Dictionary<string, string> row) =>
        Try(
            ["built", $"of strength {row["strength"]}"],
            new ArrayRequest(Number(row["n"]), t: Number(row["strength"])) { Levels = row["levels"] }
        );

    private static Outcome Aberration(Dictionary<string, string> row) =>
        Try(["A3, then A4, no worse"], new ArrayRequest(Number(row["n"]), Number(row["m"]), Number(row["s"])), array =>
        {
            IReadOnlyList<Fraction> pattern = Measures.WordLengthPattern(array.Matrix, 4);
            (double a3, double a4) = (pattern[3].ToDouble(), pattern[4].ToDouble());
            return (
                (a3, a4).CompareTo((Number(row["A3"]), Number(row["A4"]))) <= 0,
                $"({a3}, {a4}), not ({row["A3"]}, {row["A4"]})"
            );
        });

    private static IEnumerable<Outcome> Paper(Dictionary<string, string> row)
    {
        int s = Number(row["s"]);
        string Ingredient(string runs, string factors) =>
            OrthogonalArray
                .Create(Number(row[runs]), Number(row[factors]), s, Math.Min(2, Number(row[factors])))
                .Recipe;
        yield return Try(
            ["by E from the named ingredients"],
            new ArrayRequest(Number(row["n"]), Number(row["m"]), s)
            {
                Recipe = $"E({Ingredient("n1", "m1")}, {Ingredient("n2", "m2")})",
            }
        );
        yield return Try(["the m* column"], new ArrayRequest(Number(row["n"]), Number(row["m_best"]), s));
    }

    private static IEnumerable<Outcome> Fixed(Dictionary<string, string> row) =>
        from t in (int[])[2, 3]
        where row.ContainsKey($"m_t{t}")
        let n = Number(row["n"])
        let small = t == 2 ? 36 : 256
        select Try(
            n <= small ? [$"strength {t}", $"strength {t}, up to {small} runs"] : [$"strength {t}"],
            new ArrayRequest(n, Number(row[$"m_t{t}"]), Number(row["s"]), t)
        );

    public static Outcome Try(
        string[] groups,
        ArrayRequest request,
        Func<OrthogonalArray, (bool Met, string Reached)>? judge = null
    )
    {
        if (!OrthogonalArray.TryCreate(request, out OrthogonalArray? array, out Refusal? refusal))
        {
            return new Outcome(
                groups,
                request.ToString(),
                false,
                refusal.Kind == RefusalKind.Unknown ? string.Join(" | ", refusal.Nearest) : refusal.Message,
                refusal.Kind
            );
        }

        (bool met, string reached) = judge?.Invoke(array) ?? (true, "");
        return new Outcome(groups, request.ToString(), met, reached);
    }

    public static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
