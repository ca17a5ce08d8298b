using System.Diagnostics;
using System.Globalization;

namespace OaGen.Report;

/// <summary>
/// Tries each row of a table of targets for main-effect plans, interactions, covering arrays or strong arrays.
/// </summary>
internal static class DesignTargets
{
    /// <summary>
    /// The outcomes, or null for another kind of table. Main-effect plans have no header of their own, and go by the
    /// file's name.
    /// </summary>
    public static List<Outcome>? Measure(string path)
    {
        string[][] lines =
        [
            .. File.ReadLines(path).Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split('\t')),
        ];
        Dictionary<string, string>[] rows = [.. lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary())];
        string[] header = lines.FirstOrDefault() ?? [];
        return header.Contains("pict") ? Covering(rows)
            : header.Contains("interactions")
                ?
                [
                    .. rows.Select(row =>
                        Fewest(row, new() { Levels = row["levels"], Interactions = row["interactions"] })
                    ),
                ]
            : header is ["n", "m", "s", "levels", "strength", ..] ? [.. rows.Select(Strong)]
            : Path.GetFileName(path).Contains("proportional", StringComparison.Ordinal)
                ?
                [
                    .. rows.Select(row =>
                        Fewest(row, new() { Levels = row["levels"], Balance = LevelBalance.Proportional })
                    ),
                ]
            : null;
    }

    private static Outcome Fewest(Dictionary<string, string> row, ArrayRequest request)
    {
        (int runs, double time) = Timed(request);
        return new(
            ["at most the listed runs"],
            request.ToString(),
            runs <= Number(row["runs"]),
            $"{runs} runs, not {row["runs"]}",
            null,
            time
        );
    }

    private static Outcome Strong(Dictionary<string, string> row)
    {
        var request = new ArrayRequest(Number(row["n"]), Number(row["m"]), Number(row["levels"]))
        {
            Strong = row["strength"],
        };
        bool isBuilt = OrthogonalArray.TryCreate(request, out _, out Refusal? refusal);
        return new(
            ["built", $"of strength {row["strength"]}"],
            request.ToString(),
            isBuilt,
            refusal?.Message ?? "",
            refusal?.Kind
        );
    }

    private static List<Outcome> Covering(Dictionary<string, string>[] rows)
    {
        List<Outcome> outcomes = [];
        (int Runs, int Pict, int Trial) total = default;
        Console.WriteLine("  OaGen   PICT  Trial  Bound     ms  Request");
        foreach (Dictionary<string, string> row in rows)
        {
            var request = new ArrayRequest(t: Number(row["t"]))
            {
                Levels = string.Join(
                    " ",
                    row["levels"].Split(',') is { Length: > 16 } many
                        ? many.CountBy(s => s).Select(same => $"{same.Key}^{same.Value}")
                        : row["levels"].Split(',')
                ),
                Balance = LevelBalance.Covering,
                Forbid = row["forbid"] == "-" ? null : row["forbid"],
            };
            (int runs, double time) = Timed(request);
            (int pict, int trial, int bound) = (Number(row["pict"]), Number(row["trial"]), Number(row["bound"]));
            total = (total.Runs + runs, total.Pict + pict, total.Trial + trial);
            Console.WriteLine(
                $"{runs,7}{pict,7}{trial,7}{bound,7}{time,7:F0}  {request.Levels}, t = {request.Strength} {request.Forbid}"
            );
            outcomes.Add(
                new(
                    ["no more runs than PICT"],
                    request.ToString(),
                    runs <= pict,
                    $"{runs} runs, not {pict}",
                    null,
                    time
                )
            );
            outcomes.AddRange(
                trial == bound
                    ?
                    [
                        new(
                            ["at the bound, where the trial was"],
                            request.ToString(),
                            runs == bound,
                            $"{runs} runs, not {bound}"
                        ),
                    ]
                    : []
            );
        }

        Console.WriteLine($"{total.Runs,7}{total.Pict,7}{total.Trial,7}                in all");
        return outcomes;
    }

    private static (int Runs, double Milliseconds) Timed(ArrayRequest request)
    {
        long start = Stopwatch.GetTimestamp();
        return (ExperimentDesign.Create(request).Runs, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
